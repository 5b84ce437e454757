import type { Bitmap } from './Bitmap.js';
import { over, plus } from './pixels.js';

/**
 * Small shapes that are shaded once and then blended many times. A stamp is its end in the bitmap's memory,
 * its radius, and then entries of an offset from its centre and four pixels side by side.
 */
export class Stamps {
  #size = 0;

  constructor(readonly bitmap: Bitmap) {}

  hasRoom(radius: number): boolean {
    return this.#size + 5 * (radius + 2) ** 2 < this.bitmap.stampRoom;
  }

  /** Needed whenever the bitmap's `reset` returns true. */
  clear(): void {
    this.#size = 0;
  }

  /** Returns the new stamp's handle, which is never 0. */
  make(radius: number, shade: (x: number, y: number) => number): number {
    const { words, width, stampsAt } = this.bitmap;
    const stamp = stampsAt + this.#size;
    let at = stamp + 2;
    for (let y = -radius; y <= radius; y++) {
      for (let x = -radius; x <= radius; x++) {
        // The faintest rim of a glow is too faint to be worth an entry.
        if (shade(x, y) >>> 24 < 4) continue;
        words[at++] = y * width + x;
        for (let i = 0; i < 4; i++) words[at++] = shade(x + i, y);
        x += 3;
      }
    }
    words[stamp] = at;
    words[stamp + 1] = radius;
    this.#size = at - stampsAt;
    return stamp;
  }

  /** Blends a stamp around a pixel, or adds it to what is there. */
  press(stamp: number, x: number, y: number, adds = false): void {
    const { words, pixelsAt, width, height, kernels } = this.bitmap;
    const radius = words[stamp + 1];
    const centre = y * width + x;
    if (kernels && x >= radius && y >= radius && x < width - radius && y < height - radius) {
      return kernels.press(stamp * 4 + 8, words[stamp] * 4, pixelsAt + centre, +adds);
    }
    const { pixels } = this.bitmap;
    const blend = adds ? plus : over;
    for (let at = stamp + 2; at < words[stamp]; at += 5) {
      const column = x + words[at] - Math.round(words[at] / width) * width;
      for (let i = 0, p = centre + words[at]; i < 4; i++, p++) {
        if (column + i >= 0 && column + i < width && p >= 0 && p < pixels.length)
          pixels[p] = blend(words[at + 1 + i], pixels[p]);
      }
    }
  }
}
