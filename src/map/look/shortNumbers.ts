// Large numbers in words, for the legend and the labels of flows.
import { max, sum } from 'd3-array';
import type { Zoning } from '../data/zones.js';
import type { Shown } from './shownRows.js';
import { numberWriter } from './words.js';

const LARGE = 1e7;
/** Once a map has large numbers, these are shortened too, so that "9,000,000" never stands beneath "20 million". */
const SHORTENED = 1e6;

/**
 * Whether the total at any place or zone is large.
 * @param isMerged Whether the view merges places or flows, which may then add up to the whole.
 */
export function hasLargeNumbers(
  { rows, origin, dest }: Shown,
  zoning: Zoning | undefined,
  isMerged: boolean,
) {
  const sizes = rows.map(({ value }) => Math.abs(value ?? 0));
  if (isMerged) return sum(sizes) >= LARGE;
  const totals = new Map<string | number, number>();
  sizes.forEach((size, row) => {
    for (const place of [origin[row], dest[row]]) {
      const key = zoning?.[place] ?? place;
      totals.set(key, (totals.get(key) ?? 0) + size);
    }
  });
  return max(totals.values())! >= LARGE;
}

/** Writes "17.2 billion", or in the short form "17.2B". A line does not break within it. */
export function shortWriter(locale: string, compactDisplay: 'long' | 'short', isSigned = false) {
  const inFull = numberWriter(locale, isSigned);
  const { format } = new Intl.NumberFormat(locale, {
    notation: 'compact',
    compactDisplay,
    maximumSignificantDigits: 3,
    signDisplay: isSigned ? 'exceptZero' : 'auto',
  });
  return (value: number) =>
    Math.abs(value) < SHORTENED ? inFull(value) : format(value).replaceAll(' ', '\u00a0');
}
