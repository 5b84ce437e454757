import type { Picture } from '../../frame/drawLists.js';
import { motionJob } from '../../frame/jobs.js';
import type { View } from '../../frame/View.js';
import { Backend } from '../../paint/Backend.js';
import type { Motion } from '../../paint/motion.js';
import type { PaintJob } from '../../paint/PaintJob.js';
import { Clock, sharedTime, type Cue } from '../../util/Clock.js';
import { equal } from '../../util/equality.js';
import { rememberLast } from '../../util/Memo.js';
import { Job, type Work } from '../../util/work.js';
import type { MapCanvas } from './MapCanvas.js';
import { Repainter } from './Repainter.js';
import type { Wanted } from './wanted.js';

interface Inputs {
  picture?: Picture;
  cue: Cue;
  motion: Omit<Motion, 'progress'>;
  maxAnimatedFlows?: number;
  /** False for a still frame. */
  runs: boolean;
}

/** What this thread paints in every frame. */
interface Reel {
  job: PaintJob;
  view: View;
  motion: Inputs['motion'];
  clock: Clock;
  /** A frame that did not fit into one. */
  frame?: Job;
}

/** The moving strokes. */
export class AnimationCanvas {
  /** Shows the first frame of each new picture or cue. */
  readonly start = new Repainter<Inputs>({
    paint: (inputs) => this.#begin(inputs),
    isSame: (a, b) => a.picture === b.picture && equal({ ...a, picture: 0 }, { ...b, picture: 0 }),
  });
  #reel?: Reel;
  #backend = new Backend();
  #jobOf = rememberLast(motionJob);

  constructor(readonly canvas: MapCanvas) {}

  get needsFrames(): boolean {
    return !!this.#reel;
  }

  /** @param time When the frame began, or undefined between frames. */
  step(picture: Picture | undefined, wanted: Wanted, serial: number, deadline: number, time?: number): void {
    const { playback, settings } = wanted.snapshot.state;
    const { easing, ...cue } = playback;
    const runs = cue.status === 'playing' && wanted.isInSight;
    const reel = this.#reel;
    const inputs = {
      picture: cue.status === 'stopped' ? undefined : picture,
      cue,
      motion: { ...settings.motion, easing },
      runs,
    };
    this.start.step(inputs, serial, deadline);
    if (!reel || reel !== this.#reel || time === undefined) return;
    reel.frame ??= new Job(this.#paint(reel, sharedTime(time)));
    if (reel.frame.advance(deadline)) reel.frame = undefined;
  }

  /** Stops all work, and leaves the last frame on screen. */
  halt(): void {
    if (this.start.latest?.runs) this.start.drop();
    this.#reel = undefined;
  }

  release(): void {
    this.start.drop();
    this.halt();
    this.#backend.release();
  }

  *#begin({ picture, cue, motion, runs }: Inputs): Work {
    this.#reel = undefined;
    const job = picture && this.canvas.context ? this.#jobOf(picture) : undefined;
    if (!job) return this.canvas.show();
    const reel = { job, view: picture!.frame.view, motion, clock: new Clock(cue) };
    yield* this.#paint(reel, sharedTime());
    if (runs) this.#reel = reel;
  }

  *#paint({ job, view, motion, clock }: Reel, time: number): Work {
    this.canvas.show(view, yield* this.#backend.paint(job, { ...motion, progress: clock.progressAt(time) }));
  }
}
