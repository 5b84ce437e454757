import type { LatLngLike } from '../../data/types.js';
import type { Box } from '../../geometry/Chain.js';
import { nearestTurn, type XY } from '../../geometry/curves.js';
import { clamp, extent } from '../../util/values.js';
import type { MapProjection } from './projections.js';

/** What a map looks at. The middle is a point at zoom 0, since it may lie off the globe. */
export interface Aim {
  middle: XY;
  zoom: number;
}

/** A single place is shown with its neighbourhood. */
const CLOSEST_ZOOM = 16;
const FURTHEST_ZOOM = -2;

export function union(a: Box, b: Box): Box {
  const [left, top] = [Math.min(a.left, b.left), Math.min(a.top, b.top)];
  return { left, top, right: Math.max(a.right, b.right), bottom: Math.max(a.bottom, b.bottom) };
}

export function intersection(a: Box, b: Box): Box {
  const [left, top] = [Math.max(a.left, b.left), Math.max(a.top, b.top)];
  return { left, top, right: Math.min(a.right, b.right), bottom: Math.min(a.bottom, b.bottom) };
}

/** On the copy of the world that a map of all the places shows. */
export function pointAtZoomZero(projection: MapProjection, { lat, lng }: LatLngLike): XY {
  return projection.latLngToPoint({ lat, lng: nearestTurn(lng, projection.meridian) }, 0);
}

/** The box at zoom 0 around some places, or without any around the inhabited world. */
export function boxAround(projection: MapProjection, places: readonly LatLngLike[]): Box {
  const { meridian } = projection;
  const world = [-179, 179].flatMap((turn) => [-55, 0, 75].map((lat) => ({ lat, lng: meridian + turn })));
  const points = (places.length ? places : world).map((place) => pointAtZoomZero(projection, place));
  const [left, right] = extent(points.map(({ x }) => x));
  const [top, bottom] = extent(points.map(({ y }) => y));
  return { left, top, right, bottom };
}

/** Fits a box into a map of some size, with a margin of pixels on each side. */
export function aimAt(box: Box, size: XY, margin: Box): Aim {
  const room = { x: size.x - margin.left - margin.right, y: size.y - margin.top - margin.bottom };
  const fit = Math.min(
    Math.max(room.x, 1) / (box.right - box.left),
    Math.max(room.y, 1) / (box.bottom - box.top),
  );
  const zoom = clamp(Math.log2(fit), FURTHEST_ZOOM, CLOSEST_ZOOM);
  const x = (box.left + box.right + (margin.right - margin.left) / 2 ** zoom) / 2;
  const y = (box.top + box.bottom + (margin.bottom - margin.top) / 2 ** zoom) / 2;
  return { middle: { x, y }, zoom };
}
