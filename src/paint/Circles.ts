import type { Sheet } from './Painter.js';

/** As much of Leaflet's path options as decides how a circle is painted. */
export interface CircleOptions {
  fill?: boolean;
  fillColor?: string;
  fillOpacity?: number;
  stroke?: boolean;
  color?: string;
  opacity?: number;
  weight?: number;
  dashArray?: string | number[];
  dashOffset?: string;
  lineCap?: string;
}

export interface CircleLook extends CircleOptions {
  /** In whole pixels. Zero hides the circle. */
  radius: number;
  weight: number;
}

/** Circles on a sheet, bottom first. */
export interface Circles {
  /** One without a look is left out. */
  looks: (CircleLook | undefined)[];
  /** x and y of each, in CSS pixels. */
  points: Float32Array;
  /** The copies of the world that each is painted on, as distances to the right. */
  shifts: number[];
}

/** Visits the circles in a range, once for each copy that shows on the sheet. */
export function visitCircles(
  { looks, points, shifts }: Circles,
  { width, height }: Sheet,
  visit: (x: number, y: number, look: CircleLook) => void,
  first = 0,
  stop = looks.length,
): void {
  for (let i = first; i < stop; i++) {
    const look = looks[i];
    if (!look?.radius) continue;
    const reach = look.radius + look.weight;
    const y = points[i * 2 + 1];
    if (y < -reach || y > height + reach) continue;
    for (let copy = 0; copy < shifts.length; copy++) {
      const x = points[i * 2] + shifts[copy];
      if (x > -reach && x < width + reach) visit(x, y, look);
    }
  }
}
