import type { Flows } from '../data/Flows.js';
import type { ShownShare } from '../data/types.js';
import { itemsWhere } from '../util/arrays.js';
import type { Snapshot } from './deriveScenes.js';

/** The flows of a scene that are drawn. */
export interface Drawn {
  /** Bottom first. */
  flows: Int32Array;
  /** Under `maxFlows`: those of them that are drawn for their size, and not only for a highlight. */
  largest?: Int32Array;
}

const sizeOf = ({ values }: Flows, flow: number) => Math.abs(values[flow]) || 0;

/**
 * @param drawn Flows of the snapshot's scene.
 * @param leftOut Marks flows that do not count towards the totals.
 */
export function shareOf(
  { present, drawn: selected, scene }: Snapshot,
  drawn: Int32Array,
  leftOut?: Uint8Array,
): ShownShare {
  const share = { flows: drawn.length, totalFlows: 0, value: 0, totalValue: 0 };
  // Both sums go by the order of the flows, so that all of them is exactly the whole.
  for (const flow of drawn.slice().sort()) share.value += sizeOf(scene.graph, flow);
  for (let flow = 0; flow < present.flows.count; flow++) {
    const isSelected = selected.alpha?.[flow] !== 0;
    if (present.alpha?.[flow] === 0 || leftOut?.[flow]) continue;
    share.totalFlows++;
    // Where values have both signs, a part of a sum can be more than the whole.
    share.totalValue += Math.max(sizeOf(present.flows, flow), isSelected ? sizeOf(selected.flows, flow) : 0);
  }
  return share;
}

/** The flows that `maxFlows` would leave if all were in view. */
export function largestOf({ scene: { graph, flows, exempt } }: Snapshot, limit: number): Drawn {
  const isVisible = new Uint8Array(graph.count);
  for (const flow of flows) isVisible[flow] = 1;
  const ranked = itemsWhere(graph.order(), (flow) => isVisible[flow]);
  const cut = Math.max(0, ranked.length - Math.floor(limit));
  return {
    flows: ranked.filter((flow, rank) => rank >= cut || exempt?.[flow]),
    largest: ranked.subarray(cut),
  };
}

/** Whether the view has passed over a flow for a smaller one. @param largest Those that `maxFlows` has left. */
export function areLargestOnlyInView(snapshot: Snapshot, largest: Int32Array): boolean {
  const drawn = new Set(largest);
  return largestOf(snapshot, largest.length).largest!.some((flow) => !drawn.has(flow));
}
