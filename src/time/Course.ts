import type { TimeWindow } from '../data/presence.js';

/** How a slider goes along a timeline. Its position is a time. */
export interface Course {
  /** The first and last position. */
  readonly range: [number, number];
  /** The positions that playing goes through, each for the same time. Without them time runs evenly. */
  readonly stops?: number[];
  /** The position that stands for a time. */
  nearest(time: number): number;
  /** What shows at a position. */
  windowAt(time: number): TimeWindow;
  /** The position that is a number of steps from another. */
  stepped(time: number, count: number): number;
}
