import { namesOfComparison } from '../time/Readout.js';
import type { State } from './State.js';

/** Names the two times of a comparison, unless the data has none, and so nothing tells dates from numbers. */
export function comparedTimesOf(
  { time: { comparison }, table, timeZone }: State,
  locale?: string | string[],
): { from: string; to: string } | undefined {
  if (!comparison || table.contents.times.every(Number.isNaN)) return;
  const [from, to] = namesOfComparison(comparison, table, { locale, timeZone });
  return { from, to };
}
