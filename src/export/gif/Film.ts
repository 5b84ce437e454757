import type { ReadoutOptions } from '../../time/Readout.js';
import type { TimelineOptions } from '../../time/Timeline.js';
import type { Work } from '../../util/work.js';

/** The options of a time control that a GIF goes by. */
export interface FilmedTime extends TimelineOptions, ReadoutOptions {}

/** The frames of a GIF, which can be painted in any order and more than once. */
export interface Film {
  count: number;
  /** In milliseconds, of all frames together. */
  duration: number;
  /** Paints over what the canvas has. It must be run to its end, or dropped, before the next. */
  paint(output: CanvasRenderingContext2D, frame: number): Promise<void>;
}

/** Runs work in slices, and rejects once the export is aborted. */
export type Run = <T>(work: Work<T>) => Promise<T>;

/** In milliseconds. Browsers show a frame that is shorter than this for a tenth of a second. */
export const SHORTEST_FRAME = 20;
