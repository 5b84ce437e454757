import { mix } from '../util/values.js';
import type { Ramp, Rgba } from './rgba.js';

/** One line of paint along a path: a symbol with every member checked and filled in. Sizes are CSS pixels. */
export interface Stroke {
  color: Rgba;
  /** Overrides `color` along the path. */
  ramp?: Ramp;
  /** A CanvasGradient or CanvasPattern, which only Canvas 2D can draw. */
  native?: CanvasGradient | CanvasPattern;
  width: number;
  taper?: readonly [number, number];
  cap: CanvasLineCap;
  glow?: Rgba;
  blur: number;
  composite: GlobalCompositeOperation;
  outline?: Rgba;
  /** How far the outline stands out on each side. */
  ring: number;
  /** The arrowhead's scale, or 0. */
  arrow: number;
  isHalfHead: boolean;
  dash?: number[];
  offset: number;
  /** The length of an animated dash. */
  dashLength: number;
}

/** The stroke's width at a fraction of its path. */
export function widthAt({ width, taper }: Stroke, fraction: number): number {
  return taper ? width * mix(taper[0], taper[1], fraction) : width;
}

/** How long a stroke's arrowhead is where it has room. */
export function headLength({ arrow }: Stroke, width: number): number {
  return (3 + width * 1.9) * arrow;
}

/** How far paint lies from the middle of the path, arrowheads and glow aside. */
export function halfWidthOf(strokes: Stroke[]): number {
  let half = 0;
  for (const s of strokes)
    half = Math.max(half, Math.abs(s.offset) + Math.max(widthAt(s, 0), widthAt(s, 1)) / 2 + s.ring);
  return half;
}
