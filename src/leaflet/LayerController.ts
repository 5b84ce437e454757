import type { Map as LeafletMap } from 'leaflet';
import type { FeatureFactory } from '../data/FeatureFactory.js';
import type { End } from '../data/fields.js';
import { flowsOfFeatures } from '../data/findFlows.js';
import type { TimeWindow } from '../data/presence.js';
import type { RowSource } from '../data/RowSource.js';
import type { ShownShare } from '../data/types.js';
import type { Radii } from '../frame/CurvePlacer.js';
import type { Picture } from '../frame/drawLists.js';
import { composeFrame } from '../frame/Frame.js';
import type { Reshaping } from '../frame/reshaping.js';
import type { Measurer } from '../frame/labelLayout.js';
import { findLayout } from '../layout/findLayout.js';
import type { Layout } from '../layout/Layout.js';
import { addRows, configure, cue, replaceRows, rereadRows, setTime, type Patch } from '../state/changes.js';
import { doubtOfNoZones } from '../state/deriveClusters.js';
import type { Snapshot } from '../state/deriveScenes.js';
import type { Edits } from '../state/positions.js';
import { doubtOfRepeats } from '../state/repeats.js';
import { largestOf, shareOf, type Drawn } from '../state/share.js';
import type { State } from '../state/State.js';
import { Store, type Consequences, type Task } from '../state/Store.js';
import type { CircleSymbol } from '../style/types.js';
import { doubtOfComparison } from '../time/readComparison.js';
import { equal, share } from '../util/equality.js';
import type { Memo } from '../util/Memo.js';
import { warn } from '../util/messages.js';
import { mix } from '../util/values.js';
import { finish } from '../util/work.js';
import { eventsOf, warnOfProblems } from './announcements.js';
import { changedFunctions } from './askingAgain.js';
import { Selector } from './input/Selector.js';
import type { LayerInternals } from './internals.js';
import { MapBinding, requirePane, type LayerParts } from './MapBinding.js';
import { Markers } from './markers/Markers.js';
import { toMarkerStyle, type MarkerSymbols } from '../places/markerSymbols.js';
import { doubtsOfSymbols } from '../options/doubts.js';
import type { FlowmapOptions } from '../options/table.js';
import type { MarkerStyle } from '../options/types.js';
import { PageOptions } from './PageOptions.js';
import type { Settings } from '../options/settings.js';
import { prefersStillness, Tweens } from './Tweens.js';
import { watchesLayers } from './versions.js';
import { isGeographic, viewOf, wraps } from './view.js';

function autoStart(state: State, wantsAnimation: boolean): Patch {
  const plays = wantsAnimation && !prefersStillness();
  return cue(state, plays ? { status: 'playing' } : { status: 'stopped', progress: 0 });
}

/** Joins a layer's store to Leaflet: to its options, its markers, its events and the map that it is on. */
export class LayerController implements LayerParts, LayerInternals {
  readonly store: Store<Settings>;
  readonly markers: Markers;
  readonly selector: Selector;
  readonly tweens = new Tweens();
  readonly page: PageOptions;
  binding?: MapBinding;
  #hasWarnedOfRepeats = false;

  constructor(readonly layer: LayerParts['layer']) {
    this.page = new PageOptions(layer);
    const { settings, wantsAnimation, accept } = this.page.propose({});
    this.store = new Store(settings, (...update) => this.#prepare(...update));
    this.markers = new Markers(
      layer,
      this.store.features,
      (marker) => this.selector.adopt(marker),
      () => this.binding?.loop.update(),
    );
    this.selector = new Selector(layer, this.store, (child) => this.markers.get(child));
    this.selector.listenFor(settings.options.selectOn);
    accept();
    this.store.update((state) => ({ hovered: [], ...autoStart(state, wantsAnimation) }));
  }

  setOptions(partial: FlowmapOptions): void {
    this.store.update((state, effects) => {
      for (const given of changedFunctions(partial, this, this.binding?.loop.parts)) this.page.renew(given);
      this.page.colors.refresh();
      const { settings, wantsAnimation, accept } = this.page.propose(partial);
      const configured = configure(state, settings);
      const switches =
        'animationStarted' in partial && wantsAnimation !== (state.playback.status === 'playing');
      effects.push(accept, this.#mirrorPlayback);
      return { ...configured, ...(switches && autoStart(configured, wantsAnimation)) };
    });
  }

  /** Replaces the data, over `duration` milliseconds if the layer is on a map. */
  setData(source: RowSource, duration: number): void {
    const { store, tweens } = this;
    const step = (t: number) =>
      store.update(({ transition }) => ({
        transition: transition && t < 1 ? { ...transition, t } : undefined,
      }));
    store.update((state, effects) => {
      const transition = duration && this.binding ? { from: store.snapshot.scene, t: 0 } : undefined;
      effects.push(() => (transition ? void tweens.start('data', duration, step) : tweens.cancel('data')));
      return { ...replaceRows(state, source), transition, settings: this.#withPresentStyles(state) };
    });
  }

  addData(source: RowSource): void {
    this.store.update((state) => ({ ...addRows(state, source), settings: this.#withPresentStyles(state) }));
  }

  /** Resolves when the factor is reached, or another morph takes over. */
  morphTo(factor: number, duration: number): Promise<void> {
    const from = this.store.state.morph.factor;
    const step = (t: number) =>
      this.store.update(() => ({ morph: { factor: t === 1 ? factor : mix(from, factor, t) } }));
    this.tweens.cancel('morph');
    if (!duration || !this.binding) return Promise.resolve(step(1));
    const ended = this.tweens.start('morph', duration, step);
    this.binding.loop.update();
    return ended;
  }

  shownShare(): ShownShare {
    return shareOf(this.snapshot, this.drawn().flows);
  }

  /** With `maxFlows` or `endsInView` it depends on the view, and the picture on screen may be of an older one. */
  drawn(): Drawn {
    const { snapshot, map, shownPicture } = this;
    const { scene, state } = snapshot;
    const { shape } = state.settings;
    if (shape.maxFlows === undefined && !(map && shape.endsInView)) return scene;
    if (!map) return largestOf(snapshot, shape.maxFlows!);
    const [view, shown] = [viewOf(map), shownPicture?.frame];
    const isCurrent = shown?.main.scene === scene && shown.shape === shape && equal(shown.view, view);
    if (isCurrent) return shown.main;
    return finish(composeFrame({ scenes: [scene], shape, view, layout: shown?.layout }, shown?.world)).main;
  }

  /** Only now is it known whether a latitude beyond 90° is an error. */
  beforeAdd(map: LeafletMap): void {
    const kind = { isGeographic: isGeographic(map), wraps: wraps(map) };
    this.store.update((state) => ({ ...kind, ...rereadRows({ ...state, ...kind }) }));
    if (this.page.colors.refresh(map.getContainer())) this.setOptions({});
    if (watchesLayers(map)) this.markers.makeAll();
    this.markers.setMap(map);
  }

  onAdd(map: LeafletMap): void {
    this.markers.setMap(map);
    this.binding = new MapBinding(map, this);
    this.binding.viewChanged(true);
  }

  onRemove(): void {
    const { binding } = this;
    this.binding = undefined;
    this.markers.setMap(undefined);
    this.markers.place();
    try {
      binding?.remove();
    } finally {
      this.store.update(() => ({ map: undefined, hovered: [] }));
      this.tweens.tick(Infinity);
    }
  }

  // What the optional entry points use.

  get snapshot(): Snapshot<Settings> {
    return this.store.snapshot;
  }

  get features(): FeatureFactory {
    return this.store.features;
  }

  get markerSymbols(): MarkerSymbols {
    return this.markers.symbols;
  }

  get map(): LeafletMap | undefined {
    return this.binding?.map;
  }

  get shownPicture(): Picture | undefined {
    return this.binding?.loop.picture;
  }

  flowsOf(features: unknown): number[] {
    return flowsOfFeatures(this.snapshot.state.table, features);
  }

  markerStyle(end: End, symbol: CircleSymbol): MarkerStyle {
    return this.withColors(Object.assign(this.markers.plainOptions(end), toMarkerStyle(symbol)));
  }

  withColors<T extends Pick<MarkerStyle, 'color' | 'fillColor'>>(style: T): T {
    const [color, fillColor] = [style.color, style.fillColor].map(
      (css) => css && this.page.colors.color(css),
    );
    return color === style.color && fillColor === style.fillColor
      ? style
      : Object.assign(Object.create(style), { color, fillColor });
  }

  markerRadii(): Radii {
    return this.markers.radii();
  }

  layout(): Layout | undefined {
    const { plan } = this.snapshot;
    return plan && finish(findLayout(plan, () => this.markers.radii()));
  }

  get reshaping(): Reshaping | undefined {
    return this.binding?.loop.reshaping;
  }

  get measurer(): Measurer | undefined {
    return this.binding?.labels?.measurer;
  }

  setEdits(edits: Edits): void {
    this.store.update(() => ({ edits }));
  }

  setWindow(window: TimeWindow): void {
    this.store.update((state) => setTime(state, { window }));
  }

  setTimeZone(timeZone: string | undefined): void {
    if (timeZone !== this.store.state.timeZone) this.store.update(() => ({ timeZone }));
  }

  warnOfRepeats(): void {
    const doubt = !this.#hasWarnedOfRepeats && doubtOfRepeats(this.snapshot);
    if (doubt) warn(doubt);
    this.#hasWarnedOfRepeats ||= !!doubt;
  }

  #withPresentStyles({ settings }: State<Settings>): Settings {
    return share(settings, this.page.forLoading(settings));
  }

  #mirrorPlayback = (): void => this.page.showPlaying(this.store.state.playback.status === 'playing');

  #warnOfSymbols(): void {
    const ofPlaces = this.markerSymbols.renderers.flatMap((renderer) => renderer?.symbols ?? []);
    const doubts = doubtsOfSymbols([...this.snapshot.fit.styling.givenSymbols, ...ofPlaces]);
    for (const [topic, doubt] of doubts) this.page.warnOnce(doubt, topic);
  }

  /** A time without rows and zones without places are no errors, since other data may follow. */
  #warnOfEmptiness(previous: Snapshot, { state: { table, time, settings }, zoning }: Snapshot): void {
    const { comparison } = time;
    const doubt =
      comparison && comparison !== previous.state.time.comparison && doubtOfComparison(comparison, table);
    if (doubt) this.page.warnOnce(doubt);
    if (zoning?.length && zoning !== previous.zoning && !zoning.some(Boolean))
      this.page.warnOnce(doubtOfNoZones(settings.cluster!.by));
  }

  #prepare(next: Snapshot<Settings>, previous: Snapshot<Settings>, memo: Memo): Consequences {
    const [before, after] = [previous.state, next.state];
    const { settings } = after;
    const { pane, selectOn } = settings.options;
    const movesOn = before.settings.options.pane !== pane ? this.map : undefined;
    if (movesOn) requirePane(movesOn, pane);
    const effects: Task[] = [this.#mirrorPlayback, this.markers.prepare(next, memo)];
    if (movesOn) {
      effects.push(
        () => this.binding?.remove(),
        () => (this.binding = new MapBinding(movesOn, this)),
      );
    }
    effects.push(() => this.binding?.follow());
    if (before.settings.options.selectOn !== selectOn) effects.push(() => this.selector.listenFor(selectOn));
    if (before.settings !== settings || before.table !== after.table)
      effects.push(() => this.#warnOfSymbols());
    if (before.table !== after.table)
      effects.push(() => warnOfProblems(before, after, () => this.store.state));
    effects.push(() => this.#warnOfEmptiness(previous, next));
    if (after.time.comparison && after.time !== before.time) effects.push(() => this.warnOfRepeats());
    const events = eventsOf(previous, next).map(
      ([type, data]) =>
        () =>
          this.layer.fire(type, data),
    );
    return { effects, events: [() => this.binding?.picking.follow(previous), ...events] };
  }
}
