import type { Box } from './Chain.js';
import type { XY } from './curves.js';
import { BLOCKED, type Occupancy } from './Occupancy.js';

export interface LabelAnchor extends XY {
  text: string;
  /** The marker's radius, which the label keeps clear of. */
  radius: number;
}

export interface Label extends Box {
  text: string;
  baseline: number;
  /** Which of its points stays in place if its text turns out wider, from 0 for the left to 1 for the right. */
  anchor: number;
  haloWidth: number;
}

/** The size of text in one font, in pixels. */
export interface TextSize {
  height: number;
  measure(text: string): number;
}

export const HALO_WIDTH = 3;
/** Wide enough that the line does not show between the letters. */
const HALO_ON_LINE = 5;
const GAP = 3;
/** From the best side of a marker to the worst. */
const SIDES = [
  [1, 0],
  [-1, 0],
  [0, -1],
  [0, 1],
  [1, -1],
  [-1, -1],
  [1, 1],
  [-1, 1],
];
/** How much further out a label may go. Any more, and it would seem to name another place. */
const DETOURS = [0, 6, 12];
/** The largest places are ringed by arrowheads, and matter most, so their labels may stand further off. */
const [MAIN_PLACES, MAIN_DETOURS] = [3, [...DETOURS, 20, 28]];
/** What a pixel of that costs, against covering what is only in the way. */
const DETOUR_COST = 1;

/** Places each label, in the order given, where it covers least around its marker. Those with no room are left out. */
export function placeLabels(
  anchors: Iterable<LabelAnchor>,
  occupancy: Occupancy,
  height: number,
  max: number,
  measure: (text: string) => number,
): Label[] {
  const labels: Label[] = [];
  // Once the largest places have filled the map, trying thousands of small ones only costs time.
  let tries = max * 10;
  for (const anchor of anchors) {
    const { x, y, radius } = anchor;
    if (!(x >= 0 && x <= occupancy.width && y >= 0 && y <= occupancy.height)) continue;
    if (labels.length >= max || !tries--) break;
    const { text } = anchor;
    const width = measure(text);
    let best: Box | undefined;
    let least = BLOCKED;
    for (const detour of max * 10 - tries <= MAIN_PLACES ? MAIN_DETOURS : DETOURS) {
      if (best && !DETOURS.includes(detour)) break;
      for (const [across, down] of SIDES) {
        const away = (radius + GAP + detour) / Math.hypot(across, down);
        const left = x + across * away + ((across - 1) * width) / 2;
        const top = y + down * away + ((down - 1) * height) / 2;
        const box = { left, top, right: left + width, bottom: top + height };
        const cost = occupancy.costOf(box) + detour * DETOUR_COST;
        if (cost < least) [best, least] = [box, cost];
      }
    }
    if (best) labels.push(claim(best, text, best.right <= x ? 1 : best.left >= x ? 0 : 0.5, occupancy));
  }
  return labels;
}

/** Places a label on the first of some points where it covers nothing that is blocked. */
export function placeOn(
  points: XY[],
  text: string,
  width: number,
  height: number,
  occupancy: Occupancy,
): Label | undefined {
  for (const { x, y } of points) {
    const box = { left: x - width / 2, top: y - height / 2, right: x + width / 2, bottom: y + height / 2 };
    if (occupancy.costOf(box) < BLOCKED)
      return { ...claim(box, text, 0.5, occupancy), haloWidth: HALO_ON_LINE };
  }
}

function claim(box: Box, text: string, anchor: number, occupancy: Occupancy): Label {
  const { left, top, right, bottom } = box;
  occupancy.block({ left: left - GAP, top: top - GAP, right: right + GAP, bottom: bottom + GAP });
  return { ...box, text, anchor, haloWidth: HALO_WIDTH, baseline: top + (bottom - top) * 0.85 };
}
