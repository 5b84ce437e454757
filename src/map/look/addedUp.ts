// A sum of several years may be one of stocks, which do not add up, so the caption tells of it.
import type { TimeWindow } from '../../data/presence.js';
import { extent } from '../../util/values.js';
import { isInWindow, type Calendar } from '../data/periods.js';
import type { Rows } from '../data/Rows.js';
import { calendarOf } from '../data/times.js';
import type { Timing } from './timing.js';
import { timeInWords } from './words.js';

/** More different times than this are those of single trips. */
const MOST_PERIODS = 1200;

/** Nobody takes a span of days for anything but a sum. */
const hasPeriods = ({ timeline: { isDate, grain } }: Calendar) =>
  !isDate || grain!.unit === 'month' || grain!.unit === 'year';

/** The window in words, if it holds several years, months or other periods. */
export function periodsShown({ calendar, window }: Timing, locale: string): string | undefined {
  if (!window || !hasPeriods(calendar)) return;
  const first = calendar.timeline.times.find((time) => isInWindow(time, window));
  const hasAnother = (time: number) => time !== first && isInWindow(time, window);
  return calendar.timeline.times.some(hasAnother) ? timeInWords(calendar, locale, window) : undefined;
}

function spanOfPeriods(times: Float64Array, kept: Int32Array): TimeWindow | undefined {
  const different = new Set<number>();
  for (const flow of kept) {
    if (!Number.isNaN(times[flow])) different.add(times[flow]);
    if (different.size > MOST_PERIODS) return;
  }
  const [from, to] = extent([...different]);
  return from < to ? { from, to } : undefined;
}

/** The same for a spec without a time, which sums all that its filter keeps. */
export function periodsKept(rows: Rows, kept: Int32Array, locale: string): string | undefined {
  const span = rows.time && spanOfPeriods(rows.time.table.contents.times, kept);
  if (!span) return rows.addedUp;
  const calendar = calendarOf(rows);
  return hasPeriods(calendar) ? timeInWords(calendar, locale, span) : undefined;
}
