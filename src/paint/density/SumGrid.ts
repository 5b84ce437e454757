import { cubicSize, halve, halves, MAX_DEPTH, mayTouch, type Box, type Chain } from '../../geometry/Chain.js';
import type { Sheet } from '../Painter.js';

/** How far the segments of a curve may stray from it, in pixels of the grid. */
const TOLERANCE = 0.25;
/** A larger cubic is halved, so that little of what is walked lies outside the grid. */
const LARGEST_CUBIC = 4096;

/** Adds lines up, in a number for each device pixel. A line adds its weight for each pixel of its length. */
export class SumGrid {
  readonly sums: Float32Array<ArrayBuffer>;
  /** Of the chains that are added next. */
  weight = 0.5;
  #box: Box;

  constructor(readonly sheet: Sheet) {
    const { width, height, ratio } = sheet;
    this.sums = new Float32Array(width * height);
    this.#box = { left: 0, top: 0, right: width / ratio, bottom: height / ratio };
  }

  add = ({ points, size }: Chain): void => {
    for (let at = 0; at + 2 < size; at += 6) this.#addCubic(points, at, 0);
  };

  #addCubic(c: Float64Array, at: number, depth: number): void {
    if (!mayTouch(c, at, this.#box) || depth === MAX_DEPTH) return;
    if (cubicSize(c, at) <= LARGEST_CUBIC) return this.#walk(c, at);
    const half = halve(c, at, depth);
    this.#addCubic(halves, half, depth + 1);
    this.#addCubic(halves, half + 6, depth + 1);
  }

  /** Walks each segment along its longer axis, u, and shares the weight between the two nearest pixels across, v. */
  #walk(c: Float64Array, at: number): void {
    const { sums, weight } = this;
    const { width, height, ratio } = this.sheet;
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
    const steps = Math.ceil(Math.sqrt(bend / TOLERANCE)) || 1;
    let x0 = dx;
    let y0 = dy;
    for (let step = 1; step <= steps; step++) {
      const t = step / steps;
      const x1 = ((ax * t + bx) * t + cx) * t + dx;
      const y1 = ((ay * t + by) * t + cy) * t + dy;
      const isSteep = Math.abs(y1 - y0) > Math.abs(x1 - x0);
      const u0 = isSteep ? y0 : x0;
      const u1 = isSteep ? y1 : x1;
      const v0 = isSteep ? x0 : y0;
      const slope = ((isSteep ? x1 : y1) - v0) / (u1 - u0);
      const uStride = isSteep ? width : 1;
      const vStride = isSteep ? 1 : width;
      const lastRow = (isSteep ? width : height) - 1;
      const first = Math.ceil(Math.max(0, Math.min(u0, u1))) | 0;
      const stop = Math.ceil(Math.min(isSteep ? height : width, Math.max(u0, u1))) | 0;
      const perColumn = weight * Math.sqrt(1 + slope * slope);
      for (let u = first, v = v0 + (first - u0) * slope; u < stop; u++, v += slope) {
        if (!(v >= 0 && v < lastRow)) continue;
        const row = v | 0;
        const pixel = (Math.imul(u, uStride) + Math.imul(row, vStride)) | 0;
        const beyond = (v - row) * perColumn;
        sums[pixel] += perColumn - beyond;
        sums[pixel + vStride] += beyond;
      }
      x0 = x1;
      y0 = y1;
    }
  }
}
