import { Tween } from '@tweenjs/tween.js';

/** Where a repeating cycle stood at one moment. Any thread can tell from it where the cycle stands now. */
export interface Cue {
  /** A stopped animation shows nothing; a paused one shows a still frame. */
  status: 'playing' | 'paused' | 'stopped';
  /** The share of the cycle that had passed, before easing. */
  progress: number;
  /** The moment, in milliseconds since 1970, because each thread's `performance.now()` has its own zero. */
  at: number;
  duration: number;
}

export function sharedTime(ownTime = performance.now()): number {
  return performance.timeOrigin + ownTime;
}

/** The cycle of the animation. It asks for no frames; whoever draws reads it. */
export class Clock {
  #cycle = { progress: 0 };
  #tween: Tween;

  constructor(readonly cue: Cue) {
    this.#tween = new Tween(this.#cycle)
      .to({ progress: 1 }, cue.duration)
      .repeat(Infinity)
      .start(-cue.progress * cue.duration);
  }

  progressAt(time: number): number {
    if (this.cue.status !== 'playing') return this.cue.progress;
    this.#tween.update(Math.max(0, time - this.cue.at));
    return this.#cycle.progress % 1;
  }
}
