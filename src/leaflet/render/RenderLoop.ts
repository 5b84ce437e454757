import type { Map as LeafletMap } from 'leaflet';
import type { Picture } from '../../frame/drawLists.js';
import type { Reshaping } from '../../frame/reshaping.js';
import type { Store } from '../../state/Store.js';
import { equal } from '../../util/equality.js';
import { throwLater } from '../../util/messages.js';
import type { Markers } from '../markers/Markers.js';
import type { Settings } from '../../options/settings.js';
import type { Tweens } from '../Tweens.js';
import { AnimationCanvas } from './AnimationCanvas.js';
import { Canvases } from './Canvases.js';
import { CircleCanvas } from './CircleCanvas.js';
import { MapWatcher } from './MapWatcher.js';
import { Progress, tell } from './Progress.js';
import { Router } from './Router.js';
import { SightWatcher } from './SightWatcher.js';
import { StillCanvases } from './StillCanvases.js';
import { needsRadii, type Wanted } from './wanted.js';

/** What the render loop needs from the rest of the layer. */
export interface LoopHost {
  readonly store: Store<Settings>;
  readonly tweens: Tweens;
  readonly markers: Markers;
  /** @param isSettled False in the middle of a gesture. */
  viewChanged(isSettled: boolean): void;
  drawLabels(picture: Picture): void;
  presented(): void;
  fire(type: 'renderstart' | 'renderend'): void;
  isHeard(type: 'renderend'): boolean;
}

/** Milliseconds of work in one frame: enough to use the processor well, too little to block input. */
const BUDGET = 27;
/** A frame of animation gets more, because cutting one in two would cost a third of the frame rate. */
const MOTION_BUDGET = 35;
/** A picture's budget while the map is being dragged, and the least that any work gets. */
const SMALL_BUDGET = 4;
/** A picture that takes less than this is repainted during a gesture instead of being stretched. */
const CHEAP = 12;

/**
 * Alone decides when to paint. It compares what is wanted with what is on screen, so nobody has to tell it
 * what has changed, and it asks for no frame at rest.
 */
export class RenderLoop {
  readonly canvases: Canvases;
  #circles: CircleCanvas;
  #watcher: MapWatcher;
  #sight: SightWatcher;
  #router: Router;
  #still: StillCanvases;
  #animation: AnimationCanvas;
  /** Counts the calls of `update`. Each part of the picture knows the last that it does justice to. */
  #serial = 1;
  #wanted?: { serial: number; value: Wanted };
  #progress: Progress;
  #presented?: Picture;
  #frame = 0;
  #hasHeadStart = false;
  #isCirclesTurn = false;
  #isRemoved = false;

  constructor(
    readonly map: LeafletMap,
    readonly host: LoopHost,
  ) {
    const canvases = (this.canvases = new Canvases(map));
    this.#progress = new Progress(host.tweens, host.fire);
    this.#router = new Router({
      tweens: host.tweens,
      radiiOf: ({ totals }) => host.markers.fullRadii(totals),
      seen: () => (this.#want().isInSight ? this.picture?.frame.main : undefined),
      scene: () => host.store.snapshot.scene,
      update: () => (this.update(), this.#serial),
    });
    this.#still = new StillCanvases(canvases, host.store.features);
    this.#animation = new AnimationCanvas(canvases, () => this.update());
    this.#circles = new CircleCanvas(canvases, host.markers);
    this.#watcher = new MapWatcher(map, {
      isCheap: () => this.#still.flows.lastDuration < CHEAP,
      place: (target) => canvases.place(target),
      viewChanged: (isSettled) => {
        this.update();
        host.viewChanged(isSettled);
        this.#finishForPrint();
      },
    });
    this.#sight = new SightWatcher(map.getContainer(), () => {
      this.#animation.halt();
      this.update();
      this.#finishForPrint();
    });
  }

  /** What is on screen. */
  get picture(): Picture | undefined {
    return this.#still.shown;
  }

  get reshaping(): Reshaping | undefined {
    return this.#router.reshaping;
  }

  /** To be called after anything that the picture may depend on has changed. */
  update(): void {
    this.#serial++;
    this.#requestFrame();
    if (this.#hasHeadStart || !this.#isWatched()) return;
    // A highlight answers the user, so it gets a head start in the idle time before the frame.
    this.#hasHeadStart = true;
    queueMicrotask(() => {
      this.#hasHeadStart = false;
      this.#stepHighlights(performance.now() + BUDGET);
    });
  }

  /** Resolves at the first complete picture that is no older than this call, so it does on a live map too. */
  whenRendered(): Promise<void> {
    if (this.#isAtRest()) return Promise.resolve();
    const rendered = this.#progress.waitFor(this.#serial);
    this.#requestFrame();
    return rendered;
  }

  remove(): void {
    this.#isRemoved = true;
    cancelAnimationFrame(this.#frame);
    this.#watcher.remove();
    this.#sight.remove();
    this.#still.release();
    this.#animation.release();
    this.#circles.release();
    this.canvases.remove();
    this.#progress.close();
  }

  #want(): Wanted {
    const last = this.#wanted;
    if (last?.serial === this.#serial) return last.value;
    const { snapshot } = this.host.store;
    const { isInSight, isPrinting } = this.#sight;
    const measured = needsRadii(snapshot) ? this.host.markers.radii() : undefined;
    const radii = equal(measured, last?.value.radii) ? last?.value.radii : measured;
    this.#wanted = {
      serial: this.#serial,
      value: {
        snapshot,
        view: this.#watcher.view,
        radii,
        layout: this.#router.layout,
        reshaping: isPrinting ? undefined : this.#router.reshaping,
        isInSight: isInSight && !isPrinting,
        mayUseWorker: snapshot.state.settings.options.worker && !isPrinting,
      },
    };
    return this.#wanted.value;
  }

  #isShown(serial: number): boolean {
    const painted = Math.min(this.#animation.start.serial, this.#circles.repainter.serial);
    return this.#router.hasShown(serial, painted) && painted >= serial && !this.#watcher.isZoomAnimating;
  }

  #isAtRest(): boolean {
    return this.#isShown(this.#serial) && !this.host.tweens.isRunning;
  }

  /** Out of sight, only the first picture is painted, and those that the page waits for. */
  #isWatched(): boolean {
    return (
      this.#sight.isInSight || !this.picture || this.#progress.isWaiting || this.host.isHeard('renderend')
    );
  }

  #requestFrame(): void {
    if (this.#isRemoved || !(this.#isWatched() || this.host.tweens.isRunning)) return;
    this.#frame ||= requestAnimationFrame(this.#onFrame);
  }

  /** If a callback of the page throws while painting, the old picture stays, and whoever waits hears why. */
  #paint(step: () => void): void {
    try {
      if (!this.#isRemoved) step();
    } catch (error) {
      this.#progress.reject(error);
      throwLater(error);
    }
  }

  #onFrame = (frameStart: number): void => {
    const start = Math.min(frameStart, performance.now());
    this.#progress.tick(() => this.#serial);
    if (this.#isWatched())
      this.#step(start, (budget) => Math.max(start + budget, performance.now() + SMALL_BUDGET));
    this.#frame = 0;
    this.#settle();
  };

  /** Paper gets no further frame, and cannot wait for a worker. */
  #finishForPrint(): void {
    if (!this.#sight.isPrinting) return;
    for (const part of [
      this.#router.layouts,
      this.#still.flows,
      this.#still.highlights,
      this.#circles.repainter,
    ])
      if (part.isRunning) part.drop();
    this.#step(performance.now(), () => Infinity);
    this.#settle();
  }

  /** @param by Gives the deadline for a budget. */
  #step(time: number, by: (budget: number) => number): void {
    const { isMoving, isZoomAnimating } = this.#watcher;
    if (!isZoomAnimating) {
      this.#stepHighlights(by(BUDGET));
      const deadline = by(isMoving ? SMALL_BUDGET : this.#animation.needsFrames ? BUDGET / 2 : BUDGET);
      this.#stepLayout(this.#still.flows.isRunning ? by(0) : deadline);
      const parts = [() => this.#stepFlows(deadline), () => this.#stepCircles(deadline)];
      // If one uses up the frame, the other goes first in the next.
      const [first, second] = this.#isCirclesTurn ? parts.reverse() : parts;
      first();
      const skipsSecond = performance.now() > deadline && this.#circles.isSlow;
      this.#isCirclesTurn = skipsSecond && !this.#isCirclesTurn;
      if (!skipsSecond) second();
      this.#stepHighlights(by(BUDGET));
    }
    const deadline = by(isMoving ? BUDGET / 2 : MOTION_BUDGET);
    this.#paint(() =>
      this.#animation.step(this.picture, this.#want(), this.#still.highlights.serial, deadline, time),
    );
  }

  #stepLayout(deadline: number): void {
    this.#paint(() => this.#router.layouts.step([this.host.store.snapshot.plan], this.#serial, deadline));
  }

  #stepFlows(deadline: number): void {
    const { flows, isPending } = this.#still;
    if (isPending || this.#isRemoved) return;
    // Filling in during a drag is the same picture, further along.
    const isFill =
      this.#watcher.isFill && flows.latest && this.#still.differOnlyInView(flows.latest, this.#want());
    if (flows.isOutdated(this.#want()) && !isFill) {
      this.#progress.announce(this.#serial, flows.isRunning || this.#router.isUnderWay ? 0 : flows.serial);
    }
    if (this.#router.isWorthWaitingFor) return;
    this.#paint(() => this.#still.stepFlows(this.#want(), this.#serial, deadline));
  }

  #stepCircles(deadline: number): void {
    this.#paint(() =>
      this.#circles.repainter.step([this.host.markers.circles, this.#watcher.view], this.#serial, deadline),
    );
  }

  #stepHighlights(deadline: number): void {
    if (this.#watcher.isZoomAnimating) return;
    this.#paint(() => this.#still.stepHighlights(this.host.store.snapshot.state, deadline));
    const { picture } = this;
    if (!picture || picture === this.#presented || this.#isRemoved) return;
    this.#presented = picture;
    this.#paint(() => this.host.drawLabels(picture));
    tell(() => this.host.presented());
  }

  #settle(): void {
    this.#progress.settle((serial) => this.#isShown(serial));
    // During a zoom animation only the dashes move; `moveend` brings the rest back.
    const isBusy = !this.#isAtRest() && !this.#watcher.isZoomAnimating;
    if (isBusy || this.#animation.needsFrames) this.#requestFrame();
  }
}
