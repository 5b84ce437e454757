import { least, ticks } from 'd3-array';
import type { Scale } from '../style/scales.js';
import { mix } from '../util/values.js';

/** The roundest value between two positions of a scale, and of those the nearest to a third. */
function roundValue({ valueAt }: Scale, from: number, to: number, best: number): number {
  const [a, b] = [valueAt(from), valueAt(to)];
  if (best === 1 && +b.toPrecision(2) === +b.toPrecision(12)) return b;
  const candidates = [1, 2, 4].map((count) => ticks(a, b, count)).find((found) => found.some(Boolean));
  return least(candidates?.filter(Boolean) ?? [], (tick) => Math.abs(tick - valueAt(best))) ?? valueAt(best);
}

/**
 * Up to four round values that span a scale, largest first.
 * @param isVisible Whether the sample for a value can be seen. None is taken from below the first that can.
 */
export function sampleValues(scale: Scale, isVisible: (value: number) => boolean): number[] {
  let start = 0;
  while (start < 0.7 && !isVisible(scale.valueAt(start))) start += 0.05;
  const reach = (1 - start) / 7;
  // With thirds, the two largest samples would often round to neighbours, such as 70 and 60.
  const values = [1, 0.6, 0.3, 0].map((share) => {
    const t = mix(start, 1, share);
    return roundValue(scale, Math.max(start, t - reach), Math.min(1, t + reach), t);
  });
  // Rounding errors in the scale must not show as a second value.
  return [...new Set(values.map((value) => +value.toPrecision(12)))];
}

/** The fewest digits, from three significant ones or all before the point, that tell some numbers apart. */
export function digitsFor(values: number[]): (value: number) => Intl.NumberFormatOptions {
  const optionsWith = (extra: number) => (value: number) =>
    Math.abs(value) < 100 ? { maximumSignificantDigits: 3 + extra } : { maximumFractionDigits: extra };
  const distinct = [...new Set(values)];
  const tellsApart = (extra: number) =>
    new Set(distinct.map((value) => value.toLocaleString('en', optionsWith(extra)(value)))).size ===
    distinct.length;
  return optionsWith([0, 1, 2, 3, 4, 5].find(tellsApart) ?? 6);
}
