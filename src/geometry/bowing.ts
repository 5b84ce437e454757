// A flow that is hardly longer than its circles and its head would be hidden by them, so it bows out.
import type { XY } from './curves.js';

/** The shaft that shows before the head: this many pixels, and this many times its width. */
const SHAFT = { pixels: 7, widths: 1 };
/** Zoomed far out, places run together, and a bow of more than this many times its span would pass for a loop. */
const MOST_DETOUR = 9;

/** How long a flow has to be to show, with its head, between circles whose radii add up to so much. */
export function lengthToShow(width: number, head: number, radii: number): number {
  return radii + head + SHAFT.pixels + SHAFT.widths * width;
}

/** The control points of a bow to the left of travel that is about so long. The longer it is, the rounder. */
export function bowOf(from: XY, to: XY, length: number, leastBend: number): XY[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const detour = Math.min(length / Math.hypot(dx, dy), MOST_DETOUR);
  // In spans. A circular arc of this height has about that length, from a flat one to nearly a whole circle.
  const height = Math.max(leastBend, Math.sqrt((detour ** 2 - 1) / (16 / 3 + 2.2 * (1 - 1 / detour))));
  // Beyond a half circle the control points lie outside the ends.
  const along = 1 / 3 - (4 / 3) * Math.min(height ** 2, height * 0.75);
  const left = (height * 4) / 3;
  return [along, 1 - along].map((share) => ({
    x: from.x + share * dx + left * dy,
    y: from.y + share * dy - left * dx,
  }));
}
