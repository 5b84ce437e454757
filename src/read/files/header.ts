import { isKnownHeader } from '../columns/words.js';
import type { ReadFlowsOptions } from '../types.js';
import { headerAround } from './headerRows.js';

export type HeaderRow = ReadFlowsOptions['headerRow'];

/** A header is looked for in so many rows. */
export const ROWS_SEEN = 200;

export const filledCount = (cells: string[]) => cells.filter((cell) => cell.trim()).length;

const isNumber = (cell = '') => /^\s*-?\d+([.,]\d+)?\s*$/.test(cell);
const isYear = (cell: string) => /^\s*(19|20)\d\d\s*$/.test(cell);
const hasOnlyNumbers = (cells: string[]) => cells.every((cell) => /^[\s\d.,;\t-]+$/.test(cell));

const hasRunOfYears = (cells: string[]) =>
  cells.some((cell, i) => isYear(cell) && [1, 2].every((step) => +cells[i + step] === +cell + step));

/** Where a table starts among rows of cells. */
export interface Start {
  /** The header's first row, or without one the first row of data; -1 if there are no columns. */
  index: number;
  /** How many rows the header has. */
  headerRows: number;
  /** R writes no cell above the names of the rows. */
  lacksCorner?: boolean;
  /** How well the rows line up, for choosing a delimiter. */
  score: number;
}

/** Whether a row is of one kind with the rows below it. */
function looksLikeData(cells: string[], below: string[][]): boolean {
  const values = new Set(below.flat());
  if (!below.length || !cells[0].trim() || hasRunOfYears(cells)) return false;
  if (cells.some((cell) => !values.has(cell) && !/\d{3}/.test(cell) && isKnownHeader(cell)))
    // A name such as "Port Moresby" or "Union Station" has a header's words in it.
    if (!cells.some((cell) => /^\s*-?\d+[.,]\d{3,}\s*$/.test(cell))) return false;
  const isOfNumbers = (column: number) =>
    below.filter((row) => isNumber(row[column])).length > below.length / 2;
  if (cells.some((cell, column) => /\p{L}{2}/u.test(cell) && cell !== 'NA' && isOfNumbers(column)))
    return false;
  const rowNames = new Set(below.map(([first]) => first));
  const isMatrix =
    cells.length > 2 && cells.slice(1).every((cell, i) => rowNames.has(cell) && isOfNumbers(i + 1));
  if (isMatrix && !rowNames.has(cells[0])) return false;
  const hasNumbers = cells.some(
    (cell, column) => isNumber(cell) && (!isYear(cell) || isYear(below[0][column] ?? '')),
  );
  return hasNumbers || cells.filter((cell) => cell.trim() && values.has(cell)).length > cells.length / 2;
}

/** The first rows of a file, and what is usual among them. */
class Top {
  readonly lengths: number[];
  readonly usual: number;
  readonly usualRows: string[][];
  /** The columns that most rows fill. */
  readonly inUse: number[];

  constructor(readonly rows: string[][]) {
    this.lengths = rows.filter(filledCount).map((cells) => cells.length);
    const isMoreUsual = (length: number, other: number) => this.frequency(length) >= this.frequency(other);
    this.usual = this.lengths.reduce((best, length) => (isMoreUsual(length, best) ? length : best), 0);
    this.usualRows = rows.filter((cells) => cells.length === this.usual && filledCount(cells));
    const isInUse = (column: number) =>
      this.usualRows.filter((cells) => cells[column].trim()).length > this.usualRows.length / 2;
    this.inUse = (this.usualRows[0] ?? []).map((_, column) => column).filter(isInUse);
  }

  frequency(length: number): number {
    return this.lengths.filter((other) => other === length).length;
  }

  below(row: number): string[][] {
    return this.rows.slice(row + 1).filter(filledCount);
  }

  isData(row: number): boolean {
    const cells = this.rows[row];
    const isRepeat = (other: string[]) =>
      other.every((cell, column) => cell === cells[column]) && cells.some(isKnownHeader);
    return looksLikeData(
      cells,
      this.below(row).filter((other) => !isRepeat(other)),
    );
  }

  /** The first row that is about as full as the fullest; anything above it is a title. */
  get firstFull(): number {
    const fullest = Math.max(...this.usualRows.map(filledCount));
    return this.rows.findIndex(
      (cells) => filledCount(cells) >= Math.max(2, fullest - 1) && cells.length >= this.usual - 1,
    );
  }

  /** Stray cells beside the table make a row of data the fullest, and in a narrow table a title is nearly full. */
  namingRow(full: number): number | undefined {
    const { rows, inUse } = this;
    const isName = (cell = '') => cell.trim() && (!isNumber(cell) || isYear(cell));
    const named = rows.findIndex(
      (cells, row) => row < full + 20 && inUse.length > 1 && inUse.every((column) => isName(cells[column])),
    );
    const isTitle = named > full && inUse.some((column) => column && !rows[full][column]?.trim());
    if (named >= 0 && (named < full || isTitle) && !this.isData(named)) return named;
  }

  /** A header that leaves some columns without a name is less full, or shorter, than the rows of data. */
  headerAbove(full: number): number | undefined {
    if (!this.rows[full].some(isNumber)) return;
    const isWide = (cells: string[]) =>
      cells.length >= this.usual / 2 && filledCount(cells) >= Math.min(4, this.usual / 2 + 1);
    const isNames = (cells: string[]) =>
      isWide(cells) && !cells.some((cell) => isNumber(cell) && !isYear(cell));
    const row = this.rows.slice(0, full).map(isNames).lastIndexOf(true);
    return row >= 0 && !this.isData(row) ? row : undefined;
  }
}

/** Where the table starts, and how well its rows line up. @param given The option `headerRow`. */
export function findHeader(rows: string[][], given?: HeaderRow): Start {
  const [firstGiven, lastGiven = firstGiven] = [given ?? []].flat();
  const top = new Top(rows.slice(0, ROWS_SEEN + (lastGiven ?? 0)));
  const full = top.firstFull;
  const index = lastGiven
    ? lastGiven - 1
    : full < 0
      ? full
      : (top.namingRow(full) ?? top.headerAbove(full) ?? full);
  if (full < 0 || !top.rows[index]) return { index: -1, headerRows: 1, score: 0 };

  const cells = top.rows[index];
  const score =
    top.frequency(cells.length) / top.lengths.length + 1 - index / ROWS_SEEN + Math.min(cells.length, 9) / 20;
  // Without a header, a decimal comma splits rows as evenly as the true delimiter does.
  const isSplitWrongly = hasOnlyNumbers(cells) && /[;\t]/.test(cells.join(''));
  const lacksCorner =
    cells.length === top.usual - 1 &&
    top.below(index).every(({ length }) => length === top.usual) &&
    top.inUse.includes(cells.length);
  const start = { index, lacksCorner, score: isSplitWrongly ? 0 : score };
  if (given === 0 || (given === undefined && !lacksCorner && top.isData(index)))
    return { ...start, headerRows: 0 };
  const [first, last] = given
    ? [firstGiven - 1, index]
    : lacksCorner
      ? [index, index]
      : headerAround(top.rows, index);
  return { ...start, index: first, headerRows: last - first + 1 };
}

/** The option that says where a table starts, unless that is its first row. */
export function headerRowOf({ index, headerRows }: Start): HeaderRow {
  if (headerRows > 1) return [index + 1, index + headerRows];
  return headerRows ? (index ? index + 1 : undefined) : 0;
}
