import { COUNT_FIELD, type Ends } from './fields.js';
import type { Flows, Present } from './Flows.js';
import { groupByKeys, type Grouping } from './grouping.js';
import { SummedFlows } from './SummedFlows.js';

export type TwoWayMode = 'net' | 'sum';

/** The flows between the same two ids, in either direction. */
export function twoWayPairsOf(flows: Flows): Grouping {
  const [from, to] = flows.ends;
  const { places } = flows.table.sites;
  const lower = from.map((site, flow) => Math.min(places[site], places[to[flow]]));
  const higher = from.map((site, flow) => Math.max(places[site], places[to[flow]]));
  return groupByKeys(lower, higher, flows.count);
}

/** For each pair: what goes the way of its first flow, less what comes back. */
function balancesOf(
  { count, groupOf, firsts }: Grouping,
  { flows, alpha }: Present,
  mode: TwoWayMode,
): Float64Array {
  const balances = new Float64Array(count);
  const turnovers = new Float64Array(count);
  for (let flow = 0; flow < flows.count; flow++) {
    if (alpha?.[flow] === 0) continue;
    const pair = groupOf[flow];
    const value = (mode === 'net' ? flows.values[flow] : Math.abs(flows.values[flow])) || 0;
    balances[pair] += flows.placeAt(flow, 0) === flows.placeAt(firsts[pair], 0) ? value : -value;
    turnovers[pair] += Math.abs(value);
  }
  // 0.1 and 0.2 against 0.3 leave nothing.
  return balances.map((balance, pair) => (Math.abs(balance) < turnovers[pair] * 1e-12 ? 0 : balance));
}

/** One flow for both directions of a pair, which runs the way of the larger. */
export class TwoWayFlows extends SummedFlows {
  /** With clusters, how many flows all the members sum. */
  #counts?: Int32Array;

  constructor(pairs: Grouping, members: Present, mode: TwoWayMode) {
    const { flows, alpha } = members;
    const { sites } = flows.table;
    const balances = balancesOf(pairs, members, mode);
    const isTurned = (first: number, pair: number) =>
      balances[pair] ? balances[pair] < 0 : sites.key(flows.ends[0][first]) > sites.key(flows.ends[1][first]);
    const ends = [0, 1].map((end) =>
      pairs.firsts.map((first, pair) => flows.ends[end ^ +isTurned(first, pair)][first]),
    ) as Ends<Int32Array>;
    super({ ...pairs, ends }, members);
    for (let pair = 0; mode === 'net' && pair < pairs.count; pair++) {
      this.values[pair] = Math.abs(balances[pair]);
      if (!balances[pair]) this.alpha[pair] = 0;
    }
    if (!(flows instanceof SummedFlows)) return;
    const counts = (this.#counts = new Int32Array(pairs.count));
    pairs.groupOf.forEach((pair, flow) => {
      if (alpha?.[flow] !== 0) counts[pair] += flows.get(flow, COUNT_FIELD) as number;
    });
  }

  override get(flow: number, field: string): unknown {
    return field === COUNT_FIELD && this.#counts ? this.#counts[flow] : super.get(flow, field);
  }

  /** It follows the waypoints of the larger direction. */
  override routeOf(flow: number): number {
    return this.routeOfLargest(flow);
  }
}
