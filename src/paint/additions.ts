import { Shape, type Curves } from '../geometry/CurveBuilder.js';
import { sequence } from '../util/arrays.js';
import { equal, sameItems, sameStart } from '../util/equality.js';
import type { DrawList } from './DrawList.js';
import type { PaintJob } from './PaintJob.js';

const MOST_ADDED = 40_000;

type Column = ArrayLike<unknown> | undefined;

const startsWith = (whole: Column, start: Column) =>
  whole && start ? sameStart(whole, start, start.length) : whole === start;

function innerOf({ inner, innerAt }: Curves, flow: number): Float64Array {
  const at = innerAt![flow];
  return inner.subarray(at, at + 1 + inner[at] * 2);
}

/** Whether the flows of `list` have the same curves in `now`. */
function keepsCurves({ curves: old, flows }: DrawList, now: Curves): boolean {
  const frameOf = ({ bend, repeats, worldWidth, clip }: Curves) => [bend, repeats, worldWidth, clip];
  // Legs are merged with the next of their track, so no picture of tracks is ever closed.
  if (old.legs || now.legs || !equal(frameOf(old), frameOf(now))) return false;
  if (!startsWith(now.points, old.points) || !startsWith(now.insets, old.insets)) return false;
  if (!startsWith(now.ends[0], old.ends[0]) || !startsWith(now.ends[1], old.ends[1])) return false;
  if (!startsWith(now.turns, old.turns)) return false;
  for (let i = 0; i < flows.length; i++) {
    const flow = flows[i];
    if (old.shapes[flow] !== now.shapes[flow] || old.room[flow] !== now.room[flow]) return false;
    if (old.shapes[flow] >= Shape.THROUGH && !sameItems(innerOf(old, flow), innerOf(now, flow))) return false;
  }
  return true;
}

/** The end of a list, with curves of its own, so that a few new flows are little to send to a worker. */
function tailOf({ curves, flows: all, looks, lookOf, alpha }: DrawList, from: number): DrawList {
  const flows = all.subarray(from);
  const sites = new Int32Array(flows.length * 2).map((_, i) => curves.ends[i & 1][flows[i >> 1]]);
  const order = sequence(flows.length);
  const own: Curves = {
    ...curves,
    ends: [order.map((i) => i * 2), order.map((i) => i * 2 + 1)],
    points: new Float64Array(sites.length * 2).map((_, i) => curves.points[sites[i >> 1] * 2 + (i & 1)]),
    insets: curves.insets && Float32Array.from(sites, (site) => curves.insets![site]),
    shapes: Uint8Array.from(flows, (flow) => curves.shapes[flow]),
    room: Float32Array.from(flows, (flow) => curves.room[flow]),
    turns: curves.turns && Int8Array.from(flows, (flow) => curves.turns![flow]),
    innerAt: curves.innerAt && flows.map((flow) => curves.innerAt![flow]),
  };
  return { curves: own, flows: order, looks, lookOf: lookOf.subarray(from), alpha: alpha?.subarray(from) };
}

/**
 * What has to be painted over the picture of `before` to make it that of `job`, as when rows are appended
 * or time runs on. Undefined if anything that is there already would have to change.
 */
export function additionsTo(before: PaintJob, job: PaintJob): PaintJob | undefined {
  const [[old], [list]] = [before.lists, job.lists];
  // The other painter keeps its picture in a canvas, which the browser may have wiped.
  const isComparable = [before, job].every(
    ({ lists, dimmed, painter }) => lists.length === 1 && !dimmed && painter === 'raster',
  );
  // Where very much is new, painting it all from the front hides more than it repeats.
  if (!isComparable || job.count > before.count + MOST_ADDED || !equal(before.sheet, job.sheet)) return;
  const isKept =
    startsWith(list.looks, old.looks) &&
    startsWith(list.flows, old.flows) &&
    startsWith(list.lookOf, old.lookOf) &&
    startsWith(list.alpha, old.alpha) &&
    keepsCurves(old, list.curves);
  if (!isKept) return;
  const rest = tailOf(list, old.flows.length);
  return { ...job, lists: [rest], count: rest.flows.length, adds: true };
}
