import { element } from '../../paint/svg/markup.js';
import { BORDER_WIDTH, type BaseMap, type Coat, type ThemeName } from './BaseMap.js';
import type { Window } from './outlines.js';

function pathOf(coat: Coat): string {
  const steps: string[] = [];
  const pair = (x: number, y: number) => `${Math.round(x * 10) / 10} ${Math.round(y * 10) / 10}`;
  coat.trace({
    moveTo: (x, y) => steps.push(`M${pair(x, y)}`),
    lineTo: (x, y) => steps.push(` ${pair(x, y)}`),
    closePath: () => steps.push('Z'),
  });
  return steps.join('');
}

export function baseMapSvg(base: BaseMap, window: Window, theme: ThemeName): string {
  const { x: width, y: height } = window.size;
  const background = element('rect', {
    width,
    height,
    fill: base.backgroundAt(Math.log2(window.scale), theme),
  });
  const paths = base.coatsIn(window, theme).map((coat) => {
    const d = pathOf(coat);
    return d && element('path', { id: coat.name, d, fill: coat.fill ?? 'none', stroke: coat.stroke });
  });
  const style = { 'stroke-width': BORDER_WIDTH, 'stroke-linejoin': 'round' };
  return element('g', { id: 'base-map', ...style }, background + paths.join(''));
}
