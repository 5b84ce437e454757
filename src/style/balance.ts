// The colours of `locationBalance`.
import type { PlaceTotals } from '../data/PlaceTotals.js';
import { clamp, mix } from '../util/values.js';
import { parseColor } from './color.js';
import { toCss, type Rgba } from './rgba.js';
import type { Theme } from './themes.js';

export interface Balance {
  /** The share of a place's flows that must go one way for it to get an end of the ramp: above 0.5, up to 1. */
  fullShare: number;
  fill(incoming: number, outgoing: number): string;
}

/** The colours on each side of an even balance. Places of one colour share a style. */
const STEPS = 10;
/** Places with this share of all flows may lie beyond the ramp's ends, so that tiny one-way places bleach no others. */
const OUTLIERS = 0.05;

/** From -1 for all incoming to 1 for all outgoing. */
function leanOf(incoming: number, outgoing: number): number {
  return (outgoing - incoming) / (Math.abs(incoming) + Math.abs(outgoing)) || 0;
}

/** The whole percentage points above an even split at which the ramp ends. */
function reachOf({ incoming, outgoing }: Pick<PlaceTotals, 'incoming' | 'outgoing'>): number {
  const byPoints = new Float64Array(51);
  incoming.forEach((arriving, place) => {
    const points = Math.floor(50 * Math.abs(leanOf(arriving, outgoing[place])) + 1e-9);
    byPoints[points] += Math.abs(arriving) + Math.abs(outgoing[place]);
  });
  const total = byPoints.reduce((sum, size) => sum + size);
  // Data that is even as a whole gives nothing to go by, and a filter or a time may leave any part of it.
  if (incoming.every((arriving, place) => Math.abs(leanOf(arriving, outgoing[place])) < 1e-9)) return 50;
  let beyond = 0;
  for (let points = 50; points > 1; points--) {
    beyond += byPoints[points];
    if (beyond > total * OUTLIERS) return points;
  }
  return 1;
}

/** The channels are mixed as they are. In linear light, most of the way from white would look grey. */
function colorsOf(theme: Theme): string[] {
  const [incoming, even, outgoing] = theme.balance.map(parseColor);
  return Array.from({ length: 2 * STEPS + 1 }, (_, step) => {
    const end = step < STEPS ? incoming : outgoing;
    return toCss(even.map((channel, i) => mix(channel, end[i], Math.abs(step / STEPS - 1))) as Rgba);
  });
}

/** Fills from the theme's first balance colour, for more incoming, to its last, for more outgoing. */
export function fitBalance(theme: Theme, totals: Pick<PlaceTotals, 'incoming' | 'outgoing'>): Balance {
  const colors = colorsOf(theme);
  const reach = reachOf(totals);
  return {
    fullShare: (50 + reach) / 100,
    fill(incoming, outgoing) {
      const position = clamp((leanOf(incoming, outgoing) * 50) / reach, -1, 1);
      return colors[Math.round(STEPS * (1 + position))];
    },
  };
}
