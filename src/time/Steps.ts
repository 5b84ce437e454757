import { bisectRight, range, tickStep } from 'd3-array';
import { boundsOf, type Interval } from './intervals.js';
import type { Zone } from './Zone.js';

/** The parts that a timeline is cut into. Each runs from its start to its end, both included. */
export class Steps {
  constructor(
    readonly starts: number[],
    readonly ends: number[] = starts,
    /** For dates that are gathered into steps. Without it a step of dates is one moment. */
    readonly interval?: Interval,
  ) {}

  static ofDates(interval: Interval, [first, last]: number[], zone: Zone): Steps {
    const bounds = boundsOf(interval, first, last, zone);
    const ends = bounds.slice(1).map((next) => (interval.length > 1 ? next - 1 : justBelow(next, 1)));
    return new Steps(bounds.slice(0, -1), ends, interval);
  }

  /** @param size Default: a round number that gives about `count` steps. */
  static ofNumbers([first, last]: number[], isWhole: boolean, count: number, size?: number): Steps {
    const length = size ?? Math.max(tickStep(first, last, count) || 1, isWhole ? 1 : 0);
    const origin = size ? first : Math.floor(first / length) * length;
    // Multiples of 0.1 have stray digits, which would put 0.3 in the step before.
    const boundAt = (index: number) => +(origin + index * length).toPrecision(15);
    const all = range(Math.floor((last - origin) / length) + 2).map(boundAt);
    const starts = all.filter((bound, index) => !index || bound <= last);
    starts[0] = Math.min(starts[0], first);
    const endBefore = (next: number) => (isWhole && length % 1 === 0 ? next - 1 : justBelow(next, length));
    return new Steps(
      starts,
      starts.map((_, index) => endBefore(boundAt(index + 1))),
    );
  }

  get count(): number {
    return this.starts.length;
  }

  /** The last step that starts by a time, or else the first. */
  indexAt(time: number): number {
    return Math.max(0, bisectRight(this.starts, time) - 1);
  }
}

const justBelow = (value: number, scale: number) => value - (Math.abs(value) || scale) * Number.EPSILON;
