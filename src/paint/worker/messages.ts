import type { Cue } from '../../util/Clock.js';
import type { DensityJob, Share } from '../density/DensityJob.js';
import type { Motion } from '../motion.js';
import type { PaintJob } from '../PaintJob.js';

/** An animation, as either thread runs it. */
export interface Animation {
  job: PaintJob;
  motion: Omit<Motion, 'progress'>;
  cue: Cue;
}

/** Each order to a channel outdates the one before. */
export type Order =
  /** `spare` is the memory of the last picture, since fresh pages are slow to touch. */
  | { type: 'paint'; job: PaintJob; wantsRough: boolean; spare?: ArrayBuffer }
  | { type: 'sum'; job: DensityJob; share: Share }
  /** The canvas comes with a channel's first order only. */
  | ({ type: 'play'; canvas?: OffscreenCanvas } & Animation)
  /** Drops the order in hand. With `halt` the animation stops too, and with `close` its memory goes. */
  | { type: 'cancel' | 'halt' | 'close' };

/** Names a channel, which serves one canvas, and one order to it. */
export interface Address {
  channel: number;
  ticket: number;
}

/** To 'paint', a rough picture may come before the whole one. To 'play', the answer comes with the first frame. */
export interface Answer {
  /** As ImageData holds them, which itself would be copied on the way. To 'sum', a 32-bit float for each. */
  pixels?: ArrayBuffer;
  isRough?: boolean;
}

export type ToWorker = 'ping' | (Address & Order);
export type FromWorker = 'pong' | 'failed' | (Address & Answer);
