import { MergedFlows } from './MergedFlows.js';
import { differenceOf, type Compared } from './Flows.js';
import type { RowTable } from './RowTable.js';

/** The times from `from` to `to`, both included. */
export interface Period {
  from: number;
  to: number;
}

export type Comparison = [before: Period, after: Period];

export const isWithin = (time: number, { from, to }: Period) => time >= from && time <= to;

/** By pair: the sum of its rows in a period. It is 0 without such rows, and NaN if none of them has a value. */
function sumsIn(period: Period, pairs: MergedFlows, table: RowTable, rowAlpha: Float32Array): Float64Array {
  const sums = new Float64Array(pairs.count);
  const hasValue = new Uint8Array(pairs.count);
  for (let row = 0; row < table.count; row++) {
    if (!rowAlpha[row] || !isWithin(table.contents.times[row], period)) continue;
    const pair = pairs.fromTable(row);
    const value = table.values[row];
    if (Number.isNaN(value) && hasValue[pair]) continue;
    sums[pair] = (sums[pair] || 0) + value;
    hasValue[pair] = +!Number.isNaN(value);
  }
  return sums;
}

/** One flow for each pair of ids, whose value is its change. A pair with no row in either period is absent. */
export class ComparedFlows extends MergedFlows {
  override readonly compared: Compared;

  /** @param passed With a filter, by row: whether it counts. */
  constructor(table: RowTable, [first, second]: Comparison, passed?: Uint8Array) {
    const { times } = table.contents;
    const rowAlpha = new Float32Array(table.count).map(
      (_, row) => +(passed?.[row] !== 0 && (isWithin(times[row], first) || isWithin(times[row], second))),
    );
    super(table, rowAlpha);
    const before = sumsIn(first, this, table, rowAlpha);
    const after = sumsIn(second, this, table, rowAlpha);
    this.compared = { before, after };
    for (let pair = 0; pair < this.count; pair++) this.values[pair] = differenceOf(after[pair], before[pair]);
  }
}
