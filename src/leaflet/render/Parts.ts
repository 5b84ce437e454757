import { undimmedOf, type Picture } from '../../frame/drawLists.js';
import type { Settings } from '../../options/settings.js';
import type { Store } from '../../state/Store.js';
import { sameItems } from '../../util/equality.js';
import type { Work } from '../../util/work.js';
import type { Markers } from '../markers/Markers.js';
import type { Tweens } from '../Tweens.js';
import { AnimationCanvas } from './AnimationCanvas.js';
import type { Canvases } from './Canvases.js';
import { CircleCanvas } from './CircleCanvas.js';
import { tell } from './Progress.js';
import { Repainter } from './Repainter.js';
import { Router } from './Router.js';
import { StillCanvases } from './StillCanvases.js';
import type { Part } from './turns.js';
import type { Wanted } from './wanted.js';

/** What the parts of the picture need from the rest of the layer. */
export interface PartsHost {
  readonly store: Store<Settings>;
  readonly tweens: Tweens;
  readonly markers: Markers;
  drawLabels(picture: Picture): void;
  presented(): void;
}

/** What they need from the render loop. */
export interface Pace {
  wanted(): Wanted;
  /** The number of the last change. Each repainter knows the last that it does justice to. */
  serial(): number;
  update(): void;
  /** Tells the page that a new picture is begun. Returns false if a listener has removed the layer. */
  announce(painted: number): boolean;
  /** Whether the view was taken in the middle of a drag. */
  isFill(): boolean;
}

/** The repainters of a layer, listed by priority. */
export class Parts {
  readonly router: Router;
  readonly still: StillCanvases;
  readonly animation: AnimationCanvas;
  /** Those that bring a highlight to the screen. */
  readonly answers: Part[];
  /** The one that goes on during a zoom. */
  readonly motion: Part;
  readonly all: Part[];
  #circles: CircleCanvas;
  #labels = new Repainter<Picture>({
    paint: (picture) => this.#paintLabels(picture),
    isSame: (a, b) => this.#haveSameLabels(a, b),
  });
  #presented?: Picture;

  constructor(
    canvases: Canvases,
    readonly host: PartsHost,
    readonly pace: Pace,
  ) {
    const { store, tweens, markers } = host;
    const { wanted, serial, update } = pace;
    const still = (this.still = new StillCanvases(canvases));
    const animation = (this.animation = new AnimationCanvas(canvases, update));
    const { repainter: circles } = (this.#circles = new CircleCanvas(canvases, markers));
    const { layouts } = (this.router = new Router({
      tweens,
      radiiOf: () => markers.radii(),
      seen: () => (wanted().isInSight ? still.shown?.frame.main : undefined),
      scene: () => store.snapshot.scene,
      update: () => (update(), serial()),
    }));
    this.answers = [
      { repainter: still.highlights, step: (end) => still.stepHighlights(store.snapshot.state, end) },
      { repainter: this.#labels, step: (end) => this.#present(end) },
    ];
    this.motion = {
      repainter: animation.start,
      needsFrames: () => animation.needsFrames,
      step: (end, time) => animation.step(still.shown, wanted(), still.highlights.serial, end, time),
    };
    this.all = [
      ...this.answers,
      { repainter: layouts, step: (end) => layouts.step([store.snapshot.plan], serial(), end) },
      { repainter: still.flows, step: (end) => this.#stepFlows(end) },
      { repainter: circles, step: (end) => this.#stepCircles(end) },
      // Again, since new flows are shown together with their highlights.
      ...this.answers,
      this.motion,
    ];
  }

  /** What a callback of the page threw, for as long as a part of the picture is missing because of it. */
  get failure(): Repainter<unknown>['failure'] {
    return this.all.find(({ repainter }) => repainter.failure)?.repainter.failure;
  }

  /** Whether all of them are done with a change. */
  haveShown(serial: number): boolean {
    const painted = Math.min(this.animation.start.serial, this.#circles.repainter.serial);
    return this.router.hasShown(serial, painted) && painted >= serial;
  }

  release(): void {
    for (const part of [this.still, this.animation, this.#circles]) part.release();
  }

  #stepFlows(deadline: number): void {
    const { still, router, pace } = this;
    const { flows } = still;
    if (still.isPending) return;
    // Filling in during a drag is the same picture, further along.
    const isFill = pace.isFill() && flows.latest && still.differOnlyInView(flows.latest, pace.wanted());
    const isNew = flows.isOutdated(pace.wanted()) && !isFill;
    if (isNew && !pace.announce(flows.isRunning || router.isUnderWay ? 0 : flows.serial)) return;
    if (!router.isWorthWaitingFor) flows.step(pace.wanted(), pace.serial(), deadline);
  }

  #stepCircles(deadline: number): void {
    const { still, pace } = this;
    // Chromium copies every canvas again when another appears, so the first circles come with the first flows.
    if (still.shown || !still.flows.isWorking) this.#circles.reveal();
    this.#circles.repainter.step([this.host.markers.circles, pace.wanted().view], pace.serial(), deadline);
  }

  /** Moving the names of places would flicker, so a highlight counts only where labels go by the flows. */
  #haveSameLabels(a: Picture, b: Picture): boolean {
    if (a.frame !== b.frame) return false;
    const { flows, leadsWithFlows } = this.host.store.state.settings.labels ?? {};
    return !(flows || leadsWithFlows) || sameItems(undimmedOf(a) ?? [], undimmedOf(b) ?? []);
  }

  // eslint-disable-next-line require-yield -- In one step, so that labels never lag behind their flows.
  *#paintLabels(picture: Picture): Work {
    this.host.drawLabels(picture);
  }

  #present(deadline: number): void {
    const { shown } = this.still;
    if (!shown || shown === this.#presented) return;
    this.#presented = shown;
    try {
      this.#labels.step(shown, this.pace.serial(), deadline);
    } finally {
      tell(() => this.host.presented());
    }
  }
}
