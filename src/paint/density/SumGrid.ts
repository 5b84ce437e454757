import type { Sheet } from '../Painter.js';
import { Bitmap } from '../raster/Bitmap.js';
import { FIXED, HairlineWalker } from '../raster/HairlineWalker.js';

/** Adds lines up, in a float for each device pixel. A line adds its weight for each pixel of its length. */
export class SumGrid extends HairlineWalker {
  /** Of the chains that are added next. */
  weight = 0.5;
  #sums?: Float32Array;

  constructor({ width, height, ratio }: Sheet) {
    const bitmap = new Bitmap();
    bitmap.reset(width, height, false);
    super(bitmap, ratio);
  }

  /** A copy, which outlives the bitmap. */
  get sums(): Float32Array<ArrayBuffer> {
    return new Float32Array(this.bitmap.pixels.slice().buffer);
  }

  protected paint(
    column: number,
    count: number,
    uStride: number,
    vStride: number,
    v: number,
    rise: number,
  ): void {
    const { kernels } = this.bitmap;
    if (kernels && !this.isFine)
      return kernels.sumNearest(column * 4, count, uStride * 4, vStride * 4, v, rise, this.weight);
    if (kernels) return kernels.sum(column * 4, count, uStride * 4, vStride * 4, v, rise, this.weight);
    const sums = (this.#sums ??= new Float32Array(this.bitmap.words.buffer));
    const perColumn = this.weight * Math.sqrt(1 + (rise / FIXED) ** 2);
    for (; count; count--, column += uStride, v += rise) {
      const pixel = column + (v >> 16) * vStride;
      const beyond = ((v & 0xffff) / FIXED) * perColumn;
      sums[pixel] += perColumn - beyond;
      sums[pixel + vStride] += beyond;
    }
  }
}
