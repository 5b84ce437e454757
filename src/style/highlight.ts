import { parseColor } from './color.js';
import { contrastTo } from './strokes.js';
import { halfWidthOf, type Stroke } from './Stroke.js';
import type { HighlightStyle } from './types.js';

/** A thinner line shares all its pixels with its outline and would take on the outline's colour. */
const MIN_WIDTH = 2;

/** A flow's animated strokes, widened as its hairline is, or they would vanish on it. */
export function widened(animated: Stroke[], main: Stroke): Stroke[] {
  const gain = MIN_WIDTH - main.width;
  return gain > 0 ? animated.map((stroke) => ({ ...stroke, width: stroke.width + gain * 2 })) : animated;
}

/** A flow's strokes with the highlight's outline around them. */
export function outlined(
  strokes: Stroke[],
  main: Stroke,
  style: HighlightStyle & { minAlpha?: number },
): Stroke[] {
  const outline = style.outlineColor ? parseColor(style.outlineColor) : contrastTo(main.color);
  const ringAround = (width: number) => Math.max(0, (style.outlineWeight ?? width * 2) - width) / 2;
  if (strokes.length > 1) {
    // One ring around all the stripes, so that no stripe's outline covers its neighbour.
    const width = 2 * halfWidthOf(strokes);
    const around: Stroke = {
      ...main,
      color: [0, 0, 0, 0],
      width,
      outline,
      ring: ringAround(width),
      arrow: 0,
    };
    return [{ ...around, ramp: undefined, native: undefined, glow: undefined, dash: undefined }, ...strokes];
  }
  return strokes.map((stroke) => {
    const width = Math.max(stroke.width, Math.min(MIN_WIDTH, (style.outlineWeight ?? Infinity) - 1));
    const [r, g, b, alpha] = stroke.color;
    return {
      ...stroke,
      color: [r, g, b, Math.max(alpha, style.minAlpha ?? 0)],
      width,
      outline,
      ring: ringAround(width),
      glow: undefined,
    };
  });
}
