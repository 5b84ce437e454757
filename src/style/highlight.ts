import { parseColor } from './color.js';
import { faded, type Rgba } from './rgba.js';
import { halfWidthOf, type Stroke } from './Stroke.js';
import { contrastTo } from './strokes.js';
import type { FlowStyle } from './Styling.js';
import type { HighlightStyle } from './types.js';

/** A flow's strokes in tiers. A set of flows is painted tier by tier, so that no outline covers a stroke. */
export type Tiers = Stroke[][];

/** A thinner line shares all its pixels with its outline and would take on the outline's colour. */
const MIN_WIDTH = 2;
/** A quiet outline stands out by this share of the flow's width on each side, with this share of its opacity. */
const HALO_REACH = 0.3;
const HALO_OPACITY = 0.22;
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
  const isOpaque = strokes.length === 1 && first.color[3] === 1 && !first.ramp && !first.native;
  const plain = { ramp: undefined, native: undefined, glow: undefined, composite: 'source-over' as const };
  return [{ ...shape, ...plain, color: isOpaque ? outline : CLEAR, outline, ring: ringOf(shape.width) }];
}

/** For a flow that is selected: its own strokes, over a thin halo of its own colour. */
export function haloed({ strokes, main }: FlowStyle): Tiers {
  const halo = ringAround(
    strokes,
    faded(main.color, HALO_OPACITY),
    (width) => main.ring + width * HALO_REACH,
  );
  // A blend mode would mix the flow with its halo, and a pattern has no one colour.
  return [main.composite !== 'source-over' || main.native ? [] : halo, strokes];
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
