// Round lengths of time, and the moments at which they start in a zone.
import { DAY, HOUR, MINUTE, SECOND, type Zone } from './Zone.js';

const MONTH = 30.436875 * DAY;

/** Milliseconds, on average. */
export const UNITS = {
  millisecond: 1,
  second: SECOND,
  minute: MINUTE,
  hour: HOUR,
  day: DAY,
  month: MONTH,
  year: 12 * MONTH,
};
export type Unit = keyof typeof UNITS;

export interface Interval {
  unit: Unit;
  /** In milliseconds, on average. */
  length: number;
}

const multiples = (unit: Unit, ...counts: number[]): Interval[] =>
  counts.map((count) => ({ unit, length: count * UNITS[unit] }));

/** Shortest first. */
export const ROUND = [
  ...multiples('millisecond', 1, 10, 100),
  ...multiples('second', 1, 5, 15, 30),
  ...multiples('minute', 1, 5, 15, 30),
  ...multiples('hour', 1, 3, 6, 12),
  ...multiples('day', 1, 7),
  ...multiples('month', 1, 3),
  ...multiples('year', 1, 10, 100, 1000),
];

/** Each starts whenever the next one does. */
const NESTED = ROUND.filter(({ unit, length }) => length < HOUR || length === UNITS[unit]);

/** Weeks start on a Monday, such as 5 January 1970. Every shorter interval starts then too. */
const MONDAY = 4 * DAY;
/** Both 30 and 31 days are within this share of a month. */
const MONTH_SLACK = 0.025;

/** The interval of a page's length. One of about a month, a quarter or a year is that of the calendar. */
export function intervalOf(length: number): Interval {
  const ofCalendar = ROUND.find(
    (own) => own.length >= MONTH && Math.abs(length / own.length - 1) < MONTH_SLACK,
  );
  const unit = (['day', 'hour', 'minute', 'second'] as const).find((own) => length % UNITS[own] === 0);
  return ofCalendar ?? { unit: unit ?? 'millisecond', length };
}

/** The wall time at which the interval that holds a wall time starts, or the one so many later. */
function startAtWall({ unit, length }: Interval, wall: number, later = 0): number {
  if (UNITS[unit] < MONTH) return MONDAY + (Math.floor((wall - MONDAY) / length) + later) * length;
  const [date, months] = [new Date(wall), Math.round(length / MONTH)];
  const index = Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / months) + later;
  return new Date(0).setUTCFullYear(0, index * months, 1);
}

/** Short intervals keep their length when the clocks change. Longer ones keep to the clocks. */
const followsClocks = ({ length }: Interval) => length > HOUR && length % HOUR === 0;
const isOfCalendar = (interval: Interval) => followsClocks(interval) || interval.length >= MONTH;

export function startOf(interval: Interval, time: number, zone: Zone): number {
  const wall = zone.toWall(time);
  const start = startAtWall(interval, wall);
  return isOfCalendar(interval) ? zone.fromWall(start) : time - (wall - start);
}

/** The bounds of the intervals that hold the times from `first` to `last`, so the last bound is later. */
export function boundsOf(interval: Interval, first: number, last: number, zone: Zone): number[] {
  const bounds = [startOf(interval, first, zone)];
  for (let count = 1; bounds.at(-1)! <= last; count++) {
    const next = isOfCalendar(interval)
      ? zone.fromWall(startAtWall(interval, zone.toWall(first), count))
      : bounds[0] + count * interval.length;
    if (next > bounds.at(-1)!) bounds.push(next);
  }
  return bounds;
}

/** The longest round interval at whose starts all the times fall. */
export function grainOf(times: Iterable<number>, zone: Zone): Interval {
  let index = NESTED.length - 1;
  // Only the calendar is slow to ask, and data that keeps to it has few times.
  const known = new Set<number>();
  for (const time of times) {
    if (Number.isNaN(time) || (isOfCalendar(NESTED[index]) && known.size === known.add(time).size)) continue;
    while (index && startOf(NESTED[index], time, zone) !== time) index--;
    if (!index) break;
  }
  return NESTED[index];
}

/** The shortest round interval, from `least` on, of which a length of time holds no more than `count`. */
export function intervalFor(length: number, count: number, least: Interval): Interval {
  return ROUND.find((own) => own.length >= least.length && length / own.length <= count) ?? ROUND.at(-1)!;
}
