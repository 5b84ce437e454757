import type { Picture } from '../../frame/drawLists.js';
import { motionJob } from '../../frame/jobs.js';
import type { View } from '../../frame/View.js';
import { Backend } from '../../paint/Backend.js';
import { sheetOf } from '../../paint/PaintJob.js';
import type { Animation } from '../../paint/worker/messages.js';
import { isPortable } from '../../paint/worker/WorkerChannel.js';
import { Clock, sharedTime } from '../../util/Clock.js';
import { equal } from '../../util/equality.js';
import { rememberEach, rememberLast } from '../../util/Memo.js';
import { Job, type Work } from '../../util/work.js';
import type { Canvases } from './Canvases.js';
import { Repainter } from './Repainter.js';
import type { Wanted } from './wanted.js';
import { WorkerAnimation } from './WorkerAnimation.js';

interface Inputs extends Omit<Animation, 'job'> {
  picture?: Picture;
  maxAnimatedFlows?: number;
  /** False for a still frame. */
  runs: boolean;
  mayUseWorker: boolean;
}

/** An animation that the page runs itself. */
interface LocalAnimation {
  animation: Animation;
  view: View;
  clock: Clock;
  /** A frame that did not fit into one. */
  frame?: Job;
  /** Frames to go until a worker is asked to take over, if it ever is. */
  countdown: number;
  handOver?: Job<boolean>;
}

/** Fewer flows than this cost the page less than a worker would. */
const FEW = 1000;
/** More than this would take up the page's whole frame. */
const LARGE_SCENE = 25_000;
/** A scene that is not large goes to the worker once it has been left alone, so that in a morph the dashes keep step. */
const QUIET_FRAMES = 10;

/** A swarm of moving dashes looks the same at half the resolution of a dense screen, and costs a quarter. */
function playingView(view: View, count: number): View {
  return count > LARGE_SCENE && view.ratio >= 2 ? { ...view, ratio: view.ratio / 2 } : view;
}

/** The moving strokes. */
export class AnimationCanvas {
  /** Shows the first frame of each new picture or cue. */
  readonly start = new Repainter<Inputs>({
    paint: (inputs) => this.#begin(inputs),
    isSame: (a, b) => a.picture === b.picture && equal({ ...a, picture: 0 }, { ...b, picture: 0 }),
  });
  #local?: LocalAnimation;
  #remote: WorkerAnimation;
  #backend = new Backend();
  /** Kept, so that a seek or a pause traces no path again. */
  #jobsOf = rememberEach((picture: Picture) => rememberLast((limit?: number) => motionJob(picture, limit)));

  /** @param onLost Called when a worker has stopped, and the animation has to be started again. */
  constructor(
    readonly canvases: Canvases,
    onLost: () => void,
  ) {
    this.#remote = new WorkerAnimation(canvases, () => {
      if (!this.start.isRunning) this.start.drop();
      onLost();
    });
  }

  get needsFrames(): boolean {
    return !!this.#local;
  }

  /** @param time When the frame began. */
  step(shown: Picture | undefined, wanted: Wanted, serial: number, deadline: number, time: number): void {
    const { playback, settings } = wanted.snapshot.state;
    const { easing, ...cue } = playback;
    const picture = cue.status === 'stopped' ? undefined : shown;
    const runs = cue.status === 'playing' && wanted.isInSight;
    const { maxAnimatedFlows } = settings.options;
    const { mayUseWorker } = wanted;
    const local = this.#local;
    const inputs = {
      picture,
      cue,
      motion: { ...settings.motion, easing },
      maxAnimatedFlows,
      runs,
      mayUseWorker,
    };
    // A worker that is slow to start must not hold up a pause or a stop.
    if (!runs && this.start.latest?.runs) this.halt();
    this.start.step(inputs, serial, deadline);
    if (local && local === this.#local) this.#runOn(local, deadline, time);
  }

  /** Stops all work, and leaves the last frame on screen. */
  halt(): void {
    this.start.drop();
    this.#stopLocal();
    this.#remote.halt();
  }

  release(): void {
    this.halt();
    this.#remote.remove();
    this.#backend.release();
  }

  *#begin({ picture, cue, motion, maxAnimatedFlows, runs, mayUseWorker }: Inputs): Work {
    this.#stopLocal();
    const job =
      picture && this.canvases.animation.context ? this.#jobsOf(picture)(maxAnimatedFlows) : undefined;
    if (!job) {
      this.#remote.remove();
      return this.canvases.animation.show();
    }
    const view = runs ? playingView(picture!.frame.view, job.count) : picture!.frame.view;
    const animation = {
      job: view.ratio === job.sheet.ratio ? job : { ...job, sheet: sheetOf(view) },
      motion,
      cue,
    };
    const isForWorker = runs && mayUseWorker && job.count > FEW && isPortable(job);
    if (isForWorker && job.count > LARGE_SCENE && (yield* this.#remote.play(animation, view))) return;
    const local = {
      animation,
      view,
      clock: new Clock(cue),
      countdown: isForWorker ? QUIET_FRAMES : Infinity,
    };
    yield* this.#paint(local, sharedTime());
    if (runs) this.#local = local;
  }

  #runOn(local: LocalAnimation, deadline: number, time: number): void {
    if (!--local.countdown) local.handOver = new Job(this.#remote.play(local.animation, local.view));
    if (local.handOver?.advance(deadline)) {
      if (local.handOver.result) return this.#stopLocal();
      local.handOver = undefined;
    }
    local.frame ??= new Job(this.#paint(local, sharedTime(time)));
    if (local.frame.advance(deadline)) local.frame = undefined;
  }

  #stopLocal(): void {
    this.#local?.handOver?.drop();
    this.#local = undefined;
  }

  *#paint({ animation: { job, motion }, view, clock }: LocalAnimation, time: number): Work {
    const content = yield* this.#backend.paint(job, { ...motion, progress: clock.progressAt(time) });
    this.#remote.remove();
    this.canvases.animation.show(view, content);
  }
}
