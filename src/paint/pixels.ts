import type { Rgba } from '../symbols/color.js';

// A pixel is one 32-bit integer: red in the low byte, alpha in the high one, colours multiplied by alpha.

export function pack(r: number, g: number, b: number, alpha: number): number {
  return (r + 0.5) | ((g + 0.5) << 8) | ((b + 0.5) << 16) | ((alpha * 255 + 0.5) << 24);
}

/** Multiplies all four channels by `factor` / 256, two at a time. */
export function scale(pixel: number, factor: number): number {
  return (
    (((Math.imul(pixel & 0xff00ff, factor) + 0x800080) >>> 8) & 0xff00ff) |
    ((Math.imul((pixel >>> 8) & 0xff00ff, factor) + 0x800080) & 0xff00ff00)
  );
}

/** Canvas's source-over. */
export function over(source: number, backdrop: number): number {
  return (source + scale(backdrop, 256 - (source >>> 24) - (source >>> 31))) | 0;
}

export function premultiplied([r, g, b, a]: Rgba, coverage: number): number {
  a *= coverage;
  return pack(r * a, g * a, b * a, a);
}

const RECIPROCALS = new Int32Array(256).map((_, alpha) => (alpha ? Math.ceil(0xff0000 / alpha) : 0));

/** A bitmap that is blended into by hand and shown with one `putImageData`. */
export class Bitmap {
  width = 0;
  height = 0;
  pixels = new Int32Array(0);

  /** Blanks the bitmap. Returns whether its size changed. */
  reset(width: number, height: number): boolean {
    const resized = width !== this.width || height !== this.height;
    if (resized) this.pixels = new Int32Array((this.width = width) * (this.height = height));
    else this.pixels.fill(0);
    return resized;
  }

  /** Hands the pixels to a canvas, which uses them up: ImageData is not premultiplied. */
  present(target: CanvasRenderingContext2D): void {
    const { pixels } = this;
    for (let i = 0; i < pixels.length; i++) {
      const pixel = pixels[i];
      // Nothing to do for blank and for opaque pixels.
      if (((pixel >> 24) + 1) >>> 1 === 0) continue;
      const factor = RECIPROCALS[pixel >>> 24];
      pixels[i] =
        (pixel & 0xff000000) |
        (Math.imul(pixel & 255, factor) >>> 16) |
        ((Math.imul((pixel >> 8) & 255, factor) >>> 8) & 0xff00) |
        (Math.imul((pixel >> 16) & 255, factor) & 0xff0000);
    }
    target.putImageData(new ImageData(new Uint8ClampedArray(pixels.buffer), this.width), 0, 0);
  }
}
