import { refuseIfTooMany } from '../../data/sources.js';
import { fail } from '../../util/messages.js';
import { isoText } from '../time/spellings.js';
import type { Pacer } from '../Pacer.js';
import type { FileProblem, Table } from '../types.js';
import { GrowingColumn, TextColumn } from './GrowingColumn.js';
import { filledCount, findHeader, type Start } from './header.js';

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
  const names: string[] = [];
  header.forEach((cell, i) => {
    const name = clean(cell).replace(/\s+/g, ' ') || `column ${i + 1}`;
    names.push(names.includes(name) || name === '__proto__' ? `${name} (${i + 1})` : name);
  });
  return names;
}

/** Sorts parsed rows into columns, and keeps count of the lines they stood on. */
export class TableBuilder {
  #names?: string[];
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
    if (!this.#names) {
      if (this.start.lacksCorner) cells = ['', ...cells];
      this.#header = this.start.hasHeader ? cells : cells.map((_, i) => `column ${i + 1}`);
      this.#names = uniqueNames(this.#header);
      this.#cells = cells.map(() => new TextColumn());
    }
    // Humanitarian data has a row of tags, such as #date+year, under its header.
    if (!this.#lines.length && cells.every((cell) => /^(#[a-z].*)?$/.test(cell.trim()))) return;
    if (cells.every((cell) => !cell.trim()) || cells.every((cell, i) => cell === this.#header[i])) return;
    const row = this.#lines.length;
    this.#lines.push(line);
    refuseIfTooMany(row + 1);
    const expected = this.#names.length;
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

  async table(pacer: Pacer): Promise<Table> {
    const columns: Table['columns'] = new Map();
    for (const [i, name] of this.#names!.entries()) columns.set(name, await this.#cells[i].toArray(pacer));
    const lines = await this.#lines.toArray(pacer);
    const notes = this.start.hasHeader
      ? []
      : ['The first row looks like data, so the columns go by their numbers.'];
    return { columns, length: lines.length, lines, misfits: this.#misfits, notes };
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
): Promise<Table | undefined> {
  // A line break in a cell does not start a line of a sheet.
  const textsOf = (cells: readonly unknown[]) =>
    Array.from(cells ?? [], (cell) => textOf(cell).replace(/[\r\n]+/g, ' '));
  const start = findHeader(rows.slice(0, 200).map(textsOf));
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
