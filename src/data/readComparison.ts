import { fail, quote } from '../util/messages.js';
import { extent } from '../util/values.js';
import { isWithin, type Comparison, type Period } from './ComparedFlows.js';
import { requireTime } from './presence.js';
import type { RowTable } from './RowTable.js';

function readPeriod(given: unknown, table: RowTable): Period {
  if (!Array.isArray(given)) {
    const time = requireTime(given, table);
    return { from: time, to: time };
  }
  if (given.length !== 2) fail(`a window of time is [from, to], but this one has ${given.length} items.`);
  const from = given[0] == null ? -Infinity : requireTime(given[0], table);
  const to = given[1] == null ? Infinity : requireTime(given[1], table);
  if (from > to) fail(`the window from ${quote(given[0])} to ${quote(given[1])} ends before it starts.`);
  return { from, to };
}

/** The arguments of `setComparison`, checked; undefined if they lift it. */
export function readComparison(from: unknown, to: unknown, table: RowTable): Comparison | undefined {
  if (from == null || to === null) return;
  if (to === undefined) fail('a comparison needs two times or windows, as in setComparison(2019, 2020).');
  return [readPeriod(from, table), readPeriod(to, table)];
}

/** A period without rows makes every flow look new, or gone, and is most often a slip. */
export function doubtOfComparison(comparison: Comparison, { contents }: RowTable): string | undefined {
  const [first, last] = extent(contents.times);
  const empty = comparison.findIndex((period) => !contents.times.some((time) => isWithin(time, period)));
  if (empty < 0 || first > last) return;
  return (
    `no row has the ${empty ? 'second' : 'first'} time of the comparison, so every flow counts as 0 there. ` +
    `The data runs from ${first} to ${last}. A single time must match exactly; for a span, give [from, to].`
  );
}
