import { isKnownHeader } from '../columns/words.js';

export const filledCount = (cells: string[]) => cells.filter((cell) => cell.trim()).length;

const isNumber = (cell = '') => /^\s*-?\d+([.,]\d+)?\s*$/.test(cell);
const isYear = (cell: string) => /^\s*(19|20)\d\d\s*$/.test(cell);
const hasOnlyNumbers = (cells: string[]) => cells.every((cell) => /^[\s\d.,;\t-]+$/.test(cell));

/** Where a table starts among rows of cells. */
export interface Start {
  /** The header's row, or without one the first row of data; -1 if there are no columns. */
  index: number;
  hasHeader: boolean;
  /** R writes no cell above the names of the rows. */
  lacksCorner?: boolean;
  /** How well the rows line up, for choosing a delimiter. */
  score: number;
}

/** Whether a row is of one kind with the rows below it. */
function looksLikeData(cells: string[], below: string[][]): boolean {
  const values = new Set(below.flat());
  if (!below.length || !cells[0].trim()) return false;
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

/** The header is the first row about as full as the rows after it; anything above is a title. */
export function findHeader(rows: string[][]): Start {
  const sample = rows.slice(0, 200);
  const lengths = sample.filter(filledCount).map((cells) => cells.length);
  const frequency = (length: number) => lengths.filter((other) => other === length).length;
  const usual = lengths.reduce((best, length) => (frequency(length) >= frequency(best) ? length : best), 0);
  const usualRows = sample.filter((cells) => cells.length === usual && filledCount(cells));
  const fullest = Math.max(...usualRows.map(filledCount));
  let index = sample.findIndex(
    (cells) => filledCount(cells) >= Math.max(2, fullest - 1) && cells.length >= usual - 1,
  );
  if (index < 0) return { index, hasHeader: true, score: 0 };

  const below = (row: number) => sample.slice(row + 1).filter(filledCount);
  const isData = (row: number) => looksLikeData(sample[row], below(row));
  const inUse = usualRows[0]
    .map((_, column) => column)
    .filter((column) => usualRows.filter((cells) => cells[column].trim()).length > usualRows.length / 2);
  const namesAll = (cells: string[]) =>
    inUse.length > 1 &&
    inUse.every((column) => cells[column]?.trim() && (!isNumber(cells[column]) || isYear(cells[column])));
  // Stray cells beside the table make a row of data the fullest, and in a narrow table a title is nearly full.
  const named = sample.findIndex((cells, row) => row < index + 20 && namesAll(cells));
  const isTitle = named > index && inUse.some((column) => column && !sample[index][column]?.trim());
  if (named >= 0 && named !== index && (named < index || isTitle) && !isData(named)) index = named;
  // Rows that are all wider than their header must not pass their first for it.
  else if (
    index > 0 &&
    sample[index].some(isNumber) &&
    sample[index - 1].length >= usual / 2 &&
    filledCount(sample[index - 1]) > 3
  )
    index--;

  const width = sample[index].length;
  const score = frequency(width) / lengths.length + 1 - index / 200 + Math.min(width, 9) / 20;
  // Without a header, a decimal comma splits rows as evenly as the true delimiter does.
  const isSplitWrongly = hasOnlyNumbers(sample[index]) && /[;\t]/.test(sample[index].join(''));
  const lacksCorner =
    width === usual - 1 && below(index).every((cells) => cells.length === usual) && inUse.includes(width);
  return { index, hasHeader: lacksCorner || !isData(index), lacksCorner, score: isSplitWrongly ? 0 : score };
}
