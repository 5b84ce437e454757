import type { FlowFeature } from '../data/types.js';
import type { XY } from '../geometry/curves.js';
import { placeOn, type Label } from '../geometry/labels.js';
import type { Occupancy } from '../geometry/Occupancy.js';
import { Spot } from '../geometry/ScreenPaths.js';
import { ListTracer } from '../paint/ListTracer.js';
import type { Frame } from './Frame.js';
import { toContainer } from './View.js';

export interface FlowLabelRules {
  /** Absent for the flow's value. */
  text?: (feature: FlowFeature) => unknown;
  max: number;
}

/** Where on what is in view of a flow its label goes, best first. */
const MIDDLE_FIRST = [0.5, 0.42, 0.58, 0.34, 0.66, 0.26, 0.74];
/** In a tree only the twig is a flow's own. */
const TWIG_FIRST = [0.82, 0.76, 0.88, 0.68, 0.6];

function valueText(value: number): string | undefined {
  if (Number.isNaN(value)) return;
  return value.toLocaleString(
    undefined,
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

/** Labels on the largest flows of a frame, in pixels of the map's container. @param flows Largest first. */
export function layOutFlowLabels(
  { view, main, layout }: Frame,
  flows: Int32Array,
  occupancy: Occupancy,
  { text: textOf, max, height, measure }: FlowLabelRules & { height: number; measure(text: string): number },
): Label[] {
  const { scene, curves } = main;
  const tracer = new ListTracer({ curves, flows }, 1);
  const { paths } = tracer;
  const spot = new Spot();
  const labels: Label[] = [];
  // Only the largest get one, so a flow with no room leaves its label to few others.
  for (let index = 0; index < Math.min(flows.length, max * 3) && labels.length < max; index++) {
    const flow = flows[index];
    const given = textOf
      ? textOf(scene.features.passing(scene.graph, flow))
      : valueText(scene.graph.values[flow]);
    if (given == null || given === false || given === '') continue;
    const text = String(given);
    const width = measure(text);
    const [from, to] = curves.ends.map((sites) => sites[flow]);
    const shares =
      layout?.curve === 'tree'
        ? TWIG_FIRST.map((share) => (layout.roots.has(to) && !layout.roots.has(from) ? 1 - share : share))
        : MIDDLE_FIRST;
    const points: XY[] = [];
    paths.clear();
    tracer.add(index);
    for (let path = 0; path < paths.count; path++) {
      const [start, end] = [
        paths.starts[paths.firstPieces[path]],
        paths.end(paths.firstPieces[path + 1] - 1),
      ];
      for (const share of end - start > width * 1.3 ? shares : [])
        if (paths.locate(path, start + (end - start) * share, spot))
          points.push(toContainer(view, spot.x, spot.y));
    }
    const label = placeOn(points, text, width, height, occupancy);
    if (label) labels.push(label);
  }
  return labels;
}
