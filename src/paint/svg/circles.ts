import { tryColor } from '../../style/color.js';
import { faded } from '../../style/rgba.js';
import type { CircleOptions } from '../Circles.js';
import { paint } from './markup.js';

export function colored(name: string, css = '', opacity = 1): object {
  return paint(name, faded(tryColor(css) ?? [0, 0, 0, 1], opacity));
}

export function circleAttributes({
  fill,
  fillColor,
  fillOpacity,
  stroke,
  color,
  opacity,
  weight,
  dashArray,
}: CircleOptions): object {
  const rim = {
    ...colored('stroke', color, opacity),
    'stroke-width': weight,
    'stroke-dasharray': dashArray || undefined,
  };
  return {
    ...(fill ? colored('fill', fillColor || color, fillOpacity) : { fill: 'none' }),
    ...(stroke && weight ? rim : {}),
  };
}
