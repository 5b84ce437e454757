// Which flows the scales are fitted to with `scaleTo: 'view'`. Their chords stand for their curves.
import type { Present } from '../data/Flows.js';
import { positionAt, type Positions } from '../data/SiteColumns.js';
import type { Box } from '../geometry/Chain.js';
import { itemsWhere, sequence } from '../util/arrays.js';
import { clamp } from '../util/values.js';
import type { Projection, ShapeRules, Viewpoint } from './State.js';

/** x and y by site, in pixels of the whole world at zoom 0. */
export function projectAll(positions: Positions, projection: Projection): Float64Array {
  const points = new Float64Array(positions.lats.length * 2);
  for (let site = 0; site < positions.lats.length; site++) {
    ({ x: points[site * 2], y: points[site * 2 + 1] } = projection.latLngToPoint(
      positionAt(positions, site),
      0,
    ));
  }
  return points;
}

function crosses({ left, top, right, bottom }: Box, x0: number, y0: number, x1: number, y1: number): boolean {
  if (
    Math.max(x0, x1) < left ||
    Math.min(x0, x1) > right ||
    Math.max(y0, y1) < top ||
    Math.min(y0, y1) > bottom
  )
    return false;
  // The box's centre lies no further from the line than its corners lie from the centre, across the line.
  const [dx, dy] = [x1 - x0, y1 - y0];
  const away = Math.abs((left + right - 2 * x0) * dy - (top + bottom - 2 * y0) * dx);
  return away <= (right - left) * Math.abs(dy) + (bottom - top) * Math.abs(dx);
}

/** About how long the part of a line in a box is, or -1 if it has none there. */
function lengthIn(box: Box, x0: number, y0: number, x1: number, y1: number): number {
  if (!crosses(box, x0, y0, x1, y1)) return -1;
  const shareOf = (from: number, to: number, low: number, high: number) =>
    from === to ? 1 : (clamp(to, low, high) - clamp(from, low, high)) / (to - from);
  const share = Math.min(shareOf(x0, x1, box.left, box.right), shareOf(y0, y1, box.top, box.bottom));
  return share * Math.sqrt((x1 - x0) ** 2 + (y1 - y0) ** 2);
}

export interface InView {
  flows: Int32Array;
  /** By flow: the share of the view that it covers for each pixel of its width. */
  coverage: Float32Array;
}

/** The present flows that cross the view; undefined if there are none. */
export function flowsInView(
  { flows, alpha }: Present,
  points: Float64Array,
  { box, projection, exactZoom }: Viewpoint,
  wrap: ShapeRules['wrap'],
): InView | undefined {
  const xOf = (lng: number) => projection.latLngToPoint({ lat: 0, lng }, 0).x;
  const width = wrap === 'none' ? 0 : xOf(180) - xOf(-180);
  const nearest = (x: number, to: number) => (width ? x + Math.round((to - x) / width) * width : x);
  const centre = (box.left + box.right) / 2;
  const area =
    ((box.right - box.left) * (box.bottom - box.top) * projection.scale(exactZoom)) / projection.scale(0);
  const [from, to] = flows.ends;
  const coverage = new Float32Array(flows.count);
  const found = itemsWhere(sequence(flows.count), (flow) => {
    if (alpha?.[flow] === 0) return false;
    const [x0, x1] = [nearest(points[from[flow] * 2], centre), nearest(points[to[flow] * 2], centre)];
    const [y0, y1] = [points[from[flow] * 2 + 1], points[to[flow] * 2 + 1]];
    const length =
      wrap === 'shortest'
        ? Math.max(lengthIn(box, x0, y0, nearest(x1, x0), y1), lengthIn(box, nearest(x0, x1), y0, x1, y1))
        : lengthIn(box, x0, y0, x1, y1);
    coverage[flow] = length / area;
    return length >= 0;
  });
  return found.length ? { flows: found, coverage } : undefined;
}
