import { clamp, mix } from '../util/values.js';
import { makeRamp } from './color.js';
import { crowding } from './look.js';
import { colorAt, toCss } from './rgba.js';
import type { Theme } from './themes.js';
import type { CircleSymbol } from './types.js';

/** A circle whose area follows a place's total. */
export function lookOfPlaces(
  largest: number,
  placeCount: number,
  theme: Theme,
): (total: number) => CircleSymbol {
  const crowd = crowding(placeCount * 8);
  const [smallest, biggest] = [mix(3, 1, crowd), mix(18, 8, crowd)];
  const byRadius: CircleSymbol[] = [];
  return (total) => {
    const radius = Math.round(Math.max(smallest, biggest * Math.sqrt(clamp(total / largest) || 0)));
    // A ring needs room; the smallest places are plain dots.
    return (byRadius[radius] ??=
      radius < 3
        ? { radius, fillStyle: theme.ink, lineWidth: 0, opacity: 0.55 }
        : {
            radius,
            fillStyle: theme.place,
            strokeStyle: theme.ink,
            lineWidth: radius < 6 ? 1 : 1.5,
            opacity: 1,
          });
  };
}

/** A fill from the theme's first balance colour, for all incoming, to its last, for all outgoing. */
export function balanceColors(theme: Theme): (incoming: number, outgoing: number) => string {
  const ramp = makeRamp(theme.balance);
  const steps = Array.from({ length: 21 }, (_, step) => toCss(colorAt(ramp, step / 20)));
  return (incoming, outgoing) =>
    steps[Math.round(20 * clamp(incoming + outgoing ? outgoing / (incoming + outgoing) : 0.5))];
}
