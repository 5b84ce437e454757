import type { Map as LeafletMap } from 'leaflet';
import type { Picture } from '../../frame/drawLists.js';
import type { Reshaping } from '../../frame/reshaping.js';
import { equal } from '../../util/equality.js';
import { Canvases } from './Canvases.js';
import { FrameRequest } from './FrameRequest.js';
import { MapWatcher } from './MapWatcher.js';
import { Parts, type PartsHost } from './Parts.js';
import { Progress } from './Progress.js';
import { SightWatcher } from './SightWatcher.js';
import { hasWork, takeTurns, type Part } from './turns.js';
import { needsRadii, type Wanted } from './wanted.js';

/** What the render loop needs from the rest of the layer. */
export interface LoopHost extends PartsHost {
  /** @param isSettled False in the middle of a gesture. */
  viewChanged(isSettled: boolean): void;
  fire(type: 'renderstart' | 'renderend'): void;
  isHeard(type: 'renderend'): boolean;
}

/** Milliseconds of work in one frame: enough to use the processor well, too little to block input. */
const BUDGET = 27;
/** The same during a drag, whose own frames come first. */
const DRAG_BUDGET = 4;
/** A picture that takes less than this is repainted during a gesture instead of being stretched. */
const CHEAP = 12;

/**
 * Alone decides when to paint. It compares what is wanted with what is on screen, so nobody has to tell it
 * what has changed, and it asks for no frame at rest.
 */
export class RenderLoop {
  readonly canvases: Canvases;
  readonly parts: Parts;
  #watcher: MapWatcher;
  #sight: SightWatcher;
  #progress: Progress;
  #request = new FrameRequest((start) => this.#onFrame(start));
  /** Counts the calls of `update`. */
  #serial = 1;
  #wanted?: { serial: number; value: Wanted };
  #hasHeadStart = false;
  #isInFrame = false;
  #isRemoved = false;

  constructor(
    readonly map: LeafletMap,
    readonly host: LoopHost,
  ) {
    const canvases = (this.canvases = new Canvases(map));
    this.#progress = new Progress(host.tweens, host.fire);
    this.parts = new Parts(canvases, host, {
      wanted: () => this.#want(),
      serial: () => this.#serial,
      update: () => this.update(),
      announce: (painted) => {
        this.#progress.announce(this.#serial, painted);
        return !this.#isRemoved;
      },
      isFill: () => this.#watcher.isFill,
    });
    this.#watcher = new MapWatcher(map, {
      isCheap: () => this.parts.still.flows.lastDuration < CHEAP,
      place: (target) => canvases.place(target),
      viewChanged: (isSettled) => {
        this.update();
        host.viewChanged(isSettled);
        this.#finishForPrint();
      },
    });
    this.#sight = new SightWatcher(map.getContainer(), () => {
      this.parts.animation.halt();
      this.update();
      this.#finishForPrint();
    });
  }

  /** What is on screen. */
  get picture(): Picture | undefined {
    return this.parts.still.shown;
  }

  get reshaping(): Reshaping | undefined {
    return this.parts.router.reshaping;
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
      if (!this.#watcher.isZoomAnimating) this.#step(this.parts.answers, performance.now(), BUDGET);
    });
  }

  /**
   * Resolves at the first complete picture that is no older than this call, so it does on a live map too. It
   * rejects for as long as a part of the picture is missing because a callback threw.
   */
  whenRendered(): Promise<void> {
    const { failure } = this.parts;
    if (this.#isAtRest()) return failure ? Promise.reject(failure.error) : Promise.resolve();
    const rendered = this.#progress.waitFor(this.#serial);
    this.#requestFrame();
    return rendered;
  }

  remove(): void {
    this.#isRemoved = true;
    this.#request.cancel();
    this.#watcher.remove();
    this.#sight.remove();
    this.parts.release();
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
        layout: this.parts.router.layout,
        reshaping: isPrinting ? undefined : this.parts.router.reshaping,
        isInSight: isInSight && !isPrinting,
        mayUseWorker: snapshot.state.settings.options.worker && !isPrinting,
      },
    };
    return this.#wanted.value;
  }

  #isShown(serial: number): boolean {
    return this.parts.haveShown(serial) && !this.#watcher.isZoomAnimating;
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

  /** @param isIdle Whether all that is left is to wait for a worker or a tween. */
  #requestFrame(isIdle = false): void {
    if (this.#isRemoved || this.#isInFrame) return;
    const { isWaiting } = this.#progress;
    if (isWaiting || this.host.tweens.isRunning) this.#request.insist(isWaiting && !isIdle);
    else if (this.#isWatched()) this.#request.ask();
    // With nothing on screen there is no frame rate to keep, so the time between frames is used too.
    if (!this.picture && !isIdle) this.#request.hurry();
  }

  #onFrame(frameStart: number): void {
    this.#isInFrame = true;
    const start = Math.min(frameStart, performance.now());
    this.#progress.tick(() => this.#serial);
    if (this.#isWatched()) this.#stepAll(start, this.#watcher.isMoving ? DRAG_BUDGET : BUDGET);
    this.#isInFrame = false;
    this.#settle();
  }

  /** Paper gets no further frame, and cannot wait for a worker. */
  #finishForPrint(): void {
    if (!this.#sight.isPrinting) return;
    for (const { repainter } of this.parts.all) if (repainter.isRunning) repainter.drop();
    this.#stepAll(performance.now(), Infinity);
    this.#settle();
  }

  #stepAll(start: number, budget: number): void {
    const { all, motion } = this.parts;
    this.#step(this.#watcher.isZoomAnimating ? [motion] : all, start, budget);
  }

  #step(parts: Part[], start: number, budget: number): void {
    takeTurns(parts, start, start + budget, () => !this.#isRemoved);
  }

  #settle(): void {
    this.#progress.settle((serial) => this.#isShown(serial), this.parts.failure);
    // During a zoom animation only the dashes move; `moveend` brings the rest back.
    const isBusy = !this.#isAtRest() && !this.#watcher.isZoomAnimating;
    if (isBusy || this.parts.animation.needsFrames) this.#requestFrame(!this.parts.all.some(hasWork));
  }
}
