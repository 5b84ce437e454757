import type { CircleStyle } from '../../paint/raster/CirclePainter.js';
import { tryColor } from '../../style/color.js';
import { faded } from '../../style/rgba.js';
import type { MarkerStyle } from '../../options/types.js';
import { dependsOnPage } from '../PageColors.js';

/** Larger circles are left to Canvas, as their stamps would crowd out the others. */
const MAX_REACH = 64;

/** Equal styles are one object, which is what stamps are kept by. */
const known = new Map<string, CircleStyle | null>();

/** Leaflet draws whole radii. Zero, which it draws as one, is how a marker is hidden here. */
export function drawnRadius(radius: number): number {
  return radius && Math.max(1, Math.round(radius));
}

/** A circle marker's options as the fast painter sees them, or null if that cannot draw them. */
export function circleStyleOf(options: MarkerStyle, givenRadius: number): CircleStyle | null {
  const { fill, fillColor, fillOpacity = 1, stroke, color, opacity = 1, weight = 0, dashArray } = options;
  if (dashArray || dependsOnPage(color) || dependsOnPage(fillColor)) return null;
  const radius = drawnRadius(givenRadius);
  const key = [radius, fill && (fillColor || color), fillOpacity, stroke && color, opacity, weight].join();
  if (known.size > 4096) known.clear();
  if (!known.has(key)) {
    const [inner, rim] = [tryColor(fillColor || color!), tryColor(color!)];
    const fits = inner && rim && radius + +weight < MAX_REACH;
    const style = fits && {
      radius,
      fill: faded(inner, fill ? fillOpacity : 0),
      stroke: faded(rim, opacity),
      weight: stroke ? +weight : 0,
    };
    known.set(key, style || null);
  }
  return known.get(key)!;
}
