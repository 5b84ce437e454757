// What a view shows of the flows, before any curve is placed. Their chords stand for their curves.
import type { Present } from '../data/Flows.js';
import { positionAt, type Positions } from '../data/SiteColumns.js';
import type { Box } from '../geometry/Chain.js';
import { itemsWhere, sequence } from '../util/arrays.js';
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

/** How many pixels on screen make one at zoom 0. */
export const screenScaleOf = ({ projection, exactZoom }: Viewpoint) =>
  projection.scale(exactZoom) / projection.scale(0);

/** Cuts chords to a view, in pixels of the whole world at zoom 0. */
export class ChordClipper {
  readonly box: Box;
  /** x and y of the two ends of what the last call of `clip` has left. */
  readonly piece = new Float64Array(4);
  #worldWidth: number;

  constructor(
    { box, projection }: Viewpoint,
    readonly wrap: ShapeRules['wrap'],
  ) {
    const xOf = (lng: number) => projection.latLngToPoint({ lat: 0, lng }, 0).x;
    this.box = box;
    this.#worldWidth = wrap === 'none' ? 0 : xOf(180) - xOf(-180);
  }

  contains(x: number, y: number): boolean {
    const { left, top, right, bottom } = this.box;
    const shown = this.#nearest(x, (left + right) / 2);
    return shown >= left && shown <= right && y >= top && y <= bottom;
  }

  /** Returns whether any of the chord is in view. */
  clip(fromX: number, y0: number, toX: number, y1: number): boolean {
    const centre = (this.box.left + this.box.right) / 2;
    const x0 = this.#nearest(fromX, centre);
    const x1 = this.#nearest(toX, centre);
    if (this.wrap !== 'shortest') return this.#cut(x0, y0, x1, y1);
    return this.#cut(x0, y0, this.#nearest(x1, x0), y1) || this.#cut(this.#nearest(x0, x1), y0, x1, y1);
  }

  #nearest(x: number, to: number): number {
    return this.#worldWidth ? x + Math.round((to - x) / this.#worldWidth) * this.#worldWidth : x;
  }

  /** After Liang and Barsky. A level or upright chord is given the least slope, which spares a special case. */
  #cut(x0: number, y0: number, x1: number, y1: number): boolean {
    const { box, piece } = this;
    const dx = x1 - x0 || Number.MIN_VALUE;
    const dy = y1 - y0 || Number.MIN_VALUE;
    const left = (box.left - x0) / dx;
    const right = (box.right - x0) / dx;
    const top = (box.top - y0) / dy;
    const bottom = (box.bottom - y0) / dy;
    const enters = Math.max(0, Math.min(left, right), Math.min(top, bottom));
    const leaves = Math.min(1, Math.max(left, right), Math.max(top, bottom));
    piece[0] = x0 + dx * enters;
    piece[1] = y0 + dy * enters;
    piece[2] = x0 + dx * leaves;
    piece[3] = y0 + dy * leaves;
    return enters <= leaves;
  }
}

/** The present flows that cross the view; undefined if there are none. */
export function flowsInView(
  { flows, alpha }: Present,
  points: Float64Array,
  map: Viewpoint,
  wrap: ShapeRules['wrap'],
  endsInView: number,
): Int32Array | undefined {
  const clipper = new ChordClipper(map, wrap);
  const [from, to] = flows.ends;
  const shows = (at: number) => +clipper.contains(points[at], points[at + 1]);
  const crosses = (a: number, b: number) =>
    endsInView
      ? shows(a) + shows(b) >= endsInView
      : clipper.clip(points[a], points[a + 1], points[b], points[b + 1]);
  const found = itemsWhere(
    sequence(flows.count),
    (flow) => alpha?.[flow] !== 0 && crosses(from[flow] * 2, to[flow] * 2),
  );
  return found.length ? found : undefined;
}
