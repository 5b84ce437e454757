// Turns sums into pixels. A logarithm would undo the smoothing of a line's edges, since a tenth of a line
// is nearly as bright as all of it. So each pixel is read as a line over a ground, and their colours are mixed.
import { inBatches, type Work } from '../../util/work.js';
import type { Sheet } from '../Painter.js';
import { scale } from '../raster/pixels.js';
import type { DensityJob, DensityScale } from './DensityJob.js';
import { binOf, fitScale, fixedScale, newHistogram, shadesOf } from './shades.js';
import { sumFlows } from './summing.js';

export interface DensityImage {
  /** As ImageData holds them. */
  pixels: Uint8ClampedArray<ArrayBuffer>;
  /** In the data's own units. */
  scale: DensityScale;
}

const ROWS = 16;

/** Reads the sums around one pixel after another. */
class Reader {
  /** The least sum nearby. */
  ground = 0.5;
  /** The sum of the line that the pixel is part of, were it not shared between two pixels. */
  line = 0.5;

  constructor(
    readonly sums: Float32Array,
    readonly sheet: Sheet,
    readonly lineWidth: number,
  ) {}

  read(x: number, y: number): void {
    const { sums, lineWidth } = this;
    const { width, height } = this.sheet;
    const pixel = y * width + x;
    const own = sums[pixel];
    const left = x < lineWidth ? own : sums[pixel - lineWidth];
    const right = x + lineWidth >= width ? own : sums[pixel + lineWidth];
    const above = y < lineWidth ? own : sums[pixel - lineWidth * width];
    const below = y + lineWidth >= height ? own : sums[pixel + lineWidth * width];
    const ground = (this.ground = Math.min(own, left, right, above, below));
    const across = own + Math.min(left + right, above + below) - 2 * ground;
    this.line = Math.max(across, own, left, right, above, below);
  }
}

/** Spreads sums over `count` pixels that lie `stride` apart, so that lines are as wide on any screen. */
function* spread(sums: Float32Array, count: number, stride: number): Work<Float32Array> {
  const result = new Float32Array(sums.length);
  const share = 1 / Math.sqrt(count);
  for (let tap = 0; tap < count; tap++) {
    const offset = (tap - (count >> 1)) * stride;
    yield* inBatches(sums.length, 1 << 16, (first, stop) => {
      const end = Math.min(stop, sums.length - offset);
      for (let i = Math.max(first, -offset); i < end; i++) result[i] += sums[i + offset] * share;
    });
  }
  return result;
}

function* histogramOf(reader: Reader): Work<Int32Array> {
  const { sums, sheet, lineWidth } = reader;
  const histogram = newHistogram();
  yield* inBatches(sheet.height, ROWS * lineWidth, (first, stop) => {
    for (let y = first; y < stop; y += lineWidth) {
      for (let x = 0; x < sheet.width; x += lineWidth) {
        const own = sums[y * sheet.width + x];
        if (!own) continue;
        reader.read(x, y);
        // The fringe of a line says little of its sum.
        if (own * 3 > reader.line) histogram[binOf(reader.line)]++;
      }
    }
  });
  return histogram;
}

function unpremultiplied(pixel: number): number {
  const alpha = pixel >>> 24;
  const factor = 255 / alpha;
  const red = (pixel & 255) * factor;
  const green = ((pixel >> 8) & 255) * factor;
  const blue = ((pixel >> 16) & 255) * factor;
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

export function* shade({ sheet, unit, ramp, greatest }: DensityJob, sums: Float32Array): Work<DensityImage> {
  const { width, height, ratio } = sheet;
  const lineWidth = Math.max(1, Math.round(ratio));
  if (lineWidth > 1) sums = yield* spread(yield* spread(sums, lineWidth, 1), lineWidth, width);
  const reader = new Reader(sums, sheet, lineWidth);
  const fitted = greatest
    ? fixedScale(greatest, ramp)
    : fitScale(yield* histogramOf(reader), sums.length / lineWidth ** 2, ramp);
  const shades = shadesOf(fitted);
  const pixels = new Int32Array(sums.length);
  yield* inBatches(height, ROWS, (first, stop) => {
    for (let y = first; y < stop; y++) {
      for (let x = 0, pixel = y * width; x < width; x++, pixel++) {
        if (!sums[pixel]) continue;
        reader.read(x, y);
        const { ground, line } = reader;
        const cover = ((254 * (sums[pixel] - ground)) / (line - ground)) | 0;
        const mixed = scale(shades[binOf(line)], cover) + scale(shades[binOf(ground)], 254 - cover);
        pixels[pixel] = unpremultiplied(mixed);
      }
    }
  });
  const stops = fitted.stops.map((stop) => stop * unit);
  return { pixels: new Uint8ClampedArray(pixels.buffer), scale: { ...fitted, stops } };
}

/** Sums and shades on this thread. */
export function* paintDensity(job: DensityJob): Work<DensityImage> {
  return yield* shade(job, yield* sumFlows(job));
}
