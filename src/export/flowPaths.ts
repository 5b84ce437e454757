import { fail } from '../util/messages.js';
import { clamp, mix, requireNumber } from '../util/values.js';
import { cubicAt, cubicSize, type Chain } from '../geometry/Chain.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { viewOf } from '../leaflet/view.js';
import { numbers } from '../paint/svg/markup.js';
import type { CurvePlacer } from '../frame/CurvePlacer.js';
import { placerOf } from '../frame/Frame.js';
import { reshapePart } from '../frame/reshaping.js';
import { toContainer } from '../frame/View.js';
import { CurveBuilder } from '../geometry/CurveBuilder.js';
import type { Scene } from '../state/scenes.js';
import { equal } from '../util/equality.js';
import { finish } from '../util/work.js';
import { mapOf } from './stillOfLayer.js';

export interface SampleOptions {
  /** The least distance between points along the curve, in pixels. Default 10. */
  minDistance?: number;
  /** Rounds coordinates to a multiple of this. Default: no rounding. */
  roundToNearest?: number;
}

const MAX_SAMPLES = 1_000_000;
const FINENESS = 1024;

/** Pages ask for one flow after another, and preparing a placer takes a look at them all. */
const placers = new WeakMap<Scene, { inputs: object; placer: CurvePlacer }>();

/** A flow's whole curve in container pixels, whether it is shown or not. */
function chainOf(layer: CanvasFlowmapLayer, feature: object): Chain | undefined {
  const internals = internalsOf(layer);
  const view = viewOf(mapOf(internals));
  const [row] = internals.flowsOf([feature]);
  if (row === undefined) fail('this feature is not one of the layer’s flows.');
  const { scene, state } = internals.snapshot;
  const inputs = {
    view,
    shape: state.settings.shape,
    layout: internals.layout(),
    radii: state.settings.selfLoops ? internals.markerRadii() : undefined,
  };
  if (!equal(placers.get(scene)?.inputs, inputs))
    placers.set(scene, { inputs, placer: finish(placerOf(scene, inputs)) });
  const { placer } = placers.get(scene)!;
  const flow = scene.graph.fromTable(row);
  if (!placer.place(flow)) return;
  const settled = { scene, curves: placer.curves, flows: Int32Array.of(flow) };
  const { reshaping } = internals;
  const chain = new CurveBuilder(
    (reshaping ? finish(reshapePart(settled, reshaping)) : settled).curves,
  ).trace(flow);
  placer.withdraw(flow);
  for (let i = 0; i < chain.size; i += 2) {
    ({ x: chain.points[i], y: chain.points[i + 1] } = toContainer(
      view,
      chain.points[i],
      chain.points[i + 1],
    ));
  }
  return chain;
}

/** SVG path data in container pixels, of absolute M and C commands; empty for a flow that has no curve. */
export function getFlowPath(layer: CanvasFlowmapLayer, feature: object): string {
  const chain = chainOf(layer, feature);
  if (!chain) return '';
  const slice = (from: number, to: number) => numbers([...chain.points.subarray(from, to)]);
  let data = `M${slice(0, 2)}`;
  for (let at = 2; at < chain.size; at += 6) data += `C${slice(at, at + 6)}`;
  return data;
}

/** Container points at equal distances along a flow, from its origin to its destination. */
export function sampleFlow(
  layer: CanvasFlowmapLayer,
  feature: object,
  options?: SampleOptions,
): { x: number; y: number }[] {
  const minDistance = requireNumber('minDistance', options?.minDistance ?? 10, 0.001);
  const unit = requireNumber('roundToNearest', options?.roundToNearest ?? 0, 0);
  const chain = chainOf(layer, feature);
  if (!chain) return [];
  if (chain.length() / minDistance > MAX_SAMPLES)
    fail('that would be over a million points. Use a larger minDistance.');
  // A fine polyline: the screen paths' own length table is only good to a pixel.
  const line: { x: number; y: number; along: number }[] = [];
  for (let at = 0; at + 2 < chain.size; at += 6) {
    const steps =
      chain.size === 8 ? FINENESS : clamp(Math.ceil(cubicSize(chain.points, at) * 2), 8, FINENESS);
    for (let i = 0; i <= steps; i++) {
      const [x, y] = [cubicAt(chain.points, at, i / steps), cubicAt(chain.points, at + 1, i / steps)];
      const last = line.at(-1) ?? { x, y, along: 0 };
      line.push({ x, y, along: last.along + Math.hypot(x - last.x, y - last.y) });
    }
  }
  const length = line.at(-1)!.along;
  const steps = Math.max(1, Math.floor(length / minDistance));
  const round = (value: number) => (unit ? +(Math.round(value / unit) * unit).toPrecision(15) : value);
  let next = 1;
  return Array.from({ length: steps + 1 }, (_, step) => {
    const along = (length * step) / steps;
    while (next < line.length - 1 && line[next].along < along) next++;
    const [a, b] = [line[next - 1], line[next]];
    const t = clamp((along - a.along) / (b.along - a.along) || 0);
    return { x: round(mix(a.x, b.x, t)), y: round(mix(a.y, b.y, t)) };
  });
}
