import { bisectLeft, bisector, range } from 'd3-array';
import type { TimeWindow } from '../data/presence.js';
import { clamp } from '../util/values.js';
import type { Course } from './Course.js';
import type { Timeline } from './Timeline.js';

/** Indices of steps. In a cycle `first` is negative where the span reaches back over the cycle's start. */
export interface Span {
  first: number;
  last: number;
}

/** What a span keeps as it moves: a number of steps, or a length of time. */
export type Size = { count: number } | { length: number };

/** Allows for rounding in a length of plain numbers, as a share of it. */
const SLACK = 1e-9;

/** Shows a span of steps. Its position is the start of the last of them. */
export class Spans implements Course {
  readonly range: [number, number];
  readonly stops: number[];
  /** The last step of the earliest span. */
  #earliest: number;

  constructor(
    readonly timeline: Timeline,
    readonly size: Size = sizeOf(timeline.options.window),
  ) {
    const { starts, count } = timeline.steps;
    const fromTheStart = bisector((last: number) => this.#firstFor(last)).right(range(count), 0);
    this.#earliest = timeline.cycle ? 0 : Math.max(0, fromTheStart - 1);
    this.stops = starts.slice(this.#earliest);
    this.range = [this.stops[0], this.stops.at(-1)!];
  }

  spanAt(time: number): Span {
    const last = Math.max(this.#earliest, this.timeline.steps.indexAt(time));
    return { first: this.#firstFor(last), last };
  }

  nearest(time: number): number {
    return this.stepped(time, 0);
  }

  windowAt(time: number): TimeWindow {
    const { first, last } = this.spanAt(time);
    return { from: this.#startOf(first), to: this.timeline.steps.ends[last], folding: this.timeline.cycle };
  }

  stepped(time: number, count: number): number {
    return this.#positionOf(this.spanAt(time).last + count);
  }

  /** The steps that a window reaches into. */
  spanOf({ from, to }: Pick<TimeWindow, 'from' | 'to'>): Span {
    const { steps, cycle } = this.timeline;
    const last = steps.indexAt(to);
    const isWrapped = cycle && from < cycle.start && from > -Infinity;
    const first = isWrapped
      ? bisectLeft(steps.ends, from + cycle.period) - steps.count
      : bisectLeft(steps.ends, from);
    return { first: clamp(first, last + 1 - steps.count, last), last };
  }

  /** The course of a span that has one end moved by some steps, and its position. */
  resized(span: Span, end: keyof Span, by: number): [Spans, number] {
    const { steps, cycle } = this.timeline;
    const count = span.last - span.first + 1;
    const roomToGrow = end === 'first' ? span.first : steps.count - 1 - span.last;
    const next = clamp(count + (end === 'first' ? -by : by), 1, cycle ? steps.count : count + roomToGrow);
    const course = new Spans(this.timeline, { count: next });
    return [course, course.#positionOf(end === 'first' ? span.last : span.first + next - 1)];
  }

  #positionOf(last: number): number {
    const { steps, cycle } = this.timeline;
    const { count } = steps;
    return steps.starts[cycle ? ((last % count) + count) % count : clamp(last, this.#earliest, count - 1)];
  }

  #startOf(index: number): number {
    const { steps, cycle } = this.timeline;
    return index < 0 ? steps.starts[index + steps.count] - cycle!.period : steps.starts[index];
  }

  #firstFor(last: number): number {
    const { steps, cycle, zone, grain } = this.timeline;
    let least = cycle ? last + 1 - steps.count : 0;
    if ('count' in this.size) return Math.max(least, last + 1 - this.size.count);
    const { length } = this.size;
    // Half a step allows for months of unequal length. Days are measured by the clocks.
    const slack = grain ? (steps.interval ?? grain).length / 2 : length * SLACK;
    const timeOf = (index: number) =>
      (steps.interval ?? grain)?.unit === 'day' ? zone.toWall(this.#startOf(index)) : this.#startOf(index);
    for (let most = last; least < most;) {
      const middle = Math.floor((least + most) / 2);
      if (timeOf(last) - timeOf(middle) < length - Math.min(slack, length / 2)) most = middle;
      else least = middle + 1;
    }
    return least;
  }
}

function sizeOf(window: boolean | number | undefined): Size {
  return window && window !== true ? { length: +window } : { count: 1 };
}
