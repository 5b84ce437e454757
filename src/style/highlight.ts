import { clamp, mix } from '../util/values.js';
import { parseColor } from './color.js';
import { faded, mixColors, type Rgba } from './rgba.js';
import { halfWidthOf, type Stroke } from './Stroke.js';
import { contrastTo } from './strokes.js';
import type { FlowStyle } from './Styling.js';
import type { HighlightStyle } from './types.js';

/** A flow's strokes in tiers. A set of flows is painted tier by tier, so that no outline covers a stroke. */
export type Tiers = Stroke[][];

/** A thinner line shares all its pixels with its outline and would take on the outline's colour. */
const MIN_WIDTH = 2;
/** A halo stands out by this share of the flow's width on each side, and by a pixel at least. */
const HALO_REACH = 0.3;
const MIN_HALO = 1;
/** The opacity of a wide flow's halo, as a share of the flow's own, and that of a hairline's. */
const HALO_OPACITY = 0.22;
const HAIRLINE_HALO_OPACITY = 0.45;
/** Between these widths, one kind of halo turns into the other. */
const [HAIRLINE, WIDE] = [2, 3];
/** The brightness, from 0 to 255, that differs as much from a dark base map as from a light one. */
const MID_TONE = 135;
const GREY: Rgba = [MID_TONE, MID_TONE, MID_TONE, 1];
const CLEAR: Rgba = [0, 0, 0, 0];

/** A flow's animated strokes, widened as its hairline is, or they would vanish on it. */
export function widened(animated: Stroke[], main: Stroke): Stroke[] {
  const gain = MIN_WIDTH - main.width;
  return gain > 0 ? animated.map((stroke) => ({ ...stroke, width: stroke.width + gain * 2 })) : animated;
}

/** One ring around all of a flow's strokes. Under an opaque line it is filled, or the two would meet in a seam. */
function ringAround(strokes: Stroke[], outline: Rgba, ringOf: (width: number) => number): Stroke[] {
  if (!strokes.length) return [];
  const [first] = strokes;
  const shape =
    strokes.length > 1
      ? { ...first, width: 2 * halfWidthOf(strokes), offset: 0, arrow: 0, taper: undefined, dash: undefined }
      : first;
  const isPlain = !first.ramp && !first.native && first.composite === 'source-over';
  const isOpaque = strokes.length === 1 && first.color[3] === 1 && isPlain;
  const plain = { ramp: undefined, native: undefined, glow: undefined, composite: 'source-over' as const };
  return [{ ...shape, ...plain, color: isOpaque ? outline : CLEAR, outline, ring: ringOf(shape.width) }];
}

/** A colour, made lighter or darker until it shows on any base map. */
function midTone([r, g, b]: Rgba, alpha: number): Rgba {
  const luma = 0.2126 * r + 0.7152 * g + 0.0722 * b;
  const shifted = (channel: number) =>
    luma < MID_TONE ? mix(channel, 255, (MID_TONE - luma) / (255 - luma)) : (channel * MID_TONE) / luma;
  return [shifted(r), shifted(g), shifted(b), alpha];
}

/** 1 for a hairline, which its halo outweighs, and 0 for a wide line. */
export function thinness({ width }: Stroke): number {
  return clamp((WIDE - width) / (WIDE - HAIRLINE));
}

/** For a flow that is selected: its own strokes, over a halo of its own hue. */
export function haloed({ strokes, main }: FlowStyle): Tiers {
  // A pattern has no one colour.
  const own = main.native ? GREY : main.color;
  const ofHairline = midTone(own, own[3] && HAIRLINE_HALO_OPACITY);
  const color = mixColors(faded(own, HALO_OPACITY), ofHairline, thinness(main));
  const ringOf = (width: number) => main.ring + Math.max(MIN_HALO, width * HALO_REACH);
  return [ringAround(strokes, color, ringOf), strokes];
}

/** For a flow that has others to stand out from: an outline that contrasts with it. */
export function outlined(
  { strokes: own, main }: FlowStyle,
  style: HighlightStyle & { minAlpha?: number },
): Tiers {
  const outline = style.outlineColor ? parseColor(style.outlineColor) : contrastTo(main.color);
  const strengthened = ({ color: [r, g, b, alpha], ...stroke }: Stroke): Stroke => ({
    ...stroke,
    color: [r, g, b, Math.max(alpha, style.minAlpha ?? 0)],
    width: Math.max(stroke.width, Math.min(MIN_WIDTH, (style.outlineWeight ?? Infinity) - 1)),
    outline: undefined,
    ring: 0,
    glow: undefined,
  });
  const strokes = own.length > 1 ? own : own.map(strengthened);
  return [
    ringAround(strokes, outline, (width) => Math.max(0, (style.outlineWeight ?? width * 2) - width) / 2),
    strokes,
  ];
}
