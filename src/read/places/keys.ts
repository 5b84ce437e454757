import { withoutLeadingZeros } from '../../data/codes.js';
import { isBlank } from '../../util/values.js';
import { fold } from '../text.js';

/** An id without what spreadsheets and typists change: leading zeros, a ".0", case, accents and punctuation. */
export function looseKey(cell: unknown): string {
  if (isBlank(cell) || typeof cell === 'object') return '';
  const text = String(cell).trim();
  if (/^-?\d+(\.\d+)?$/.test(text)) return withoutLeadingZeros(text.replace(/\.0+$|(\.\d*[1-9])0+$/, '$1'));
  return fold(text).replace(/[^\p{L}\d]+/gu, '') || text;
}
