import { Chain } from '../geometry/Chain.js';
import { arc } from '../geometry/curves.js';
import { ScreenPaths } from '../geometry/ScreenPaths.js';
import { SpanDrawer } from '../paint/SpanDrawer.js';
import { element, SVG_NAMESPACE } from '../paint/svg/markup.js';
import { SvgPen } from '../paint/svg/SvgPen.js';
import { toStrokes } from '../style/strokes.js';
import { halfWidthOf } from '../style/Stroke.js';
import type { CircleSymbol, FlowSymbol } from '../style/types.js';

const WIDTH = 48;
let drawn = 0;

function toNode(height: number, content: string): Node {
  const frame = { xmlns: SVG_NAMESPACE, width: WIDTH, height, 'aria-hidden': 'true', fill: 'none' };
  return new DOMParser().parseFromString(element('svg', frame, content), 'image/svg+xml').documentElement;
}

/** A short flow, drawn by the same code as those on the map. */
export function lineSwatch(symbol: FlowSymbol): Node {
  const { strokes, main } = toStrokes(symbol);
  const half = Math.min(WIDTH / 4, halfWidthOf(strokes));
  const height = Math.ceil(Math.max(14, half * (main.arrow ? 4.4 : 2) + 4));
  const chain = new Chain();
  arc(chain, half + 1, height / 2, WIDTH - (main.arrow ? 2 : half + 1), height / 2, 0);
  const pen = new SvgPen(`flowmap-legend-${drawn++}`);
  const paths = new ScreenPaths({ left: 0, top: 0, right: WIDTH, bottom: height }, 1);
  pen.follow(paths);
  paths.add(0, chain);
  const spans = new SpanDrawer(pen, paths);
  for (const stroke of strokes) spans.draw(stroke, 0, paths.lengths[0]);
  return toNode(height, pen.take() + pen.definitions.join(''));
}

export function circleSwatch({
  radius = 5,
  fillStyle = '#888',
  strokeStyle,
  lineWidth = 1,
  opacity,
}: CircleSymbol): Node {
  const height = Math.ceil(Math.max(14, radius * 2 + lineWidth + 2));
  const style = { fill: fillStyle, stroke: strokeStyle, 'stroke-width': lineWidth, opacity };
  return toNode(height, element('circle', { cx: WIDTH / 2, cy: height / 2, r: radius, ...style }));
}
