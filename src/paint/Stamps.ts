import { grown } from '../flows/arrays.js';
import { over, type Bitmap } from './pixels.js';

const CAPACITY = 1 << 21;

/** Small shapes that are shaded once and then blended many times, each kept as its painted pixels alone. */
export class Stamps {
  /** For each stamp: its end in this array, its radius, then pairs of an offset in the bitmap and a colour. */
  #data = new Int32Array(0);
  #size = 1;

  constructor(readonly bitmap: Bitmap) {}

  get isFull(): boolean {
    return this.#size > CAPACITY;
  }

  /** Needed whenever the bitmap's width changes. */
  clear(): void {
    this.#size = 1;
  }

  /** Returns the new stamp's handle, which is never 0. */
  make(radius: number, shade: (x: number, y: number) => number): number {
    const stamp = this.#size;
    const data = (this.#data = grown(this.#data, stamp + 2 + 2 * (2 * radius + 1) ** 2));
    let at = stamp + 2;
    for (let y = -radius; y <= radius; y++) {
      for (let x = -radius; x <= radius; x++) {
        const color = shade(x, y);
        // One part in 255 is below what the eye, or the rounding of a canvas, keeps.
        if (color >>> 24 < 2) continue;
        data[at++] = y * this.bitmap.width + x;
        data[at++] = color;
      }
    }
    data[stamp] = this.#size = at;
    data[stamp + 1] = radius;
    return stamp;
  }

  /** Blends a stamp around a pixel. */
  press(stamp: number, x: number, y: number): void {
    const { pixels, width, height } = this.bitmap;
    const data = this.#data;
    const radius = data[stamp + 1];
    const centre = y * width + x;
    const isInside = x >= radius && y >= radius && x < width - radius && y < height - radius;
    for (let at = stamp + 2, end = data[stamp]; at < end; at += 2) {
      const p = centre + data[at];
      if (!isInside) {
        const column = x + data[at] - Math.round(data[at] / width) * width;
        if (column < 0 || column >= width || p < 0 || p >= pixels.length) continue;
      }
      pixels[p] = over(data[at + 1], pixels[p]);
    }
  }
}
