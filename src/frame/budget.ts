import { quickselect } from 'd3-array';
import type { DrawList } from '../paint/DrawList.js';
import { SINGLED_OUT } from '../state/emphasis.js';
import type { Scene } from '../state/scenes.js';

/** By default a list of up to this many flows is animated whole, as the world's air routes are. */
const FLOWS = 40_000;
/** A longer one is also held to this many dashes, which is what one core paints in a frame with time to spare. */
const DASHES = 24_000;
/** The share of the budget that goes to the largest flows. */
const LARGEST = 0.05;

/** Without values, the widest flows count as the largest. */
function sizesOf({ graph, styles, styleOf }: Scene, flows: Int32Array): Float64Array {
  const hasValues = graph.table.valueField || !graph.isTable;
  const sizes = new Float64Array(flows.length);
  for (let i = 0; i < flows.length; i++) {
    sizes[i] = hasValues ? Math.abs(graph.values[flows[i]]) || 0 : styles[styleOf[flows[i]]].halfWidth;
  }
  return sizes;
}

/** The list, with a budget if it has more flows than `maxAnimatedFlows` or the default allows. */
export function withBudget(
  list: DrawList,
  scene: Scene,
  marks: Uint8Array | undefined,
  limit: number | undefined,
): DrawList {
  const { flows } = list;
  const most = Math.floor(limit ?? FLOWS);
  if (flows.length <= most) return list;
  const sizes = sizesOf(scene, flows);
  const cut = flows.length - 1 - Math.ceil(most * LARGEST);
  const large = cut < 0 ? -1 : quickselect(sizes.slice(), cut)[cut];
  const precedence = new Uint8Array(flows.length);
  for (let i = 0; i < flows.length; i++) {
    precedence[i] = marks && marks[flows[i]] & SINGLED_OUT ? 2 : +(sizes[i] > large);
  }
  return { ...list, budget: { flows: most, dashes: limit === undefined ? DASHES : Infinity, precedence } };
}
