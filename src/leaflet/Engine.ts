import type { GeoJSON, Map as LeafletMap } from 'leaflet';
import type { Motion } from '../frame/motion.js';
import { Tweens } from './Tweens.js';
import { fail, quote, warn } from '../util/messages.js';
import { SELECTED } from '../data/Selection.js';
import type { RowSource } from '../data/sources.js';
import type { TimeWindow } from '../data/time.js';
import { mix } from '../util/values.js';
import { FlowModel, type FlowFilter } from '../state/FlowModel.js';
import type { Frame } from '../frame/Frame.js';
import { Transition } from '../state/Transition.js';
import { Keyboard } from './input/Keyboard.js';
import { Labels } from './Labels.js';
import { Markers, type MarkerHost, type PlaceMarker } from './markers/Markers.js';
import type { FlowmapOptions } from './options.js';
import { Picking } from './input/Picking.js';
import { Player } from './Player.js';
import { hasRangeProblems, summarise } from './problems.js';
import { Selector } from './input/Selector.js';
import { readOptions, type Settings } from './settings.js';
import { PaneOrder } from './PaneOrder.js';
import { RenderLoop, type StageHost } from './RenderLoop.js';
import { isGeographic, projector } from './view.js';

type OptionName = keyof FlowmapOptions;
/** A change to one of these means reading the rows again. */
const READING: OptionName[] = [
  'originAndDestinationFieldIds',
  'valueField',
  'timeField',
  'mergeDuplicates',
  'coordsToLatLng',
];
const MAKING_MARKERS: OptionName[] = ['pointToLayer', 'onEachFeature', 'filter', 'pane', 'interactive'];
const STYLING_MARKERS: OptionName[] = [
  'style',
  'theme',
  'originCircleProperties',
  'destinationCircleProperties',
  'locationBalance',
];

/** Passes each change on to the parts that it affects. The optional entry points reach the layer's insides here. */
export class Engine implements StageHost, MarkerHost {
  readonly model: FlowModel;
  readonly markers = new Markers(this);
  readonly selector = new Selector(this);
  readonly player = new Player(this);
  settings: Settings;
  stack: PaneOrder;
  /** These exist only while the layer is on a map. */
  stage?: RenderLoop;
  picking?: Picking;
  labels?: Labels;
  #keyboard?: Keyboard;
  #tweens = new Tweens();
  #warnedMode?: unknown;

  constructor(readonly layer: GeoJSON & { options: FlowmapOptions }) {
    this.settings = readOptions(layer.options, true);
    this.stack = new PaneOrder(layer.options.pane ?? 'overlayPane');
    this.model = new FlowModel(this.settings.model, (feature, selected) =>
      this.selector.select(
        this.selector.resolve([feature]),
        selected ? 'SELECTION_ADD' : 'SELECTION_SUBTRACT',
      ),
    );
    this.#checkDisplayMode();
    this.selector.configure();
    this.player.setDuration();
    this.player.setEasing();
    this.player.autoStart();
  }

  get map(): LeafletMap | undefined {
    return this.stage?.map;
  }

  get isPlaying(): boolean {
    return this.player.clock.state === 'playing';
  }

  /** Replaces the data, over `duration` milliseconds if the layer is on a map. */
  load(sources: RowSource[], duration = 0): void {
    const { model } = this;
    const previous = duration && this.stage ? model.scenes().at(-1) : undefined;
    const selectedBefore = model.selection.flowsWith(SELECTED).length;
    model.reset(this.settings.model, sources);
    model.placement.moved.clear();
    model.placement.bent.clear();
    this.#tweens.cancel('data');
    const transition = (model.transition = previous && new Transition(previous));
    this.markers.rebuild();
    this.#report();
    this.#dataChanged();
    if (model.selection.flowsWith(SELECTED).length !== selectedBefore) this.layer.fire('selectionchange');
    if (!transition) return;
    void this.#tweens.start('data', duration, (t) => {
      transition.t = t;
      if (t === 1) model.transition = undefined;
      this.moved();
    });
  }

  append(source: RowSource): void {
    const { table } = this.model;
    if (!table.rowCount) return this.load([source]);
    const known = table.problems.length;
    this.model.append(source);
    this.markers.regroup();
    this.markers.addNew();
    summarise(table, known);
    this.#dataChanged();
  }

  /** Takes in the layer's options after those named have changed. Throws before any change if they are bad. */
  configure(changed: OptionName[], geographic = this.settings.model.table.geographic): void {
    const { model, markers, selector, player } = this;
    const before = this.settings;
    const settings = readOptions(this.layer.options, geographic);
    const has = (names: OptionName[]) => names.some((name) => changed.includes(name));
    const rereads = has(READING) || geographic !== before.model.table.geographic;
    model.reset(settings.model, rereads ? model.table.sources : undefined);
    this.settings = settings;

    if (has(['pane'])) this.stack = new PaneOrder(this.layer.options.pane ?? 'overlayPane');
    const kindOf = ({ markers: m }: Settings) =>
      [m.onePerPlace, m.sized, m.hasOwnStyle, m.circles.some(Boolean)].join();
    if (rereads || has(MAKING_MARKERS) || kindOf(settings) !== kindOf(before)) {
      markers.rebuild();
    } else {
      markers.regroup();
      markers.reposition();
      if (has(STYLING_MARKERS)) for (const { layer } of markers.all) markers.resetStyle(layer);
    }
    if (rereads) this.#report();

    this.#checkDisplayMode();
    if (settings.model.showsAll && !before.model.showsAll) selector.selectAll();
    if (!settings.model.showsAll && before.model.showsAll) selector.select([], 'SELECTION_NEW');
    if (has(['selectOn', 'cluster'])) selector.configure();
    if (has(['animationDuration'])) player.setDuration();
    if (has(['animationEasingFamily', 'animationEasingType'])) player.setEasing();
    if (has(['animationStarted'])) player.autoStart();
    this.#mountExtras();
    this.#dataChanged();
  }

  /** Only now is it known whether a latitude beyond 90° is an error. */
  prepareFor(map: LeafletMap): void {
    const geographic = isGeographic(map);
    const { table } = this.model;
    if (geographic !== table.rules.geographic) {
      if (geographic || hasRangeProblems(table)) this.configure([], geographic);
      else table.rules.geographic = this.settings.model.table.geographic = false;
    }
    this.markers.chooseRenderers(map);
  }

  mount(map: LeafletMap): void {
    const pane =
      map.getPane(this.stack.pane) ??
      fail(`the map has no pane ${quote(this.stack.pane)}. Call map.createPane first.`);
    const stage = (this.stage = new RenderLoop(map, this));
    this.stack.mount(pane, stage.canvases.element);
    this.picking = new Picking(this, stage);
    this.#mountExtras();
    map.on('click', this.selector.onMapClick);
    this.viewChanged(true);
  }

  unmount(map: LeafletMap): void {
    const { stage } = this;
    map.off('click', this.selector.onMapClick);
    this.picking?.remove();
    this.stage = this.picking = undefined;
    this.model.hovered = [];
    this.player.clock.suspend();
    this.#mountExtras();
    this.stack.unmount();
    this.#tweens.tick(Infinity);
    stage?.remove();
  }

  setFilter(filter: FlowFilter | undefined): void {
    this.model.setFilter(filter);
    this.markers.restyle();
    this.stage?.redraw();
  }

  setWindow(window: TimeWindow | undefined): void {
    if (window && !this.model.table.rules.timeField) fail('setting a time needs the timeField option.');
    this.model.setWindow(window);
    this.markers.restyle();
    this.stage?.redraw(true);
    this.layer.fire('timechange', { time: window && window.to < Infinity ? window.to : null });
  }

  /** Arrows and labels keep clear of the markers, whose size may have changed. */
  markersRestyled(): void {
    const hasArrows = this.stage?.picture?.main.scene.styles.some((style) => style.main.arrow);
    if (hasArrows || this.labels) this.stage?.redraw(true);
  }

  /** Places or waypoints have moved. */
  moved(): void {
    this.markers.reposition();
    this.stage?.redraw(true);
  }

  morph(factor: number, duration: number): Promise<void> {
    const { placement } = this.model;
    const from = placement.morphFactor;
    const step = (t: number) => {
      placement.morphFactor = t === 1 ? factor : mix(from, factor, t);
      this.moved();
      this.layer.fire('morph', { factor: placement.morphFactor });
    };
    this.#tweens.cancel('morph');
    if (!duration || !this.stage) return Promise.resolve(step(1));
    this.stage.redraw(true);
    return this.#tweens.start('morph', duration, step);
  }

  // What the markers and the stage ask for.

  adopt(marker: PlaceMarker): void {
    this.selector.adopt(marker);
  }

  tick(now: number): boolean {
    return this.#tweens.tick(now);
  }

  motion(now: number): Motion | undefined {
    this.player.clock.tick(now);
    return this.player.motion();
  }

  markerRadii(): Float32Array[] {
    return this.markers.radii();
  }

  viewChanged(isSettled: boolean): void {
    const { map, markers } = this;
    const zoom = Math.floor(map!.getZoom());
    if (isSettled && this.model.setClusterView({ zoom, project: projector(map!, zoom) })) {
      markers.regroup();
      this.#dataChanged();
    }
    markers.reposition();
    if (!isSettled) this.stack.canvas.follow();
    this.stage!.redraw();
  }

  presented(picture: Frame): void {
    this.stack.settle();
    if (picture.main.scene.graph.sites === this.model.table.sites) this.labels?.draw(picture);
    this.picking?.refresh();
    this.#keyboard?.place();
  }

  fire(type: string): void {
    this.layer.fire(type);
  }

  #dataChanged(): void {
    this.markers.restyle();
    this.markers.highlight();
    this.stage?.redraw();
    this.layer.fire('stylechange');
  }

  #mountExtras(): void {
    const { stage } = this;
    const { locationLabels, keyboard } = this.layer.options;
    this.labels =
      stage && locationLabels ? (this.labels ?? new Labels(this, stage)) : void this.labels?.remove();
    this.#keyboard =
      stage && keyboard ? (this.#keyboard ?? new Keyboard(this, stage.map)) : void this.#keyboard?.remove();
  }

  /** Off the map, positions out of range may yet prove right: `addTo` a flat map usually follows at once. */
  #report(): void {
    const { table } = this.model;
    if (this.stage || !hasRangeProblems(table)) summarise(table);
    else queueMicrotask(() => table === this.model.table && summarise(table));
  }

  #checkDisplayMode(): void {
    const mode: unknown = this.layer.options.pathDisplayMode ?? 'all';
    if (mode === 'all' || mode === 'selection' || mode === this.#warnedMode) return;
    this.#warnedMode = mode;
    warn(`pathDisplayMode ${quote(mode)} acts as "selection". Use "all" or "selection".`);
  }
}
