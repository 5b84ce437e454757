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
