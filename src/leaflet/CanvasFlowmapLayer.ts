import type { FeatureCollection, GeoJsonObject, Point as GeoPoint } from 'geojson';
import type {
  GeoJSON,
  LatLng,
  LatLngBounds,
  Layer,
  Map as LeafletMap,
  PathOptions,
  PointExpression,
  StyleFunction,
} from 'leaflet';
import { easingOptions } from '../frame/Clock.js';
import { HIGHLIGHTED, SELECTED } from '../data/Selection.js';
import { toSource } from '../data/sources.js';
import { requireTime } from '../data/time.js';
import type {
  DataProblem,
  FlowData,
  FlowFeature,
  FlowLocation,
  PlaceId,
  SelectionMode,
  TimeValue,
} from '../data/types.js';
import { clamp, extent, requireFunction, requireNumber } from '../util/values.js';
import type { MorphTarget } from '../state/Placement.js';
import { Engine } from './Engine.js';
import type { FlowmapListeners } from './events.js';
import { adoptClass, geoJsonWithDefaults, isLeaflet1, L } from './versions.js';
import { DEFAULT_OPTIONS, type FlowmapOptions } from './options.js';

/** Features from events or markers, or the caller's own input objects. */
type FeatureList = readonly object[];

const Base: typeof GeoJSON = geoJsonWithDefaults(DEFAULT_OPTIONS);

/** Origin-destination flows as curves on a canvas, with a real Leaflet layer for each place. */
export class CanvasFlowmapLayer extends Base {
  // Fields must only be declared: on Leaflet 1.x they are set before a field initialiser would run.
  declare options: FlowmapOptions;
  declare on: FlowmapListeners<this>;
  declare once: FlowmapListeners<this>;
  declare off: FlowmapListeners<this> & ((type?: string) => this);
  /** @internal */
  declare _engine: Engine;

  constructor(data?: FlowData | null, options?: FlowmapOptions) {
    // On 1.x this runs `initialize`; 2.x has none, and would load the data before we are ready.
    super((isLeaflet1 ? data : undefined) as GeoJsonObject, options);
    if (isLeaflet1) return;
    setUp(this, data);
    (this as unknown as { callInitHooks(): void }).callInitHooks();
  }

  // Data

  /** Replaces the data. The animation's phase stays, and so does the state of pairs that are still there. */
  setData(data: FlowData | null | undefined, { duration = 0 }: { duration?: number } = {}): this {
    this._engine.load([toSource(data)], requireNumber('duration', duration, 0));
    return this;
  }

  override addData(data: FlowData | GeoJsonObject): this {
    this._engine.append(toSource(data as FlowData));
    return this;
  }

  override clearLayers(): this {
    this._engine.load([]);
    return super.clearLayers();
  }

  setOriginAndDestinationGeoJsonPoints(data: FlowData): this {
    return this.setData(data);
  }

  /** A feature at each flow's origin, followed by one at each flow's destination. Made on every read. */
  get originAndDestinationGeoJsonPoints(): FeatureCollection<GeoPoint, FlowFeature['properties']> {
    const { table, features } = this._engine.model;
    const flows = Array.from({ length: table.count }, (_, flow) => flow);
    const origins = flows.map((flow) => features.of(table, flow));
    return {
      type: 'FeatureCollection',
      features: origins.concat(flows.map((flow) => features.live(table, flow, 1))),
    };
  }

  set originAndDestinationGeoJsonPoints(data: FlowData) {
    this.setData(data);
  }

  getDataProblems(): DataProblem[] {
    return this._engine.model.table.problems.map((problem) => ({ ...problem }));
  }

  /** One entry for each place, or each cluster, summed over what the filter and the time leave. */
  getLocations(): (FlowLocation & { latlng: LatLng })[] {
    const { model } = this._engine;
    return model.places().map(({ key }) => {
      const location = model.location(key)!;
      return { ...location, latlng: new L.LatLng(location.latlng.lat, location.latlng.lng) };
    });
  }

  /** Changes options in place. If one is refused, none changes. */
  setOptions(partial: FlowmapOptions): this {
    const { options, _map: map, _engine: engine } = this;
    const changed = Object.keys(partial) as (keyof FlowmapOptions)[];
    const before = { ...options };
    const movesPane = map && 'pane' in partial && partial.pane !== options.pane;
    if (movesPane) this.onRemove(map);
    try {
      Object.assign(options, partial);
      engine.configure(changed.filter((name) => name !== 'pane' || movesPane || !map));
    } catch (error) {
      for (const name of changed) delete options[name];
      Object.assign(options, before);
      engine.configure(changed.filter((name) => name !== 'pane'));
      throw error;
    } finally {
      if (movesPane) this.onAdd(map);
    }
    return this;
  }

  /** Resolves when the picture is complete, and at once off the map. */
  whenRendered(): Promise<void> {
    return this._engine.stage?.whenRendered() ?? Promise.resolve();
  }

  // Selection and highlight

  selectFeaturesForPathDisplay(features: FeatureList, mode: SelectionMode = 'SELECTION_NEW'): this {
    const { selector } = this._engine;
    selector.select(selector.resolve(features), mode);
    return this;
  }

  /** Selects every flow from an origin, or to a destination. */
  selectFeaturesForPathDisplayById(
    idField: string,
    id: PlaceId,
    isOrigin: boolean,
    mode: SelectionMode = 'SELECTION_NEW',
  ): this {
    const { selector } = this._engine;
    selector.select(selector.resolveId(idField, id, isOrigin ? 0 : 1), mode);
    return this;
  }

  selectAllFeaturesForPathDisplay(): this {
    this._engine.selector.selectAll();
    return this;
  }

  clearAllPathSelections(): this {
    return this.selectFeaturesForPathDisplay([]);
  }

  getSelectedFeatures(): FlowFeature[] {
    return this._engine.selector.features(SELECTED);
  }

  /** Outlines and raises flows, and dims the others. */
  selectFeaturesForHighlight(features: FeatureList, mode: SelectionMode = 'SELECTION_NEW'): this {
    const { selector } = this._engine;
    selector.highlight(selector.resolve(features), mode);
    return this;
  }

  clearAllHighlightSelections(): this {
    return this.selectFeaturesForHighlight([]);
  }

  getHighlightedFeatures(): FlowFeature[] {
    return this._engine.selector.features(HIGHLIGHTED);
  }

  /** The visible flow nearest to a container point, within `tolerance`. */
  getFlowAt(containerPoint: PointExpression | { x: number; y: number }): FlowFeature | null {
    const [x, y] = Array.isArray(containerPoint) ? containerPoint : [containerPoint.x, containerPoint.y];
    return this._engine.picking?.featureAt({ x, y }) ?? null;
  }

  // Filter and time

  /** Shows only the flows that pass; null lifts the filter. Scales stay as they are. */
  setFilter(filter: ((feature: FlowFeature) => unknown) | null): this {
    requireFunction('a filter', filter);
    this._engine.setFilter(filter ?? undefined);
    return this;
  }

  /** Hides flows after `time`; with `decay`, earlier ones fade out over that span. Null lifts it. */
  setTime(time: TimeValue | null, { decay }: { decay?: number | null } = {}): this {
    const span = (decay ?? Infinity) === Infinity ? undefined : requireNumber('decay', decay, 0);
    this._engine.setWindow(
      time == null ? undefined : { from: -Infinity, to: requireTime(time), decay: span },
    );
    return this;
  }

  /** Shows the flows from `from` to `to`, both included. Null leaves an end open. */
  setTimeRange(from: TimeValue | null, to: TimeValue | null = null): this {
    const window = {
      from: from == null ? -Infinity : requireTime(from),
      to: to == null ? Infinity : requireTime(to),
    };
    this._engine.setWindow(from == null && to == null ? undefined : window);
    return this;
  }

  /** The first and last time in the data, in milliseconds for dates, or null if it has none. */
  getTimeExtent(): [number, number] | null {
    const { rowTimes, rowFlows, rowCount } = this._engine.model.table;
    const span = extent(rowTimes.subarray(0, rowCount).filter((_, row) => rowFlows[row] >= 0));
    return span[0] <= span[1] ? span : null;
  }

  // Morphing

  /** Gives places a second position, by id, as `[lat, lng]` or `{lat, lng}`. Others stay where they are. */
  setMorphTarget(positionsById: MorphTarget | null): this {
    this._engine.model.placement.setMorphTarget(positionsById);
    this._engine.moved();
    return this;
  }

  /** 0 is geography and 1 the morph target. */
  setMorphFactor(factor: number): this {
    void this.morphTo(factor, { duration: 0 });
    return this;
  }

  /** Resolves when the factor is reached, or another morph takes over. */
  morphTo(factor: number, { duration = 1000 }: { duration?: number } = {}): Promise<void> {
    return this._engine.morph(
      clamp(requireNumber('a morph factor', factor)),
      requireNumber('duration', duration, 0),
    );
  }

  // Animation

  playAnimation(): this {
    this._engine.player.set('playing');
    return this;
  }

  /** Freezes the present frame. */
  pauseAnimation(): this {
    if (this._engine.isPlaying) this._engine.player.set('paused');
    return this;
  }

  /** Stops and hides the animation. */
  stopAnimation(): this {
    this._engine.player.stop();
    return this;
  }

  /** Shows the frame at a share of the cycle, from 0 to 1. A playing animation goes on from there. */
  seekAnimation(progress: number): this {
    const { player, isPlaying } = this._engine;
    player.set(isPlaying ? 'playing' : 'paused', clamp(requireNumber('progress', progress)));
    return this;
  }

  /** With nothing usable, goes back to the `animationDuration` option. */
  setAnimationDuration(milliseconds?: number | string): this {
    this._engine.player.setDuration(milliseconds);
    return this;
  }

  /** With an unknown pair, goes back to the options' pair. */
  setAnimationEasing(family?: string, type?: string): this {
    this._engine.player.setEasing(family, type);
    return this;
  }

  getAnimationEasingOptions(print = false): Record<string, { types: string[] }> {
    const options = easingOptions();
    if (print) console.table(options);
    return options;
  }

  // As on any L.GeoJSON

  override beforeAdd(map: LeafletMap): this {
    this._engine.prepareFor(map);
    return this;
  }

  override onAdd(map: LeafletMap): this {
    this._engine.mount(map);
    super.onAdd(map);
    return this;
  }

  override onRemove(map: LeafletMap): this {
    super.onRemove(map);
    this._engine.unmount(map);
    return this;
  }

  override resetStyle(layer?: Layer): this {
    for (const marker of layer ? [layer] : this.getLayers()) this._engine.markers.resetStyle(marker);
    this._engine.markersRestyled();
    return this;
  }

  override setStyle(style: PathOptions | StyleFunction): this {
    super.setStyle(style);
    this._engine.markersRestyled();
    return this;
  }

  /** Also covers places that show no marker because they are clustered or on a track. */
  override getBounds(): LatLngBounds {
    const bounds = super.getBounds();
    const { model } = this._engine;
    if (model.level.clusters || model.table.tracks || !bounds.isValid()) {
      for (const { lat, lng } of model.positions()) bounds.extend([lat, lng]);
    }
    return bounds;
  }

  override bringToFront(): this {
    this._engine.stack.move(true);
    return super.bringToFront();
  }

  override bringToBack(): this {
    this._engine.stack.move(false);
    return super.bringToBack();
  }
}

function setUp(layer: CanvasFlowmapLayer, data: FlowData | null | undefined): void {
  layer._engine = new Engine(layer);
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
export function canvasFlowmapLayer(data?: FlowData | null, options?: FlowmapOptions): CanvasFlowmapLayer {
  return new CanvasFlowmapLayer(data, options);
}
