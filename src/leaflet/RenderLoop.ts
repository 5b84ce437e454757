import type { LeafletEvent, Map as LeafletMap, ZoomAnimEvent } from 'leaflet';
import { motionAt } from '../frame/motion.js';
import type { ScreenPaths } from '../geometry/ScreenPaths.js';
import type { Store } from '../state/Store.js';
import { Clock, sharedTime } from '../util/Clock.js';
import type { Tweens } from './Tweens.js';
import { composePicture, emphasisIn, type Frame, type Work } from '../frame/Frame.js';
import { repaintsForHighlight } from '../frame/DrawList.js';
import { Canvases } from './Canvases.js';
import type { Settings } from './settings.js';
import { viewOf } from './view.js';

/** What the stage needs from the rest of the layer. */
export interface StageHost {
  readonly store: Store<Settings>;
  readonly tweens: Tweens;
  markerRadii(): Float32Array[];
  /** The map has settled, or has zoomed so far that a stretched picture will not do. */
  viewChanged(isSettled: boolean): void;
  presented(picture: Frame): void;
  fire(type: 'renderstart' | 'renderend'): void;
}

/** Milliseconds of work in one frame: enough to use the processor well, too little to block input. */
const BUDGET = 27;
/** A frame of animation gets more, because cutting one in two would cost a third of the frame rate. */
const MOTION_BUDGET = 35;
/** A picture's budget while the map is being dragged, and the least that any job gets. */
const SMALL_BUDGET = 4;
/** A picture that takes less than this is repainted during `flyTo` and pinch instead of being stretched. */
const CHEAP = 12;

/** Runs work until it ends or the deadline passes. Returns it if there is more to do. */
function advance(work: Work | undefined, deadline: number): Work | undefined {
  deadline = Math.max(deadline, performance.now() + SMALL_BUDGET);
  while (work && !work.next().done) if (performance.now() > deadline) return work;
}

/** Decides what to repaint and when, for as long as the layer is on a map. No frame is asked for at rest. */
export class RenderLoop {
  readonly canvases: Canvases;
  /** What is on screen. */
  picture?: Frame;
  #stale = { picture: false, emphasis: false, motion: false };
  #work: { picture?: Work; emphasis?: Work; motion?: Work } = {};
  /** The picture in preparation is using the highlight canvas's painters. */
  #isRaising = false;
  #isRendering = false;
  #isTweening = false;
  #isMoving = false;
  #isZoomAnimating = false;
  #cost = 0;
  #lastCost = Infinity;
  #frame = 0;
  #waiting: [resolve: () => void, reject: (error: unknown) => void][] = [];
  #ratioQuery?: MediaQueryList;
  #isRemoved = false;
  /** The paths of the picture before this one, for reuse if they have not been collected yet. */
  #spare?: WeakRef<ScreenPaths>;

  #events: Record<string, (event: LeafletEvent) => void> = {
    movestart: () => (this.#isMoving = true),
    zoomanim: (event) => {
      this.#isZoomAnimating = true;
      this.canvases.place(event as ZoomAnimEvent);
    },
    zoom: () => {
      this.canvases.place();
      const drift = Math.abs(this.map.getZoom() - (this.picture?.view.zoom ?? NaN));
      if (drift > 0.3 && this.#lastCost < CHEAP && !this.#isZoomAnimating) this.host.viewChanged(false);
    },
    viewreset: () => this.canvases.place(),
    moveend: () => {
      this.#isMoving = this.#isZoomAnimating = false;
      this.canvases.place();
      this.host.viewChanged(true);
    },
    resize: () => this.redraw(),
  };

  constructor(
    readonly map: LeafletMap,
    readonly host: StageHost,
  ) {
    this.canvases = new Canvases(map, host.store.features);
    for (const [type, listener] of Object.entries(this.#events)) map.on(type, listener);
    this.#watchRatio();
  }

  remove(): void {
    this.#isRemoved = true;
    for (const [type, listener] of Object.entries(this.#events)) this.map.off(type, listener);
    this.#ratioQuery?.removeEventListener('change', this.#onRatioChange);
    cancelAnimationFrame(this.#frame);
    this.canvases.remove();
    this.#work = {};
    this.#finish();
  }

  /**
   * Asks for a new picture, and drops the one in preparation.
   * @param isGradual The change is one of a stream, as in scrubbing: dropping each picture would show none.
   */
  redraw(isGradual = false): void {
    if (!isGradual) {
      this.#work.picture = undefined;
      this.#isRaising = false;
    }
    this.#stale.picture = true;
    this.requestFrame();
  }

  redrawEmphasis(): void {
    if (this.picture && !repaintsForHighlight(this.picture, this.host.store.state.settings.highlight)) {
      this.#stale.emphasis = true;
      this.#work.emphasis = undefined;
      this.requestFrame();
      // A highlight answers the user, so it starts in the idle time before the frame.
      queueMicrotask(() => this.#guarded(() => this.#stepEmphasis(performance.now() + BUDGET)));
    } else {
      this.redraw();
    }
  }

  redrawMotion(): void {
    this.#stale.motion = true;
    this.#work.motion = undefined;
    this.requestFrame();
  }

  requestFrame(): void {
    if (!this.#isRemoved) this.#frame ||= requestAnimationFrame(this.#onFrame);
  }

  whenRendered(): Promise<void> {
    return this.#isBusy() ? new Promise((...settle) => this.#waiting.push(settle)) : Promise.resolve();
  }

  get #isPlaying(): boolean {
    return this.host.store.state.playback.status === 'playing';
  }

  #isBusy(): boolean {
    const [stale, work] = [this.#stale, this.#work];
    const isDue =
      stale.picture || stale.emphasis || stale.motion || this.#isTweening || this.#isZoomAnimating;
    return isDue || !!(work.picture || work.emphasis || (work.motion && !this.#isPlaying));
  }

  #watchRatio(): void {
    this.#ratioQuery = window.matchMedia?.(`(resolution: ${window.devicePixelRatio}dppx)`);
    this.#ratioQuery?.addEventListener('change', this.#onRatioChange, { once: true });
  }

  #onRatioChange = (): void => {
    this.#watchRatio();
    this.host.viewChanged(false);
  };

  /** If a callback of the page throws, the old picture stays, and whoever waits for the new one hears why. */
  #guarded(step: () => void): void {
    try {
      step();
    } catch (error) {
      this.#work = {};
      this.#isRaising = false;
      for (const [, reject] of this.#waiting.splice(0)) reject(error);
      setTimeout(() => {
        throw error;
      });
    }
  }

  #onFrame = (frameStart: number): void => {
    this.#guarded(() => this.#step(Math.min(frameStart, performance.now())));
    this.#frame = 0;
    const isBusy = this.#isBusy();
    // During a zoom animation only the dashes move; `moveend` brings the rest back.
    if (this.#isPlaying || (isBusy && !this.#isZoomAnimating)) this.requestFrame();
    if (!isBusy) this.#finish();
  };

  #stepEmphasis(deadline: number): void {
    if (this.#isZoomAnimating || this.#isRemoved) return;
    if (this.#stale.emphasis && !this.#isRaising) {
      this.#stale.emphasis = false;
      this.#work.emphasis = this.#emphasise();
    }
    this.#work.emphasis = advance(this.#work.emphasis, deadline);
  }

  #step(frameStart: number): void {
    const { host } = this;
    const [stale, work] = [this.#stale, this.#work];
    host.tweens.tick(performance.now());
    this.#isTweening = host.tweens.isRunning;
    // A canvas that is changed in the middle of Leaflet's CSS transition would slide off its markers.
    if (!this.#isZoomAnimating) {
      this.#stepEmphasis(frameStart + BUDGET);
      if (stale.picture && !work.picture) {
        if (!this.#isRendering) {
          this.#isRendering = true;
          host.fire('renderstart');
        }
        stale.picture = false;
        this.#cost = 0;
        work.picture = this.#render();
      }
      const running = work.picture;
      if (running && !work.emphasis && !this.#isRemoved) {
        const start = performance.now();
        const budget = this.#isMoving ? SMALL_BUDGET : this.#isPlaying ? BUDGET / 2 : BUDGET;
        const rest = advance(running, frameStart + budget);
        this.#cost += performance.now() - start;
        if (!rest) this.#lastCost = this.#cost;
        if (!rest && work.picture === running) work.picture = undefined;
      }
    }

    if (!work.motion && (stale.motion || this.#isPlaying) && !this.#isRemoved) {
      stale.motion = false;
      const motion = motionAt(
        host.store.state,
        new Clock(host.store.state.playback).progressAt(sharedTime(frameStart)),
      );
      if (!motion) this.canvases.hideAnimation();
      else if (this.picture)
        work.motion = this.canvases.animate(
          this.picture,
          motion,
          host.store.state.settings.highlight.dimOpacity,
        );
    }
    work.motion = advance(work.motion, frameStart + (this.#isMoving ? BUDGET / 2 : MOTION_BUDGET));
  }

  *#render(): Work {
    const { store } = this.host;
    const { settings } = store.state;
    const picture = yield* composePicture(
      store.snapshot,
      viewOf(this.map),
      settings.shape,
      this.host.markerRadii(),
      this.#spare?.deref(),
    );
    const presentBase = yield* this.canvases.paintBase(picture, settings.highlight);
    // The highlight may have moved on while the rest was being painted.
    const painted = picture.emphasis;
    picture.emphasis = emphasisIn(picture.main.scene, store.state) ?? painted;
    const isOutdated =
      painted.marks?.some((mark, flow) => mark !== picture.emphasis.marks?.[flow]) ??
      !!picture.emphasis.marks;
    if (isOutdated && repaintsForHighlight(picture, settings.highlight)) this.#stale.picture = true;
    this.#isRaising = true;
    const presentRaised = yield* this.canvases.paintRaised(picture, settings.highlight);
    this.#isRaising = false;
    this.#spare = this.picture && new WeakRef(this.picture.main.paths);
    presentBase();
    presentRaised();
    this.#show(picture);
  }

  *#emphasise(): Work {
    const emphasis = this.picture && emphasisIn(this.picture.main.scene, this.host.store.state);
    if (!emphasis) return;
    const picture = { ...this.picture!, emphasis };
    (yield* this.canvases.paintRaised(picture, this.host.store.state.settings.highlight))();
    this.#show(picture);
  }

  #show(picture: Frame): void {
    this.picture = picture;
    this.redrawMotion();
    this.host.presented(picture);
  }

  #finish(): void {
    const waiting = this.#waiting.splice(0);
    if (this.#isRendering) {
      this.#isRendering = false;
      this.host.fire('renderend');
    }
    for (const [resolve] of waiting) resolve();
  }
}
