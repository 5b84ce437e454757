import { fail, quote } from '../util/messages.js';
import { isBlank } from '../util/values.js';
import type { Pacer } from './Pacer.js';
import type { Table } from './types.js';

export type Decimal = '.' | ',';

const PLAIN = /^[-+]?\d+$/;
/** The usual fraction. Three digits after the point could be thousands, and are left to the full rules. */
const POINT_FRACTION = /^-?\d+\.(?:\d\d?|\d{4,})$/;
const SPELLINGS: Record<Decimal, RegExp> = {
  '.': /^[-+]?((\d+|[1-9]\d{0,2}((,\d{3})+|(,\d\d)+,\d{3}|([ ']\d{3})+))(\.\d*)?|\.\d+)(e[-+]?\d+)?$/i,
  ',': /^[-+]?((\d+|[1-9]\d{0,2}((\.\d{3})+|([ ']\d{3})+))(,\d*)?|,\d+)(e[-+]?\d+)?$/i,
};

/** Evens out typographic signs and spaces, drops a currency or a percent sign, and in a coordinate the degree sign and the hemisphere. */
function normalise(text: string, isCoordinate: boolean): string {
  if (!/[^\d.,-]/.test(text)) return text;
  text = text
    .normalize('NFKC')
    .trim()
    .replace(/^[−–]/, '-')
    .replace(/\s/g, ' ')
    .replace(/’/g, "'")
    .replace(/^'/, '')
    .replace(/^(-?)\p{Sc} ?| ?[\p{Sc}%]$/u, '$1');
  const angle = isCoordinate && /^(-?[\d.,]+) ?°? ?([NSEW])?$/.exec(text);
  if (!angle || (angle[2] && angle[1][0] === '-')) return text;
  return (/[SW]/.test(angle[2] ?? '') ? '-' : '') + angle[1];
}

function read(text: string, decimal: Decimal): number {
  if (!SPELLINGS[decimal].test(text)) return NaN;
  return +text.replace(decimal === '.' ? /[, ']/g : /[. ']/g, '').replace(',', '.');
}

/** A cell as a number under either convention, or NaN. It tells what a column holds, and may be a thousandfold off. */
export function looseNumber(cell: string): number {
  const text = normalise(cell, true);
  const number = read(text, '.');
  return isNaN(number) ? read(text, ',') : number;
}

/** What a column's cells say about their decimal separator. */
interface Survey {
  isCoordinate: boolean;
  evidence: Set<Decimal>;
  /** The first row, such as "1,234", that reads differently under the two conventions. */
  ambiguous: number;
  /** It has words or leading zeros, so it is no quantity unless the caller says so. */
  isText: boolean;
  /** Whether it has whole numbers without a separator below a thousand, and above. */
  hasPlain: [small: boolean, large: boolean];
  numbers: Float64Array;
}

async function survey(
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
    numbers: new Float64Array(cells.length),
  };
  const visit = (row: number) => {
    const cell = cells.at(row);
    // Filling the array beforehand would touch all its memory in one go.
    result.numbers[row] = NaN;
    if (isBlank(cell) || (result.isText && !mustBeNumbers)) return;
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
    const text = normalise(cell, isCoordinate);
    let [withPoint, withComma] = [read(text, '.'), read(text, ',')];
    // No angle has thousands, so a lone separator in one is decimal.
    if (isCoordinate && withPoint !== withComma && Math.abs(withPoint) > Math.abs(withComma)) withPoint = NaN;
    else if (isCoordinate && Math.abs(withComma) > Math.abs(withPoint)) withComma = NaN;
    if (withPoint === withComma) result.numbers[row] = withPoint;
    else if (isNaN(withPoint) && isNaN(withComma)) result.isText = true;
    else if (isNaN(withPoint) || isNaN(withComma)) {
      result.evidence.add(isNaN(withComma) ? '.' : ',');
      result.numbers[row] = isNaN(withComma) ? withPoint : withComma;
    } else if (result.ambiguous < 0) result.ambiguous = row;
  };
  await pacer.each(cells.length, visit, () => done);
  return result;
}

export interface NumberColumns {
  /** Coordinates in degrees. */
  angles: string[];
  /** Other columns that must be numbers. */
  quantities: string[];
  /** Ids and names, which stay text. All columns not named become numbers if they hold nothing else. */
  text: string[];
}

/** Turns a table's numeric text into numbers, in place. A cell that is no number stays as it is, to be reported. */
export async function readNumbers(
  table: Table,
  kinds: NumberColumns,
  pacer: Pacer,
  notes: string[],
  given?: Decimal,
): Promise<void> {
  const required = new Set([...kinds.angles, ...kinds.quantities]);
  const names = [...table.columns.keys()].filter((name) => required.has(name) || !kinds.text.includes(name));
  const surveys = new Map<string, Survey>();
  for (const [i, name] of names.entries()) {
    const found = await survey(
      table.columns.get(name)!,
      kinds.angles.includes(name),
      required.has(name),
      pacer,
      i / names.length,
    );
    if (required.has(name) || !found.isText) surveys.set(name, found);
  }
  const ofFile = new Set([...surveys.values()].flatMap(({ evidence }) => [...evidence]));
  // 312 beside 4,790 would be written 312,000 if the comma were decimal.
  const hasPlain = (size: number) => kinds.quantities.some((name) => surveys.get(name)!.hasPlain[size]);
  const separatesFromThousand = hasPlain(0) && !hasPlain(1);
  let isNoted = false;

  for (const [name, { evidence, ambiguous, numbers, isCoordinate }] of surveys) {
    const cells = table.columns.get(name)!;
    const sure = evidence.size ? evidence : ofFile;
    const isUsual =
      !sure.size && table.delimiter !== ';' && ambiguous >= 0 && !String(cells[ambiguous]).includes(',');
    let decimal = given ?? (sure.size === 1 ? [...sure][0] : isUsual ? '.' : undefined);
    if (ambiguous >= 0 && !decimal && !sure.size && required.has(name) && separatesFromThousand) {
      // A file that has semicolons would write its fractions with commas.
      const hasComma = String(cells[ambiguous]).includes(',');
      if (hasComma !== (table.delimiter === ';')) decimal = hasComma ? '.' : ',';
      const note = `Numbers such as ${quote(cells[ambiguous])} were read as thousands. If they are fractions, set the decimal option.`;
      if (decimal && !isNoted) notes.push(note);
      isNoted = true;
    }
    if (ambiguous >= 0 && !decimal) {
      if (!required.has(name)) continue;
      const where = table.lines ? `line ${table.lines[ambiguous]}` : `row ${ambiguous}`;
      fail(
        `${quote(cells[ambiguous])} in column ${quote(name)}, ${where}, is ambiguous: its separator may mark ` +
          `decimals or thousands. Set the decimal option to "." or ",".`,
      );
    }
    const converted: unknown[] = new Array(cells.length);
    // The first fraction makes the engine allocate the array again.
    await pacer.breathe(1);
    const convert = (row: number) => {
      const cell = cells.at(row);
      const number =
        isNaN(numbers[row]) && decimal && typeof cell === 'string'
          ? read(normalise(cell, isCoordinate), decimal)
          : numbers[row];
      converted[row] = isNaN(number) ? cell : number;
    };
    await pacer.each(cells.length, convert, () => 1);
    table.columns.set(name, converted);
  }
}
