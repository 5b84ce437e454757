import { colorAt, faded, type Ramp } from '../../style/rgba.js';
import { clamp, mix } from '../../util/values.js';
import { premultiplied } from '../raster/pixels.js';
import { TRACE, type DensityScale } from './DensityJob.js';

// The bits of a positive float rise nearly as its logarithm does, so its top ones number the bins of a histogram.
const BIN_SHIFT = 16;
const BINS = 1 << (31 - BIN_SHIFT);
const float = new Float32Array(1);
const bits = new Int32Array(float.buffer);

export function binOf(sum: number): number {
  float[0] = sum;
  return bits[0] >> BIN_SHIFT;
}

function sumOf(bin: number): number {
  bits[0] = bin << BIN_SHIFT;
  return float[0];
}

/** Counts pixels by `binOf` their sums. */
export const newHistogram = () => new Int32Array(BINS);

/** Below this bin lie only flows without a value, however many. */
const FIRST_BIN = binOf(TRACE * 1e9);

/**
 * For each of a few even steps of the ramp, the share of the inked pixels that stay below it. Most get the
 * faint half, as a corridor stands out only against a quiet ground.
 */
const RANKS = [0.02, 0.6, 0.9, 0.985, 0.9995];
/** How much of the scale goes by rank, which brings out any structure. The rest is logarithmic, which keeps proportions. */
const BY_RANK = 0.8;

/** The last shade stands for at least this many times the first, or slight differences would look great. */
const LEAST_RANGE = 4;

function stopsOf(histogram: Int32Array, inked: number): number[] {
  let [bin, below] = [FIRST_BIN, histogram[FIRST_BIN]];
  const quantiles = RANKS.map((rank) => {
    while (below < rank * inked) below += histogram[++bin];
    return Math.log(sumOf(bin));
  });
  const last = RANKS.length - 1;
  const bottom = quantiles[0];
  const top = (quantiles[last] = Math.max(quantiles[last], bottom + Math.log(LEAST_RANGE)));
  return quantiles.map((quantile, i) => Math.exp(mix(mix(bottom, top, i / last), quantile, BY_RANK)));
}

/** The opacity of the least sum: alone on the map it is plain to see, and in a crowd it lets the base map through. */
const FAINTEST = { alone: 0.7, inCrowd: 0.2 };
/** Flows that ink this share of the picture are a crowd. */
const CROWD = 0.3;
/** From this far along the ramp, it is opaque. */
const OPAQUE_FROM = 0.75;
const RAMP_STEPS = 16;

function fadedRamp(solid: Ramp, inkedShare: number): Ramp {
  const faintest = mix(FAINTEST.alone, FAINTEST.inCrowd, Math.sqrt(clamp(inkedShare / CROWD)));
  const opacityAt = (t: number) => mix(faintest, 1, clamp(t / OPAQUE_FROM) ** 1.3);
  const positions = Array.from({ length: RAMP_STEPS + 1 }, (_, step) => step / RAMP_STEPS);
  return { positions, colors: positions.map((t) => faded(colorAt(solid, t), opacityAt(t))) };
}

/** A line's sum is read to within this share. */
const ESTIMATE = 0.05;

/** Fits a scale to the histogram of a picture of `area` pixels. Between two stops, shades go by the logarithm. */
export function fitScale(histogram: Int32Array, area: number, colors: Ramp): DensityScale {
  const inked = histogram.subarray(FIRST_BIN).reduce((sum, count) => sum + count);
  const stops = inked ? stopsOf(histogram, inked) : [];
  const reached = stops.filter((stop) =>
    histogram.subarray(binOf(stop * (1 - ESTIMATE))).some(Boolean),
  ).length;
  return { stops, reached, ramp: fadedRamp(colors, inked / area) };
}

/** A fixed scale ends at this many times its first sum. */
const FIXED_RANGE = 1000;

/** A logarithmic scale that owes nothing to the picture, so that two compare. */
export function fixedScale(greatest: number, colors: Ramp): DensityScale {
  const stops = RANKS.map((_, step) => greatest * FIXED_RANGE ** (step / (RANKS.length - 1) - 1));
  return { stops, ramp: fadedRamp(colors, CROWD) };
}

/** By bin: the colour of its sums, as a pixel. */
export function shadesOf({ stops, ramp }: DensityScale): Int32Array {
  const shades = new Int32Array(BINS).fill(premultiplied(colorAt(ramp, 0), 1), 1);
  const bins = stops.map(binOf);
  for (let step = 1; step < bins.length; step++) {
    const [from, to] = [bins[step - 1], bins[step]];
    for (let bin = from; bin < to; bin++) {
      const t = (step - 1 + (bin - from) / (to - from)) / (bins.length - 1);
      shades[bin] = premultiplied(colorAt(ramp, t), 1);
    }
  }
  return bins.length ? shades.fill(premultiplied(colorAt(ramp, 1), 1), bins.at(-1)) : shades;
}
