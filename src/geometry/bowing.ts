// A flow that is hardly longer than its circles and its head would be hidden by them, so it bows out.
import type { XY } from './curves.js';

/** The shaft that shows before the head: this many pixels, and this many times its width. */
const SHAFT = { pixels: 7, widths: 1 };
/** In a tight turn a head merges with its shaft, so a bow that has to be round gets this many widths more. */
const TURNING_ROOM = 2;
/** Zoomed far out, places run together, and a bow of more than this many times its span would pass for a loop. */
const MOST_DETOUR = 9;

/** The span from which a flow shows, with its head, between circles whose radii add up to so much. */
export function spanToShow(width: number, head: number, radii: number): number {
  return radii + head + SHAFT.pixels + SHAFT.widths * width;
}

/** How many times its span a flow has to be long. 1 if it shows as it is. */
export function detourToShow(span: number, needed: number, width: number): number {
  const lack = Math.max(0, needed - span);
  return Math.min(1 + (lack + Math.min(lack, TURNING_ROOM * width)) / span, MOST_DETOUR);
}

/** The control points of a bow to the left of travel with about that detour. The longer it is, the rounder. */
export function bowOf(from: XY, to: XY, detour: number, leastBend: number): XY[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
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
