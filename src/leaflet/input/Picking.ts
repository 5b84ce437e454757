import type { Layer, LeafletEvent, LeafletMouseEvent, Map as LeafletMap, Popup, Tooltip } from 'leaflet';
import type { FlowFeature } from '../../data/types.js';
import type { XY } from '../../geometry/curves.js';
import { flowAt } from '../../frame/Frame.js';
import type { Engine } from '../Engine.js';
import { containerPointOf, isHeard, L } from '../versions.js';
import { isOverMarker } from '../markers/MarkerCanvas.js';
import type { FlowContent } from '../options.js';
import { PointerGate } from './PointerGate.js';
import type { RenderLoop } from '../RenderLoop.js';
import { viewInContainer } from '../view.js';

/** How Leaflet routes an element's events to a layer. Being such a target also shields layers beneath it. */
type Target = Layer & {
  _map?: LeafletMap;
  addInteractiveTarget(element: HTMLElement): void;
  removeInteractiveTarget(element: HTMLElement): void;
};
/** Leaflet 2's canvas renderers, which take no events themselves. */
type CanvasList = { _canvases?: (Layer & { _layerAt(event: MouseEvent): unknown })[] };

const EVENTS = ['flowclick', 'flowmouseover', 'flowmouseout'];

function toElement(content: ReturnType<FlowContent>): HTMLElement | undefined {
  if (content == null || content === '') return;
  if (typeof content === 'object') return content;
  const element = document.createElement('div');
  element.style.whiteSpace = 'pre-line';
  element.style.width = 'max-content';
  element.style.maxWidth = '300px';
  element.textContent = content;
  return element;
}

/** Pointer events, tooltips and popups on the curves. */
export class Picking {
  #gate: PointerGate<FlowFeature>;
  #target = new L.Layer() as Target;
  #tooltip?: Tooltip;
  #popup?: Popup;

  constructor(
    readonly engine: Engine,
    readonly stage: RenderLoop,
  ) {
    const { map, canvases } = stage;
    this.#gate = new PointerGate(map, canvases.element, (event) => this.#find(event), this.#onHover);
    this.#target._map = map;
    this.#target.on('click', this.#onClick).addInteractiveTarget(canvases.element);
  }

  remove(): void {
    this.#gate.remove();
    this.#target.removeInteractiveTarget(this.stage.canvases.element);
    this.#tooltip?.remove();
    this.#popup?.remove();
  }

  refresh(): void {
    this.#gate.refresh();
  }

  /** The flow of the picture on screen that is nearest to a container point, or -1. */
  flowAt(point: XY, tolerance = this.engine.settings.tolerance): number {
    const { picture, map } = this.stage;
    if (!picture) return -1;
    const { x, y, scale } = viewInContainer(map, picture.view);
    return flowAt(picture, (point.x - x) / scale, (point.y - y) / scale, tolerance / scale);
  }

  featureAt(point: XY): FlowFeature | undefined {
    const flow = this.flowAt(point);
    return flow < 0 ? undefined : this.engine.model.features.of(this.stage.picture!.main.scene.graph, flow);
  }

  #find(event: MouseEvent): FlowFeature | undefined {
    const { layer } = this.engine;
    const { map } = this.stage;
    const { highlightOnHover, flowTooltip, flowPopup, interactive } = layer.options;
    const isWanted =
      highlightOnHover || flowTooltip || flowPopup || EVENTS.some((type) => isHeard(layer, type));
    if (!isWanted || interactive === false || isOverMarker(map, event)) return;
    const height = (other: Layer) => +getComputedStyle(other.getPane()!).zIndex;
    const isCovered = (map as CanvasList)._canvases?.some(
      (other) => height(other) > height(layer) && other._layerAt(event),
    );
    return isCovered ? undefined : this.featureAt(containerPointOf(map, event));
  }

  #fire(type: string, feature: FlowFeature, originalEvent: MouseEvent): void {
    const { map } = this.stage;
    const containerPoint = containerPointOf(map, originalEvent);
    const latlng = map.containerPointToLatLng(containerPoint);
    this.engine.layer.fire(type, { feature, latlng, containerPoint, originalEvent }, true);
  }

  #onHover = (now: FlowFeature | undefined, before: FlowFeature | undefined, event: MouseEvent): void => {
    const { layer, selector } = this.engine;
    const { map } = this.stage;
    const latlng = map.containerPointToLatLng(containerPointOf(map, event));
    if (now === before) return void this.#tooltip?.setLatLng(latlng);
    this.#tooltip?.remove();
    const content = now && toElement(layer.options.flowTooltip?.(now));
    this.#tooltip =
      content &&
      new L.Tooltip({ direction: 'top', offset: [0, -8] }).setLatLng(latlng).setContent(content).addTo(map);
    selector.hover(now && layer.options.highlightOnHover ? selector.resolve([now]) : []);
    if (before) this.#fire('flowmouseout', before, event);
    if (now) this.#fire('flowmouseover', now, event);
  };

  #onClick = (event: LeafletEvent): void => {
    const { originalEvent, latlng } = event as LeafletMouseEvent;
    const feature = this.#find(originalEvent);
    if (!feature) return;
    this.engine.selector.claimedClick = originalEvent;
    const content = toElement(this.engine.layer.options.flowPopup?.(feature));
    if (content) this.#popup = new L.Popup().setLatLng(latlng).setContent(content).openOn(this.stage.map);
    this.#fire('flowclick', feature, originalEvent);
  };
}
