// The values that the legend of the `valueField` look shows. All lie within the range of the data.
import { trueWidthOf, widthAt, type Look } from '../style/look.js';
import { makeScale, type Scale } from '../style/scales.js';
import { shareOfWidth, sizeAt } from '../style/widthScale.js';
import { clamp, mix } from '../util/values.js';
import { sampleValues } from './samples.js';

/** Samples whose widths differ by less than this share of the full width look alike. */
const LEAST_STEP = 0.03;
/** Under a numeric `scaleTo`, flows can be wider than a legend has room for. In pixels. */
const WIDEST_SAMPLE = 32;

/** The look's scale over the magnitudes that the data has with one sign; undefined if it has none. */
function sideOf({ range, scale }: Look, sign: number): Scale | undefined {
  const [low, high] = sign > 0 ? range : [-range[1], -range[0]];
  return high > 0 ? makeScale([clamp(scale.base, low, high), high], scale.type) : undefined;
}

/** The part of a side whose samples fit. */
function narrowEnough(look: Look, side: Scale): Scale {
  const widest = Math.max(WIDEST_SAMPLE, look.fullWidth);
  const [low] = side.domain;
  // Beyond the greatest share, one width stands for many values.
  let high = clamp(sizeAt(look.scale, look.scale.greatest), ...side.domain);
  while (high > low && trueWidthOf(look, high) > widest) high = Math.max(low, high * 0.9);
  return makeScale([low, high], look.scale.type);
}

/**
 * Greatest first.
 * @param isCount Whether all values are whole numbers. There is no such thing as 1.5 trips.
 */
export function samplesOf(look: Look, isVisible: (value: number) => boolean, isCount: boolean): number[] {
  const hasBothSigns = look.range[0] < 0 && look.range[1] > 0;
  const widthOf = (size: number) => widthAt(look, shareOfWidth(look.scale, size)) / look.fullWidth;
  return [1, -1].flatMap((sign) => {
    const side = sideOf(look, sign);
    if (!side) return [];
    const round = sampleValues(narrowEnough(look, side), (size) => isVisible(sign * size));
    const sizes: number[] = [];
    for (const near of round.filter(Boolean)) {
      const size = clamp(isCount ? Math.ceil(near) : near, ...side.domain);
      if (!sizes.length || widthOf(sizes.at(-1)!) - widthOf(size) >= LEAST_STEP) sizes.push(size);
    }
    // With two signs, every other size keeps the legend as short.
    const kept = hasBothSigns && sizes.length > 2 ? sizes.filter((_, i) => i % 2 === 0) : sizes;
    return sign > 0 ? kept : kept.map((size) => -size).reverse();
  });
}

/** The value at a position from 0 to 1 on a ramp from the least value to the greatest, by the look's own scale. */
export function rampValueAt({ range, scale }: Look, t: number): number {
  const ends = range.map((value) => Math.sign(value) * shareOfWidth(scale, value));
  const share = mix(ends[0], ends[1], t);
  const size = makeScale([scale.base, scale.reference], scale.type).valueAt(Math.abs(share));
  return clamp(share < 0 ? -size : size, ...range);
}
