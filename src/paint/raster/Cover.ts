import { highest, lowest, type Chain } from '../../geometry/Chain.js';
import type { Polyline } from '../../geometry/Polyline.js';
import { clamp } from '../../util/values.js';
import type { Work } from '../../util/work.js';
import type { Band } from '../Painter.js';
import type { Bitmap } from './Bitmap.js';
import { over } from './pixels.js';

/** Tiles are 8 device pixels a side. */
const TILE_BITS = 3;
const TILE = 1 << TILE_BITS;
/** Blending in 8 bits can stall one level short of 255. What lies beneath that changes a pixel by one level at most. */
const OPAQUE = 254;

/** What is painted already, when painting goes from front to back, and where it hides all that follows. */
export class Cover {
  /** Whether any tile is opaque. */
  hidesAny = false;
  #pixels: Int32Array;
  #columns: number;
  #rows: number;
  #isOpaque: Uint8Array;
  /** A summed-area table of the tiles that are still open, with a row and a column of zeros before it. */
  #open: Int32Array;

  constructor(readonly bitmap: Bitmap) {
    this.#pixels = new Int32Array(bitmap.width * bitmap.height);
    this.#columns = Math.ceil(bitmap.width / TILE);
    this.#rows = Math.ceil(bitmap.height / TILE);
    this.#isOpaque = new Uint8Array(this.#columns * this.#rows);
    this.#open = new Int32Array((this.#columns + 1) * (this.#rows + 1));
  }

  /** Counts the tiles outside a band as opaque, so that little is painted there. */
  *hideAllBut({ top, bottom }: Band): Work {
    this.#isOpaque.fill(1, 0, (top >> TILE_BITS) * this.#columns);
    this.#isOpaque.fill(1, Math.ceil(bottom / TILE) * this.#columns);
    yield* this.absorb();
  }

  /** Takes the bitmap's paint in beneath its own, and leaves the bitmap blank for the next. */
  *absorb(): Work {
    const stride = this.#columns + 1;
    for (let row = 0; row < this.#rows; row++) {
      for (let column = 0, open = 0; column < this.#columns; column++) {
        const tile = row * this.#columns + column;
        this.#isOpaque[tile] ||= +this.#absorbTile(column * TILE, row * TILE);
        if (this.#isOpaque[tile]) this.hidesAny = true;
        else open++;
        this.#open[(row + 1) * stride + column + 1] = this.#open[row * stride + column + 1] + open;
      }
      if (row % 16 === 15) yield;
    }
  }

  /** Gives the whole picture back to the bitmap. */
  restore(): void {
    this.bitmap.pixels.set(this.#pixels);
  }

  /** Whether nothing can show within `reach` device pixels of the segment that ends at a line's point `i`. */
  hides({ points }: Polyline, i: number, ratio: number, reach: number): boolean {
    const x0 = points[i * 3 - 3] * ratio;
    const y0 = points[i * 3 - 2] * ratio;
    const x1 = points[i * 3] * ratio;
    const y1 = points[i * 3 + 1] * ratio;
    return this.#hidesBox(
      (x0 < x1 ? x0 : x1) - reach,
      (y0 < y1 ? y0 : y1) - reach,
      (x0 < x1 ? x1 : x0) + reach,
      (y0 < y1 ? y1 : y0) + reach,
    );
  }

  /** The same for a hairline, between two pixels. */
  hidesHairline(x0: number, y0: number, x1: number, y1: number): boolean {
    return this.#hidesBox(
      Math.min(x0, x1) - 1,
      Math.min(y0, y1) - 1,
      Math.max(x0, x1) + 2,
      Math.max(y0, y1) + 2,
    );
  }

  /** The same for a whole curve, by the boxes around its control points. */
  hidesChain({ points, size }: Chain, ratio: number, reach: number): boolean {
    const { width, height } = this.bitmap;
    for (let at = 0; at + 2 < size; at += 6) {
      const left = clamp(lowest(points, at) * ratio - reach, -TILE, width + TILE);
      const top = clamp(lowest(points, at + 1) * ratio - reach, -TILE, height + TILE);
      const right = clamp(highest(points, at) * ratio + reach, -TILE, width + TILE);
      const bottom = clamp(highest(points, at + 1) * ratio + reach, -TILE, height + TILE);
      if (!this.#hidesBox(left, top, right, bottom)) return false;
    }
    return true;
  }

  #hidesBox(x0: number, y0: number, x1: number, y1: number): boolean {
    const left = Math.max(0, x0 >> TILE_BITS);
    const top = Math.max(0, y0 >> TILE_BITS);
    const right = Math.min(this.#columns, (x1 >> TILE_BITS) + 1);
    const bottom = Math.min(this.#rows, (y1 >> TILE_BITS) + 1);
    if (left >= right || top >= bottom) return true;
    const open = this.#open;
    const above = top * (this.#columns + 1);
    const below = bottom * (this.#columns + 1);
    return open[below + right] - open[below + left] === open[above + right] - open[above + left];
  }

  /** Returns whether the tile is opaque now. */
  #absorbTile(left: number, top: number): boolean {
    const { pixels: beneath, width, height } = this.bitmap;
    const pixels = this.#pixels;
    const right = Math.min(width, left + TILE);
    let isOpaque = true;
    for (let y = top; y < top + TILE && y < height; y++) {
      for (let p = y * width + left, end = y * width + right; p < end; p++) {
        if (beneath[p]) {
          pixels[p] = over(pixels[p], beneath[p]);
          beneath[p] = 0;
        }
        if (pixels[p] >>> 24 < OPAQUE) isOpaque = false;
      }
    }
    return isOpaque;
  }
}
