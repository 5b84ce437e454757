// parallelFlows: 'fan'. Flows between the same two places lie side by side, the largest on the pair's own curve.
import { ascending, group } from 'd3-array';
import type { Flows, Present } from '../data/Flows.js';
import { pairsOf } from '../data/grouping.js';
import type { FlowStyle } from '../style/Styling.js';
import { itemsWhere, sequence } from '../util/arrays.js';

const GAP = 4;

export const laneWidth = (halfWidth: number) => halfWidth * 2 + GAP;

/** Orders flows that nothing else tells apart, whatever the order of their rows. */
export function byContent(flows: Flows, a: number, b: number): number {
  const textOf = (flow: number) =>
    Object.values(flows.properties(flow))
      .filter((value) => typeof value !== 'object')
      .map(String)
      .join();
  return ascending(textOf(a), textOf(b));
}

/** By flow: how many pixels its middle lies from that of the pair's curve. */
export function lanesOf({ flows, alpha }: Present, styles: FlowStyle[], styleOf: Int32Array): Float32Array {
  const { count, groupOf } = pairsOf(flows);
  const drawn = itemsWhere(sequence(flows.count), (flow) => styleOf[flow] >= 0 && alpha?.[flow] !== 0);
  const sizes = new Int32Array(count);
  for (const flow of drawn) sizes[groupOf[flow]]++;
  const lanes = new Float32Array(flows.count);
  const widthOf = (flow: number) => laneWidth(styles[styleOf[flow]].halfWidth);
  const sharing = itemsWhere(drawn, (flow) => sizes[groupOf[flow]] > 1);
  for (const own of group(sharing, (flow) => groupOf[flow]).values()) {
    own.sort((a, b) => widthOf(b) - widthOf(a) || byContent(flows, a, b));
    for (let i = 1; i < own.length; i++)
      lanes[own[i]] = lanes[own[i - 1]] + (widthOf(own[i - 1]) + widthOf(own[i])) / 2;
  }
  return lanes;
}
