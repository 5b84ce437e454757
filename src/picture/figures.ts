// The markers of a view as plain figures in container pixels, for SVG and for a canvas alike.
import { toContainer, type View } from '../frame/View.js';
import type { XY } from '../geometry/curves.js';
import type { CircleLook } from '../paint/Circles.js';
import type { CircleList } from '../places/CircleList.js';
import { placeCircles } from '../places/circlesInView.js';
import { placeOfKey } from '../places/keys.js';
import { finish } from '../util/work.js';

export interface Rectangle extends XY {
  width: number;
  height: number;
}

export type Figure =
  | ({ kind: 'circle'; look: CircleLook; place: number } & XY)
  | ({ kind: 'image'; image: { src: string } } & Rectangle)
  /** An icon's inline SVG, with its place in its own attributes. */
  | ({ kind: 'svg'; markup: string } & Rectangle)
  | ({ kind: 'text'; text: string; color: string; fontSize: string; fontFamily: string } & XY);

/** A circle around a point of the container, on each copy of the world where it may show. */
export function circleFigures(
  centre: XY,
  look: CircleLook,
  place: number,
  { container }: View,
  shifts: number[],
): Figure[] {
  const { size, matrix } = container;
  return shifts
    .map((shift) => ({ x: centre.x + matrix[0] * shift, y: centre.y + matrix[1] * shift }))
    .filter(({ x, y }) => look.radius && Math.min(x, y, size.x - x, size.y - y) > -2 * look.radius)
    .map((point) => ({ kind: 'circle', ...point, look, place }));
}

/** Bottom first. @param othersOf Gives the figures of a marker that is no circle of the list. */
export function markerFigures(
  list: CircleList,
  view: View,
  othersOf: (key: number, shifts: number[]) => Figure[] = () => [],
): Figure[] {
  const { looks, points, shifts } = finish(placeCircles(list, view));
  return [...list.keys].flatMap((key, i) => {
    const look = looks[i];
    if (!look) return othersOf(key, shifts);
    const centre = toContainer(view, points[i * 2], points[i * 2 + 1]);
    return circleFigures(centre, look, placeOfKey(key), view, shifts);
  });
}
