import { fail } from '../flows/messages.js';
import type { SummedGraph } from '../flows/SummedGraph.js';
import { requireNumber } from '../flows/values.js';
import type { Chain } from '../geometry/Chain.js';
import { ScreenPaths, Spot } from '../geometry/ScreenPaths.js';
import type { CanvasFlowmapLayer } from '../layer/CanvasFlowmapLayer.js';
import { engineOf } from '../layer/engineOf.js';
import { viewOf } from '../layer/view.js';
import { numbers } from '../paint/svg.js';
import { Tracer } from '../scene/Tracer.js';
import { mapOf } from './snapshot.js';

export interface SampleOptions {
  /** The least distance between points along the curve, in pixels. Default 10. */
  minDistance?: number;
  /** Rounds coordinates to a multiple of this. Default: no rounding. */
  roundToNearest?: number;
}

const MAX_SAMPLES = 1_000_000;
const EVERYWHERE = { left: -Infinity, top: -Infinity, right: Infinity, bottom: Infinity };

/** A flow's whole curve in container pixels, whether it is shown or not. */
function chainOf(layer: CanvasFlowmapLayer, feature: object): Chain | undefined {
  const engine = engineOf(layer);
  const view = viewOf(mapOf(engine));
  const [row] = engine.selector.resolve([feature]);
  if (row === undefined) fail('this feature is not one of the layer’s flows.');
  const scene = engine.model.scenes().at(-1)!;
  const tracer = new Tracer(scene, view, engine.settings.shape, engine.markerRadii());
  if (!tracer.trace((scene.graph as Partial<SummedGraph>).grouping?.groupOf[row] ?? row)) return;
  tracer.chain.shift(-view.padding.x, -view.padding.y);
  return tracer.chain;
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
  options: SampleOptions = {},
): { x: number; y: number }[] {
  const minDistance = requireNumber('minDistance', options.minDistance ?? 10, 0.001);
  const unit = requireNumber('roundToNearest', options.roundToNearest ?? 0, 0);
  const chain = chainOf(layer, feature);
  if (!chain) return [];
  if (chain.length() / minDistance > MAX_SAMPLES)
    fail('that would be over a million points. Use a larger minDistance.');
  const paths = new ScreenPaths(EVERYWHERE, 1);
  paths.add(0, chain);
  const [length] = paths.lengths;
  const steps = Math.max(1, Math.floor(length / minDistance));
  const round = (value: number) => (unit ? +(Math.round(value / unit) * unit).toPrecision(15) : value);
  const spot = new Spot();
  return Array.from({ length: steps + 1 }, (_, step) => {
    paths.locate(0, (length * step) / steps, spot);
    return { x: round(spot.x), y: round(spot.y) };
  });
}
