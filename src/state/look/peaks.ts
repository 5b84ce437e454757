// The most that a flow or a place comes to in any time window of one length. A scale that is fitted to that suits
// each window, and stays as it is while the window moves.
import type { Flows } from '../../data/Flows.js';
import type { Folding, TimeWindow } from '../../data/presence.js';
import type { RowTable } from '../../data/RowTable.js';
import { ascendingOrder, itemsWhere } from '../../util/arrays.js';
import { rememberEach } from '../../util/Memo.js';
import { extent } from '../../util/values.js';

/** The greatest difference between two times in one window. */
export interface WindowLength {
  length: number;
  /** Months differ in length, so a window of whole months is measured in months. */
  isInMonths: boolean;
  folding?: Folding;
}

/** Allows for rounding in the ends of a window, as a share of its length. */
const SLACK = 1e-11;
const HOUR = 3_600_000;
/** Local midnight is up to this far from midnight in UTC. */
const ZONE = 14 * HOUR;
/** Daylight saving time moves the start of a month by far less than this share of it. */
const MONTH_SLACK = 0.01;
/** A window of whole months may end at the start of its last day. */
const LAST_DAY = 1 / 28 + MONTH_SLACK;

function inMonths(time: number): number {
  const date = new Date(time);
  const [year, month] = [date.getUTCFullYear(), date.getUTCMonth()];
  const start = Date.UTC(year, month);
  return year * 12 + month + (time - start) / (Date.UTC(year, month + 1) - start);
}

/** How many whole months a window spans, in whatever time zone; 0 if it is no such window. */
function wholeMonthsOf(from: number, to: number): number {
  const first = Math.round(inMonths(from));
  const zone = from - Date.UTC(Math.floor(first / 12), first % 12);
  const span = inMonths(to - zone) - first;
  const lack = Math.round(span) - span;
  // A window includes its end, so one that ends on the stroke of a month holds the start of that month too.
  const reachesNext = lack < MONTH_SLACK && (lack < -MONTH_SLACK || (to - from) % HOUR === 0);
  return Math.abs(zone) <= ZONE && lack <= LAST_DAY && !reachesNext ? Math.round(span) : 0;
}

/** Undefined for a window that is open at one end, which can hold all times. */
export function lengthOf(window: TimeWindow | undefined): WindowLength | undefined {
  if (!window) return;
  const { from, to, decay, folding } = window;
  // A flow that is as old as the decay is gone.
  if (decay !== undefined) return { length: decay * (1 - SLACK), isInMonths: false, folding };
  if (!Number.isFinite(to - from)) return;
  const months = wholeMonthsOf(from, to);
  if (months > 0) return { length: months - MONTH_SLACK, isInMonths: true, folding };
  return { length: Math.max(0, +(to - from).toPrecision(12) * (1 + SLACK)), isInMonths: false, folding };
}

/** The flows that have a time, earliest first. */
const inOrderOfTime = rememberEach((times: Float64Array) => {
  // The sort is exact only in the leading digits, which dates would spend on the time since 1970.
  const [first] = extent(times);
  return itemsWhere(ascendingOrder(times.map((time) => time - first)), (row) => !Number.isNaN(times[row]));
});
const monthsOf = rememberEach((times: Float64Array) => times.map(inMonths));

/** Gives `add` each sum that a row counts towards, and by how much. */
type Contribute = (row: number, add: (sum: number, amount: number) => void) => void;

/** Slides a window over the rows. Each peak is the sum of the greatest magnitude, with its sign. */
function peaksOf(table: RowTable, window: WindowLength, count: number, contribute: Contribute): Float64Array {
  const { isInMonths, folding } = window;
  const own = folding?.timesOf(table) ?? table.contents.times;
  const rows = inOrderOfTime(own);
  const times = isInMonths ? monthsOf(own) : own;
  // A window may reach over the end of a period, so it slides through two rounds.
  const [end, period] = folding ? [2 * rows.length, isInMonths ? 12 : folding.period] : [rows.length, 0];
  const rowAt = (i: number) => rows[i < rows.length ? i : i - rows.length];
  const timeAt = (i: number) => times[rowAt(i)] + (i < rows.length ? 0 : period);
  const length = folding ? Math.min(window.length, period * (1 - SLACK)) : window.length;
  const [sums, peaks] = [new Float64Array(count), new Float64Array(count)];
  const enter = (sum: number, amount: number) => void (sums[sum] += amount || 0);
  const leave = (sum: number, amount: number) => enter(sum, -amount);
  const note = (sum: number) => {
    if (Math.abs(sums[sum]) > Math.abs(peaks[sum])) peaks[sum] = sums[sum];
  };
  for (let oldest = 0, next = 0; next < end;) {
    const [firstNew, firstGone, now] = [next, oldest, timeAt(next)];
    // Rows of one time come and go together, so no sum is noted in between.
    while (next < end && timeAt(next) === now) contribute(rowAt(next++), enter);
    while (now - timeAt(oldest) > length) contribute(rowAt(oldest++), leave);
    for (let i = firstNew; i < next; i++) contribute(rowAt(i), note);
    for (let i = firstGone; i < oldest; i++) contribute(rowAt(i), note);
  }
  return peaks;
}

/**
 * By flow: its greatest value in any window.
 * @param heads By site: its place or cluster. Given for net flows, in which the way back counts against the way there.
 * @param passed By row: whether it counts.
 */
export function peaksOfFlows(
  table: RowTable,
  flows: Flows,
  window: WindowLength,
  heads: Int32Array | undefined,
  passed: Uint8Array | undefined,
): Float64Array {
  if (flows.isTable) return flows.values;
  const [from, to] = table.ends;
  const peaks = peaksOf(table, window, flows.count, (row, add) => {
    const sign = heads && heads[from[row]] > heads[to[row]] ? -1 : 1;
    if (passed?.[row] !== 0) add(flows.fromTable(row), sign * table.values[row]);
  });
  return heads ? peaks.map(Math.abs) : peaks;
}

/** The greatest total of any place in any window. @param heads By site: its place or cluster. */
export function peakOfPlaces(table: RowTable, heads: Int32Array, window: WindowLength): number {
  const [from, to] = table.ends;
  const peaks = peaksOf(table, window, heads.length, (row, add) => {
    const size = Math.abs(table.values[row]);
    add(heads[from[row]], size);
    if (heads[to[row]] !== heads[from[row]]) add(heads[to[row]], size);
  });
  return extent(peaks)[1];
}
