// What a header says of whether its numbers are the sizes of flows.
import type { Header } from '../columns/Header.js';
import { MEASURES, RATIOS, TIMES, VAGUE_VALUES, VALUES } from '../columns/vocabulary.js';

const OF_OTHER_THINGS = ['id', 'code', 'name', 'type', 'date', 'flag', 'lat', 'lon', 'unit', 'moe', 'error'];

/** Surveys abbreviate their weights: WTTRDFIN, PERWT, hhwgt, FE_VIA. */
const IS_WEIGHT = /^(wt|wgt|fexp|fe_)|(wt|wgt|weight)$/i;

/** "flight number" is no quantity, but "number of flights" is. */
export const endsInNumber = ({ words }: Header) =>
  words.length > 1 && /^(number|num|numero)$/.test(words.at(-1)!);

/** Whether it has a word such as "trips", which says more than "total" does. */
export const countsSomething = (words: string[]) =>
  words.some((word) => VALUES.includes(word) && !VAGUE_VALUES.includes(word));

/** The word after "per", if there is one. */
const perOf = ({ words }: Header) =>
  words.includes('per') ? (words[words.indexOf('per') + 1] ?? '') : undefined;
const isPerTime = (header: Header) => [...TIMES, 'week', 'annum'].includes(perOf(header)!);

/** A share, an average, or a price for each box. So many a week are still a volume. */
export const namesRatio = (header: Header) =>
  header.has(RATIOS) || (perOf(header) !== undefined && !isPerTime(header));

export function namesVolume(header: Header): boolean {
  // "distance value" is a distance, and "long distance trips" are trips.
  const isMeasure = header.has([...MEASURES, 'time']) && !countsSomething(header.words.slice(-1));
  return (
    (header.has(VALUES) || isPerTime(header) || IS_WEIGHT.test(header.name)) &&
    !header.has(OF_OTHER_THINGS) &&
    !isMeasure &&
    !endsInNumber(header)
  );
}

/** The words from this one on count for no more alone than an earlier one does in a phrase. */
const LESS_USUAL = VALUES.indexOf('refugees');

/** Where no rule parts two columns, the one with the more usual header is taken. Lower is more usual. */
export function rarityOf(header: Header): number {
  if (!namesVolume(header)) return 3 * VALUES.length;
  const rank = VALUES.findIndex((word) => header.words.includes(word));
  if (rank < 0) return 2 * VALUES.length;
  return rank + VALUES.length * (+(rank >= LESS_USUAL) + +(header.words.length > 1));
}
