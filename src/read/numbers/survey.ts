import { isBlank } from '../../util/values.js';
import type { Pacer } from '../Pacer.js';
import { bareAmount, normalise, readWith, type Decimal } from './spellings.js';

const PLAIN = /^[-+]?\d+$/;
/** The usual fraction. Three digits after the point could be thousands, and are left to the full rules. */
const POINT_FRACTION = /^-?\d+\.(?:\d\d?|\d{4,})$/;

/** What a column's cells say about their decimal separator. */
export interface Survey {
  isCoordinate: boolean;
  evidence: Set<Decimal>;
  /** The first row, such as "1,234", that reads differently under the two conventions. */
  ambiguous: number;
  /** It has words or leading zeros, so it is no quantity unless the caller says so. */
  isText: boolean;
  /** Whether it has whole numbers without a separator below a thousand, and above. */
  hasPlain: [small: boolean, large: boolean];
  /** Whether one of the ambiguous cells ends in 0. */
  hasPadding: boolean;
  numbers: Float64Array;
}

export async function survey(
  cells: unknown[],
  isCoordinate: boolean,
  mustBeNumbers: boolean,
  pacer: Pacer,
  done: number,
): Promise<Survey> {
  const result: Survey = {
    isCoordinate,
    evidence: new Set(),
    ambiguous: -1,
    isText: false,
    hasPlain: [false, false],
    hasPadding: false,
    numbers: new Float64Array(cells.length),
  };
  const visit = (row: number) => {
    if (result.isText && !mustBeNumbers) return;
    const cell = cells.at(row);
    // Filling the array beforehand would touch all its memory in one go.
    result.numbers[row] = NaN;
    if (isBlank(cell)) return;
    if (typeof cell !== 'string') {
      if (typeof cell === 'number') result.numbers[row] = cell;
      else result.isText = true;
      return;
    }
    if (PLAIN.test(cell)) {
      result.numbers[row] = +cell;
      if (+cell) result.hasPlain[+(cell.length > 3)] = true;
      result.isText ||= (cell[0] === '0' && cell.length > 1) || cell.length > 15;
      return;
    }
    if (POINT_FRACTION.test(cell)) {
      result.numbers[row] = +cell;
      result.evidence.add('.');
      return;
    }
    const text = normalise(mustBeNumbers ? bareAmount(cell) : cell, isCoordinate);
    let [withPoint, withComma] = [readWith(text, '.'), readWith(text, ',')];
    // No angle has thousands, so a lone separator in one is decimal.
    if (isCoordinate && withPoint !== withComma && Math.abs(withPoint) > Math.abs(withComma)) withPoint = NaN;
    else if (isCoordinate && Math.abs(withComma) > Math.abs(withPoint)) withComma = NaN;
    if (withPoint === withComma) result.numbers[row] = withPoint;
    else if (isNaN(withPoint) && isNaN(withComma)) result.isText = true;
    else if (isNaN(withPoint) || isNaN(withComma)) {
      result.evidence.add(isNaN(withComma) ? '.' : ',');
      result.numbers[row] = isNaN(withComma) ? withPoint : withComma;
    } else {
      if (result.ambiguous < 0) result.ambiguous = row;
      result.hasPadding ||= text.endsWith('0');
    }
  };
  await pacer.each(cells.length, visit, () => done);
  return result;
}
