// Headers of several rows: groups above the names of the columns, and units or labels below them.
import { isKnownHeader } from '../columns/words.js';
import { looseNumber } from '../numbers/spellings.js';
import { isNoFlow } from '../reshape/unfold.js';

const MAX_HEADER_ROWS = 4;
const IS_BRACKETED = /^[([].*[)\]]$/;

const textAt = (cells: string[] | undefined, column: number) => cells?.[column]?.trim() ?? '';
/** A tag such as #date+year is left to the table, which passes over it. */
const isWords = (cell: string) =>
  /^(?!#).*[\p{L}%]/u.test(cell) && isNaN(looseNumber(cell)) && !isNoFlow(cell);
const columnsOf = (cells: string[]) => cells.map((_, column) => column);

/** Whether a row goes on with the header above it: it has words over numbers, and nothing that is data over text. */
function continuesHeader(rows: string[][], row: number): boolean {
  const below = rows.slice(row + MAX_HEADER_ROWS).filter((cells) => cells.some((cell) => cell.trim()));
  const data = below.length > 1 ? below : rows.slice(row + 1);
  const isOfNumbers = (column: number) => {
    const filled = data
      .map((cells) => textAt(cells, column))
      .filter((cell) => !isNoFlow(cell) || cell === '0');
    return filled.filter((cell) => !isNaN(looseNumber(cell))).length > filled.length / 2;
  };
  const cells = rows[row] ?? [];
  const numeric = columnsOf(cells).filter(isOfNumbers);
  const isHeading = (column: number) => {
    const cell = textAt(cells, column);
    if (!cell || cell === textAt(rows[row - 1], column) || IS_BRACKETED.test(cell)) return true;
    if (numeric.includes(column)) return isWords(cell) || /^(19|20)\d\d$/.test(cell);
    return isKnownHeader(cell) && !data.some((other) => textAt(other, column) === cell);
  };
  const headed = numeric.filter((column) => textAt(cells, column));
  const isGrouped = new Set(numeric.map((column) => textAt(rows[row - 1], column))).size < numeric.length;
  const hasWords = headed.some((column) => isWords(textAt(cells, column)));
  return headed.length > numeric.length / 2 && (hasWords || isGrouped) && columnsOf(cells).every(isHeading);
}

/** Each column's cell of a row of groups, in which a group's name stands only over its first column. */
function spread(groups: string[], names: string[]): string[] {
  let group = '';
  return names.map((name, column) => {
    group = textAt(groups, column) || (name.trim() && group);
    return group;
  });
}

/** Whether a row names groups of the columns, which the names below it do not tell apart. */
function headsGroups(groups: string[] | undefined, names: string[]): boolean {
  if (!groups || groups.length > names.length) return false;
  const unnamed = columnsOf(names).some((column) => !names[column] && textAt(groups, column));
  const filled = names.filter(Boolean);
  const isTitle = !groups.slice(1).some((cell) => cell.trim());
  const joined = joinRows([groups, names]).filter(Boolean);
  return (
    !isTitle &&
    (unnamed || new Set(filled).size < filled.length) &&
    new Set(joined).size > new Set(filled).size
  );
}

/** The names that some rows of a header give together. */
export function joinRows(rows: string[][]): string[] {
  const width = Math.max(...rows.map((cells) => cells.length));
  let names = Array.from({ length: width }, (_, column) => textAt(rows.at(-1), column));
  for (const groups of rows.slice(0, -1).reverse()) {
    const above = spread(groups, names);
    // A cell that is merged down the header is the same in each of its rows.
    names = names.map((name, column) =>
      name.startsWith(above[column]) ? name : `${above[column]} ${name}`.trim(),
    );
  }
  return names;
}

/** The first and last row of the header that one row is part of. */
export function headerAround(rows: string[][], index: number): [first: number, last: number] {
  let [first, last] = [index, index];
  const hasRoom = () => last - first + 1 < MAX_HEADER_ROWS;
  while (hasRoom() && continuesHeader(rows, last + 1)) last++;
  while (hasRoom() && headsGroups(rows[first - 1], joinRows(rows.slice(first, last + 1)))) first--;
  return [first, last];
}
