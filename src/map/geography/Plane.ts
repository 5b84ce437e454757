import { geoEqualEarth, type GeoProjection } from 'd3-geo';
import type { LatLngLike } from '../../data/types.js';
import type { XY } from '../../geometry/curves.js';

/** The equator's length in pixels at zoom 0, as in Leaflet. */
export const WORLD_SIZE = 256;
export const RADIUS = WORLD_SIZE / 2 / Math.PI;
/** How far a drawn line may stray from its projected course at zoom 0: a third of a pixel at zoom 6. */
export const PRECISION = 0.005;

/** A projection at zoom 0, made of one of d3's or of several. */
export interface Plane {
  /** The projection that shows a position. */
  partAt(position: LatLngLike): GeoProjection;
  /** Those that set part of the world elsewhere come first. */
  parts: GeoProjection[];
  /** Where it shows the whole world, and flows come near its edge. */
  isWithinRim?: (x: number, y: number) => boolean;
}

export function atZoomZero<P extends GeoProjection>(projection: P): P {
  return projection
    .scale(RADIUS)
    .translate([WORLD_SIZE / 2, WORLD_SIZE / 2])
    .precision(PRECISION);
}

export function planeOf(projection: GeoProjection): Plane {
  return { partAt: () => projection, parts: [atZoomZero(projection)] };
}

/** The rim is looked up for every arc, so it is a table with this many rows for each pixel at zoom 0. */
const RIM_ROWS = 8;

function equalEarthRim(): Plane['isWithinRim'] {
  const [projection, middle] = [atZoomZero(geoEqualEarth()), WORLD_SIZE / 2];
  const length = Math.floor((middle - projection([0, 90])![1]) * RIM_ROWS);
  const halfWidths = Float64Array.from({ length }, (_, row) => {
    const [, lat] = projection.invert!([middle, middle - row / RIM_ROWS])!;
    return projection([180, lat])![0] - middle;
  });
  return (x, y) => {
    const row = Math.floor(Math.abs(y - middle) * RIM_ROWS);
    return row < length && Math.abs(x - middle) <= halfWidths[row];
  };
}

export function equalEarth(meridian: number): Plane {
  return { ...planeOf(geoEqualEarth().rotate([-meridian, 0])), isWithinRim: equalEarthRim() };
}

export function toPlane(plane: Plane, position: LatLngLike): XY {
  const [x, y] = plane.partAt(position)([position.lng, position.lat])!;
  return { x, y };
}

/** Well below a pixel at zoom 18. */
const SAME_POINT = 1e-6;
const HALVINGS = 24;

function exactlyAt(plane: Plane, { x, y }: XY): LatLngLike | undefined {
  return plane.parts
    .map((part) => part.invert!([x, y])!)
    .map(([lng, lat]) => ({ lat, lng }))
    .find((position) => {
      const back = toPlane(plane, position);
      return Math.abs(position.lat) <= 90 && Math.hypot(back.x - x, back.y - y) < SAME_POINT;
    });
}

/** The position at a point. For one off the globe, that is where the way from the middle leaves the globe. */
export function fromPlane(plane: Plane, point: XY): LatLngLike {
  const exact = exactlyAt(plane, point);
  if (exact) return exact;
  const middle = WORLD_SIZE / 2;
  const at = (share: number) =>
    exactlyAt(plane, { x: middle + (point.x - middle) * share, y: middle + (point.y - middle) * share });
  let inside = 0;
  for (let step = 1; step <= HALVINGS; step++) if (at(inside + 2 ** -step)) inside += 2 ** -step;
  return at(inside)!;
}
