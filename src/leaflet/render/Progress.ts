import { throwLater } from '../../util/messages.js';
import type { Tweens } from '../Tweens.js';

/** The wait for a picture of a change, and for the end of the tweens that were running then. */
interface Wait {
  serial: number;
  isTweening(): boolean;
}

interface Waiter extends Wait {
  resolve(): void;
  reject(error: unknown): void;
}

/** A listener that throws has no bearing on the picture. */
export function tell(step: () => void): void {
  try {
    step();
  } catch (error) {
    throwLater(error);
  }
}

/** Reports the progress of pictures, to promises and as `renderstart` and `renderend`. */
export class Progress {
  #waiters: Waiter[] = [];
  /** From `renderstart` to `renderend`. */
  #announced?: Wait;

  constructor(
    readonly tweens: Tweens,
    readonly fire: (type: 'renderstart' | 'renderend') => void,
  ) {}

  get isWaiting(): boolean {
    return this.#waiters.length > 0;
  }

  waitFor(serial: number): Promise<void> {
    return new Promise((resolve, reject) =>
      this.#waiters.push({ serial, isTweening: this.tweens.watch(), resolve, reject }),
    );
  }

  /** @param painted The change whose flows are painted. That picture ends now, even if its animation has not begun. */
  announce(serial: number, painted: number): void {
    this.#endIf((wait) => wait.serial <= painted && !wait.isTweening());
    if (this.#announced) return;
    this.#announced = { serial, isTweening: this.tweens.watch() };
    tell(() => this.fire('renderstart'));
  }

  /** Steps the tweens. Whoever waits for one of them then waits for the picture of that step. */
  tick(serialNow: () => number): void {
    const waits = [...this.#waiters, this.#announced].filter((wait) => wait?.isTweening());
    tell(() => this.tweens.tick(performance.now()));
    for (const wait of waits) wait!.serial = serialNow();
  }

  /** @param failure What keeps the picture from being whole, which those who wait for it are told. */
  settle(isShown: (serial: number) => boolean, failure?: { error: unknown }): void {
    this.#finish((wait) => isShown(wait.serial) && !wait.isTweening(), failure);
  }

  /** There will be no further picture. */
  close(): void {
    this.#finish(() => true);
  }

  #finish(isOver: (wait: Wait) => boolean, failure?: { error: unknown }): void {
    const done = new Set(this.#waiters.filter(isOver));
    this.#waiters = this.#waiters.filter((waiter) => !done.has(waiter));
    this.#endIf(isOver);
    for (const { resolve, reject } of done) {
      if (failure) reject(failure.error);
      else resolve();
    }
  }

  #endIf(isOver: (wait: Wait) => boolean): void {
    if (!this.#announced || !isOver(this.#announced)) return;
    this.#announced = undefined;
    tell(() => this.fire('renderend'));
  }
}
