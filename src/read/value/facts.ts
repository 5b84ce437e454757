// What the sampled numbers and rows show. The rules say what follows from it.
import { median } from 'd3-array';
import { ENDS } from '../../data/fields.js';
import { extent } from '../../util/values.js';
import { dependence, type Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import { DURATIONS, FARES, ROLES } from '../columns/vocabulary.js';
import { joined, type SampledFlows } from '../guess/SampledFlows.js';
import { SHARE } from '../shares.js';

/** Fewer numbers have no shape to speak of. */
const FEW_NUMBERS = 30;
/** Skewed numbers have a mean of so many times their median. */
const SKEW = 1.5;
/** Even numbers have their median at least this far into their range. */
const EVEN_MIDDLE = 0.3;
/** The share of a key's rows in which a fixed number is the same. */
const FIXED = 0.97;
/** A sum is checked on so many rows, of which a few may be off. */
const SUMMED_ROWS = 200;
/** A time of day that is not on the quarter hour, as periods are. */
const EXACT_CLOCK = /(^|[ T])\d\d?:(?!00|15|30|45|59)\d\d/;

export const isMostlyZero = ({ numbers }: Column) => numbers.filter(Boolean).length < numbers.length / 10;

/** Most flows are small and a few are large. */
export function isSkewed({ numbers }: Column): boolean {
  const sizes = numbers.filter(Boolean).map(Math.abs);
  const mean = sizes.reduce((sum, size) => sum + size, 0) / sizes.length;
  return sizes.length >= FEW_NUMBERS && mean > median(sizes)! * SKEW;
}

/** Hours, ages and codes spread evenly over a short range. */
export function spreadsLikeCodes({ numbers, isWhole, distinct }: Column): boolean {
  const found = numbers.filter(Number.isFinite);
  const [least, most] = extent(found);
  const isEven = distinct.size <= 2 || median(found)! - least > (most - least) * EVEN_MIDDLE;
  return found.length >= FEW_NUMBERS && isWhole && most < 100 && isEven;
}

/** How many rows show that a column has one number for each key, where the flows differ; 0 if it does not. */
function witnessesOfFixed(column: Column, keys: string[], flows: string[]): number {
  if (column.distinct.size < 2 || dependence(keys, column.cells).share < FIXED) return 0;
  const { repeats, share } = dependence(keys, flows);
  return Math.round(repeats * (1 - share));
}

/** Whether a column has one number for each origin, or one for each destination. */
export function isFixedForPlace(column: Column, { keys }: SampledFlows): boolean {
  const [ofOrigin, ofDestination] = ENDS.map((end) => witnessesOfFixed(column, keys[end], keys[1 - end]));
  // In a map of spokes, most destinations have one row anyway.
  return ofOrigin >= 1 || ofDestination >= Math.max(3, column.cells.length / 5);
}

/** Whether a column has one number for each pair of regions, or of whatever else both ends are grouped by. */
export function isFixedForGroups(column: Column, flows: SampledFlows, times: string[]): boolean {
  const texts = flows.columns.all.filter(({ isNumeric, isDate }) => !isNumeric && !isDate);
  const pairs = joined(...flows.keys);
  return texts.some((origin) => {
    const destination = origin.header.side === 0 && flows.columns.twinOf(origin);
    const groups = destination && joined(origin.cells, destination.cells, times);
    return !!groups && witnessesOfFixed(column, groups, pairs) >= Math.max(3, pairs.length / 5);
  });
}

/** The numeric columns on one side of a column that add up to it, if any do. */
export function partsOf(total: Column, numeric: Column[]): Column[] | undefined {
  const at = numeric.indexOf(total);
  for (const run of [numeric.slice(at + 1), numeric.slice(0, at).reverse()]) {
    const left = total.numbers.slice(0, SUMMED_ROWS);
    for (const [i, { numbers }] of run.entries()) {
      left.forEach((rest, row) => (left[row] = rest - (numbers[row] || 0)));
      const matches = left.filter((rest, row) => !(Math.abs(rest) > Math.abs(total.numbers[row]) * 1e-6));
      if (matches.length < left.length * SHARE.allButStrays) continue;
      // A copy and a column of zeros are no sum.
      const parts = run.slice(0, i + 1);
      if (parts.filter((part) => part.numbers.some(Boolean)).length > 1) return parts;
    }
  }
}

export const hasRepeats = (keys: string[]) => new Set(keys).size < keys.length;

export const faresOf = ({ all }: Columns) =>
  all.filter(({ header, isNumeric }) => isNumeric && header.has(FARES));

/** Whether each row is one trip, with its own clock time, id or bill. */
export function isTripLog({ columns, keys }: SampledFlows): boolean {
  const numeric = columns.all.filter(({ isNumeric }) => isNumeric).map(({ header }) => header);
  const hasClocks = columns.all.some(
    (column) => column.isEpoch || column.cells.slice(0, 50).some((cell) => EXACT_CLOCK.test(cell)),
  );
  const hasTripIds = columns.all.some(
    ({ header }) => header.has(['trip', 'ride', 'bike']) && header.has(ROLES.id),
  );
  const hasDelays = numeric.some((header) => header.has(['delay']));
  const hasDurations = numeric.some(
    (header) => header.has(DURATIONS) || (header.has(['time']) && header.has(['travel', 'trip'])),
  );
  const fares = faresOf(columns).length;
  const measuresEachTrip = (fares > 0 || hasDurations) && hasRepeats(joined(...keys));
  return hasClocks || hasTripIds || hasDelays || fares > 1 || measuresEachTrip;
}
