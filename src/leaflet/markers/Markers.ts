import { bisector } from 'd3-array';
import type { GeoJSON, Layer, Map as LeafletMap } from 'leaflet';
import type { FeatureFactory } from '../../data/FeatureFactory.js';
import type { End } from '../../data/fields.js';
import type { PlaceTotals } from '../../data/PlaceTotals.js';
import type { Snapshot } from '../../state/deriveScenes.js';
import type { Task } from '../../state/Store.js';
import { rememberLast, type Memo } from '../../util/Memo.js';
import { visitAll } from '../../util/messages.js';
import type { MarkerStyle } from '../../options/types.js';
import { PaneOrder } from '../PaneOrder.js';
import type { Settings } from '../../options/settings.js';
import { isHeard, L } from '../versions.js';
import { wrapper } from '../view.js';
import { Crowd, unstyled } from './Crowd.js';
import { dataStyleOf, highlightOf, planMarkers, type MarkerPlan as Plan } from '../../places/markerPlan.js';
import type { MarkerRules } from '../../options/markerRules.js';
import type { MarkerSymbols } from '../../places/markerSymbols.js';
import { PlaceMarker, resetLayer, type MarkerLayer } from './PlaceMarker.js';
import { endOfKey, firstFlowOf } from '../../places/keys.js';
import { listCircles, radiiOf, withChanges, type CircleList } from '../../places/CircleList.js';
import { baseStyleOf, plainStyleOf } from '../../places/looks.js';
import { canWait } from '../../places/markerSet.js';

type MarkerPlan = Plan<PlaceMarker>;

/** Up to this many markers are all made at once. */
const FEW = 1000;

const makePaneOrder = (pane: string) => new PaneOrder(pane);

/** Keeps the group's Leaflet layers in line with the plan of the markers, changing only those that differ. */
export class Markers {
  /** The markers in the group, bottom first. In a crowd, those that have been made. */
  shown: PlaceMarker[] = [];
  /** Present while there are markers that have not been made. */
  crowd?: Crowd;
  /** Set with the first plan, which the layer's constructor brings about. */
  paneOrder!: PaneOrder;
  #plan!: MarkerPlan;
  #byLayer = new WeakMap<Layer, PlaceMarker>();
  #map?: LeafletMap;
  #greatestHeight = 0;
  #isMaking = false;
  #listOf = rememberLast((plan: MarkerPlan) => listCircles(plan, unstyled()));

  /** @param adopt Called for each new marker before the page sees it. */
  constructor(
    readonly group: GeoJSON,
    readonly features: FeatureFactory,
    readonly adopt: (marker: PlaceMarker) => void,
  ) {}

  get symbols(): MarkerSymbols {
    return this.#plan.symbols;
  }

  get circles(): CircleList {
    const { ranks } = this.#plan.order;
    return withChanges(
      this.#listOf(this.#plan),
      this.shown.map(({ key }) => ({ rank: ranks[key] })),
    );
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
    const isCrowd = this.#staysCrowd(plan, before);
    const resets: Task[] = [];
    if (set !== before?.set || isRestyled) {
      for (const key of isCrowd ? [] : set.keys) this.#ensure(key, plan);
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
      [this.#plan, this.paneOrder] = [plan, paneOrder];
      const isSameCrowd =
        this.crowd &&
        (Object.keys(plan) as (keyof MarkerPlan)[]).every((part) => plan[part] === before?.[part]);
      if (!isSameCrowd) this.crowd = isCrowd ? new Crowd(plan, this.#make) : undefined;
      for (const reset of resets) reset();
      this.#follow(before);
    };
  }

  /** Ends a crowd, until the data is replaced. Returns whether there was one. */
  makeAll(): boolean {
    if (!this.crowd) return false;
    const plan = this.#plan;
    this.crowd = undefined;
    for (const key of plan.set.keys) {
      if (!plan.set.made.has(key)) this.#setUp(this.#ensure(key, plan), plan, this.paneOrder);
    }
    this.#follow(undefined);
    return true;
  }

  /** Leaflet opens a group's popup or tooltip on its first layer, so there has to be one. */
  makeFirst(): void {
    const [first] = this.crowd?.plan.order.keys ?? [];
    if (first !== undefined) this.#make(first);
  }

  /** Notes that the page has changed a marker of the crowd. Returns whether that needs a new picture. */
  touch(): boolean {
    if (!this.crowd || this.#isMaking) return false;
    this.crowd = new Crowd(this.#plan, this.#make);
    return true;
  }

  /** The map's own preference of renderer is known only now. */
  setMap(map: LeafletMap | undefined): void {
    this.#map = map;
    if (map) for (const marker of this.#made()) this.#offerRenderer(marker, this.#plan, this.paneOrder);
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

  /** The same for circles that are sized by these totals, so that no time or filter changes them. */
  fullRadii({ magnitude }: PlaceTotals): Float32Array[] {
    const { sizing } = this.symbols;
    return sizing
      ? [Float32Array.from(magnitude, (total) => sizing.symbol(total).radius! + 0.75)]
      : this.radii();
  }

  /** The group's layers that exist: the markers from the bottom up, then any that the page has added. */
  layers(): MarkerLayer[] {
    const all = Object.values((this.group as unknown as { _layers: Record<number, MarkerLayer> })._layers);
    const own = this.shown.map(({ layer }) => layer).filter((layer) => this.group.hasLayer(layer));
    return own.length === all.length ? own : own.concat(all.filter((layer) => !this.get(layer)?.isShown));
  }

  #made(): Iterable<PlaceMarker> {
    return this.#plan.set.made.values();
  }

  #staysCrowd({ set }: MarkerPlan, before: MarkerPlan | undefined): boolean {
    const old = before?.set;
    if (set === old) return !!this.crowd;
    const seesEachLayer =
      isHeard(this.group, 'layeradd') || this.group.addLayer !== L.GeoJSON.prototype.addLayer;
    const wereAllMade =
      !this.crowd &&
      old?.table.lineage === set.table.lineage &&
      old.rules === set.rules &&
      old.keys.length > FEW;
    return canWait(set.rules) && set.keys.length > FEW && !wereAllMade && !seesEachLayer;
  }

  #ensure(key: number, { set }: MarkerPlan): PlaceMarker {
    const { table, rules, made } = set;
    if (!made.has(key))
      made.set(
        key,
        PlaceMarker.make(
          table,
          key,
          this.features.live(table, firstFlowOf(table, key), endOfKey(key)),
          rules,
        )!,
      );
    return made.get(key)!;
  }

  /** Gives one marker of the crowd its layer. That changes nothing in the picture. */
  #make = (key: number): PlaceMarker => {
    const plan = this.#plan;
    const known = plan.set.made.get(key);
    if (known) return known;
    const marker = this.#ensure(key, plan);
    this.#isMaking = true;
    try {
      this.#setUp(marker, plan, this.paneOrder);
      this.#show(marker);
    } finally {
      this.#isMaking = false;
    }
    return marker;
  };

  #show(marker: PlaceMarker): void {
    const { positions, wrap, order } = this.#plan;
    const at = bisector(({ key }: PlaceMarker) => order.ranks[key]).left(this.shown, order.ranks[marker.key]);
    this.shown.splice(at, 0, marker);
    marker.setHighlight(highlightOf(this.#plan, marker.key));
    marker.moveTo(positions.lats[marker.site], wrapper(this.#map, wrap)(positions.lngs[marker.site]));
    marker.isShown = true;
    marker.height = ++this.#greatestHeight;
    this.group.addLayer(marker.layer);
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
    marker.offerRenderer(rules.making.hasOwnStyle ? ofStyle : canvas, pane);
  }

  #follow(before: MarkerPlan | undefined): void {
    const plan = this.#plan;
    const differs = (...parts: (keyof MarkerPlan)[]) => parts.some((part) => plan[part] !== before?.[part]);
    const shownBefore = this.shown;
    if (differs('order')) {
      const { ranks } = plan.order;
      this.shown = [...this.#made()]
        .filter(({ key }) => ranks[key] >= 0)
        .sort((a, b) => ranks[a.key] - ranks[b.key]);
    }
    for (const marker of differs('order', 'symbols', 'roles', 'rules') ? this.shown : []) {
      marker.setDataStyle(dataStyleOf(plan, marker.key));
      marker.setHighlight(highlightOf(plan, marker.key));
    }
    if (differs('order', 'positions', 'wrap')) this.place();
    if (differs('order')) this.#restack(shownBefore);
  }

  /** Leaflet puts a layer on top when it is added or raised, so all above the first that is out of place are raised. */
  #restack(shownBefore: PlaceMarker[]): void {
    const staying = new Set(this.shown);
    let height = 0;
    visitAll([...shownBefore.filter((marker) => !staying.has(marker)), ...staying], (marker) => {
      const { layer, isShown } = marker;
      marker.isShown = staying.has(marker);
      if (!marker.isShown) return void this.group.removeLayer(layer);
      // A crowd paints its markers in order, whichever was made first.
      if (isShown && (this.crowd || marker.height > height)) return void (height = marker.height);
      height = marker.height = ++this.#greatestHeight;
      this.paneOrder.include(layer.options.renderer);
      if (!isShown) this.group.addLayer(layer);
      else if (this.#map?.hasLayer(layer)) layer.bringToFront?.();
    });
  }
}
