import { Chain } from '../geometry/Chain.js';
import { arc } from '../geometry/curves.js';
import { ScreenPaths } from '../geometry/ScreenPaths.js';
import { SpanDrawer } from '../paint/SpanDrawer.js';
import type { MarkerStyle } from '../leaflet/internals.js';
import { circleAttributes } from '../paint/svg/circles.js';
import { element } from '../paint/svg/markup.js';
import { SvgPen } from '../paint/svg/SvgPen.js';
import { toStrokes } from '../style/strokes.js';
import { halfWidthOf } from '../style/Stroke.js';
import type { FlowSymbol } from '../style/types.js';
import { svgNodes } from '../controls/svgNodes.js';

const WIDTH = 48;
/** A wider line is cut off. */
const WIDEST = 72;
let drawn = 0;

function toNode(width: number, height: number, content: string): SVGElement {
  const frame = {
    width,
    height,
    viewBox: `0 0 ${width} ${height}`,
    'aria-hidden': 'true',
    fill: 'none',
  };
  const node = svgNodes(element('svg', frame, content));
  // Resets such as Tailwind's would otherwise size it.
  node.style?.setProperty('max-width', 'none');
  return node;
}

/** A short flow, drawn by the same code as those on the map. */
export function lineSwatch(symbol: FlowSymbol): Node {
  const { strokes, main } = toStrokes(symbol);
  const half = Math.min(WIDEST / 2, halfWidthOf(strokes));
  // A wide flow needs a longer sample, or it would be all head.
  const width = Math.ceil(Math.max(WIDTH, half * (main.arrow ? 7.5 : 4)));
  const height = Math.ceil(Math.max(14, half * (main.arrow ? 4.4 : 2) + 4));
  const chain = new Chain();
  arc(chain, half + 1, height / 2, width - (main.arrow ? 2 + main.ring * 2.5 : half + 1), height / 2, 0);
  const pen = new SvgPen(`flowmap-legend-${drawn++}`);
  const paths = new ScreenPaths({ left: 0, top: 0, right: width, bottom: height }, 1);
  pen.follow(paths);
  paths.add(0, chain);
  const spans = new SpanDrawer(pen, paths);
  for (const stroke of strokes) spans.draw(stroke, 0, paths.lengths[0]);
  return toNode(width, height, pen.take() + pen.definitions.join(''));
}

/** A circle marker with Leaflet's options, at its size on the map. */
export function circleSwatch(options: MarkerStyle): Node {
  const { radius = 10, weight = 0, stroke } = options;
  const size = Math.ceil(Math.max(14, radius * 2 + (stroke ? weight : 0) + 2));
  const width = Math.max(WIDTH, size);
  const circle = { cx: width / 2, cy: size / 2, r: Math.max(1, Math.round(radius)) };
  return toNode(width, size, element('circle', { ...circle, ...circleAttributes(options) }));
}
