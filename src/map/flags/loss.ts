import { asPercent } from '../../read/text.js';
import type { Summary } from '../../read/types.js';

/** From this share on, a map without the skipped rows may tell another story than its file. */
const SERIOUS_LOSS = 0.1;

/** For the author who reads no notes. */
export function lossWarnings(summary: Summary | undefined): string[] {
  if (!summary || summary.leftOut < SERIOUS_LOSS) return [];
  return [
    `The map lacks ${asPercent(summary.leftOut)} of the file's value, in rows that could not be placed. Its totals and shares are those of the rest.`,
  ];
}
