import type { LatLngLike } from '../data/types.js';
import type { View } from '../frame/View.js';
import type { XY } from '../geometry/curves.js';
import type { Projection } from '../state/State.js';

export interface Camera {
  projection: Projection;
  /** Whether the projection repeats from east to west. */
  wraps: boolean;
  centre: LatLngLike;
  zoom: number;
  size: XY;
}

/** The view that a map would have, where there is no map. Nothing pans, so it needs no padding. */
export function plainView({ projection, wraps, centre, zoom, size }: Camera): View {
  const middle = projection.latLngToPoint(centre, zoom);
  const xOf = (lng: number) => projection.latLngToPoint({ lat: 0, lng }, zoom).x;
  return {
    zoom,
    projection,
    scale: projection.scale(zoom) / projection.scale(0),
    origin: { x: Math.round(middle.x - size.x / 2), y: Math.round(middle.y - size.y / 2) },
    width: size.x,
    height: size.y,
    padding: { x: 0, y: 0 },
    container: { size, matrix: [1, 0, 0, 1, 0, 0] },
    ratio: 1,
    centreLng: centre.lng,
    worldWidth: wraps ? xOf(180) - xOf(-180) : 0,
  };
}
