import { TOP_LEVEL, makeScale, type Scale } from './scales.js';

export const WIDTH_SCALES = ['linear', 'sqrt', 'log'] as const;

/** How the magnitude of a value becomes a share of the full width. */
export interface WidthScale {
  type: (typeof WIDTH_SCALES)[number];
  /** The magnitude that gets the full width. */
  reference: number;
  /** The magnitude whose share is 0. It is above zero only on a log scale. */
  base: number;
  /** The share at which values beyond the reference stop growing. */
  greatest: number;
}

/** A value beyond the reference is wider in proportion, up to this share. More would hide the map. */
export const GREATEST_SHARE = 4;

export function shareOfWidth({ type, reference, base, greatest }: WidthScale, value: number): number {
  const size = Math.abs(value);
  if (!(size > base)) return 0;
  if (type === 'log') return Math.min(greatest, Math.log(size / base) / Math.log(reference / base));
  return Math.min(greatest, type === 'sqrt' ? Math.sqrt(size / reference) : size / reference);
}

/** The magnitude that has a share. */
export function sizeAt({ type, reference, base }: WidthScale, share: number): number {
  if (type === 'log') return base * (reference / base) ** share;
  return reference * (type === 'sqrt' ? share ** 2 : share);
}

/** The same as a renderer's scale, whose levels go on beyond the top one. */
export function levelsOf(scale: WidthScale): Scale {
  return {
    ...makeScale([scale.base, scale.reference], scale.type),
    level: (value) => Math.round(TOP_LEVEL * shareOfWidth(scale, value)),
  };
}
