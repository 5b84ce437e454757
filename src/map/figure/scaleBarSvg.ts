import type { Box } from '../../geometry/Chain.js';
import { element, escape, numbers } from '../../paint/svg/markup.js';
import type { ThemeName } from '../geography/BaseMap.js';
import type { ScaleBar } from '../geography/scaleBar.js';
import { pensOf } from './pens.js';
import { FONT_FAMILY, widthOf } from './text.js';

/** In pixels. The bar is one line of small print, so that it fits in the margin of a first view. */
const [INSET, TICK, GAP, HEIGHT] = [6, 5, 5, 16];

/** A scale bar that stands on `bottom`, at the left of a map, and the box that it takes. */
export function scaleBarSvg(
  { length, label }: ScaleBar,
  theme: ThemeName,
  bottom: number,
): { markup: string; box: Box } {
  const { size } = pensOf(theme).smallPrint;
  const { color } = pensOf(theme).entry;
  const [x, y] = [INSET + length + GAP, bottom - TICK];
  const d = `M${numbers([INSET, y - TICK, INSET, y, INSET + length, y, INSET + length, y - TICK])}`;
  const bar = element('path', { d, fill: 'none', stroke: color });
  const words = element(
    'text',
    { x, y, fill: color, 'font-size': size, 'font-family': FONT_FAMILY },
    escape(label),
  );
  return {
    markup: bar + words,
    box: { left: 0, top: bottom - HEIGHT, right: Math.ceil(x + widthOf(label, { size }) + GAP), bottom },
  };
}
