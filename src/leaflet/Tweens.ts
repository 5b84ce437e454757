import { Easing, Group, Tween } from '@tweenjs/tween.js';
import { visitAll } from '../util/messages.js';

interface Running {
  tween: Tween;
  share: { t: number };
  onStep(t: number): void;
  onEnd(): void;
}

/** Whether the user has asked their system for less motion. */
export const prefersStillness = () => !!window.matchMedia?.('(prefers-reduced-motion: reduce)').matches;

/** Changes that run once, at most one of each name. The render loop steps them. */
export class Tweens {
  #group = new Group();
  #running = new Map<string, Running>();

  get isRunning(): boolean {
    return this.#running.size > 0;
  }

  /** Gives a test of whether any tween that runs now is still running. */
  watch(): () => boolean {
    const present = [...this.#running];
    return () => present.some(([name, running]) => this.#running.get(name) === running);
  }

  /** Resolves when the tween ends or is replaced. Its last step gets exactly 1. */
  start(name: string, duration: number, onStep: (t: number) => void): Promise<void> {
    this.cancel(name);
    const share = { t: 0 };
    const tween = new Tween(share).to({ t: 1 }, duration).easing(Easing.Cubic.InOut).start(performance.now());
    this.#group.add(tween);
    return new Promise((onEnd) => this.#running.set(name, { tween, share, onStep, onEnd }));
  }

  cancel(name: string): void {
    const running = this.#running.get(name);
    if (!running) return;
    this.#running.delete(name);
    this.#group.remove(running.tween);
    running.onEnd();
  }

  /** Steps run outside the group's update, so that a listener that throws cannot keep a tween from ending. */
  tick(now: number): void {
    this.#group.update(now);
    visitAll([...this.#running], ([name, running]) => {
      if (this.#running.get(name) !== running) return;
      if (!running.tween.isPlaying()) this.cancel(name);
      running.onStep(running.share.t);
    });
  }
}
