import { refuseIfTooMany } from '../../data/sources.js';
import { fail } from '../../util/messages.js';
import { isoText } from '../time/spellings.js';
import type { Pacer } from '../Pacer.js';
import type { FileProblem, Table } from '../types.js';
import { GrowingColumn, TextColumn } from './GrowingColumn.js';
import { filledCount, findHeader, headerRowOf, ROWS_SEEN, type HeaderRow, type Start } from './header.js';
import { joinRows } from './headerRows.js';

/**
 * Trims a cell, and unwraps the ="007" by which spreadsheets are made to keep leading zeros. The parser has taken
 * a cell's own quotation marks off already, unless a space stood before them.
 */
function clean(cell: string): string {
  const text = cell.trim();
  if (!text.endsWith('"')) return text;
  if (text.startsWith('=')) return text.replace(/^="([^"]*)"$/, '$1');
  return cell.startsWith('"')
    ? text
    : text.replace(/^"((?:[^"]|"")*)"$/, (_, inner: string) => inner.replaceAll('""', '"'));
}

function uniqueNames(header: string[]): string[] {
  const names = new Set<string>();
  header.forEach((cell, i) => {
    let name = clean(cell).replace(/\s+/g, ' ') || `column ${i + 1}`;
    while (names.has(name) || name === '__proto__') name += ` (${i + 1})`;
    names.add(name);
  });
  return [...names];
}

/** Sorts parsed rows into columns, and keeps count of the lines they stood on. */
export class TableBuilder {
  #names?: string[];
  #headerRows: string[][] = [];
  #header: string[] = [];
  #cells: TextColumn[] = [];
  #lines = new GrowingColumn<number>();
  #misfits: FileProblem[] = [];
  #rowsAbove: number;

  constructor(
    readonly start: Start,
    private line: number,
  ) {
    this.#rowsAbove = start.index;
  }

  add(cells: string[], hasBadQuotes: boolean): void {
    const { line } = this;
    for (const cell of cells) if (cell.includes('\n')) this.line += cell.split('\n').length - 1;
    if (hasBadQuotes && this.line > line) {
      fail(
        `a quotation mark on line ${line} is not closed, or has text after it, so the rows after it cannot be told apart.`,
      );
    }
    this.line++;
    if (this.#rowsAbove-- > 0) return;
    if (!this.#names && this.#takesAsHeader(cells)) return;
    // Humanitarian data has a row of tags, such as #date+year, under its header.
    if (!this.#lines.length && cells.every((cell) => /^(#[a-z].*)?$/.test(cell.trim()))) return;
    if (cells.every((cell) => !cell.trim())) return;
    // Long tables repeat their header on each page.
    if (this.#headerRows.some((header) => cells.every((cell, i) => cell === header[i]))) return;
    const row = this.#lines.length;
    this.#lines.push(line);
    refuseIfTooMany(row + 1);
    const expected = this.#names!.length;
    const isLong = cells.length > expected && filledCount(cells.slice(expected)) > 0;
    const isShort = cells.length < expected && filledCount(this.#header.slice(cells.length)) > 0;
    // Summed coordinates may well be in range, and would be drawn as the largest flow of all.
    const isTotal =
      /^\s*(grand )?(totals?|sum):?\s*$/i.test(cells[0]) &&
      cells.slice(1).every((cell) => !/\p{L}/u.test(cell)) &&
      filledCount(cells) < expected;
    const skipped = isLong || isTotal;
    if (skipped || isShort) {
      const count = `${cells.length} cells where the header has ${expected}`;
      const reason = isTotal
        ? 'a row of totals'
        : isLong
          ? `${count}: is a separator inside a value unquoted?`
          : count;
      this.#misfits.push({ row, line, field: '', value: cells.join(' | '), reason, skipped });
    }
    // A skipped row is blanked, which keeps the rows' numbers and makes the layer skip it too.
    for (let i = 0; i < expected; i++) this.#cells[i].push(skipped ? '' : clean(cells[i] ?? ''));
  }

  #takesAsHeader(cells: string[]): boolean {
    const { headerRows, lacksCorner } = this.start;
    if (headerRows) this.#headerRows.push(lacksCorner ? ['', ...cells] : cells);
    if (this.#headerRows.length < headerRows) return true;
    const [only] = this.#headerRows;
    this.#header =
      headerRows > 1 ? joinRows(this.#headerRows) : (only ?? cells.map((_, i) => `column ${i + 1}`));
    this.#names = uniqueNames(this.#header);
    this.#cells = this.#names.map(() => new TextColumn());
    return headerRows > 0;
  }

  async table(pacer: Pacer): Promise<Table> {
    const columns: Table['columns'] = new Map();
    for (const [i, name] of this.#names!.entries()) columns.set(name, await this.#cells[i].toArray(pacer));
    const lines = await this.#lines.toArray(pacer);
    const headerRow = headerRowOf(this.start);
    const notes =
      headerRow === 0 ? ['The first row looks like data, so the columns go by their numbers.'] : [];
    if (Array.isArray(headerRow))
      notes.push(`Rows ${headerRow.join(' to ')} were read together as the header.`);
    return { columns, length: lines.length, lines, misfits: this.#misfits, notes, headerRow };
  }
}

/** A spreadsheet's cell as text. */
function textOf(cell: unknown): string {
  return cell instanceof Date ? isoText(cell) : String(cell ?? '');
}

/** The table in rows of typed cells, if they hold one. */
export async function tableOfGrid(
  rows: readonly (readonly unknown[])[],
  pacer: Pacer,
  headerRow?: HeaderRow,
): Promise<Table | undefined> {
  // A line break in a cell does not start a line of a sheet.
  const textsOf = (cells: readonly unknown[]) =>
    Array.from(cells ?? [], (cell) => textOf(cell).replace(/[\r\n]+/g, ' '));
  const start = findHeader(
    rows.slice(0, ROWS_SEEN + Math.max(...[headerRow ?? 0].flat())).map(textsOf),
    headerRow,
  );
  if (start.index < 0) return;
  const builder = new TableBuilder(start, 1);
  await pacer.each(rows.length, (row) => builder.add(textsOf(rows[row]), false));
  const table = await builder.table(pacer);
  // As text, 1.234 could be thousands.
  for (const [column, cells] of [...table.columns.values()].entries()) {
    await pacer.each(table.length, (row) => {
      const cell = rows[table.lines![row] - 1][column];
      if (typeof cell === 'number' && cells[row] !== '') cells[row] = cell;
    });
  }
  return table;
}
