import { ENDS } from '../data/fields.js';
import type { Flows } from '../data/Flows.js';
import type { FlowFeature } from '../data/types.js';
import type { XY } from '../geometry/curves.js';
import type { Disc } from '../geometry/Discs.js';
import type { LabelPlacer } from '../geometry/LabelPlacer.js';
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

function valueText({ values, compared }: Flows, flow: number): string | undefined {
  const value = values[flow];
  if (Number.isNaN(value)) return;
  return value.toLocaleString(undefined, {
    ...(Math.abs(value) < 100 ? { maximumSignificantDigits: 3 } : { maximumFractionDigits: 0 }),
    signDisplay: compared ? 'exceptZero' : 'auto',
  });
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

/** A place's marker in pixels of the map's container. */
export function discOf({ view, main, radii }: Frame, place: number): Disc {
  const { points } = main.curves;
  const { x, y } = toContainer(view, points[place * 2], points[place * 2 + 1]);
  return { x, y, radius: radii ? Math.max(radii[0][place], radii[1][place]) : 0 };
}

/** The labels of so many of the largest flows stand beside them, if they do not fit on them. */
const LEADING = 3;

/** Returns false if there is no room. */
function placeLabel(
  placer: LabelPlacer,
  frame: Frame,
  flow: number,
  text: string,
  isLeading: boolean,
): boolean {
  const { main, layout } = frame;
  const ends = ENDS.map((end) => main.scene.graph.placeAt(flow, end));
  if (!ends.some((place) => layout?.roots.has(place))) {
    if (placer.placeOn(pointsOn(frame, flow, placer.text.measure(text)), text)) return true;
    const [middle] = isLeading ? pointsOn(frame, flow, 0) : [];
    const beside = middle && { ...middle, radius: main.scene.styles[main.scene.styleOf[flow]].halfWidth };
    return !!beside && placer.isInside(beside) && placer.placeBeside(beside, text);
  }
  // On a trunk it would seem to be the trunk's, so it goes beside the flow's own place.
  const leaf = discOf(frame, layout!.roots.has(ends[0]) ? ends[1] : ends[0]);
  return placer.isInside(leaf) && placer.placeBeside(leaf, text);
}

/** A label that is forced onto a flow may be about as long as the flow. */
const LEAST_FIT = 0.6;

/** The last resort. Returns false if the label would hide the flow, or could be taken for a trunk's. */
function forceLabel(placer: LabelPlacer, frame: Frame, flow: number, text: string): boolean {
  const [middle] = pointsOn(frame, flow, placer.text.measure(text) * LEAST_FIT);
  if (!middle || !placer.isInside(middle) || frame.layout?.roots.size) return false;
  placer.placeOver(middle, text);
  return true;
}

/**
 * Labels the largest flows of a frame.
 * @param flows Largest first.
 * @param areChosen Whether they are a highlight, whose largest flow then comes before the names of places.
 */
export function layOutFlowLabels(
  placer: LabelPlacer,
  frame: Frame,
  flows: Int32Array,
  rules: FlowLabelRules,
  areChosen: boolean,
): void {
  const { features, graph } = frame.main.scene;
  let count = 0;
  // Only the largest get one, so a flow with no room leaves its label to few others.
  for (const [rank, flow] of flows.subarray(0, rules.max * 3).entries()) {
    if (count >= rules.max) break;
    const text = rules.text ? rules.text(features.passing(graph, flow)) : valueText(graph, flow);
    if (!text && text !== 0) continue;
    if (placeLabel(placer, frame, flow, String(text), rank < LEADING)) count++;
    else if (areChosen && !rank && forceLabel(placer, frame, flow, String(text))) count++;
  }
}
