import type { GeoJSON, Layer, Map as LeafletMap } from 'leaflet';
import type { FeatureFactory } from '../../data/FeatureFactory.js';
import type { End } from '../../data/fields.js';
import type { Snapshot } from '../../state/deriveScenes.js';
import type { Task } from '../../state/Store.js';
import { rememberLast, type Memo } from '../../util/Memo.js';
import { equal, sameItems } from '../../util/equality.js';
import { visitAll } from '../../util/messages.js';
import type { MarkerStyle } from '../../options/types.js';
import { PaneOrder } from '../PaneOrder.js';
import type { Settings } from '../../options/settings.js';
import { isHeard, L, watchesLayers } from '../versions.js';
import { wrapper } from '../view.js';
import type { ProxyHost } from './CircleProxy.js';
import { dataStyleOf, highlightOf, planMarkers, type MarkerPlan as Plan } from '../../places/markerPlan.js';
import type { MarkerRules } from '../../options/markerRules.js';
import { styleMarkers, type MarkerSymbols } from '../../places/markerSymbols.js';
import { flatCopy, PlaceMarker, resetLayer, type MarkerLayer } from './PlaceMarker.js';
import { endOfKey, firstFlowOf } from '../../places/keys.js';
import { listCircles, radiiOf, withChanges, type CircleList } from '../../places/CircleList.js';
import { baseStyleOf, plainStyleOf } from '../../places/looks.js';
import { canWait, filtersAnew } from '../../places/markerSet.js';

type MarkerPlan = Plan<PlaceMarker>;

/** Up to this many markers are all made at once. */
const FEW = 1000;

const makePaneOrder = (pane: string) => new PaneOrder(pane);

/** Leaflet's defaults for a circle marker, which a page may have changed. */
const unstyled = () => flatCopy(new L.CircleMarker([0, 0], { radius: 10 }).options);

/** Keeps the group's Leaflet layers in line with the plan of the markers, changing only those that differ. */
export class Markers implements ProxyHost {
  /** The markers in the group that have been made, bottom first. */
  shown: PlaceMarker[] = [];
  /** Whether a marker gets its layer only when something needs it. */
  isOnDemand = false;
  /** Whether a plugin has needed Leaflet to draw the markers. */
  isHandedOver = false;
  /** Set with the first plan, which the layer's constructor brings about. */
  paneOrder!: PaneOrder;
  #plan!: MarkerPlan;
  #byLayer = new WeakMap<Layer, PlaceMarker>();
  #map?: LeafletMap;
  #greatestHeight = 0;
  #isMaking = false;
  #circles?: CircleList;
  #listOf = rememberLast((plan: MarkerPlan) => listCircles(plan, unstyled()));

  /**
   * @param adopt Called for each new marker before the page sees it.
   * @param onChange Called when the list of circles, as last read, is out of date.
   */
  constructor(
    readonly group: GeoJSON,
    readonly features: FeatureFactory,
    readonly adopt: (marker: PlaceMarker) => void,
    readonly onChange: () => void,
  ) {}

  get symbols(): MarkerSymbols {
    return this.#plan.symbols;
  }

  /** The plan's circles, with what the page has done to their proxies. It is a new object after any change. */
  get circles(): CircleList {
    const { ranks } = this.#plan.order;
    return (this.#circles ??= withChanges(
      this.#listOf(this.#plan),
      this.shown.map((marker) => marker.changeAt(ranks[marker.key])),
    ));
  }

  changed(): void {
    if (!this.#circles || this.#isMaking) return;
    this.#circles = undefined;
    this.onChange();
  }

  lists(layer: MarkerLayer, map: LeafletMap): boolean {
    // One that is made for the pointer has to stay where the pointer found it.
    if (this.isHandedOver && !this.#isMaking) return false;
    // A map may come in a proxy, such as Vue's, but its container never does.
    const isOurMap = map.getContainer() === this.#map?.getContainer();
    const isInGroup = !!this.get(layer)?.isShown && this.group.hasLayer(layer);
    return isOurMap && isInGroup && layer.options.renderer === this.paneOrder.canvas;
  }

  /** All at once and bottom first, or those that Leaflet draws would cover the rest. */
  handOver(): void {
    this.isHandedOver = true;
    const listed = [...this.#plan.set.made.values()].filter(({ proxy }) => proxy?.isListed);
    const { ranks } = this.#plan.order;
    listed.sort((a, b) => a.proxy!.lift - b.proxy!.lift || ranks[a.key] - ranks[b.key]);
    for (const marker of listed) {
      marker.height = ++this.#greatestHeight;
      if (marker.proxy!.isListed) marker.proxy!.unlist();
    }
    this.#circles = undefined;
    this.onChange();
  }

  made(key: number): PlaceMarker | undefined {
    return this.#plan.set.made.get(key);
  }

  /** The marker that a layer is, unless it is of data that has been replaced. */
  get(layer: Layer): PlaceMarker | undefined {
    const marker = this.#byLayer.get(layer);
    return marker && this.#plan?.set.made.get(marker.key) === marker ? marker : undefined;
  }

  /** Makes the new markers, which runs the page's callbacks. Nothing shows until the task that it returns is run. */
  prepare(next: Snapshot<Settings>, memo: Memo): Task {
    const before: MarkerPlan | undefined = this.#plan;
    const plan = planMarkers(next, memo, this.features, PlaceMarker.make);
    const paneOrder = memo.run(makePaneOrder, next.state.settings.options.pane);
    const { set } = plan;
    const isRestyled =
      plan.rules.style !== before?.rules.style || plan.rules.symbols !== before?.rules.symbols;
    const isOnDemand = this.#staysOnDemand(plan, before);
    const resets: Task[] = [];
    if (set !== before?.set || isRestyled) {
      for (const key of isOnDemand ? [] : set.keys) this.#ensure(key, plan);
      const fresh = [];
      for (const marker of set.made.values()) {
        if (this.#byLayer.get(marker.layer) !== marker) fresh.push(marker);
        else if (isRestyled) resets.push(this.#resetting(marker, plan));
      }
      const { ranks } = plan.order;
      for (const marker of fresh.sort((a, b) => ranks[a.key] - ranks[b.key]))
        this.#setUp(marker, plan, paneOrder);
    }
    return () => {
      if (before && sameItems(Object.values(plan), Object.values(before))) return;
      [this.#plan, this.paneOrder, this.isOnDemand] = [plan, paneOrder, isOnDemand];
      this.#circles = undefined;
      for (const reset of resets) reset();
      this.#follow(before);
    };
  }

  /** Whether `style`, or a renderer that is a function, would now give any marker another look. */
  stylesAnew({ whole, totals, circles }: Snapshot): boolean {
    const { rules, set, order, symbols } = this.#plan;
    const { styles } = styleMarkers(
      rules.symbols,
      set,
      order,
      whole.totals,
      totals,
      circles?.shown,
      this.features,
    );
    const differs = (marker: PlaceMarker) =>
      !!marker.layer.setStyle && !equal(baseStyleOf(rules.style, marker.feature), marker.base);
    return !equal(styles, symbols.styles) || [...set.made.values()].some(differs);
  }

  /** Whether `filter` would now accept other markers. */
  filtersAnew(): boolean {
    return filtersAnew(this.#plan.set, this.features);
  }

  /** From now on every marker has a layer, until the data is replaced. */
  makeAll(): void {
    if (!this.isOnDemand) return;
    this.isOnDemand = false;
    this.#make(this.#plan.set.keys.filter((key) => !this.made(key)));
  }

  /** Leaflet opens a group's popup or tooltip on its first layer, so there has to be one. */
  makeFirst(): void {
    if (this.isOnDemand) this.layerOf(this.#plan.order.keys[0]);
  }

  /** The layer of a marker that is on show. It is made if need be, which changes nothing in the picture. */
  layerOf(key: number): MarkerLayer | undefined {
    if (!(this.#plan.order.ranks[key] >= 0)) return;
    this.#isMaking = true;
    try {
      if (!this.made(key)) this.#make([key]);
    } finally {
      this.#isMaking = false;
    }
    const { layer, proxy } = this.made(key)!;
    return proxy?.isListed === false ? undefined : layer;
  }

  /** Undoes any raising or lowering of proxies, which adding one to a map also is. */
  restoreOrder(markers = this.shown): void {
    for (const { proxy } of markers) {
      if (!proxy?.lift) continue;
      proxy.lift = 0;
      this.changed();
    }
  }

  /** The map's own preference of renderer is known only now. */
  setMap(map: LeafletMap | undefined): void {
    this.#map = map;
    if (!map) return;
    for (const marker of this.#plan.set.made.values())
      this.#offerRenderer(marker, this.#plan, this.paneOrder);
  }

  /** Puts each marker on the copy of the world that the view shows. */
  place(): void {
    const { positions, wrap } = this.#plan;
    const wrapped = wrapper(this.#map?.getZoom() === undefined ? undefined : this.#map, wrap);
    this.paneOrder.canvas.setRepeats(wrap === 'shortest');
    for (const marker of this.shown)
      marker.moveTo(positions.lats[marker.site], wrapped(positions.lngs[marker.site]));
  }

  /** Gives a layer the look that `style` and the data ask for, and its highlight if it has one. */
  resetStyle(layer: MarkerLayer, style: MarkerRules['style']): void {
    if (!layer.setStyle) return;
    const base = baseStyleOf(style, layer.feature);
    const marker = this.get(layer);
    if (marker) marker.reset(base);
    else resetLayer(layer, base);
  }

  /** The options of a marker in a role before the data has its say. */
  plainOptions(end: End): MarkerStyle {
    const sample = this.shown.find((marker) => marker.end === end && marker.layer.getRadius);
    return sample?.plainOptions ?? plainStyleOf(this.#plan.rules, end, unstyled());
  }

  /** The outer radius of each place's circle, as an origin and as a destination. */
  radii(): Float32Array[] {
    const radii = radiiOf(this.circles, this.#plan.rules.making.onePerPlace);
    for (const { place, end, clearance } of this.shown) radii[end][place] = clearance;
    return radii;
  }

  /** The group's layers that exist: the markers from the bottom up, then any that the page has added. */
  layers(): MarkerLayer[] {
    const all = Object.values((this.group as unknown as { _layers: Record<number, MarkerLayer> })._layers);
    const own = this.shown.map(({ layer }) => layer).filter((layer) => this.group.hasLayer(layer));
    return own.length === all.length ? own : own.concat(all.filter((layer) => !this.get(layer)?.isShown));
  }

  #staysOnDemand({ set }: MarkerPlan, before: MarkerPlan | undefined): boolean {
    const old = before?.set;
    if (set === old) return this.isOnDemand;
    const seesEachLayer =
      isHeard(this.group, 'layeradd') ||
      (this.#map && watchesLayers(this.#map)) ||
      this.group.addLayer !== L.GeoJSON.prototype.addLayer;
    const wereAllMade =
      !this.isOnDemand &&
      old?.table.lineage === set.table.lineage &&
      old.rules === set.rules &&
      old.keys.length > FEW;
    return canWait(set.rules) && set.keys.length > FEW && !wereAllMade && !seesEachLayer;
  }

  #ensure(key: number, { set }: MarkerPlan): PlaceMarker {
    const { table, rules, made } = set;
    if (made.has(key)) return made.get(key)!;
    const feature = this.features.live(table, firstFlowOf(table, key), endOfKey(key));
    const marker = PlaceMarker.make(table, key, feature, rules)!;
    made.set(key, marker);
    return marker;
  }

  #make(keys: Iterable<number>): void {
    for (const key of keys) this.#setUp(this.#ensure(key, this.#plan), this.#plan, this.paneOrder);
    this.#follow(undefined);
  }

  #resetting(marker: PlaceMarker, plan: MarkerPlan): Task {
    const base = marker.layer.setStyle ? baseStyleOf(plan.rules.style, marker.feature) : {};
    return () => marker.reset(base, dataStyleOf(plan, marker.key));
  }

  #setUp(marker: PlaceMarker, plan: MarkerPlan, paneOrder: PaneOrder): void {
    const { onEachFeature } = plan.rules.making;
    this.#byLayer.set(marker.layer, marker);
    this.adopt(marker);
    this.#resetting(marker, plan)();
    this.#offerRenderer(marker, plan, paneOrder);
    onEachFeature?.(marker.feature, marker.layer);
  }

  #offerRenderer(marker: PlaceMarker, { rules }: MarkerPlan, { pane, canvas, svg }: PaneOrder): void {
    const options = this.#map?.options;
    const mapsOwn = pane === 'overlayPane' ? options?.renderer : undefined;
    const ofStyle = mapsOwn ?? (options?.preferCanvas ? canvas : svg);
    const renderer = rules.making.hasOwnStyle ? ofStyle : canvas;
    marker.offerRenderer(renderer, pane, renderer === canvas ? this : undefined);
  }

  #follow(before: MarkerPlan | undefined): void {
    const plan = this.#plan;
    const differs = (...parts: (keyof MarkerPlan)[]) => parts.some((part) => plan[part] !== before?.[part]);
    const shownBefore = this.shown;
    if (differs('order')) {
      const { ranks } = plan.order;
      this.shown = [...plan.set.made.values()]
        .filter(({ key }) => ranks[key] >= 0)
        .sort((a, b) => ranks[a.key] - ranks[b.key]);
    }
    for (const marker of differs('order', 'symbols', 'roles', 'rules') ? this.shown : []) {
      marker.setDataStyle(dataStyleOf(plan, marker.key));
      marker.setHighlight(highlightOf(plan, marker.key));
    }
    if (differs('order', 'positions', 'wrap')) this.place();
    if (differs('order')) this.#restack(shownBefore);
    if (before && differs('order')) this.restoreOrder();
    this.changed();
  }

  /** Leaflet puts a layer on top when it is added or raised, so all above the first that is out of place are raised. */
  #restack(shownBefore: PlaceMarker[]): void {
    const staying = new Set(this.shown);
    let height = 0;
    visitAll([...shownBefore.filter((marker) => !staying.has(marker)), ...staying], (marker) => {
      const { layer, isShown } = marker;
      marker.isShown = staying.has(marker);
      if (!marker.isShown) return void this.group.removeLayer(layer);
      // The list has its circles in order, whichever was added first.
      if (isShown && marker.proxy?.isListed) return;
      if (isShown && marker.height > height) return void (height = marker.height);
      height = marker.height = ++this.#greatestHeight;
      this.paneOrder.include(layer.options.renderer);
      if (!isShown) this.group.addLayer(layer);
      else if (this.#map?.hasLayer(layer)) layer.bringToFront?.();
      this.restoreOrder([marker]);
    });
  }
}
