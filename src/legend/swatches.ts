import { Chain } from '../geometry/Chain.js';
import { arc } from '../geometry/curves.js';
import { ScreenPaths } from '../geometry/ScreenPaths.js';
import { SpanDrawer } from '../paint/SpanDrawer.js';
import type { MarkerStyle } from '../options/types.js';
import { circleAttributes } from '../paint/svg/circles.js';
import { element } from '../paint/svg/markup.js';
import { SvgPen } from '../paint/svg/SvgPen.js';
import { toStrokes } from '../style/strokes.js';
import { halfWidthOf } from '../style/Stroke.js';
import type { FlowSymbol } from '../style/types.js';
import type { Shape } from './types.js';

const WIDTH = 48;
/** A wider line is cut off. */
const WIDEST = 72;

/** SVG shapes, to stand in an element with `fill="none"`, and the size of their box in pixels. */
export interface Swatch {
  width: number;
  height: number;
  markup: string;
}

/** @param id Starts the ids of its gradients and glows, and so has to be unique in the document. */
export function swatchOf(shape: Shape, id: string): Swatch {
  return shape.kind === 'line' ? lineSwatch(shape.symbol, id) : circleSwatch(shape.style);
}

/** A short flow, drawn by the same code as those on the map. */
function lineSwatch(symbol: FlowSymbol, id: string): Swatch {
  const { strokes, main } = toStrokes(symbol);
  const half = Math.min(WIDEST / 2, halfWidthOf(strokes));
  // A wide flow needs a longer sample, or it would be all head.
  const width = Math.ceil(Math.max(WIDTH, half * (main.arrow ? 7.5 : 4)));
  const height = Math.ceil(Math.max(14, half * (main.arrow ? 4.4 : 2) + 4));
  const chain = new Chain();
  arc(chain, half + 1, height / 2, width - (main.arrow ? 2 + main.ring * 2.5 : half + 1), height / 2, 0);
  const pen = new SvgPen(id);
  const paths = new ScreenPaths({ left: 0, top: 0, right: width, bottom: height }, 1);
  pen.follow(paths);
  paths.add(0, chain);
  const spans = new SpanDrawer(pen, paths);
  for (const stroke of strokes) spans.draw(stroke, 0, paths.lengths[0]);
  return { width, height, markup: pen.take() + pen.definitions.join('') };
}

/** A circle marker with Leaflet's options, at its size on the map. */
function circleSwatch(options: MarkerStyle): Swatch {
  const { radius = 10, weight = 0, stroke } = options;
  const size = Math.ceil(Math.max(14, radius * 2 + (stroke ? weight : 0) + 2));
  const width = Math.max(WIDTH, size);
  const circle = { cx: width / 2, cy: size / 2, r: Math.max(1, Math.round(radius)) };
  return { width, height: size, markup: element('circle', { ...circle, ...circleAttributes(options) }) };
}
