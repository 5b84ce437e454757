import { oneOf } from '../util/messages.js';
import { mix } from '../util/values.js';

/** Ckmeans runs on at most this many values, taken evenly from the sorted data. */
const SAMPLE = 10_000;

/** Each class's greatest value, in the split of sorted values with the least squared spread within classes. */
function ckmeansTops(values: number[], classes: number): number[] {
  // The spread is least where the sum over classes of sum² / size is greatest.
  const sums = [0];
  for (const value of values) sums.push(sums.at(-1)! + value - values[values.length >> 1]);
  let scores = sums.map((_, size): number => (size ? -Infinity : 0));
  const starts: number[][] = [];
  for (let k = 0; k < classes; k++) {
    const before = scores;
    scores = sums.map(() => -Infinity);
    starts[k] = [];
    // A later end never has an earlier best start, so each half searches only its side.
    const solve = (low: number, high: number, first: number, last: number) => {
      if (low > high) return;
      const end = (low + high) >> 1;
      for (let start = first; start <= last && start < end; start++) {
        const score = before[start] + (sums[end] - sums[start]) ** 2 / (end - start);
        if (score > scores[end]) [scores[end], starts[k][end]] = [score, start];
      }
      solve(low, end - 1, first, starts[k][end]);
      solve(end + 1, high, starts[k][end], last);
    };
    solve(k + 1, values.length, k, values.length);
  }
  const tops = [];
  for (let end = values.length; classes--; end = starts[classes][end]) tops.unshift(values[end - 1]);
  return tops;
}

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
    tops = ckmeansTops(sample, Math.min(classes, new Set(sample).size));
  } else {
    tops = evenShares(classes).map(method === 'equal' ? (share) => mix(min, max, share) : quantile);
  }
  tops[tops.length - 1] = max;
  return [min, ...new Set(tops)];
}
