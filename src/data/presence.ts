import { fail, quote } from '../util/messages.js';
import { toTime } from '../util/values.js';
import type { FeatureFactory } from './FeatureFactory.js';
import { COUNT_FIELD } from './fields.js';
import { allPairsOf, type MergedFlows } from './MergedFlows.js';
import type { RowTable } from './RowTable.js';
import type { FlowFeature } from './types.js';

/** Flows from `from` to `to` show. With `decay` they fade from full at `to` to gone that long before. */
export interface TimeWindow {
  from: number;
  to: number;
  decay?: number;
  /** Under it the window is one of folded times, and may start in the round before. */
  folding?: Folding;
}

/** Lays all times onto one period, such as a day. */
export interface Folding {
  readonly period: number;
  /** By flow. It is the same array each time. */
  timesOf(table: RowTable): Float64Array;
}

/** A new object for each `setFilter`, since the same function may answer differently by then. */
export interface Filter {
  test: (feature: FlowFeature) => unknown;
  /** Under `mergeDuplicates` or a comparison: whether it is asked about each row, or each pair's sum or change. */
  on: 'rows' | 'sums';
}

export interface Verdicts {
  filter: Filter;
  /** Absent if they are of sums, and so say nothing of single rows. */
  lineage?: object;
  /** By flow of the table. */
  passed: Uint8Array;
}

/** @param table Among its dates, four digits of text are a year. */
export function requireTime(value: unknown, table?: RowTable): number {
  const isYear =
    table &&
    typeof value === 'string' &&
    /^\d{4}$/.test(value) &&
    table.contents.times.some((time) => Math.abs(time) > 1e9);
  const time = toTime(isYear ? `${value}-01` : value);
  if (Number.isNaN(time)) fail(`${quote(value)} is not a time. Use a number, a Date or ISO text.`);
  return time;
}

function testSums(pairs: MergedFlows, { test }: Filter, features: FeatureFactory): Uint8Array {
  const passes = (pair: number) => pairs.alpha?.[pair] !== 0 && test(features.passing(pairs, pair));
  const ofPair = new Uint8Array(pairs.count).map((_, pair) => (passes(pair) ? 1 : 0));
  return new Uint8Array(pairs.table.count).map((_, flow) => ofPair[pairs.fromTable(flow)]);
}

/**
 * Asks the filter about each row that it has not seen. Before merging, a row also tells its pair's count.
 * @param sums What it is asked about in place of the rows.
 */
export function testRows(
  last: Verdicts | undefined,
  table: RowTable,
  filter: Filter,
  features: FeatureFactory,
  sums?: MergedFlows,
): Verdicts {
  const { lineage, valueField } = table;
  const { test } = filter;
  if (sums) return { filter, passed: testSums(sums, filter, features) };
  const pairs = table.rules.mergeDuplicates ? allPairsOf(table) : undefined;
  const known = !pairs && last?.filter === filter && last.lineage === lineage ? last.passed : [];
  const passed = new Uint8Array(table.count);
  passed.set(known);
  for (let flow = known.length; flow < table.count; flow++) {
    const feature = features.passing(table, flow);
    if (pairs) {
      const size = pairs.sizes[pairs.fromTable(flow)];
      feature.properties[COUNT_FIELD] = size;
      if (valueField && table.countsRows) feature.properties[valueField] = size;
    }
    passed[flow] = test(feature) ? 1 : 0;
  }
  return { filter, lineage, passed };
}

/** Each flow's opacity after the filter and the time, where 0 is absent; undefined when all are fully there. */
export function opacitiesOf(
  table: RowTable,
  passed?: Uint8Array,
  window?: TimeWindow,
): Float32Array | undefined {
  if (!window) return passed && new Float32Array(passed);
  const { from, to, decay, folding } = window;
  const times = folding?.timesOf(table) ?? table.contents.times;
  // What lies ahead in a period lies behind in the round before, except where all so far is shown.
  const round = folding && (from > -Infinity || decay !== undefined) ? folding.period : 0;
  const alpha = new Float32Array(table.count);
  for (let flow = 0; flow < table.count; flow++) {
    const time = times[flow] > to ? times[flow] - round : times[flow];
    if (!(time >= from && time <= to) || passed?.[flow] === 0) continue;
    alpha[flow] = decay === undefined || time === to ? 1 : Math.max(0, 1 - (to - time) / decay);
  }
  return alpha;
}
