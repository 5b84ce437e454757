import type { Box } from '../geometry/Chain.js';
import type { XY } from '../geometry/curves.js';
import type { Projection, Viewpoint } from '../state/State.js';

/** A shift and a turn, in the order that Canvas and SVG take them. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

/** The map at one moment. A frame counts CSS pixels from the top left of the padded area. */
export interface View {
  zoom: number;
  projection: Projection;
  /** How many of its pixels make one at zoom 0. */
  scale: number;
  /** The padded area's top left corner, in pixels of the whole world at this zoom. */
  origin: XY;
  width: number;
  height: number;
  /** How far the area reaches beyond the map's container on each side. */
  padding: XY;
  /** The map's container when the view was taken, and the way to its pixels. A plugin may have turned the map. */
  container: { size: XY; matrix: Matrix };
  /** The parts of the container that a finished map's buttons and scale bar hide. */
  covered?: Box[];
  ratio: number;
  centreLng: number;
  /** Pixels from one copy of the world to the next, or 0 if the map does not wrap. */
  worldWidth: number;
}

export function toContainer({ container }: View, x: number, y: number): XY {
  const [a, b, c, d, e, f] = container.matrix;
  return { x: a * x + c * y + e, y: b * x + d * y + f };
}

/** The box around what the map's container shows of the padded area. */
export function visibleBox({ width, height, padding }: View): Box {
  return { left: padding.x, top: padding.y, right: width - padding.x, bottom: height - padding.y };
}

export function viewpointOf(view: View): Viewpoint {
  const { projection, zoom, origin, scale } = view;
  const { left, top, right, bottom } = visibleBox(view);
  const [x, y] = [(own: number) => (origin.x + own) / scale, (own: number) => (origin.y + own) / scale];
  return {
    projection,
    zoom: Math.floor(zoom),
    exactZoom: zoom,
    box: { left: x(left), top: y(top), right: x(right), bottom: y(bottom) },
  };
}

/** How far to the right each copy of the world lies that a marker near the centre may show on. */
export function copiesOf(
  { width, worldWidth }: Pick<View, 'width' | 'worldWidth'>,
  repeats: boolean,
): number[] {
  const copies = repeats && worldWidth ? Math.ceil(width / 2 / worldWidth) : 0;
  return Array.from({ length: copies * 2 + 1 }, (_, i) => (i - copies) * worldWidth);
}
