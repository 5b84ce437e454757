import type { LatLngLike } from '../../data/types.js';
import { toContainer, type View } from '../../frame/View.js';
import { nearestTurn, type XY } from '../../geometry/curves.js';

/** In pixels of the container, on the copy of the world that is nearest. */
export function pointOf({ lat, lng }: LatLngLike, view: View): XY {
  const { x, y } = view.projection.latLngToPoint({ lat, lng: nearestTurn(lng, view.centreLng) }, view.zoom);
  return toContainer(view, x - view.origin.x, y - view.origin.y);
}

export const isWithin = ({ x, y }: XY, { container: { size } }: View) =>
  x >= 0 && y >= 0 && x <= size.x && y <= size.y;
