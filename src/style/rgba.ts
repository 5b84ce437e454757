// Colours as numbers. Parsing lives apart, so that the painters need none of it.
import { clamp, mix } from '../util/values.js';

/** Red, green and blue from 0 to 255, and alpha from 0 to 1. */
export type Rgba = [r: number, g: number, b: number, a: number];

export function toCss([r, g, b, a]: Rgba): string {
  return `rgba(${Math.round(r)},${Math.round(g)},${Math.round(b)},${+a.toFixed(3)})`;
}

export function faded([r, g, b, a]: Rgba, opacity: number): Rgba {
  return [r, g, b, a * opacity];
}

const toLinear = (c: number) => (c <= 10.31 ? c / 3294.6 : ((c / 255 + 0.055) / 1.055) ** 2.4);
const fromLinear = (c: number) => (c <= 0.0031308 ? c * 3294.6 : (1.055 * c ** (1 / 2.4) - 0.055) * 255);

/** Mixes in linear RGB, weighted by alpha so that fading to transparent does not pass through grey. */
export function mixColors(from: Rgba, to: Rgba, t: number): Rgba {
  const alpha = mix(from[3], to[3], t);
  const share = alpha ? (to[3] * t) / alpha : t;
  const channel = (i: number) => fromLinear(mix(toLinear(from[i]), toLinear(to[i]), share));
  return [channel(0), channel(1), channel(2), alpha];
}

/** Colours at rising positions from 0 to 1. */
export interface Ramp {
  colors: Rgba[];
  positions: number[];
}

export function colorAt({ colors, positions }: Ramp, t: number): Rgba {
  const i = positions.findIndex((position) => position > t);
  if (i <= 0) return colors.at(i)!;
  return mixColors(
    colors[i - 1],
    colors[i],
    clamp((t - positions[i - 1]) / (positions[i] - positions[i - 1])),
  );
}
