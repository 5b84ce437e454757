// Flows that leave the view are long, and would outweigh those within it. So they recede.
import type { Flows } from '../../data/Flows.js';
import type { Look } from '../../style/look.js';
import type { Stroke } from '../../style/Stroke.js';
import type { FlowStyle } from '../../style/Styling.js';
import { ChordClipper } from '../inView.js';
import type { ShapeRules, Viewpoint } from '../State.js';

export interface Styled {
  styles: FlowStyle[];
  /** By flow: its index into the styles, or -1 if it is not drawn. */
  styleOf: Int32Array;
}

/** By site. @param points From `projectAll`. */
export function sitesInView(points: Float64Array, map: Viewpoint, wrap: ShapeRules['wrap']): Uint8Array {
  const clipper = new ChordClipper(map, wrap);
  return new Uint8Array(points.length / 2).map(
    (_, site) => +clipper.contains(points[site * 2], points[site * 2 + 1]),
  );
}

/** Multiplies their opacity. */
export const RECEDED = 0.6;
/** However large they are, they are no stronger than the smallest flows within the view, or than this. */
const STRONGEST_IN_A_CROWD = 0.08;

function receded(style: FlowStyle, { faintest }: Look): FlowStyle {
  const strongest = Math.max(faintest * RECEDED, STRONGEST_IN_A_CROWD);
  const fade = ({ color: [r, g, b, opacity], ...stroke }: Stroke): Stroke => ({
    ...stroke,
    color: [r, g, b, Math.min(opacity * RECEDED, strongest)],
    outline: undefined,
    ring: 0,
  });
  return {
    ...style,
    main: fade(style.main),
    strokes: style.strokes.map(fade),
    animated: style.animated.map(fade),
  };
}

export function withReceding(
  styles: FlowStyle[],
  styleOf: Int32Array,
  { ends: [from, to] }: Flows,
  isInView: Uint8Array,
  look: Look,
): Styled {
  const count = styles.length;
  const shifted = styleOf.slice();
  for (let flow = 0; flow < shifted.length; flow++) {
    if (shifted[flow] >= 0 && !(isInView[from[flow]] & isInView[to[flow]])) shifted[flow] += count;
  }
  return { styles: [...styles, ...styles.map((style) => receded(style, look))], styleOf: shifted };
}
