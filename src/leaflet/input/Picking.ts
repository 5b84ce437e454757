import type {
  GeoJSON,
  LatLng,
  Layer,
  LeafletEvent,
  LeafletMouseEvent,
  Map as LeafletMap,
  Popup,
  Tooltip,
} from 'leaflet';
import { linkOf } from '../../data/FeatureFactory.js';
import { flowsOfFeatures } from '../../data/findFlows.js';
import { ON } from '../../data/flags.js';
import type { FlowFeature } from '../../data/types.js';
import type { XY } from '../../geometry/curves.js';
import { flowAt } from '../../frame/picking.js';
import { hover } from '../../state/changes.js';
import type { Snapshot } from '../../state/deriveScenes.js';
import type { Store } from '../../state/Store.js';
import type { Settings } from '../../options/settings.js';
import type { Selector } from './Selector.js';
import { containerPointOf, isHeard, isUnderCanvas, L } from '../versions.js';
import { isOverMarker } from '../markers/MarkerPointer.js';
import type { PageOptions } from '../PageOptions.js';
import { PointerGate } from './PointerGate.js';
import { keepMarkerTooltipInside, makeTooltip, toElement } from './tooltips.js';
import type { RenderLoop } from '../render/RenderLoop.js';
import { toView } from '../view.js';

/** How Leaflet routes an element's events to a layer. Being such a target also shields layers beneath it. */
type Target = Layer & {
  _map?: LeafletMap;
  addInteractiveTarget(element: HTMLElement): void;
  removeInteractiveTarget(element: HTMLElement): void;
};

/** Pixels between the pointer and its tooltip. */
const TOOLTIP_GAP = 8;
const EVENTS = ['flowclick', 'flowmouseover', 'flowmouseout'];

function endKeysOf(feature: FlowFeature): string {
  const { sites, ends } = linkOf(feature)!;
  return JSON.stringify(ends.map((site) => sites.key(site)));
}

/** Pointer events, tooltips and popups on the curves. */
export class Picking {
  #gate: PointerGate<FlowFeature>;
  #target = new L.Layer() as Target;
  #tooltip?: Tooltip;
  #popup?: Popup;

  constructor(
    readonly layer: GeoJSON,
    readonly page: Pick<PageOptions, 'pointer'>,
    readonly store: Store<Settings>,
    readonly loop: RenderLoop,
    readonly selector: Selector,
  ) {
    const { map, canvases } = loop;
    this.#gate = new PointerGate(map, canvases.element, (event) => this.#find(event), this.#onHover);
    this.#target._map = map;
    this.#target.on('click', this.#onClick).addInteractiveTarget(canvases.element);
    layer.on('tooltipopen', keepMarkerTooltipInside);
  }

  remove(): void {
    this.#gate.remove();
    this.layer.off('tooltipopen', keepMarkerTooltipInside);
    this.#target.removeInteractiveTarget(this.loop.canvases.element);
    this.#tooltip?.remove();
    this.#popup?.remove();
  }

  /** Ends the hover of a flow that an update has hidden. */
  follow(previous: Snapshot): void {
    const { hovered } = this.#gate;
    const hasChanged = previous.scene.flows !== this.store.snapshot.scene.flows;
    if (hovered && (!this.#isWanted() || (hasChanged && !this.#isShown(hovered)))) this.#gate.leave();
  }

  /** In a new picture the hovered flow may have moved away, or have new values. */
  refresh(): void {
    const { hovered } = this.#gate;
    const found = this.#gate.refresh();
    if (!hovered || found === hovered) return;
    if (!found || endKeysOf(found) !== endKeysOf(hovered)) return this.#gate.leave();
    this.#gate.hovered = found;
    this.#show(found, this.#tooltip?.getLatLng());
  }

  /** The flow of the picture on screen that is nearest to a container point. */
  featureAt(point: XY): FlowFeature | undefined {
    const { picture, map } = this.loop;
    if (!picture) return;
    const { frame, emphasis } = picture;
    const at = toView(map, frame.view, point);
    const flow = flowAt(
      frame.main,
      at,
      this.store.state.settings.options.tolerance / at.scale,
      emphasis.marks,
    );
    return flow < 0 ? undefined : this.store.features.of(frame.main.scene.graph, flow);
  }

  #isShown(feature: FlowFeature): boolean {
    const { state, scene } = this.store.snapshot;
    return flowsOfFeatures(state.table, [feature]).some((flow) => scene.styleOf[scene.fromTable(flow)] >= 0);
  }

  #isDimmed(feature: FlowFeature): boolean {
    const { table, highlight } = this.store.state;
    const isHighlighted = flowsOfFeatures(table, [feature]).some((flow) => highlight[flow] & ON);
    return !!this.loop.picture?.emphasis.dims && !isHighlighted;
  }

  #isWanted(): boolean {
    const { highlightOnHover, flowTooltip, flowPopup, interactive } = this.page.pointer;
    const isUsed =
      highlightOnHover || flowTooltip || flowPopup || EVENTS.some((type) => isHeard(this.layer, type));
    return !!isUsed && interactive !== false;
  }

  #find(event: MouseEvent): FlowFeature | undefined {
    const { map, picture } = this.loop;
    if (!this.#isWanted() || isOverMarker(map, event)) return;
    const isCovered = isUnderCanvas(map, this.layer.getPane()!, event);
    const feature = isCovered ? undefined : this.featureAt(containerPointOf(map, event));
    const isOutdated = picture?.frame.main.scene !== this.store.snapshot.scene;
    return feature && isOutdated && !this.#isShown(feature) ? undefined : feature;
  }

  #fire(type: string, feature: FlowFeature, originalEvent: MouseEvent): void {
    const { map } = this.loop;
    const containerPoint = containerPointOf(map, originalEvent);
    const latlng = map.containerPointToLatLng(containerPoint);
    this.layer.fire(type, { feature, latlng, containerPoint, originalEvent }, true);
  }

  #closeTooltip(): void {
    this.#tooltip?.remove();
    this.#tooltip = undefined;
  }

  /** Gives the tooltip and the outline to a flow, or to none. */
  #show(feature: FlowFeature | undefined, latlng: LatLng | undefined): void {
    const { flowTooltip, highlightOnHover } = this.page.pointer;
    const content = feature && latlng && toElement(flowTooltip?.(feature), this.loop.map);
    if (!content) this.#closeTooltip();
    else this.#tooltip ??= makeTooltip(TOOLTIP_GAP);
    this.#tooltip?.setLatLng(latlng!).setContent(content!).addTo(this.loop.map);
    this.store.update((state) =>
      hover(state, feature && highlightOnHover ? flowsOfFeatures(state.table, [feature]) : []),
    );
  }

  #onHover = (now: FlowFeature | undefined, before: FlowFeature | undefined, event: MouseEvent): void => {
    const { map } = this.loop;
    const latlng = map.containerPointToLatLng(containerPointOf(map, event));
    if (now === before) return void this.#tooltip?.setLatLng(latlng);
    this.#show(now, latlng);
    if (before) this.#fire('flowmouseout', before, event);
    if (now) this.#fire('flowmouseover', now, event);
  };

  #onClick = (event: LeafletEvent): void => {
    const { originalEvent, latlng } = event as LeafletMouseEvent;
    const feature = this.#find(originalEvent);
    if (!feature) return;
    this.selector.onFlowClick(originalEvent, this.#isDimmed(feature));
    if (this.#gate.isTouch) this.#gate.enter(feature, originalEvent);
    const content = toElement(this.page.pointer.flowPopup?.(feature), this.loop.map);
    if (content) this.#popup = new L.Popup().setLatLng(latlng).setContent(content).openOn(this.loop.map);
    this.#fire('flowclick', feature, originalEvent);
  };
}
