import type { CRS, LatLng, Point } from 'leaflet';
import { L } from '../../../leaflet/versions.js';
import type { XY } from '../../../geometry/curves.js';
import type { MapProjection } from '../projections.js';

/** A projection as Leaflet takes it. */
export function crsOf(projection: MapProjection): CRS {
  // Leaflet 2 has it as a class of its own.
  const mercator: CRS = L.CRS.EPSG3857 ?? Reflect.get(L, 'EPSG3857');
  if (projection.wraps) return mercator;
  // Leaflet pans and zooms by way of positions. Those that it gets for points off the globe have to lead back there.
  const pointsAt = new WeakMap<object, XY>();
  const plane = {
    project(position: LatLng): Point {
      const { x, y } = pointsAt.get(position) ?? projection.latLngToPoint(position, 0);
      return new L.Point(x, y);
    },
    unproject({ x, y }: XY): LatLng {
      const { lat, lng } = projection.pointToLatLng({ x, y }, 0);
      const position = new L.LatLng(lat, lng);
      pointsAt.set(position, { x, y });
      return position;
    },
  };
  const unit = 1 / projection.scale(0);
  const own = {
    code: projection.key,
    projection: plane,
    transformation: new L.Transformation(unit, 0, unit, 0),
    infinite: true,
    wrapLng: undefined,
    isWithinRim: projection.isWithinRim,
  };
  return Object.assign(Object.create(mercator), own);
}
