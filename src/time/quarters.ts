// A quarter is written as its first day, and would pass for its first month.
import { min, pairs } from 'd3-array';
import type { Timeline } from './Timeline.js';

const MONTHS = 3;
/** Two months that lie three apart may be chance. */
const LEAST_QUARTERS = 3;

/** Whether the data's times are months that lie three apart, or a multiple of that where some are missing. */
export function isQuarterly({ own, grain, zone }: Timeline): boolean {
  if (grain?.unit !== 'month' || !own || own.length < LEAST_QUARTERS) return false;
  const dates = own.map((time) => new Date(zone.toWall(time)));
  const months = dates.map((date) => date.getUTCFullYear() * 12 + date.getUTCMonth());
  const gaps = pairs(months, (earlier, later) => later - earlier);
  return min(gaps) === MONTHS && gaps.every((gap) => gap % MONTHS === 0);
}

/** The last millisecond of the quarter that starts at a time. */
export function endOfQuarter(start: number, { zone }: Timeline): number {
  const date = new Date(zone.toWall(start));
  return zone.fromWall(date.setUTCMonth(date.getUTCMonth() + MONTHS)) - 1;
}
