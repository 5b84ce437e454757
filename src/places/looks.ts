import type { End } from '../data/fields.js';
import type { MarkerFeature } from '../data/types.js';
import type { MarkerRules } from '../options/markerRules.js';
import type { MarkerStyle } from '../options/types.js';
import type { CircleLook } from '../paint/Circles.js';

export interface MarkerLook extends CircleLook {
  interactive: boolean;
  /** How far arrowheads and labels stay from its centre. A highlight does not count, so that it moves none. */
  clearance: number;
}

/** What Leaflet gives a circle marker that has no style. */
export const UNSTYLED: MarkerStyle = {
  radius: 10,
  fill: true,
  fillOpacity: 0.2,
  stroke: true,
  color: '#3388ff',
  opacity: 1,
  weight: 3,
  lineCap: 'round',
};

/** Leaflet draws whole radii. Zero, which it draws as one, is how a marker is hidden here. */
const drawnRadius = (radius: number) => radius && Math.max(1, Math.round(radius));

export function clearanceOf({ radius, stroke, weight = 0 }: MarkerStyle): number {
  return radius ? Math.round(radius) + (stroke ? weight / 2 : 0) : 0;
}

/** A copy of those of a marker's options that its circle goes by. */
export function lookOf(style: MarkerStyle, radius: number, clearance: number): MarkerLook {
  return {
    radius: drawnRadius(+radius),
    fill: style.fill,
    fillColor: style.fillColor,
    fillOpacity: style.fillOpacity,
    stroke: style.stroke,
    color: style.color,
    opacity: style.opacity,
    weight: (style.stroke && +style.weight!) || 0,
    dashArray: style.dashArray,
    dashOffset: style.dashOffset,
    lineCap: style.lineCap,
    interactive: !!style.interactive,
    clearance,
  };
}

/** What the `style` option says of a feature. */
export function baseStyleOf(style: MarkerRules['style'], feature: object | undefined): MarkerStyle {
  return (typeof style === 'function' ? style(feature as MarkerFeature) : style) ?? {};
}

/** The options of a default marker in a role, before the data has its say. */
export function plainStyleOf({ making, style }: MarkerRules, end: End, unstyled: MarkerStyle): MarkerStyle {
  // The default style asks a feature for nothing else.
  const base = making.hasOwnStyle ? {} : baseStyleOf(style, { properties: { isOrigin: !end } });
  return { ...unstyled, ...base, interactive: making.interactive };
}
