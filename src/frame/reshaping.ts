// The way from the shapes of one frame to those of the next layout.
import { counterpartsIn } from '../data/grouping.js';
import { cubicAt, type Chain } from '../geometry/Chain.js';
import { CurveBuilder, Shape } from '../geometry/CurveBuilder.js';
import type { Scene } from '../state/scenes.js';
import { rememberEach } from '../util/Memo.js';
import { mix } from '../util/values.js';
import { inBatches, type Work } from '../util/work.js';
import type { Frame, Part } from './Frame.js';

export interface Reshaping {
  from: Part;
  /** The share of the way that is done. */
  t: number;
}

/** On the way, a flow is a spline with this many points. */
const POINTS = 15;
const BATCH = 256;

/** Writes points along a chain, relative to the line between its ends, as a `Layout` has them. */
function sample({ points, size }: Chain, out: Float32Array): Float32Array {
  const [dx, dy] = [points[size - 2] - points[0], points[size - 1] - points[1]];
  const square = dx * dx + dy * dy;
  for (let i = 0; i < POINTS; i++) {
    const position = (((size - 2) / 6) * (i + 1)) / (POINTS + 1);
    const at = Math.floor(position) * 6;
    const x = cubicAt(points, at, position % 1) - points[0];
    const y = cubicAt(points, at + 1, position % 1) - points[1];
    out[i * 2] = (x * dx + y * dy) / square;
    out[i * 2 + 1] = (x * dy - y * dx) / square;
  }
  return out;
}

const canChange = (shape: number) => shape !== Shape.NONE && shape !== Shape.LOOP;

/** Gives the flow of a part that each flow of a scene continues, or -1. */
function continued(from: Part, { graph }: Scene): (flow: number) => number {
  return counterpartsIn(from.scene.graph, graph, (flow) => canChange(from.curves.shapes[flow]));
}

/** Whether a scene draws any flow that a part does. */
export function sharesFlows(from: Part, scene: Scene): boolean {
  const before = continued(from, scene);
  return scene.flows.some((flow) => before(flow) >= 0);
}

const builderOf = rememberEach(({ curves }: Part) => new CurveBuilder(curves));

/** A part with its flows on the way. Those that are edited by hand follow the pointer instead. */
export function* reshapePart(part: Part, { from, t }: Reshaping): Work<Part> {
  const { scene, curves, flows } = part;
  const before = continued(from, scene);
  const changes = (flow: number) =>
    before(flow) >= 0 && canChange(curves.shapes[flow]) && !scene.waypoints?.(flow);
  const builder = new CurveBuilder(curves);
  const [old, now] = [new Float32Array(POINTS * 2), new Float32Array(POINTS * 2)];
  const [shapes, room] = [curves.shapes.slice(), curves.room.slice()];
  const innerAt = curves.innerAt?.slice() ?? new Int32Array(shapes.length);
  const inner = new Float64Array(curves.inner.length + flows.length * (1 + POINTS * 2));
  inner.set(curves.inner);
  let size = curves.inner.length;
  yield* inBatches(flows.length, BATCH, (first, stop) => {
    for (const flow of flows.subarray(first, stop).filter(changes)) {
      sample(builderOf(from).trace(before(flow)), old);
      const chain = builder.trace(flow);
      sample(chain, now);
      const [x, y] = chain.points;
      const [dx, dy] = [chain.points[chain.size - 2] - x, chain.points[chain.size - 1] - y];
      if (!Number.isFinite(old[0] + now[0])) continue;
      [shapes[flow], room[flow], innerAt[flow]] = [Shape.SPLINE, 0, size];
      inner[size++] = POINTS;
      for (let i = 0; i < POINTS * 2; i += 2) {
        const [along, left] = [mix(old[i], now[i], t), mix(old[i + 1], now[i + 1], t)];
        inner[size++] = x + along * dx + left * dy;
        inner[size++] = y + along * dy - left * dx;
      }
    }
  });
  return { ...part, curves: { ...curves, shapes, room, innerAt, inner } };
}

export function* reshape(frame: Frame, reshaping: Reshaping): Work<Frame> {
  const parts = [];
  for (const part of frame.parts) parts.push(yield* reshapePart(part, reshaping));
  return { ...frame, parts, main: parts.at(-1)! };
}
