import type { Limits } from '../style/breaks.js';
import type { LegendEntry } from '../style/renderers.js';
import { digitsFor } from './samples.js';

/** How the legend writes numbers: in the page's format, if it has one, or else with the digits that it is given. */
export interface Numbers {
  isOwn: boolean;
  write(value: number, digits: Intl.NumberFormatOptions): string;
}

/** Limits are rounded already, as far as the data allows. */
const ALL_DIGITS = { maximumSignificantDigits: 17 };

const between = (low: string, high: string) => (low === high ? low : `${low} – ${high}`);

function textsOf({ low, high, exact }: Limits, { isOwn, write }: Numbers): string[] {
  return ((isOwn && exact) || [low, high]).map((bound) => write(bound, ALL_DIGITS));
}

/** What the legend says of a class of numbers that has no label; undefined for any other entry. */
export function rangeLabel(
  entries: LegendEntry<unknown>[],
  index: number,
  numbers: Numbers,
): string | undefined {
  const { range, limits, isAboveMin } = entries[index];
  if (limits) {
    const [low, high] = textsOf(limits, numbers);
    const before = entries[index - 1]?.limits;
    // A page's format can round 2,000 and 2,001 to one text.
    const repeats = before && textsOf(before, numbers)[1] === low;
    return limits.isAboveLow || repeats ? `> ${between(low, high)}` : between(low, high);
  }
  if (!range) return;
  const digits = digitsFor(entries.flatMap((entry) => entry.range ?? []));
  const [low, high] = range.map((bound) => numbers.write(bound, digits(bound)));
  if (range[0] === -Infinity) return `≤ ${high}`;
  if (isAboveMin) return `> ${range[1] === Infinity ? low : between(low, high)}`;
  return range[1] === Infinity ? `≥ ${low}` : between(low, high);
}
