import { throwLater } from '../../util/messages.js';

interface Waiter {
  serial: number;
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
  /** From `renderstart` to `renderend`: the change that the picture is for. */
  #announced?: number;

  constructor(readonly fire: (type: 'renderstart' | 'renderend') => void) {}

  get isWaiting(): boolean {
    return this.#waiters.length > 0;
  }

  waitFor(serial: number): Promise<void> {
    return new Promise((resolve, reject) => this.#waiters.push({ serial, resolve, reject }));
  }

  /** @param painted The change whose flows are painted. That picture ends now, even if its animation has not begun. */
  announce(serial: number, painted: number): void {
    this.#endIf((announced) => announced <= painted);
    if (this.#announced) return;
    this.#announced = serial;
    tell(() => this.fire('renderstart'));
  }

  /** Makes everybody wait for a later change. */
  postpone(serial: number): void {
    for (const waiter of this.#waiters) waiter.serial = serial;
    this.#announced &&= serial;
  }

  settle(isComplete: (serial: number) => boolean): void {
    const done = new Set(this.#waiters.filter(({ serial }) => isComplete(serial)));
    this.#waiters = this.#waiters.filter((waiter) => !done.has(waiter));
    this.#endIf(isComplete);
    for (const { resolve } of done) resolve();
  }

  reject(error: unknown): void {
    for (const { reject } of this.#waiters.splice(0)) reject(error);
  }

  #endIf(isOver: (serial: number) => boolean): void {
    if (!this.#announced || !isOver(this.#announced)) return;
    this.#announced = undefined;
    tell(() => this.fire('renderend'));
  }
}
