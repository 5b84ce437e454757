import { clamp } from '../util/values.js';
import { makeRamp } from './color.js';
import { colorAt, toCss } from './rgba.js';
import type { Theme } from './themes.js';

/** A fill from the theme's first balance colour, for all incoming, to its last, for all outgoing. */
export function balanceColors(theme: Theme): (incoming: number, outgoing: number) => string {
  const ramp = makeRamp(theme.balance);
  const steps = Array.from({ length: 21 }, (_, step) => toCss(colorAt(ramp, step / 20)));
  return (incoming, outgoing) =>
    steps[Math.round(20 * clamp(incoming + outgoing ? outgoing / (incoming + outgoing) : 0.5))];
}
