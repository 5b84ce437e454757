import { mix } from '../util/values.js';
import { makeRamp } from './color.js';
import { colorAt, faded, type Ramp } from './rgba.js';

/** How sums of flows are shaded. */
export interface DensityRules {
  /** From the least sum to the greatest. */
  colors: string[];
}

const STEPS = 16;
/** The opacity of the least sum. A lone flow can still be seen, and so can the base map through a crowd. */
const FAINTEST = 0.2;
/** From this far along the ramp, it is opaque. */
const OPAQUE_FROM = 0.7;

export function rampOfDensity({ colors }: DensityRules): Ramp {
  const solid = makeRamp(colors);
  const positions = Array.from({ length: STEPS + 1 }, (_, step) => step / STEPS);
  const opacityAt = (t: number) => mix(FAINTEST, 1, Math.min(1, t / OPAQUE_FROM) ** 1.3);
  return { positions, colors: positions.map((t) => faded(colorAt(solid, t), opacityAt(t))) };
}
