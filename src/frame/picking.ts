import { cubicAt, type Box, type Chain } from '../geometry/Chain.js';
import { CurveBuilder } from '../geometry/CurveBuilder.js';
import type { XY } from '../geometry/curves.js';
import { distanceTo } from '../geometry/nearest.js';
import type { Part } from './Frame.js';

/**
 * The flow whose painted edge is nearest to a point and within `tolerance`, or -1; of those under the point,
 * the topmost. It needs no index, so picking costs nothing until it is used.
 */
function nearestFlow(
  { scene, curves, flows }: Part,
  { x, y }: XY,
  tolerance: number,
  only?: Uint8Array,
): number {
  const { styles, styleOf } = scene;
  const builder = new CurveBuilder(curves);
  const widest = styles.reduce((most, style) => Math.max(most, style.halfWidth), 0);
  let nearest = -1;
  let gap = tolerance + 1e-6;
  let distance = 0;
  const measure = (chain: Chain) => void (distance = distanceTo(chain, x, y, distance));
  for (let i = flows.length - 1; i >= 0 && gap > 0; i--) {
    const flow = flows[i];
    if ((only && !only[flow]) || !builder.mayReach(flow, x, y, gap + widest)) continue;
    const { halfWidth } = styles[styleOf[flow]];
    const limit = (distance = gap + halfWidth);
    builder.trace(flow);
    builder.someCopy(measure);
    if (distance < limit) [nearest, gap] = [flow, distance - halfWidth];
  }
  return nearest;
}

/** The flow at a point of the padded area, or -1. Those with `marks` lie on top, so they are asked first. */
export function flowAt(part: Part, point: XY, tolerance: number, marks?: Uint8Array): number {
  const raised = marks ? nearestFlow(part, point, 0, marks) : -1;
  return raised < 0 ? nearestFlow(part, point, tolerance) : raised;
}

/** Points on each cubic. Few, since the middle need not be exact. */
const SAMPLES = 32;

/** The middle of what a box shows of a flow, if it shows any. */
export function middleOf({ curves }: Part, flow: number, { left, top, right, bottom }: Box): XY | undefined {
  if (!curves.shapes[flow]) return;
  const builder = new CurveBuilder(curves);
  const inside: XY[] = [];
  builder.trace(flow);
  builder.someCopy(({ points, size }) => {
    for (let at = 0; at + 2 < size; at += 6) {
      for (let step = 0; step <= SAMPLES; step++) {
        const [x, y] = [at, at + 1].map((start) => cubicAt(points, start, step / SAMPLES));
        if (x >= left && x <= right && y >= top && y <= bottom) inside.push({ x, y });
      }
    }
    return inside.length > 0;
  });
  return inside[inside.length >> 1];
}
