import { cubicSize, halve, halves, MAX_DEPTH, mayTouch, type Box, type Chain } from '../../geometry/Chain.js';
import type { Bitmap } from './Bitmap.js';
import type { Cover } from './Cover.js';

/** Segments straddle their curve, and stray by about half this many device pixels to either side. */
const TOLERANCE = 0.5;
/** A larger cubic is halved, so that little of what is walked lies outside the bitmap. In CSS pixels. */
const LARGEST_CUBIC = 2048;
/** Positions across a line are 16.16 fixed point. */
export const FIXED = 65536;
/** Keeps rounding from taking a line's second pixel beyond the last row. */
const EDGE = 0.01;

/**
 * Takes curves straight to pixels, for lines one pixel wide that need no arc lengths. As in Wu's algorithm, a
 * segment is walked along its longer axis, u, and each column is shared between the two nearest pixels across, v.
 */
export abstract class HairlineWalker {
  /** Segments that it hides are left out. */
  cover?: Cover;
  /** False for lines that are lost among the others. They may stray twice as far, and need no smooth edges. */
  isFine = true;
  #box: Box;

  constructor(
    readonly bitmap: Bitmap,
    readonly ratio: number,
  ) {
    this.#box = { left: 0, top: 0, right: bitmap.width / ratio, bottom: bitmap.height / ratio };
  }

  /** Paints `count` columns, all inside the bitmap. `column` and the strides are in words of its memory. */
  protected abstract paint(
    column: number,
    count: number,
    uStride: number,
    vStride: number,
    v: number,
    rise: number,
  ): void;

  add = (chain: Chain): void => {
    if (this.cover?.hidesChain(chain, this.ratio, 2)) return;
    const { points, size } = chain;
    for (let at = 0; at + 2 < size; at += 6) this.#addCubic(points, at, 0);
  };

  #addCubic(c: Float64Array, at: number, depth: number): void {
    if (!mayTouch(c, at, this.#box) || depth === MAX_DEPTH) return;
    if (cubicSize(c, at) <= LARGEST_CUBIC) return this.#walk(c, at);
    const half = halve(c, at, depth);
    this.#addCubic(halves, half, depth + 1);
    this.#addCubic(halves, half + 6, depth + 1);
  }

  /** One function, as an engine would box the fractions that it passed to another. */
  #walk(c: Float64Array, at: number): void {
    const { ratio, cover } = this;
    const { width, height, pixelsAt } = this.bitmap;
    // The cubic is ((a t + b) t + c) t + d, with the centres of pixels at whole numbers.
    const dx = c[at] * ratio - 0.5;
    const dy = c[at + 1] * ratio - 0.5;
    const cx = 3 * (c[at + 2] - c[at]) * ratio;
    const cy = 3 * (c[at + 3] - c[at + 1]) * ratio;
    const bx = 3 * (c[at + 4] - c[at + 2]) * ratio - cx;
    const by = 3 * (c[at + 5] - c[at + 3]) * ratio - cy;
    const ax = (c[at + 6] - c[at]) * ratio - cx - bx;
    const ay = (c[at + 7] - c[at + 1]) * ratio - cy - by;
    // n segments stray by an eighth of the second derivative over n².
    const bend = Math.sqrt(Math.max(bx * bx + by * by, (3 * ax + bx) ** 2 + (3 * ay + by) ** 2)) / 4;
    const steps = Math.ceil(Math.sqrt(bend / (this.isFine ? TOLERANCE : 2 * TOLERANCE))) | 0 || 1;
    const span = 1 / steps;
    let x1 = dx;
    let y1 = dy;
    for (let step = 1; step <= steps; step++) {
      const x0 = x1;
      const y0 = y1;
      const t = step * span;
      const lift = step < steps ? (span * span) / 6 : 0;
      x1 = ((ax * t + bx) * t + cx) * t + dx - lift * (3 * ax * t + bx);
      y1 = ((ay * t + by) * t + cy) * t + dy - lift * (3 * ay * t + by);
      if (cover?.hidesHairline(x0 | 0, y0 | 0, x1 | 0, y1 | 0)) continue;

      const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
      const u0 = isSteep ? y0 : x0;
      const u1 = isSteep ? y1 : x1;
      const v0 = isSteep ? x0 : y0;
      const v1 = isSteep ? x1 : y1;
      const slope = (v1 - v0) / (u1 - u0);
      const uLimit = isSteep ? height : width;
      const vLimit = (isSteep ? width : height) - 1 - EDGE;
      let from = u0 < u1 ? u0 : u1;
      let to = u0 < u1 ? u1 : u0;
      if (v0 < EDGE || v1 < EDGE || v0 > vLimit || v1 > vLimit) {
        const atTop = u0 + (EDGE - v0) / slope;
        const atBottom = u0 + (vLimit - v0) / slope;
        from = Math.max(from, Math.min(atTop, atBottom));
        to = Math.min(to, Math.max(atTop, atBottom));
      }
      if (!(from < to && vLimit > EDGE)) continue;
      const first = from > 0 ? Math.ceil(from) | 0 : 0;
      const stop = to < uLimit ? Math.ceil(to) | 0 : uLimit;
      if (first >= stop) continue;
      const uStride = isSteep ? width : 1;
      const v = ((v0 + (first - u0) * slope) * FIXED) | 0;
      this.paint(
        pixelsAt + first * uStride,
        stop - first,
        uStride,
        isSteep ? 1 : width,
        v,
        (slope * FIXED) | 0,
      );
    }
  }
}
