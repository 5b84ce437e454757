import { fail } from '../util/messages.js';
import type { FlowFeature, LatLngLike } from '../data/types.js';
import type { Chain } from './Chain.js';

export interface XY {
  x: number;
  y: number;
}

/** From a flow's two screen points to one control point (a quadratic curve) or two (a cubic). */
export type CurveFunction<Row = unknown> = (
  origin: XY,
  destination: XY,
  feature: FlowFeature<Row>,
) => readonly (XY | readonly [number, number])[];
/** The shapes in which a flow's way depends on the other flows. */
const LAYOUT_NAMES = ['auto', 'bundled', 'tree'] as const;
export type LayoutName = (typeof LAYOUT_NAMES)[number];
export const CURVE_NAMES = ['classic', 'arc', 'straight', 'greatCircle', ...LAYOUT_NAMES] as const;
export type Curve<Row = unknown> = (typeof CURVE_NAMES)[number] | CurveFunction<Row>;

export const isLayout = (curve: unknown): curve is LayoutName => LAYOUT_NAMES.includes(curve as LayoutName);

export const DEFAULT_BEND = 0.12;
const RADIANS = Math.PI / 180;

/** Leaves vertically and arrives horizontally. */
export function classic(chain: Chain, x0: number, y0: number, x1: number, y1: number): void {
  chain.start(x0, y0).curveTo(x0, y1, x1, y1, x1, y1);
}

/** Symmetric; its middle lies `bend` times the distance between the ends to the left of travel. */
export function arc(chain: Chain, x0: number, y0: number, x1: number, y1: number, bend: number): void {
  const dx = (x1 - x0) / 3;
  const dy = (y1 - y0) / 3;
  const sideX = dy * bend * 4;
  const sideY = -dx * bend * 4;
  chain.start(x0, y0).curveTo(x0 + dx + sideX, y0 + dy + sideY, x1 - dx + sideX, y1 - dy + sideY, x1, y1);
}

/** The control points of a curve that is one cubic. */
export function controlsOf({ points }: Chain): XY[] {
  return [
    { x: points[2], y: points[3] },
    { x: points[4], y: points[5] },
  ];
}

/** A round loop that starts and ends at a place and stands above it. */
export function loop(chain: Chain, x: number, y: number, radius: number): void {
  const pull = radius * 0.5523; // Puts a quarter cubic on the circle.
  const [middle, top] = [y - radius, y - 2 * radius];
  chain
    .start(x, y)
    .curveTo(x - pull, y, x - radius, middle + pull, x - radius, middle)
    .curveTo(x - radius, middle - pull, x - pull, top, x, top)
    .curveTo(x + pull, top, x + radius, middle - pull, x + radius, middle)
    .curveTo(x + radius, middle + pull, x + pull, y, x, y);
}

/** The two control points of the cubic that a page's curve function asks for. */
export function controlPoints(from: XY, to: XY, shape: CurveFunction, feature: FlowFeature): XY[] {
  const given = shape({ ...from }, { ...to }, feature);
  let controls = (Array.isArray(given) ? given : [given]).map((p) =>
    Array.isArray(p) ? { x: p[0], y: p[1] } : p,
  );
  if (controls.length === 4) controls = controls.slice(1, 3);
  if (controls.length > 2 || !controls.length || !controls.every((p) => Number.isFinite(p?.x + p?.y))) {
    fail('a curve function must return one or two control points, each {x, y} or [x, y].');
  }
  const [a, b] = controls as XY[];
  return b ? [a, b] : [from, to].map(({ x, y }) => ({ x: (x + 2 * a.x) / 3, y: (y + 2 * a.y) / 3 }));
}

/** A smooth curve through all points. Each tangent is that of the parabola through a point and its neighbours. */
export function through(chain: Chain, points: XY[]): void {
  const legs = points.slice(1).map((point, i) => {
    const [dx, dy] = [point.x - points[i].x, point.y - points[i].y];
    const length = Math.sqrt(dx * dx + dy * dy) || 1e-9;
    return { x: dx / length, y: dy / length, length };
  });
  const tangents = legs.map((after, i): XY => {
    const before = legs[i - 1] ?? after;
    const share = before.length / (before.length + after.length);
    return { x: before.x + (after.x - before.x) * share, y: before.y + (after.y - before.y) * share };
  });
  const mirror = (leg: XY, inner: XY) => ({ x: 2 * leg.x - inner.x, y: 2 * leg.y - inner.y });
  tangents.push(mirror(legs.at(-1)!, tangents.at(-1)!));
  tangents[0] = mirror(legs[0], tangents[1]);
  chain.start(points[0].x, points[0].y);
  legs.forEach(({ length }, i) => {
    const [a, b, pull] = [points[i], points[i + 1], length / 3];
    const [leaving, arriving] = [tangents[i], tangents[i + 1]];
    chain.curveTo(
      a.x + leaving.x * pull,
      a.y + leaving.y * pull,
      b.x - arriving.x * pull,
      b.y - arriving.y * pull,
      b.x,
      b.y,
    );
  });
}

/** A cubic B-spline from the chain's start to an end, drawn towards the `count` points that begin at `first`. */
export function spline(
  chain: Chain,
  inner: Float64Array,
  first: number,
  count: number,
  endX: number,
  endY: number,
): void {
  let x = chain.points[0];
  let y = chain.points[1];
  for (let i = 0; i <= count; i++) {
    const at = first + i * 2;
    const nextX = i < count ? inner[at] : endX;
    const nextY = i < count ? inner[at + 1] : endY;
    const jointX = i < count ? (x + 4 * nextX + (i + 1 < count ? inner[at + 2] : endX)) / 6 : endX;
    const jointY = i < count ? (y + 4 * nextY + (i + 1 < count ? inner[at + 3] : endY)) / 6 : endY;
    chain.curveTo(
      (2 * x + nextX) / 3,
      (2 * y + nextY) / 3,
      (x + 2 * nextX) / 3,
      (y + 2 * nextY) / 3,
      jointX,
      jointY,
    );
    x = nextX;
    y = nextY;
  }
}

/** The longitude moved by whole turns to within 180° of `centre`. */
export function nearestTurn(lng: number, centre: number): number {
  return Math.abs(lng - centre) <= 180 ? lng : lng + 360 * Math.round((centre - lng) / 360);
}

/** The inner points of the shortest way over the globe, with longitudes that run on from `from`. */
export function greatCirclePoints(from: LatLngLike, to: LatLngLike): LatLngLike[] {
  const points: LatLngLike[] = [];
  const split = (a: LatLngLike, b: LatLngLike, depth: number) => {
    // Longitude changes fast near a pole, which is where a projected route bends most.
    if (depth > 7 || (Math.abs(a.lng - b.lng) < 10 && Math.abs(a.lat - b.lat) < 10 && depth)) return;
    const turn = (b.lng - a.lng) * RADIANS;
    const x = Math.cos(a.lat * RADIANS) + Math.cos(b.lat * RADIANS) * Math.cos(turn);
    const y = Math.cos(b.lat * RADIANS) * Math.sin(turn);
    const z = Math.sin(a.lat * RADIANS) + Math.sin(b.lat * RADIANS);
    const middle = {
      lat: Math.atan2(z, Math.hypot(x, y)) / RADIANS,
      lng: a.lng + Math.atan2(y, x) / RADIANS,
    };
    split(a, middle, depth + 1);
    points.push(middle);
    split(middle, b, depth + 1);
  };
  split(from, to, 0);
  return points;
}
