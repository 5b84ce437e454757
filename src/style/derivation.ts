import { toKey, toNumber } from '../util/values.js';

/** How the value that is classified comes from a renderer's field, where it is not that field's own. */
export interface Derivation {
  /** Further fields, whose values follow the first as text. */
  joined?: string[];
  delimiter?: string;
  /** A field to divide by. */
  per?: string;
  factor?: number;
  isLogarithm?: boolean;
}

/** What ArcGIS writes for a missing part of a joined value. */
const MISSING_PART = '<Null>';

export function derive(
  { joined, delimiter, per, factor = 1, isLogarithm }: Derivation,
  field: string,
  get: (field: string) => unknown,
): unknown {
  if (joined) return [field, ...joined].map((name) => toKey(get(name)) ?? MISSING_PART).join(delimiter);
  const value = toNumber(get(field));
  return isLogarithm ? Math.log10(value) : (value * factor) / (per ? toNumber(get(per)) : 1);
}
