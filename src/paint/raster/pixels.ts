import type { Rgba } from '../../style/rgba.js';

// A pixel is one 32-bit integer: red in the low byte, alpha in the high one, colours multiplied by alpha.

export function pack(r: number, g: number, b: number, alpha: number): number {
  return (r + 0.5) | ((g + 0.5) << 8) | ((b + 0.5) << 16) | ((alpha * 255 + 0.5) << 24);
}

/** Multiplies all four channels by `factor` / 255, two at a time. */
export function scale(pixel: number, factor: number): number {
  return (
    ((Math.imul(pixel & 0xff00ff, factor + 1) >>> 8) & 0xff00ff) |
    (Math.imul((pixel >>> 8) & 0xff00ff, factor + 1) & 0xff00ff00)
  );
}

/** Canvas's source-over. */
export function over(source: number, backdrop: number): number {
  return (backdrop + source - scale(backdrop, source >>> 24)) | 0;
}

/** Canvas's lighter. */
export function plus(source: number, backdrop: number): number {
  let sum = 0;
  for (let shift = 0; shift < 32; shift += 8)
    sum |= Math.min(255, ((source >>> shift) & 255) + ((backdrop >>> shift) & 255)) << shift;
  return sum;
}

export function premultiplied([r, g, b, a]: Rgba, coverage: number): number {
  a *= coverage;
  return pack(r * a, g * a, b * a, a);
}

/** The first column whose centre is not before `u`. The walk and the distance field meet at this cut. */
export const columnAt = (u: number) => Math.ceil(u - 0.5) | 0;
