import { rememberEach } from '../util/Memo.js';
import type { Ends } from './fields.js';
import type { Flows } from './Flows.js';
import { PairIndex } from './PairIndex.js';

/** How flows fold into fewer. Groups are in the order of their first flows. */
export interface Grouping {
  count: number;
  /** Each flow's group. */
  groupOf: Int32Array;
  /** Each group's first flow. */
  firsts: Int32Array;
}

/** Groups the flows that have the same two keys, or whose keys have the same heads. */
export function groupByKeys(
  from: Int32Array,
  to: Int32Array,
  flowCount: number,
  heads?: Int32Array,
): Grouping {
  const pairs = new PairIndex(flowCount);
  const groupOf = new Int32Array(flowCount);
  const firsts = new Int32Array(flowCount);
  let count = 0;
  for (let flow = 0; flow < flowCount; flow++) {
    groupOf[flow] = heads
      ? pairs.claim(heads[from[flow]], heads[to[flow]], count)
      : pairs.claim(from[flow], to[flow], count);
    if (groupOf[flow] === count) firsts[count++] = flow;
  }
  return { count, groupOf, firsts: firsts.slice(0, count) };
}

/** Groups the flows whose ends have the same heads. @param heads By site. */
export function groupByEnds({ count, ends: [from, to] }: Flows, heads: Int32Array): Grouping {
  return groupByKeys(from, to, count, heads);
}

/** The flows between the same two ids. */
export const pairsOf = rememberEach((flows: Flows) => groupByEnds(flows, flows.table.sites.places));

/** Parts each group by the flows' kinds, if they have any. */
export function splitByKind({ count, kinds }: Flows, grouping: Grouping): Grouping {
  return kinds ? groupByKeys(grouping.groupOf, kinds, count) : grouping;
}

export function kindsOfGroups({ kinds }: Flows, { firsts }: Grouping): Int32Array | undefined {
  return kinds && firsts.map((flow) => kinds[flow]);
}

/** The rows that are one flow when they are merged or compared. */
export const duplicatesOf = rememberEach((table: Flows) => splitByKind(table, pairsOf(table)));

/** The ends of each group's first flow, or their heads. */
export function endsOfGroups({ ends }: Flows, { firsts }: Grouping, heads?: Int32Array): Ends<Int32Array> {
  return ends.map((sites) =>
    firsts.map((flow) => (heads ? heads[sites[flow]] : sites[flow])),
  ) as Ends<Int32Array>;
}

/** For each flow of `next`, the pair of `previous` between the same two ids, or -1. */
export function matchPairs(previous: Flows, next: Flows): Int32Array {
  const { count, firsts } = pairsOf(previous);
  const pairs = new PairIndex(count);
  firsts.forEach((flow, pair) => pairs.claim(previous.placeAt(flow, 0), previous.placeAt(flow, 1), pair));
  const oldPlaces = next.table.sites.placesIn(previous.table.sites);
  const [from, to] = next.ends;
  return from.map((site, flow) => pairs.get(oldPlaces[site], oldPlaces[to[flow]]));
}

/** Gives the flow of `previous` that a flow of `next` continues, or -1. @param among Those that may be continued. */
export function counterpartsIn(
  previous: Flows,
  next: Flows,
  among: (flow: number) => boolean,
): (flow: number) => number {
  if (previous.numbering === next.numbering)
    return (flow) => (flow < previous.count && among(flow) ? flow : -1);
  const { count, groupOf } = pairsOf(previous);
  const flowOfPair = new Int32Array(count).fill(-1);
  groupOf.forEach((pair, flow) => among(flow) && (flowOfPair[pair] = flow));
  const pairs = matchPairs(previous, next);
  return (flow) => flowOfPair[pairs[flow]] ?? -1;
}
