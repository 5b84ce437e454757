import type { CircleMarker, Layer, Map as LeafletMap } from 'leaflet';
import type { MarkerLook } from '../../places/looks.js';
import { L } from '../versions.js';

export interface ProxyHost {
  /** Whether the list of circles will show this layer on this map. If not, Leaflet draws it. */
  lists(layer: Layer, map: LeafletMap): boolean;
  changed(): void;
  /** Has Leaflet draw the markers from now on. */
  handOver(): void;
}

type Methods = Record<string, (...args: unknown[]) => unknown>;
/** A function, because a proxy such as Vue's would wrap an object and break its private fields. */
type Proxied = CircleMarker & { flowmapProxy(): CircleProxy };

const LEAFLETS = L.CircleMarker.prototype as unknown as Methods;
const PLAIN_DRAWING = LEAFLETS._updatePath;
let lastLift = 0;

const drawsPlainly = (layer: Layer) => Reflect.get(layer, '_updatePath') === PLAIN_DRAWING;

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
    proxy.map = map;
    proxy.isListed = drawsPlainly(proxy.layer) && proxy.host.lists(proxy.layer, map);
    if (!proxy.isListed) LEAFLETS.beforeAdd.call(this, map);
  },
  setStyle(this: Proxied, style: unknown) {
    const proxy = this.flowmapProxy();
    proxy.isStyling = true;
    try {
      LEAFLETS.setStyle.call(this, style);
    } finally {
      proxy.isStyling = false;
    }
    return proxy.isListed ? this.redraw() : this;
  },
  onAdd: diverted('onAdd', (proxy) => (proxy.lift = ++lastLift)),
  onRemove: diverted('onRemove', (proxy) => (proxy.isListed = false)),
  redraw: diverted('redraw', () => {}),
  bringToFront: diverted('bringToFront', (proxy) => (proxy.lift = ++lastLift)),
  bringToBack: diverted('bringToBack', (proxy) => (proxy.lift = -++lastLift)),
};

/** A member that a renderer gives a path. Whoever reads it, as plugins do, needs Leaflet to be drawing the marker. */
function rendered(name: string): PropertyDescriptor {
  return {
    configurable: true,
    get(this: Proxied) {
      const proxy = this.flowmapProxy();
      if (!proxy.isListed) return proxy.members[name];
      if (proxy.isStyling) return;
      proxy.host.handOver();
      // It is of data that is being replaced.
      if (proxy.isListed) proxy.unlist();
      return proxy.members[name];
    },
    set(this: Proxied, value: unknown) {
      this.flowmapProxy().members[name] = value;
    },
  };
}

const MEMBERS = Object.fromEntries(
  ['_renderer', '_point', '_pxBounds'].map((name) => [name, rendered(name)]),
);

/** Makes an L.CircleMarker the proxy for a circle of the list: it is on the map, but no renderer draws it. */
export class CircleProxy {
  isListed = false;
  /** As in a `CircleChange`. */
  lift = 0;
  /** What was last read from the layer, until it changes. */
  look?: MarkerLook;
  /** The map that it was last added to. */
  map?: LeafletMap;
  /** Leaflet's `setStyle` looks for a renderer, and does without one. */
  isStyling = false;
  /** The values behind `MEMBERS`. */
  readonly members: Record<string, unknown> = {};

  constructor(
    readonly layer: CircleMarker,
    readonly host: ProxyHost,
  ) {
    for (const name in MEMBERS) this.members[name] = Reflect.get(layer, name);
    Object.defineProperties(Object.assign(layer, METHODS, { flowmapProxy: () => this }), MEMBERS);
  }

  /** False for an L.Circle, and for any class that draws itself or joins the map in a way of its own. */
  static suits(layer: Layer): layer is CircleMarker {
    const own = layer as unknown as Methods;
    const isPlain = layer instanceof L.CircleMarker && !(layer instanceof L.Circle) && drawsPlainly(layer);
    return isPlain && Object.keys(METHODS).every((name) => own[name] === LEAFLETS[name]);
  }

  /** Gives a listed circle to its renderer, with no event, since it stays on the map. */
  unlist(): void {
    const { layer, map } = this;
    this.isListed = false;
    LEAFLETS.beforeAdd.call(layer, map);
    // A map with no view yet calls this itself, later.
    if (Reflect.get(layer, '_map')) LEAFLETS.onAdd.call(layer, map);
  }

  change(): void {
    // Leaflet 2 places an event by this, which its renderer would have set.
    Reflect.set(this.layer, '_pxRadius', this.layer.getRadius());
    this.look = undefined;
    this.host.changed();
  }
}
