import { clamp, mix } from '../util/values.js';
import { crowding } from './look.js';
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
