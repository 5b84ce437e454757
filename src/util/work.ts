/** Yielded before a step that cannot be cut, so that it begins a slice instead of ending one. */
export const LONG_STEP = 'long step';
/** Milliseconds into a slice up to which such a step may still begin. */
const EARLY = 4;

/** Work that yields wherever it may be paused or dropped. It yields a promise to wait for another thread. */
export type Work<T = void> = Generator<void | typeof LONG_STEP | Promise<unknown>, T, void>;

/** Work that is under way. */
export class Job<T = void> {
  result?: T;
  /** Set while it cannot go on until this settles. */
  waiting?: Promise<void>;
  #work: Work<T>;

  constructor(work: Work<T>) {
    this.#work = work;
  }

  /** Runs until the work ends, waits, or passes the deadline. Returns whether it has ended. */
  advance(deadline: number): boolean {
    const start = performance.now();
    let hasEnded = false;
    while (!this.waiting && !hasEnded) {
      const step = this.#work.next();
      const now = performance.now();
      if (step.done) [this.result, hasEnded] = [step.value, true];
      else if (typeof step.value === 'object') this.#waitFor(step.value);
      else if (now > deadline || (step.value && deadline < Infinity && now > start + EARLY)) break;
    }
    return hasEnded;
  }

  /** Ends the work where it stands. Its `finally` blocks run. */
  drop(): void {
    this.#work.return(undefined as T);
  }

  #waitFor(promise: Promise<unknown>): void {
    const resume = () => void (this.waiting = undefined);
    this.waiting = promise.then(resume, resume);
  }
}

/** Runs work that never waits, at once. */
export function finish<T>(work: Work<T>): T {
  for (;;) {
    const step = work.next();
    if (step.done) return step.value;
  }
}

/** Resolves after the events that are due, without the delay that browsers add to nested timers. */
export function nextTask(): Promise<void> {
  // jsdom has no channels.
  if (typeof MessageChannel === 'undefined') return new Promise((resolve) => setTimeout(resolve));
  const { port1, port2 } = new MessageChannel();
  return new Promise((resolve) => {
    port1.onmessage = () => resolve(port1.close());
    port2.postMessage(0);
  });
}

/** Runs work in tasks of about `slice` milliseconds. Resolves to undefined if it is no longer wanted. */
export async function finishInSlices<T>(
  work: Work<T>,
  slice: number,
  isWanted = () => true,
): Promise<T | undefined> {
  const job = new Job(work);
  while (isWanted()) {
    if (job.advance(performance.now() + slice)) return job.result;
    await (job.waiting ?? nextTask());
  }
  job.drop();
}

/** Visits a range in batches. The loop lives in a plain function, which engines optimise better than a generator. */
export function* inBatches(count: number, size: number, visit: (first: number, stop: number) => void): Work {
  for (let first = 0; first < count; first += size) {
    if (first) yield;
    visit(first, Math.min(count, first + size));
  }
}

/** Runs each work until it first waits for another thread, so that those threads work at once, and then to its end. */
export function* together<T>(works: Work<T>[]): Work<T[]> {
  try {
    const results: T[] = [];
    const waiting: [index: number, wait: Promise<unknown>][] = [];
    for (const [index, work] of works.entries()) {
      let step = work.next();
      for (; !step.done && typeof step.value !== 'object'; step = work.next()) yield step.value;
      if (step.done) results[index] = step.value;
      else waiting.push([index, step.value as Promise<unknown>]);
    }
    for (const [index, wait] of waiting) {
      yield wait;
      results[index] = yield* works[index];
    }
    return results;
  } finally {
    for (const work of works) work.return(undefined as T);
  }
}
