import { nextTask } from '../util/work.js';
import type { ReadFlowsOptions } from './types.js';

/** The longest stretch of work before the page gets a turn. A large allocation or a collection may add to it. */
const SLICE = 8;
/** How many cells to handle between two looks at the clock. */
const BATCH = 4096;

/** Keeps the page responsive during a read, reports progress, and stops when the signal says so. */
export class Pacer {
  #until = performance.now() + SLICE;
  #from = 0;
  #to = 0;
  #reported = 0;

  constructor(readonly options: Pick<ReadFlowsOptions, 'onProgress' | 'signal'>) {}

  /** Starts a step that will bring the progress to `share`. */
  step(share: number): void {
    [this.#from, this.#to] = [this.#to, Math.max(this.#to, share)];
  }

  /** @param done How much of the present step is done, from 0 to 1. */
  async breathe(done: number): Promise<void> {
    const { signal, onProgress } = this.options;
    signal?.throwIfAborted();
    if (performance.now() < this.#until) return;
    onProgress?.((this.#reported = Math.max(this.#reported, this.#from + (this.#to - this.#from) * done)));
    await nextTask();
    signal?.throwIfAborted();
    this.#until = performance.now() + SLICE;
  }

  async each(
    count: number,
    visit: (index: number) => void,
    done = (index: number) => index / count,
  ): Promise<void> {
    for (let first = 0; first < count; first += BATCH) {
      for (let i = first; i < first + BATCH && i < count; i++) visit(i);
      await this.breathe(done(first));
    }
  }
}
