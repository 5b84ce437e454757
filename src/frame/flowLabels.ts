import { ENDS } from '../data/fields.js';
import type { Flows } from '../data/Flows.js';
import type { FlowFeature } from '../data/types.js';
import type { Box } from '../geometry/Chain.js';
import type { XY } from '../geometry/curves.js';
import type { Disc } from '../geometry/Discs.js';
import { boxOf, distanceTo, type LabelPlacer, type Suits } from '../geometry/LabelPlacer.js';
import { Spot } from '../geometry/ScreenPaths.js';
import { ListTracer } from '../paint/ListTracer.js';
import type { Work } from '../util/work.js';
import type { Frame } from './Frame.js';
import type { Rivals } from './Rivals.js';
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

/** The labels of so many of the largest flows may have a leader. */
export const LEADING = 5;
/** A flow with less than this share of the width is not taken for the one that a label lies on or leads to. */
const SLIGHT = 0.5;
/** In pixels: the most that a label without a leader is from its flow, and the least that it is from any other. */
const BESIDE = { own: 3, others: 7 };
/** Pixels between other flows and a leader's tip or its label. */
const LEADER_CLEARANCE = 2;
/** A label that is forced onto a flow may be about as long as the flow. */
const LEAST_FIT = 0.6;

const liesAlone =
  (rivals: Rivals, flow: number): Suits =>
  (box) =>
    !rivals.reach(box, 0, flow, SLIGHT);

function placeBesideFlow(placer: LabelPlacer, rivals: Rivals, flow: number, text: string, mayLead: boolean) {
  const isClear = (box: Box) => !rivals.reach(box, LEADER_CLEARANCE, flow, SLIGHT);
  const touchesOnly = (box: Box, point: XY) =>
    distanceTo(box, point) <= rivals.halfWidthOf(flow) + BESIDE.own &&
    !rivals.reach(box, BESIDE.others, flow, 0);
  const points = pointsOn(rivals.frame, flow, 0).filter((point) => placer.isInside(point));
  // Without a radius, a leader ends on the flow's middle line and not between it and its neighbour.
  return points.some((point) =>
    placer.placeBeside({ ...point, radius: 0 }, text, (box, leader) =>
      leader ? mayLead && isClear(boxOf(point)) && isClear(box) : touchesOnly(box, point),
    ),
  );
}

/** Returns false if there is no room where it could mean only this flow. */
function placeLabel(placer: LabelPlacer, rivals: Rivals, flow: number, text: string, mayLead: boolean) {
  const { frame } = rivals;
  const { main, layout } = frame;
  const ends = ENDS.map((end) => main.scene.graph.placeAt(flow, end));
  if (!ends.some((place) => layout?.roots.has(place))) {
    const points = pointsOn(frame, flow, placer.text.measure(text));
    return (
      placer.placeOn(points, text, liesAlone(rivals, flow)) ||
      placeBesideFlow(placer, rivals, flow, text, mayLead)
    );
  }
  // On a trunk it would seem to be the trunk's, so it goes beside the flow's own place.
  const leaf = discOf(frame, layout!.roots.has(ends[0]) ? ends[1] : ends[0]);
  return placer.isInside(leaf) && placer.placeBeside(leaf, text);
}

/** The last resort. Returns false if the label would hide the flow, or could be taken for a trunk's or another's. */
function forceLabel(placer: LabelPlacer, rivals: Rivals, flow: number, text: string): boolean {
  if (rivals.frame.layout?.roots.size) return false;
  const points = pointsOn(rivals.frame, flow, placer.text.measure(text) * LEAST_FIT);
  const inside = points.filter((point) => placer.isInside(point));
  return placer.placeOver(inside, text, liesAlone(rivals, flow));
}

/**
 * Labels the largest flows of a frame, one flow a step.
 * @param flows Largest first.
 * @param areChosen Whether they are a highlight, whose largest flow then comes before the names of places.
 */
export function* layOutFlowLabels(
  placer: LabelPlacer,
  rivals: Rivals,
  flows: Int32Array,
  rules: FlowLabelRules,
  areChosen: boolean,
): Work<void> {
  const { features, graph } = rivals.frame.main.scene;
  let count = 0;
  // Only the largest get one, so a flow with no room leaves its label to few others.
  for (const [rank, flow] of flows.subarray(0, rules.max * 3).entries()) {
    if (count >= rules.max) break;
    const text = rules.text ? rules.text(features.passing(graph, flow)) : valueText(graph, flow);
    if (!text && text !== 0) continue;
    if (placeLabel(placer, rivals, flow, String(text), rank < LEADING)) count++;
    else if (areChosen && !rank && forceLabel(placer, rivals, flow, String(text))) count++;
    yield;
  }
}
