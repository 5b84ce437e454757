import { bisectLeft, bisectRight } from 'd3-array';
import type { TimeWindow } from '../data/presence.js';
import { clamp, requireNumber } from '../util/values.js';
import type { Course } from './Course.js';
import { boundsOf, intervalFor, type Interval } from './intervals.js';
import type { Timeline } from './Timeline.js';
import { DAY, MINUTE } from './Zone.js';

/** Enough stops for playing to look even. */
const SMOOTH_STOPS = 2000;
/** An arrow key moves over plain numbers by this share of their span. */
const KEY_SHARE = 0.01;

/** The interval at which playing and dragging stop among dates that are no steps themselves. */
export function smoothInterval({ span, grain }: Timeline): Interval {
  return intervalFor(span[1] - span[0], SMOOTH_STOPS, grain!);
}

/** Shows all flows up to its position. */
export class SoFar implements Course {
  readonly range: [number, number];
  readonly stops?: number[];
  /** The positions that an arrow key goes through, unless it has a `step` to go by. */
  readonly keyStops?: number[];

  constructor(readonly timeline: Timeline) {
    const { own, isDate, span } = timeline;
    this.range = span;
    this.stops = own ?? (isDate ? this.#stopsAt(smoothInterval(timeline)) : undefined);
    this.keyStops = own ?? (isDate ? this.#stopsAt(timeline.interval) : undefined);
  }

  nearest(time: number): number {
    return clamp(time, ...this.range);
  }

  windowAt(time: number): TimeWindow {
    const given = this.timeline.options.decay ?? Infinity;
    const decay = given === Infinity ? undefined : requireNumber('decay', given, 0);
    return { from: -Infinity, to: this.nearest(time), decay, folding: this.timeline.cycle };
  }

  stepped(time: number, count: number): number {
    const { keyStops, timeline } = this;
    const { step } = timeline.options;
    if (step != null) {
      const { zone } = timeline;
      return step % DAY ? time + count * step : zone.fromWall(zone.toWall(time) + count * step);
    }
    if (keyStops) {
      const from = count > 0 ? bisectRight(keyStops, time) - 1 : bisectLeft(keyStops, time);
      return keyStops[clamp(from + count, 0, keyStops.length - 1)];
    }
    const length = (this.range[1] - this.range[0]) * KEY_SHARE;
    const next = time + count * (this.range.every(Number.isInteger) ? Math.ceil(length) : length);
    // A hundred hundredths may fall just short of the whole.
    return this.range.find((end) => Math.abs(end - next) < length / 1000) ?? next;
  }

  /** The first and the last time, and the round ones between that do not read like the last. */
  #stopsAt(interval: Interval): number[] {
    const [first, last] = this.range;
    const apart = Math.min(interval.length, MINUTE);
    const bounds = boundsOf(interval, first, last, this.timeline.zone);
    return [...new Set([first, ...bounds.filter((time) => time > first && time <= last - apart), last])];
  }
}
