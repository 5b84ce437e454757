// What a label is, and the spots around a place that it may take.
import type { Box } from './Chain.js';
import type { XY } from './curves.js';
import type { Disc } from './Discs.js';

/** A line from a place's rim to its name. */
export type Leader = [from: XY, to: XY];

export interface Label extends Box {
  text: string;
  baseline: number;
  /** Which of its points stays in place if its text turns out wider, from 0 for the left to 1 for the right. */
  anchor: number;
  haloWidth: number;
  leader?: Leader;
}

/** The size of text in one font, in pixels. */
export interface TextSize {
  height: number;
  measure(text: string): number;
}

/** Where a name may stand. Costs are those of an `Occupancy`, where lying across one main flow is about 100. */
export interface Spot {
  /** The direction from the place. */
  way: XY;
  /** Pixels from its rim. */
  gap: number;
  hasLeader: boolean;
  cost: number;
}

export const HALO_WIDTH = 3;
export const LEADER_WIDTH = 1;
export const LEADER_HALO_WIDTH = 2.5;

/** In sixteenths of a turn, clockwise from the right: the four sides, the corners, and then what lies between. */
const TURNS = [0, 8, 12, 4, 14, 10, 2, 6, 15, 9, 1, 7, 13, 11, 3, 5];
const TURN_COST = 1;
/** Any further out, and a name would seem to float. */
const GAPS = [3, 6, 9];
const LEADER_GAPS = [14, 22, 32, 44, 60];
const GAP_COST = 5;
/** A name would rather lie across a flow or two than need a leader. */
const LEADER_COST = 160;
/** Air at the two ends of a leader. */
const [AT_RIM, AT_TEXT] = [1, 2];

function spotsAt(gap: number, hasLeader: boolean): Spot[] {
  return TURNS.map((turn, rank) => {
    const angle = (turn * Math.PI) / 8;
    const way = { x: +Math.cos(angle).toFixed(9), y: +Math.sin(angle).toFixed(9) };
    return { way, gap, hasLeader, cost: rank * TURN_COST + gap * GAP_COST + (hasLeader ? LEADER_COST : 0) };
  });
}

/** Cheapest first. */
export const SPOTS = [
  ...GAPS.flatMap((gap) => spotsAt(gap, false)),
  ...LEADER_GAPS.flatMap((gap) => spotsAt(gap, true)),
].sort((a, b) => a.cost - b.cost);

function pointAt({ x, y, radius }: Disc, way: XY, gap: number): XY {
  return { x: x + way.x * (radius + gap), y: y + way.y * (radius + gap) };
}

/** The box that turns a corner, or the middle of a side, to the place. A flat leader meets the middle of its end. */
export function boxAt(place: Disc, { way, gap, hasLeader }: Spot, width: number, height: number): Box {
  const { x, y } = pointAt(place, way, gap);
  const down = hasLeader && Math.abs(way.y) < 0.5 ? 0 : Math.sign(way.y);
  const left = x + ((Math.sign(way.x) - 1) * width) / 2;
  const top = y + ((down - 1) * height) / 2;
  return { left, top, right: left + width, bottom: top + height };
}

const middleOfPixel = (at: number) => Math.floor(at) + 0.5;

/** An upright or level one keeps to one row of pixels. Spread over two, it would be as pale as a thin flow. */
export function leaderAt({ x, y, radius }: Disc, { way, gap }: Spot): Leader {
  const start = { x: way.x ? x : middleOfPixel(x), y: way.y ? y : middleOfPixel(y), radius };
  return [pointAt(start, way, AT_RIM), pointAt(start, way, gap - AT_TEXT)];
}
