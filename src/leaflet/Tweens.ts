import { easedShare } from '../frame/Clock.js';

interface Running {
  start: number;
  duration: number;
  onStep(t: number): void;
  onEnd(): void;
}

/** Changes that run once, at most one of each name. Whoever draws steps them. */
export class Tweens {
  #running = new Map<string, Running>();

  /** Resolves when the tween ends or is replaced. */
  start(name: string, duration: number, onStep: (t: number) => void): Promise<void> {
    this.cancel(name);
    return new Promise((onEnd) =>
      this.#running.set(name, { start: performance.now(), duration, onStep, onEnd }),
    );
  }

  cancel(name: string): void {
    this.#running.get(name)?.onEnd();
    this.#running.delete(name);
  }

  /** Returns whether any goes on. */
  tick(now: number): boolean {
    for (const [name, tween] of [...this.#running]) {
      const t = easedShare(now - tween.start, tween.duration);
      if (t === 1) this.cancel(name);
      tween.onStep(t);
    }
    return this.#running.size > 0;
  }
}
