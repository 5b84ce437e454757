import { ckmeans } from 'simple-statistics';
import { oneOf } from '../util/messages.js';
import { mix } from '../util/values.js';

/** Ckmeans runs on at most this many values, taken evenly from the sorted data. */
const SAMPLE = 10_000;

/** The least value, then each class's greatest. Ties can leave fewer classes than were asked for. */
export function classEdges(values: Float64Array, classes: number, method: unknown): number[] {
  oneOf('classification method', method, ['quantile', 'equal', 'ckmeans']);
  const sorted = values.filter((value) => value === value).sort();
  if (!sorted.length) return [];
  const [min, max] = [sorted[0], sorted.at(-1)!];
  const quantile = (share: number) => sorted[Math.max(0, Math.ceil(share * sorted.length - 1e-9) - 1)];
  const evenShares = (count: number) => Array.from({ length: count }, (_, i) => (i + 1) / count);
  let tops: number[];
  if (method === 'ckmeans') {
    const sample = evenShares(Math.min(SAMPLE, sorted.length)).map(quantile);
    tops = ckmeans(sample, Math.min(classes, new Set(sample).size)).map((group) => group.at(-1)!);
  } else {
    tops = evenShares(classes).map(method === 'equal' ? (share) => mix(min, max, share) : quantile);
  }
  tops[tops.length - 1] = max;
  return [min, ...new Set(tops)];
}

/** A class's bounds as its label gives them. */
export interface Limits {
  low: number;
  high: number;
  /** Whether `low` itself belongs to the class before. */
  isAboveLow: boolean;
  /** The same before rounding, for a page that has its own format. */
  exact?: [number, number];
}

/** From three significant digits, or all before the point, the fewest at which a number still passes a test. */
function shortened(value: number, passes: (short: number) => boolean): number {
  const whole = Math.floor(Math.log10(Math.abs(value))) + 1;
  for (let digits = Math.max(3, whole); value && digits < 15; digits++) {
    const unit = 10 ** (whole - digits);
    const nearest = +value.toPrecision(digits);
    const short = [nearest, nearest + unit, nearest - unit].map((own) => +own.toPrecision(15)).find(passes);
    if (short !== undefined) return short;
  }
  return value;
}

/** Limits by which each of the values lies in its own class and no other. @param edges From `classEdges`. */
export function limitsOf(edges: number[], values: Float64Array): Limits[] {
  const tops = edges.slice(1);
  // By class: the greatest value up to its top, and the least above that.
  const [within, beyond] = [tops.map(() => -Infinity), tops.map(() => Infinity)];
  for (const value of values) {
    for (let i = 0; i < tops.length; i++) {
      if (value <= tops[i]) within[i] = Math.max(within[i], value);
      else if (value < beyond[i]) beyond[i] = value;
    }
  }
  const wholeTops = tops.map(Math.floor);
  const countsWholes = values.every((value) => !(value % 1)) && new Set(wholeTops).size === tops.length;
  if (countsWholes)
    return wholeTops.map((high, i) => ({
      low: i ? wholeTops[i - 1] + 1 : edges[0],
      high,
      isAboveLow: false,
    }));

  // Rounding must move no bound past a value, nor far into a class.
  const gaps = tops.map((top, i) => top - edges[i]).filter(Boolean);
  const slack = gaps.length ? Math.min(...gaps) / 10 : 0;
  const bound = (edge: number, passes: (short: number) => boolean) =>
    shortened(edge, (short) => Math.abs(short - edge) <= slack && passes(short));
  const highs = tops.map((top, i) => bound(top, (short) => short >= within[i] && short < beyond[i]));
  const lowest = bound(edges[0], (short) => short <= edges[0]);
  return highs.map((high, i) => ({
    low: i ? highs[i - 1] : lowest,
    high,
    isAboveLow: i > 0,
    exact: [edges[i], tops[i]],
  }));
}
