import { COUNT_FIELD, type Ends } from './fields.js';
import { differenceOf, type Flows, type Present } from './Flows.js';
import { groupByKeys, splitByKind, type Grouping } from './grouping.js';
import { sumCompared, SummedFlows } from './SummedFlows.js';

export type TwoWayMode = 'net' | 'sum';

/** The flows between the same two ids, in either direction. Each leg of a track stays alone. */
export function twoWayPairsOf(flows: Flows): Grouping {
  const {
    ends: [from, to],
    tracks,
    table,
  } = flows;
  const { places } = table.sites;
  const lower = from.map((site, flow) =>
    tracks && tracks[flow] >= 0 ? ~flow : Math.min(places[site], places[to[flow]]),
  );
  const higher = from.map((site, flow) => Math.max(places[site], places[to[flow]]));
  return splitByKind(flows, groupByKeys(lower, higher, flows.count));
}

/** Two numbers for each pair: for the way of its first flow, and for the way back. */
interface Directions {
  /** NaN where no flow has a value. */
  sums: Float64Array;
  isUsed: Uint8Array;
}

function sumDirections(
  { count, groupOf, firsts }: Grouping,
  { flows, alpha }: Present,
  values: Float64Array,
): Directions {
  const [sums, isUsed] = [new Float64Array(count * 2).fill(NaN), new Uint8Array(count * 2)];
  for (let flow = 0; flow < flows.count; flow++) {
    if (alpha?.[flow] === 0) continue;
    const at = groupOf[flow] * 2 + +(flows.placeAt(flow, 0) !== flows.placeAt(firsts[groupOf[flow]], 0));
    isUsed[at] = 1;
    if (!Number.isNaN(flows.values[flow])) sums[at] = (sums[at] || 0) + values[flow];
  }
  return { sums, isUsed };
}

/** Compared flows go by the later time, or by the earlier where the two ways are even at the later. */
function directionsOf(pairs: Grouping, members: Present): Directions {
  const { compared, values } = members.flows;
  const directions = sumDirections(pairs, members, compared?.after ?? values);
  if (!compared) return directions;
  const { sums } = directions;
  const earlier = sumDirections(pairs, members, compared.before).sums;
  for (let at = 0; at < sums.length; at += 2) {
    if (!differenceOf(sums[at] || 0, sums[at + 1] || 0)) sums.set(earlier.subarray(at, at + 2), at);
  }
  return directions;
}

function joined(ahead: number, back: number, mode: TwoWayMode | 'larger'): number {
  if (mode === 'sum') return ahead + back;
  if (mode === 'net') return Math.abs(differenceOf(ahead, back));
  return Math.max(Math.abs(ahead), Math.abs(back));
}

/** The ends of each pair, the way that more goes. */
function endsOf(
  { firsts }: Grouping,
  flows: Flows,
  { sums, isUsed }: Directions,
  isSigned: boolean,
): Ends<Int32Array> {
  const { sites } = flows.table;
  const sizeAt = (at: number) => (isSigned ? sums[at] : Math.abs(sums[at])) || 0;
  const turns = firsts.map((first, pair) => {
    const lead = sizeAt(pair * 2) - sizeAt(pair * 2 + 1) || isUsed[pair * 2] - isUsed[pair * 2 + 1];
    return +(lead ? lead < 0 : sites.key(flows.ends[0][first]) > sites.key(flows.ends[1][first]));
  });
  return [0, 1].map((end) =>
    firsts.map((first, pair) => flows.ends[end ^ turns[pair]][first]),
  ) as Ends<Int32Array>;
}

/** One flow for both directions of a pair, which runs the way of the larger. */
export class TwoWayFlows extends SummedFlows {
  override readonly tracks?: Int32Array;
  /** With clusters, how many flows all the members sum. */
  #counts?: Int32Array;
  #parts: Present & Pick<Grouping, 'groupOf'>;
  #leaders?: Int32Array;

  /**
   * @param mode 'larger' gives the larger direction alone, which no difference of its parts can exceed.
   * @param guide The members that decide which way a sum runs.
   */
  constructor(pairs: Grouping, members: Present, mode: TwoWayMode | 'larger', guide = members) {
    const { flows, alpha } = members;
    const directions = directionsOf(pairs, members);
    super(
      {
        ...pairs,
        ends: endsOf(
          pairs,
          flows,
          guide === members ? directions : directionsOf(pairs, guide),
          mode === 'net',
        ),
      },
      members,
    );
    this.#parts = { ...members, groupOf: pairs.groupOf };
    this.tracks = flows.tracks && pairs.firsts.map((flow) => flows.tracks![flow]);
    if (mode === 'net')
      this.adds = (own, member) => own.placeAt(member, 0) === this.placeAt(pairs.groupOf[member], 0);
    if (!flows.compared) this.#join(directions, mode);
    else if (mode === 'net')
      this.compare(sumCompared(pairs, members, (member) => (this.adds(flows, member) ? 1 : -1)));
    if (!(flows instanceof SummedFlows)) return;
    const counts = (this.#counts = new Int32Array(pairs.count));
    pairs.groupOf.forEach((pair, flow) => {
      if (alpha?.[flow] !== 0) counts[pair] += flows.get(flow, COUNT_FIELD) as number;
    });
  }

  /** A net flow of nothing is absent. */
  #join({ sums }: Directions, mode: TwoWayMode | 'larger'): void {
    for (let pair = 0; pair < this.count; pair++) {
      const [ahead, back] = [sums[pair * 2], sums[pair * 2 + 1]];
      const hasValue = !Number.isNaN(ahead) || !Number.isNaN(back);
      this.values[pair] = hasValue ? joined(ahead || 0, back || 0, mode) : NaN;
      if (mode === 'net' && !this.values[pair] && (ahead || back)) this.alpha[pair] = 0;
    }
  }

  override get(flow: number, field: string): unknown {
    return field === COUNT_FIELD && this.#counts ? this.#counts[flow] : super.get(flow, field);
  }

  /** It follows the waypoints of the direction that it runs in, which need not be the larger one at each time. */
  override routeOf(flow: number): number {
    const member = (this.#leaders ??= this.#findLeaders())[flow];
    return member < 0 ? -1 : this.#parts.flows.routeOf(member);
  }

  /** By pair, the largest member that runs its way. One that is absent serves if there is no other. */
  #findLeaders(): Int32Array {
    const { flows, alpha, groupOf } = this.#parts;
    const sizeOf = (member: number) => (alpha?.[member] === 0 ? -1 : Math.abs(flows.values[member]) || 0);
    const leaders = new Int32Array(this.count).fill(-1);
    groupOf.forEach((pair, member) => {
      if (flows.placeAt(member, 0) !== this.placeAt(pair, 0)) return;
      if (leaders[pair] < 0 || sizeOf(member) > sizeOf(leaders[pair])) leaders[pair] = member;
    });
    return leaders;
  }
}
