import type { CircleMarker, Layer, Map as LeafletMap } from 'leaflet';
import type { MarkerLook } from '../../places/looks.js';
import { L } from '../versions.js';

export interface ProxyHost {
  /** Whether the list of circles will show this layer on this map. If not, Leaflet draws it. */
  lists(layer: Layer, map: LeafletMap): boolean;
  changed(): void;
}

type Methods = Record<string, (...args: unknown[]) => unknown>;
/** A function, because a proxy such as Vue's would wrap an object and break its private fields. */
type Proxied = CircleMarker & { flowmapProxy(): CircleProxy };

const LEAFLETS = L.CircleMarker.prototype as unknown as Methods;
const PLAIN_DRAWING = LEAFLETS._updatePath;
let lastLift = 0;

/** A method that acts on the proxy while its circle is listed, and is Leaflet's own at other times. */
function diverted(name: string, act: (proxy: CircleProxy) => void) {
  return function (this: Proxied, ...args: unknown[]) {
    const proxy = this.flowmapProxy();
    if (!proxy.isListed) return LEAFLETS[name].apply(this, args);
    act(proxy);
    proxy.change();
    return this;
  };
}

/** All the ways in which a circle marker reaches its renderer. `setLatLng` and `setRadius` end in `redraw`. */
const METHODS = {
  beforeAdd(this: Proxied, map: LeafletMap) {
    const proxy = this.flowmapProxy();
    proxy.isListed = proxy.host.lists(proxy.layer, map);
    if (!proxy.isListed) LEAFLETS.beforeAdd.call(this, map);
  },
  setStyle(this: Proxied, style: unknown) {
    LEAFLETS.setStyle.call(this, style);
    return this.flowmapProxy().isListed ? this.redraw() : this;
  },
  onAdd: diverted('onAdd', (proxy) => (proxy.lift = ++lastLift)),
  onRemove: diverted('onRemove', (proxy) => (proxy.isListed = false)),
  redraw: diverted('redraw', () => {}),
  bringToFront: diverted('bringToFront', (proxy) => (proxy.lift = ++lastLift)),
  bringToBack: diverted('bringToBack', (proxy) => (proxy.lift = -++lastLift)),
};

/** Makes an L.CircleMarker the proxy for a circle of the list: it is on the map, but no renderer draws it. */
export class CircleProxy {
  isListed = false;
  /** As in a `CircleChange`. */
  lift = 0;
  /** What was last read from the layer, until it changes. */
  look?: MarkerLook;

  constructor(
    readonly layer: CircleMarker,
    readonly host: ProxyHost,
  ) {
    Object.assign(layer, METHODS, { flowmapProxy: () => this });
  }

  /** False for an L.Circle, and for any class that draws itself or joins the map in a way of its own. */
  static suits(layer: Layer): layer is CircleMarker {
    const own = layer as unknown as Methods;
    const isPlain =
      layer instanceof L.CircleMarker && !(layer instanceof L.Circle) && own._updatePath === PLAIN_DRAWING;
    return isPlain && Object.keys(METHODS).every((name) => own[name] === LEAFLETS[name]);
  }

  change(): void {
    // Leaflet 2 places an event by this, which its renderer would have set.
    Reflect.set(this.layer, '_pxRadius', this.layer.getRadius());
    this.look = undefined;
    this.host.changed();
  }
}
