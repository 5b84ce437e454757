import type { FeatureCollection, GeoJsonObject, Point as GeoPoint } from 'geojson';
import type {
  GeoJSON,
  LatLng,
  LatLngBounds,
  LatLngExpression,
  Layer,
  Map as LeafletMap,
  PointExpression,
} from 'leaflet';
import { flowsOfFeatures, flowsOfId } from '../data/findFlows.js';
import { ON } from '../data/flags.js';
import { requireTime, type Filter } from '../data/presence.js';
import { problemsOf } from '../data/problems.js';
import { readComparison } from '../time/readComparison.js';
import { toSource } from '../data/sources.js';
import type {
  DataProblem,
  FlowData,
  FlowFeature,
  FlowLocation,
  PlaceId,
  SelectionMode,
  ShownShare,
  TimeOrWindow,
  TimeValue,
  TypedFlowData,
} from '../data/types.js';
import { cue, highlight, select, selectAll, setTime } from '../state/changes.js';
import { flagsOf } from '../state/deriveData.js';
import { locationOf, placesOf } from '../state/places.js';
import { readMorphTarget, type MorphTarget } from '../state/positions.js';
import type { Change } from '../state/Store.js';
import { indicesWhere } from '../util/arrays.js';
import { easingNamed, easingOptions } from '../util/easing.js';
import { oneOf } from '../util/messages.js';
import { clamp, extent, requireFunction, requireNumber, toNumber } from '../util/values.js';
import { boundsOf } from './bounds.js';
import { LayerController } from './LayerController.js';
import type { Settings } from '../options/settings.js';
import type { FlowmapEvents, Listening } from './events.js';
import { adoptClass, geoJsonWithDefaults, isLeaflet1, L, visitsElements } from './versions.js';
import type { FlowmapOptions } from '../options/table.js';
import type { MarkerStyle, MarkerStyleFunction } from '../options/types.js';
import { DEFAULT_OPTIONS } from './PageOptions.js';

const Base: typeof GeoJSON = geoJsonWithDefaults(DEFAULT_OPTIONS);

/** Origin-destination flows as curves on a canvas, with a real Leaflet layer for each place. */
export class CanvasFlowmapLayer<Row = unknown> extends Base {
  // Fields must only be declared: on Leaflet 1.x they are set before a field initialiser would run.
  declare options: FlowmapOptions & GeoJSON['options'];
  declare on: Listening<this, keyof FlowmapEvents, FlowmapEvents<Row>>;
  declare once: Listening<this, keyof FlowmapEvents, FlowmapEvents<Row>>;
  declare off: Listening<this, keyof FlowmapEvents, FlowmapEvents<Row>> & ((type?: string) => this);
  /** A function, because a proxy such as Vue's would wrap an object and break its private fields. @internal */
  declare _flowmap: () => LayerController;

  constructor(data?: TypedFlowData<Row> | FlowData | null, options?: FlowmapOptions<Row>) {
    // On 1.x this runs `initialize`; 2.x has none, and would load the data before we are ready.
    super((isLeaflet1 ? data : undefined) as GeoJsonObject, options);
    if (isLeaflet1) return;
    setUp(this, data as FlowData);
    (this as unknown as { callInitHooks(): void }).callInitHooks();
  }

  // Data

  /** Replaces the data. The animation's phase stays, and so does the state of pairs that are still there. */
  setData(data: FlowData | null | undefined, { duration = 0 }: { duration?: number } = {}): this {
    this._flowmap().setData(toSource(data), requireNumber('duration', duration, 0));
    return this;
  }

  override addData(data: FlowData | GeoJsonObject): this {
    this._flowmap().addData(toSource(data as FlowData));
    return this;
  }

  override clearLayers(): this {
    const { markers } = this._flowmap();
    // Only the page's own layers: a listener may have brought new markers by the time they are removed.
    const added = markers.layers().filter((layer) => !markers.get(layer));
    this._flowmap().setData(toSource([]), 0);
    for (const layer of added) this.removeLayer(layer);
    return this;
  }

  setOriginAndDestinationGeoJsonPoints(data: FlowData): this {
    return this.setData(data);
  }

  /** A feature at each flow's origin, followed by one at each flow's destination. Made on every read. */
  get originAndDestinationGeoJsonPoints(): FeatureCollection<GeoPoint, FlowFeature<Row>['properties']> {
    const { data, features } = this._flowmap().store;
    const table = data.merged.flows;
    const flows = Array.from({ length: table.count }, (_, flow) => flow);
    const origins = flows.map((flow) => features.of(table, flow));
    return {
      type: 'FeatureCollection',
      features: origins.concat(flows.map((flow) => features.live(table, flow, 1))) as FlowFeature<Row>[],
    };
  }

  set originAndDestinationGeoJsonPoints(data: FlowData) {
    this.setData(data);
  }

  getDataProblems(): DataProblem[] {
    return problemsOf(this._flowmap().store.state.table);
  }

  /** One entry for each place, or each cluster, summed over what the filter and the time leave. */
  getLocations(): (FlowLocation & { latlng: LatLng })[] {
    const { data } = this._flowmap().store;
    return placesOf(data).map((place) => {
      const location = locationOf(data, place);
      return { ...location, latlng: new L.LatLng(location.latlng.lat, location.latlng.lng) };
    });
  }

  /** How much of what the filter and the time leave is drawn, after the selection, `endsInView` and `maxFlows`. */
  getShownShare(): ShownShare {
    return this._flowmap().shownShare();
  }

  /** Changes options in place. If one is refused, none changes. */
  setOptions(partial: FlowmapOptions<Row>): this {
    this._flowmap().setOptions(partial as FlowmapOptions);
    return this;
  }

  /** Resolves when the picture is complete, and at once off the map. */
  whenRendered(): Promise<void> {
    return this._flowmap().binding?.loop.whenRendered() ?? Promise.resolve();
  }

  // Selection and highlight

  selectFeaturesForPathDisplay(features: readonly object[], mode: SelectionMode = 'SELECTION_NEW'): this {
    return update(this, (state) => select(state, flowsOfFeatures(state.table, features), mode));
  }

  /** Selects every flow from an origin, or to a destination. */
  selectFeaturesForPathDisplayById(
    idField: string,
    id: PlaceId,
    isOrigin: boolean,
    mode: SelectionMode = 'SELECTION_NEW',
  ): this {
    const { store } = this._flowmap();
    return update(this, (state) =>
      select(state, flowsOfId(state.table, idField, id, isOrigin ? 0 : 1, store.snapshot.clusters), mode),
    );
  }

  selectAllFeaturesForPathDisplay(): this {
    return update(this, selectAll);
  }

  clearAllPathSelections(): this {
    return this.selectFeaturesForPathDisplay([]);
  }

  getSelectedFeatures(): FlowFeature<Row>[] {
    return featuresIn(this, 'selection');
  }

  /** Outlines and raises flows, and dims the others. */
  selectFeaturesForHighlight(features: readonly object[], mode: SelectionMode = 'SELECTION_NEW'): this {
    return update(this, (state) => highlight(state, flowsOfFeatures(state.table, features), mode));
  }

  clearAllHighlightSelections(): this {
    return this.selectFeaturesForHighlight([]);
  }

  getHighlightedFeatures(): FlowFeature<Row>[] {
    return featuresIn(this, 'highlight');
  }

  /** The visible flow nearest to a container point, within `tolerance`. */
  getFlowAt(containerPoint: PointExpression | { x: number; y: number }): FlowFeature<Row> | null {
    const [x, y] = Array.isArray(containerPoint) ? containerPoint : [containerPoint.x, containerPoint.y];
    return (this._flowmap().binding?.picking.featureAt({ x, y }) as FlowFeature<Row>) ?? null;
  }

  // Filter and time

  /**
   * Shows only the flows that pass; null lifts the filter. Scales stay as they are. Under `mergeDuplicates` it
   * tests each row, or with `on: 'sums'` each merged flow. So it does under a comparison.
   */
  setFilter(
    filter: ((feature: FlowFeature<Row>) => unknown) | null,
    options?: { on?: 'rows' | 'sums' },
  ): this {
    requireFunction('a filter', filter);
    const on = oneOf('"on" of a filter', options?.on ?? 'rows', ['rows', 'sums'] as const);
    return update(this, () => ({ filter: filter ? { test: filter as Filter['test'], on } : undefined }));
  }

  /** Hides flows after `time`; with `decay`, earlier ones fade out over that span. Null lifts it. */
  setTime(time: TimeValue | null, { decay }: { decay?: number | null } = {}): this {
    const span = (decay ?? Infinity) === Infinity ? undefined : requireNumber('decay', decay, 0);
    const window = time == null ? undefined : { from: -Infinity, to: timeIn(this, time), decay: span };
    return update(this, (state) => setTime(state, { window }));
  }

  /** Shows the flows from `from` to `to`, both included. Null leaves an end open. */
  setTimeRange(from: TimeValue | null, to: TimeValue | null = null): this {
    const window = {
      from: from == null ? -Infinity : timeIn(this, from),
      to: to == null ? Infinity : timeIn(this, to),
    };
    return update(this, (state) => setTime(state, from == null && to == null ? {} : { window }));
  }

  /**
   * Shows each pair's change between two times or windows, in place of any time that is set. Null lifts it.
   * A date without a clock means its whole day, month or year.
   */
  setComparison(from: TimeOrWindow | null, to?: TimeOrWindow | null): this {
    const comparison = readComparison(from, to, this._flowmap().store.state);
    return update(this, (state) => setTime(state, { comparison }));
  }

  /** The first and last time in the data, in milliseconds for dates, or null if it has none. */
  getTimeExtent(): [number, number] | null {
    const span = extent(this._flowmap().store.state.table.contents.times);
    return span[0] <= span[1] ? span : null;
  }

  // Morphing

  /** Gives places a second position, by id, as `[lat, lng]` or `{lat, lng}`. Others stay where they are. */
  setMorphTarget(positionsById: MorphTarget | null): this {
    const morphTarget = readMorphTarget(positionsById);
    return update(this, () => ({ morphTarget }));
  }

  /** 0 is geography and 1 the morph target. */
  setMorphFactor(factor: number): this {
    void this.morphTo(factor, { duration: 0 });
    return this;
  }

  /** Resolves when the factor is reached, or another morph takes over. */
  morphTo(factor: number, { duration = 1000 }: { duration?: number } = {}): Promise<void> {
    return this._flowmap().morphTo(
      clamp(requireNumber('a morph factor', factor)),
      requireNumber('duration', duration, 0),
    );
  }

  // Animation

  playAnimation(): this {
    return update(this, (state) => cue(state, { status: 'playing' }));
  }

  /** Freezes the present frame. */
  pauseAnimation(): this {
    return update(this, (state) =>
      state.playback.status === 'playing' ? cue(state, { status: 'paused' }) : {},
    );
  }

  /** Stops and hides the animation. */
  stopAnimation(): this {
    return update(this, (state) => cue(state, { status: 'stopped', progress: 0 }));
  }

  /** Shows the frame at a share of the cycle, from 0 to 1. A playing animation goes on from there. */
  seekAnimation(progress: number): this {
    const share = clamp(requireNumber('progress', progress));
    return update(this, (state) =>
      cue(state, { status: state.playback.status === 'playing' ? 'playing' : 'paused', progress: share }),
    );
  }

  /** With nothing usable, goes back to the `animationDuration` option. */
  setAnimationDuration(milliseconds?: number | string): this {
    const given = toNumber(milliseconds);
    return update(this, (state) =>
      cue(state, { duration: given > 0 ? given : state.settings.timing.duration }),
    );
  }

  /** With an unknown pair, goes back to the options' pair. */
  setAnimationEasing(family?: string, type?: string): this {
    return update(this, (state) =>
      cue(state, { easing: easingNamed(family, type) ?? state.settings.timing.easing }),
    );
  }

  getAnimationEasingOptions(print = false): Record<string, { types: string[] }> {
    const options = easingOptions();
    if (print) console.table(options);
    return options;
  }

  // As on any L.GeoJSON

  override beforeAdd(map: LeafletMap): this {
    this._flowmap().beforeAdd(map);
    return this;
  }

  override onAdd(map: LeafletMap): this {
    this._flowmap().onAdd(map);
    // Clustering has fired events by now, and a listener may have removed the layer.
    if (!map.hasLayer(this)) return this;
    const { markers } = this._flowmap();
    for (const layer of markers.layers()) {
      // One that such a listener has brought is on the map already, beneath the others.
      if (!map.hasLayer(layer)) map.addLayer(layer);
      else layer.bringToFront?.();
    }
    markers.restoreOrder();
    return this;
  }

  override onRemove(map: LeafletMap): this {
    for (const layer of this._flowmap().markers.layers()) map.removeLayer(layer);
    // Markers come out of their clusters now, and the group would put them on the map that it still knows.
    Reflect.set(this, '_map', null);
    try {
      this._flowmap().onRemove();
    } finally {
      this._map = map;
    }
    return this;
  }

  /** The markers from the bottom up. Any that were waiting to be needed are made now. */
  override getLayers(): Layer[] {
    const { markers } = this._flowmap();
    markers.makeAll();
    return markers.layers();
  }

  override eachLayer(visit: (layer: Layer) => void, context?: unknown): this {
    const layers = visitsElements(visit) ? this._flowmap().markers.layers() : this.getLayers();
    for (const layer of layers) if (this.hasLayer(layer)) visit.call(context, layer);
    return this;
  }

  /** Leaflet 2's way through a group's elements for a tooltip, which `visitsElements` cannot tell. @internal */
  _toggleFocusListeners(add: unknown): void {
    if (!this._flowmap().markers.isOnDemand)
      Reflect.get(Base.prototype, '_toggleFocusListeners').call(this, add);
  }

  override openPopup(...where: [latlng?: LatLngExpression]): this {
    this._flowmap().markers.makeFirst();
    return super.openPopup(...where);
  }

  override togglePopup(): this {
    this._flowmap().markers.makeFirst();
    return super.togglePopup();
  }

  override openTooltip(...where: [latlng?: LatLngExpression]): this {
    this._flowmap().markers.makeFirst();
    return super.openTooltip(...where);
  }

  override invoke(method: string, ...args: unknown[]): this {
    this.getLayers();
    return super.invoke(method, ...args);
  }

  override resetStyle(layer?: Layer): this {
    const { markers, store, page, binding } = this._flowmap();
    const { style, making } = page.forLoading(store.state.settings).markers;
    if (making.hasOwnStyle && !layer) this.getLayers();
    for (const marker of layer ? [layer] : markers.layers()) markers.resetStyle(marker, style);
    binding?.loop.update();
    return this;
  }

  override setStyle(style: MarkerStyle | MarkerStyleFunction<Row>): this {
    super.setStyle(style);
    this._flowmap().binding?.loop.update();
    return this;
  }

  /** The same in any view. It also covers places that show no marker because they are clustered or on a track. */
  override getBounds(): LatLngBounds {
    const { markers, snapshot } = this._flowmap();
    return boundsOf(markers, snapshot);
  }

  override bringToFront(): this {
    const { markers } = this._flowmap();
    markers.paneOrder.move(true);
    for (const layer of markers.layers()) layer.bringToFront?.();
    markers.restoreOrder();
    return this;
  }

  override bringToBack(): this {
    const { markers } = this._flowmap();
    markers.paneOrder.move(false);
    for (const layer of markers.layers().reverse()) layer.bringToBack?.();
    markers.restoreOrder();
    return this;
  }
}

function update<T extends CanvasFlowmapLayer>(layer: T, change: Change<Settings>): T {
  layer._flowmap().store.update(change);
  return layer;
}

const timeIn = (layer: CanvasFlowmapLayer, time: TimeValue) =>
  requireTime(time, layer._flowmap().store.state.table);

function featuresIn<Row>(layer: CanvasFlowmapLayer<Row>, set: 'selection' | 'highlight'): FlowFeature<Row>[] {
  const { data, features } = layer._flowmap().store;
  const { flows } = data.merged;
  const flags = flagsOf(data.state, set);
  return indicesWhere(flows.count, (flow) => flags[flows.sampleOf(flow)] & ON).map(
    (flow) => features.of(flows, flow) as FlowFeature<Row>,
  );
}

function setUp(layer: CanvasFlowmapLayer, data: FlowData | null | undefined): void {
  const controller = new LayerController(layer);
  layer._flowmap = () => controller;
  layer.setData(data);
}

adoptClass(
  CanvasFlowmapLayer,
  function (this: CanvasFlowmapLayer, data?: FlowData, options?: FlowmapOptions) {
    const { initialize } = L.GeoJSON.prototype as unknown as {
      initialize(data: unknown, options: unknown): void;
    };
    initialize.call(this, undefined, options);
    setUp(this, data);
  },
);

/** Makes a flow layer. Old pages call this with `new`, so it cannot be an arrow function. */
export function canvasFlowmapLayer<Row = unknown>(
  data?: TypedFlowData<Row> | FlowData | null,
  options?: FlowmapOptions<Row>,
): CanvasFlowmapLayer<Row> {
  return new CanvasFlowmapLayer(data, options);
}
