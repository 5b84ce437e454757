import { clamp, mix } from '../util/values.js';
import type { Theme } from './themes.js';
import type { CircleSymbol } from './types.js';

/** How a place's total becomes the radius of its circle. */
export interface CircleScale {
  /** The total that gets the full radius. */
  reference: number;
  fullRadius: number;
  leastRadius: number;
  dotOpacity: number;
}

/** A ring needs room, so smaller circles are plain dots. */
const RING_FROM = 3;
const BOLD_RING_FROM = 6;

/** Circles are large for a handful of places, and small for thousands. Beyond that the dots fade, or they would bury the flows. */
export function circlesAmong(places: number): Omit<CircleScale, 'reference'> {
  const digits = Math.log10(places);
  const crowd = clamp((digits - 0.4) / 3);
  return {
    fullRadius: Math.round(mix(18, 8, crowd)),
    leastRadius: Math.round(mix(3, 1, crowd)),
    dotOpacity: Math.round(20 * mix(0.55, 0.1, clamp((digits - 2.5) / 1.5))) / 20,
  };
}

/** The area follows the total. Leaflet draws whole radii. */
export function radiusOf({ reference, fullRadius, leastRadius }: CircleScale, total: number): number {
  return Math.round(Math.max(leastRadius, fullRadius * Math.sqrt(clamp(total / reference) || 0)));
}

export function lookOfPlaces(scale: CircleScale, theme: Theme): (total: number) => CircleSymbol {
  const symbolOf = (radius: number): CircleSymbol => {
    if (radius < RING_FROM) return { radius, fillStyle: theme.ink, lineWidth: 0, opacity: scale.dotOpacity };
    const lineWidth = radius < BOLD_RING_FROM ? 1 : 1.5;
    return { radius, fillStyle: theme.place, strokeStyle: theme.ink, lineWidth, opacity: 1 };
  };
  const byRadius: CircleSymbol[] = [];
  return (total) => {
    const radius = radiusOf(scale, total);
    return (byRadius[radius] ??= symbolOf(radius));
  };
}
