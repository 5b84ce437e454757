import { ENDS } from '../data/fields.js';
import type { FlowFeature } from '../data/types.js';
import type { XY } from '../geometry/curves.js';
import { placeLabels, placeOn, type Label, type TextSize } from '../geometry/labels.js';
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

function valueText(value: number): string | undefined {
  if (Number.isNaN(value)) return;
  return value.toLocaleString(
    undefined,
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 },
  );
}

/** The points of a flow that a text of some width may lie on. */
function pointsOn({ view, main }: Frame, flow: number, width: number): XY[] {
  const tracer = new ListTracer({ curves: main.curves, flows: Int32Array.of(flow) }, 1);
  const { paths } = tracer;
  const spot = new Spot();
  const points: XY[] = [];
  tracer.add(0);
  for (let path = 0; path < paths.count; path++) {
    const [start, end] = [paths.starts[paths.firstPieces[path]], paths.end(paths.firstPieces[path + 1] - 1)];
    for (const share of end - start > width * 1.3 ? MIDDLE_FIRST : [])
      if (paths.locate(path, start + (end - start) * share, spot))
        points.push(toContainer(view, spot.x, spot.y));
  }
  return points;
}

function labelOf(
  frame: Frame,
  flow: number,
  text: string,
  occupancy: Occupancy,
  { height, measure }: TextSize,
): Label | undefined {
  const { view, main, layout, radii = [] } = frame;
  const ends = ENDS.map((end) => main.scene.graph.placeAt(flow, end));
  if (!ends.some((place) => layout?.roots.has(place))) {
    const width = measure(text);
    return placeOn(pointsOn(frame, flow, width), text, width, height, occupancy);
  }
  // On a trunk it would seem to be the trunk's, so it goes beside the flow's own place.
  const leaf = layout!.roots.has(ends[0]) ? ends[1] : ends[0];
  const { points } = main.curves;
  const radius = Math.max(0, ...radii.map((byPlace) => byPlace[leaf]));
  return placeLabels(
    [{ ...toContainer(view, points[leaf * 2], points[leaf * 2 + 1]), radius, text }],
    occupancy,
    height,
    1,
    measure,
  )[0];
}

/** Labels on the largest flows of a frame, in pixels of the map's container. @param flows Largest first. */
export function layOutFlowLabels(
  frame: Frame,
  flows: Int32Array,
  occupancy: Occupancy,
  rules: FlowLabelRules & TextSize,
): Label[] {
  const { features, graph } = frame.main.scene;
  const labels: Label[] = [];
  // Only the largest get one, so a flow with no room leaves its label to few others.
  for (const flow of flows.subarray(0, rules.max * 3)) {
    if (labels.length >= rules.max) break;
    const text = rules.text ? rules.text(features.passing(graph, flow)) : valueText(graph.values[flow]);
    const label = text || text === 0 ? labelOf(frame, flow, String(text), occupancy, rules) : undefined;
    if (label) labels.push(label);
  }
  return labels;
}
