import { isWithin, type Comparison, type Period } from '../data/ComparedFlows.js';
import { requireTime } from '../data/presence.js';
import type { RowTable } from '../data/RowTable.js';
import { fail, quote } from '../util/messages.js';
import { extent, toNumber } from '../util/values.js';
import { isCalendarText, spanOfCalendarText } from './calendarText.js';
import { zoneOfData } from './zoneOfData.js';

/** What the arguments are read against. */
interface Setting {
  table: RowTable;
  timeZone?: string;
}

/** The first and the last moment that a time stands for. */
function spanOf(given: unknown, { table, timeZone }: Setting): number[] {
  const time = requireTime(given, table);
  // Among plain numbers, four digits are one too.
  if (!isCalendarText(given) || time === toNumber(given)) return [time, time];
  return spanOfCalendarText(given, zoneOfData(table, timeZone));
}

function readPeriod(given: unknown, setting: Setting): Period {
  const ends: unknown[] = Array.isArray(given) ? given : [given, given];
  if (ends.length !== 2) fail(`a window of time is [from, to], but this one has ${ends.length} items.`);
  const from = ends[0] == null ? -Infinity : spanOf(ends[0], setting)[0];
  const to = ends[1] == null ? Infinity : spanOf(ends[1], setting)[1];
  if (from > to) fail(`the window from ${quote(ends[0])} to ${quote(ends[1])} ends before it starts.`);
  return { from, to };
}

/** The arguments of `setComparison`, checked; undefined if they lift it. */
export function readComparison(from: unknown, to: unknown, setting: Setting): Comparison | undefined {
  if (from == null || to === null) return;
  if (to === undefined) fail('a comparison needs two times or windows, as in setComparison(2019, 2020).');
  return [readPeriod(from, setting), readPeriod(to, setting)];
}

/** A period without rows makes every flow look new, or gone, and is most often a slip. */
export function doubtOfComparison(comparison: Comparison, { contents }: RowTable): string | undefined {
  const [first, last] = extent(contents.times);
  const empty = comparison.findIndex((period) => !contents.times.some((time) => isWithin(time, period)));
  if (empty < 0 || first > last) return;
  return (
    `no row has the ${empty ? 'second' : 'first'} time of the comparison, so every flow counts as 0 there. ` +
    `The data runs from ${first} to ${last}. A number, a Date or a time with a clock must match exactly; for a span, give [from, to].`
  );
}
