import { colorAt, type Ramp } from '../../style/rgba.js';
import { clamp, mix } from '../../util/values.js';
import { premultiplied } from '../raster/pixels.js';
import { TRACE } from './DensityJob.js';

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
const RANKS = [0.02, 0.55, 0.88, 0.98, 0.9995];
/** How much of the scale goes by rank, which brings out any structure. The rest is logarithmic, which keeps proportions. */
const BY_RANK = 0.6;

/** The sums at even steps of the ramp, rising. Between two of them, shades go by the logarithm. */
export function fitStops(histogram: Int32Array): number[] {
  let inked = 0;
  for (let bin = FIRST_BIN; bin < BINS; bin++) inked += histogram[bin];
  if (!inked) return [];
  let [bin, below] = [FIRST_BIN, histogram[FIRST_BIN]];
  const quantiles = RANKS.map((rank) => {
    while (below < rank * inked) below += histogram[++bin];
    return Math.log(sumOf(bin));
  });
  const top = quantiles.at(-1)!;
  const bottom = Math.min(quantiles[0], top - Math.log(4));
  return quantiles.map((quantile, i) =>
    Math.exp(mix(mix(bottom, top, i / (RANKS.length - 1)), i ? quantile : bottom, BY_RANK)),
  );
}

/** By bin: the colour of its sums, as a pixel. */
export function shadesOf(stops: number[], ramp: Ramp): Int32Array {
  const shades = new Int32Array(BINS).fill(premultiplied(colorAt(ramp, 0), 1), 1);
  const bins = stops.map(binOf);
  for (let step = 1; step < bins.length; step++) {
    const [from, to] = [bins[step - 1], bins[step]];
    for (let bin = from; bin < to; bin++) {
      const t = (step - 1 + clamp((bin - from) / (to - from))) / (bins.length - 1);
      shades[bin] = premultiplied(colorAt(ramp, t), 1);
    }
  }
  return bins.length ? shades.fill(premultiplied(colorAt(ramp, 1), 1), bins.at(-1)) : shades;
}
