// The evidence on whether the separator of a cell such as "1.200" marks thousands or a fraction.
import { favours, type Rules } from '../guess/evidence.js';
import type { Decimal } from './spellings.js';
import type { Survey } from './survey.js';

export interface Convention {
  decimal: Decimal;
  /** Under it, the separator of the doubtful cell marks thousands. */
  marksThousands: boolean;
  column: Survey;
  /** The decimal separators that the file's other numbers plainly have. */
  ofFile: Set<Decimal>;
  /** Of the table's quantities: whether there are numbers without a separator below a thousand, and above. */
  hasPlain: Survey['hasPlain'];
  delimiter?: string;
}

const isOnly = (decimal: Decimal, seen: Set<Decimal>) => seen.size === 1 && seen.has(decimal);
/** Files have semicolons between their cells because the comma is their decimal separator. */
const isUsual = ({ decimal, delimiter, ofFile }: Convention) =>
  !ofFile.size && decimal === (delimiter === ';' ? ',' : '.');

export const DECIMAL_RULES: Rules<Convention> = {
  ownColumn: favours('decisive', 'other cells of the column show it', ({ decimal, column }) =>
    isOnly(decimal, column.evidence),
  ),
  otherColumns: favours('strong', 'other columns show it', ({ decimal, ofFile }) => isOnly(decimal, ofFile)),
  usualFraction: favours(
    'strong',
    'such files write fractions so',
    (own) => !own.marksThousands && isUsual(own),
  ),
  usualThousands: favours(
    'weak',
    'such files write thousands so',
    (own) => own.marksThousands && isUsual(own),
  ),
  round: favours(
    'strong',
    'counts are rounded to 80,000, and no fraction is written so in such files',
    (own) => own.marksThousands && isUsual(own) && own.column.hasPadding,
  ),
  fromThousand: favours(
    'strong',
    'only the numbers from a thousand on have a separator',
    ({ marksThousands, hasPlain: [small, large] }) => marksThousands && small && !large,
  ),
  padded: favours(
    'weak',
    'nobody writes a fraction as 1.200 beside a bare 950',
    ({ marksThousands, column, hasPlain: [small] }) => marksThousands && small && column.hasPadding,
  ),
};
