import { Job, type Work } from '../../util/work.js';

export interface RepaintRules<I> {
  /** Paints out of sight, and ends by showing the result. */
  paint(inputs: I): Work;
  /** Whether the two would give the same result. */
  isSame(a: I, b: I): boolean;
  /** Whether work on `running` is worth finishing although `wanted` differs. */
  buildsOn?(wanted: I, running: I): boolean;
}

/** Work that is brief, and follows closely on the last, is one of a stream: the next change is sure to outdate it too. */
const BRIEF = 150;
const CLOSE = 50;

/** Brings one thing on screen up to date with its inputs. It drops outdated work at most once before it finishes. */
export class Repainter<I> {
  /** The last of the render loop's changes that what is on screen does justice to. */
  serial = 0;
  /** Milliseconds from the start to the end of the last work that was finished. */
  lastDuration = Infinity;
  /** What the last work threw, until other work succeeds. */
  failure?: { error: unknown };
  #done?: I;
  #running?: { inputs: I; job: Job; serial: number; start: number; mayDrop: boolean };
  #lastEnd = -Infinity;

  constructor(readonly rules: RepaintRules<I>) {}

  get isRunning(): boolean {
    return !!this.#running;
  }

  /** Whether it could use time now, and is not just waiting for a worker. */
  get isWorking(): boolean {
    return !!this.#running && !this.#running.job.waiting;
  }

  /** The inputs of the work in hand, or else of what is on screen. */
  get latest(): I | undefined {
    return this.#running?.inputs ?? this.#done;
  }

  isOutdated(wanted: I): boolean {
    const { latest } = this;
    return !latest || !this.rules.isSame(latest, wanted);
  }

  /** Works until the deadline. Work that throws counts as done, so that it is not tried in every frame. */
  step(wanted: I, serial: number, deadline: number): void {
    if (!this.isOutdated(wanted)) {
      (this.#running ?? this).serial = serial;
    } else if (
      !this.#running ||
      (this.#running.mayDrop && !this.rules.buildsOn?.(wanted, this.#running.inputs))
    ) {
      const start = performance.now();
      const mayDrop = !this.#running && (this.lastDuration > BRIEF || start - this.#lastEnd > CLOSE);
      this.drop();
      this.#running = { inputs: wanted, job: new Job(this.rules.paint(wanted)), serial, start, mayDrop };
    }
    const running = this.#running;
    let hasEnded = true;
    try {
      hasEnded = !!running?.job.advance(deadline);
      if (hasEnded) this.failure = undefined;
    } catch (error) {
      this.failure = { error };
      throw error;
    } finally {
      if (running && hasEnded) {
        [this.#running, this.#done, this.serial] = [undefined, running.inputs, running.serial];
        this.#lastEnd = performance.now();
        this.lastDuration = this.#lastEnd - running.start;
      }
    }
  }

  /** Gives up the work in hand. What is on screen then counts as outdated. */
  drop(): void {
    const running = this.#running;
    this.#running = this.#done = undefined;
    running?.job.drop();
  }
}
