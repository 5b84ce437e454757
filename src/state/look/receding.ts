// Flows that leave the view are long, and would outweigh those within it. So they recede.
import type { Flows } from '../../data/Flows.js';
import { faded } from '../../style/rgba.js';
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

function receded(style: FlowStyle, opacity: number): FlowStyle {
  const fade = (stroke: Stroke): Stroke => ({
    ...stroke,
    color: faded(stroke.color, opacity),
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
  opacity: number,
): Styled {
  const count = styles.length;
  return {
    styles: [...styles, ...styles.map((style) => receded(style, opacity))],
    styleOf: styleOf.map((style, flow) =>
      style < 0 || isInView[from[flow]] & isInView[to[flow]] ? style : style + count,
    ),
  };
}
