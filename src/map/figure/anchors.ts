// The points that a note's leader may end on. Each lies on what the note is about, and on nothing else.
import { min } from 'd3-array';
import { ENDS, type End } from '../../data/fields.js';
import { positionAt } from '../../data/SiteColumns.js';
import { discOf } from '../../frame/flowLabels.js';
import type { Frame } from '../../frame/Frame.js';
import { walkFlows } from '../../frame/walkFlows.js';
import { Discs, type Disc } from '../../geometry/Discs.js';
import type { Still } from '../../picture/Still.js';
import type { Data } from '../../state/deriveData.js';
import type { NoteEnd, PinnedNote } from '../look/pins.js';
import { isWithin, pointOf } from './courses.js';
import { boxAbout } from './Ink.js';

/** A point of a flow, with half its width. */
interface Stop extends Disc {
  share: number;
}

/** The stretch of a flow that a leader had best point at. Nearer its ends it could seem to mean the place. */
const MIDDLE = [0.3, 0.7];
/** In pixels: between the points that are tried, and between those that are offered. */
const [STEP, ANCHOR_STEP] = [2, 16];
/** Pixels by which a point should keep from other flows. It is less where that cannot be had. */
const CLEARANCES = [6, 3, 1];
/** The smaller flows of a crowded map are a haze, which nobody takes a leader to mean. */
const MOST_RIVALS = 400;
/** The same goes for a flow beneath that has less than this share of the width. */
const SLIGHT = 0.3;

const placeOf = ({ state }: Data, { id }: NoteEnd) => state.table.sites.placeOf(id);
const headOf = ({ clusters }: Data, place: number) => clusters?.heads[place] ?? place;

/** Whether a place is drawn only as part of a zone, or of another place's cluster. */
function isAbsorbed(data: Data, end: NoteEnd): boolean {
  const place = placeOf(data, end);
  if (end.isZone) return false;
  const head = headOf(data, place);
  return data.zoning?.[place] ? data.clusters!.members.get(head)!.length > 1 : head !== place;
}

/** A place without a circle of its own is pointed at where it lies. */
function anchorOfPlace({ frame }: Still, data: Data, end: NoteEnd): Disc {
  const own = placeOf(data, end);
  const place = end.isZone ? headOf(data, own) : own;
  const radius = headOf(data, place) === place ? discOf(frame, place).radius : 0;
  return { ...pointOf(positionAt(frame.main.scene.positions, place), frame.view), radius };
}

/** Of the flows that show some rows, as those of several categories do, the largest. */
function flowOf({ main }: Frame, rows: number[]): number | undefined {
  const own = new Set(rows.map(main.scene.fromTable));
  return main.flows.filter((flow) => own.has(flow)).at(-1);
}

/** The points of a flow that no circle, label or edge hides. */
function stopsOf({ frame, figures, labels }: Still, flow: number): Stop[] {
  const stops: Stop[] = [];
  walkFlows(frame, Int32Array.of(flow), STEP, (point, radius, share) =>
    stops.push({ ...point, radius, share }),
  );
  const isInCircle = ({ x, y }: Stop) =>
    figures.some(
      (own) => own.kind === 'circle' && Math.hypot(own.x - x, own.y - y) < own.look.radius + 2 * STEP,
    );
  const isInLabel = ({ x, y }: Stop) =>
    labels.some(({ left, top, right, bottom }) => x > left && x < right && y > top && y < bottom);
  return stops.filter((stop) => isWithin(stop, frame.view) && !isInCircle(stop) && !isInLabel(stop));
}

/** The ink of flows that a leader could be taken to mean instead. */
function inkOf(frame: Frame, flows: Int32Array): Discs {
  const { x, y } = frame.view.container.size;
  const rivals = new Discs(x, y);
  walkFlows(frame, flows.subarray(-MOST_RIVALS), STEP, (point, reach) => rivals.add(point.x, point.y, reach));
  return rivals;
}

function clearStops(stops: Stop[], rivals: Discs): Stop[] {
  for (const clearance of CLEARANCES) {
    const isCrowded = (stop: Stop) =>
      rivals.some(
        boxAbout(stop, 0),
        stop.radius + clearance,
        ({ x, y, radius }) => Math.hypot(x - stop.x, y - stop.y) < stop.radius + radius + clearance,
      );
    const clear = stops.filter((stop) => !isCrowded(stop));
    if (clear.length) return clear;
  }
  return [];
}

/** Those in the middle, or else those nearest to it. */
function middleOf(stops: Stop[]): Stop[] {
  const distanceOf = ({ share }: Stop) => Math.max(MIDDLE[0] - share, share - MIDDLE[1], 0);
  const nearest = min(stops, distanceOf)!;
  return stops.filter((stop) => distanceOf(stop) <= nearest * 1.5);
}

/** A few of them. A leader that ended at the flow's edge would be as near to its neighbour. */
function onCentreLine(stops: Stop[]): Disc[] {
  const kept: Stop[] = [];
  for (const stop of stops) {
    const last = kept.at(-1);
    if (!last || Math.hypot(stop.x - last.x, stop.y - last.y) >= ANCHOR_STEP) kept.push(stop);
  }
  return kept.map(({ x, y }) => ({ x, y, radius: 0 }));
}

function anchorsOfBranch(frame: Frame, flow: number, clear: Stop[], leafEnd: End): Disc[] {
  // Where a branch has only just left the trunk, it is hard to tell which it is.
  const outer = leafEnd ? clear.slice(clear.length >> 1) : clear.slice(0, (clear.length + 1) >> 1);
  if (outer.length) return onCentreLine(outer);
  // One that never comes free is told from the trunk only by the place that it leads to.
  const leaf = discOf(frame, frame.main.scene.graph.placeAt(flow, leafEnd));
  return isWithin(leaf, frame.view) ? [leaf] : [];
}

function anchorsOfFlow(still: Still, flow: number): Disc[] {
  const { frame } = still;
  const stops = stopsOf(still, flow);
  const { flows, scene } = frame.main;
  const clearOf = (rivals: Int32Array) => clearStops(stops, inkOf(frame, rivals));
  const others = flows.filter((other) => other !== flow);
  const root = ENDS.find((end) => frame.layout?.roots.has(scene.graph.placeAt(flow, end)));
  if (root !== undefined) return anchorsOfBranch(frame, flow, clearOf(others), root ? 0 : 1);
  const widthOf = (own: number) => scene.styles[scene.styleOf[own]].halfWidth;
  const clear = clearOf(others.filter((other) => widthOf(other) >= widthOf(flow) * SLIGHT));
  const isBundled = frame.shape.layout?.packing === 'overlapping';
  if (clear.length || isBundled) return onCentreLine(middleOf(clear));
  // Unlike one in a bundle, a flow in a crowd can be followed where it lies on top.
  return onCentreLine(middleOf(clearOf(flows.subarray(flows.indexOf(flow) + 1))));
}

/** Undefined if the note's place or flow is not shown, and none if its flow is nowhere apart from others. */
export function anchorsOf(still: Still, data: Data, { ends, rows }: PinnedNote): Disc[] | undefined {
  if (!rows) {
    const anchor = anchorOfPlace(still, data, ends[0]);
    return isWithin(anchor, still.frame.view) ? [anchor] : undefined;
  }
  // A sum between zones, or between other places' clusters, is not the flow that the note is about.
  if (ends.some((end) => isAbsorbed(data, end))) return [];
  const flow = flowOf(still.frame, rows);
  return flow === undefined ? undefined : anchorsOfFlow(still, flow);
}
