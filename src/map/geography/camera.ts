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

/** The box at zoom 0 around some places, and around another box if there is one. */
export function boxAround(projection: MapProjection, places: readonly LatLngLike[], other?: Box): Box {
  const corners = [-180, 180].flatMap((turn) =>
    [-55, 0, 75].map((lat) => ({ lat, lng: projection.meridian + turn * 0.999 })),
  );
  const points = (places.length || other ? places : corners).map(({ lat, lng }) =>
    projection.latLngToPoint({ lat, lng: nearestTurn(lng, projection.meridian) }, 0),
  );
  if (other) points.push({ x: other.left, y: other.top }, { x: other.right, y: other.bottom });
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
