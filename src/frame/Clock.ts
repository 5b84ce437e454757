import { Easing } from '@tweenjs/tween.js';

export type Ease = (t: number) => number;

/** tween.js keeps a helper, `generatePow`, among its families. The build leaves it out, but a test runner does not. */
const FAMILIES = Object.entries(Easing).filter(([, family]) => typeof family === 'object') as [
  string,
  Record<string, Ease>,
][];

export function easingOptions(): Record<string, { types: string[] }> {
  return Object.fromEntries(FAMILIES.map(([name, family]) => [name, { types: Object.keys(family) }]));
}

export function findEasing(family: unknown, type: unknown): Ease | undefined {
  const types = FAMILIES.find(([name]) => name === family)?.[1] ?? {};
  return Object.hasOwn(types, type as string) ? types[type as string] : undefined;
}

/** The repeating cycle of the animation. It asks for no frames; whoever draws calls `tick`. */
export class Clock {
  /** The share of the cycle that has passed, before easing. */
  progress = 0;
  ease: Ease = Easing.Cubic.In;
  /** A stopped animation shows nothing; a paused one shows a still frame. */
  state: 'playing' | 'paused' | 'stopped' = 'stopped';
  duration = 2000;
  #lastTick?: number;

  set(state: Clock['state'], progress = this.progress): void {
    if (state !== this.state || progress !== this.progress) this.suspend();
    this.state = state;
    this.progress = progress;
  }

  /** Leaves the time until the next tick uncounted. */
  suspend(): void {
    this.#lastTick = undefined;
  }

  tick(now: number): void {
    if (this.state !== 'playing') return;
    const elapsed = now - (this.#lastTick ?? now);
    if (elapsed > 0) this.progress = (this.progress + elapsed / this.duration) % 1;
    this.#lastTick = now;
  }
}

/** The eased share of a change that runs once: exactly 1 when it is over. */
export function easedShare(elapsed: number, duration: number): number {
  return Easing.Cubic.InOut(Math.min(1, elapsed / duration));
}
