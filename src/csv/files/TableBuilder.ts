import { refuseIfTooMany } from '../../data/sources.js';
import { fail } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import type { FileProblem, Table } from '../types.js';
import { GrowingColumn, TextColumn } from './GrowingColumn.js';
import { filledCount } from './header.js';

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

  constructor(
    private rowsAboveHeader: number,
    private line: number,
  ) {}

  add(cells: string[], hasBadQuotes: boolean): void {
    const { line } = this;
    for (const cell of cells) if (cell.includes('\n')) this.line += cell.split('\n').length - 1;
    if (hasBadQuotes && this.line > line) {
      fail(
        `a quotation mark on line ${line} is not closed, or has text after it, so the rows after it cannot be told apart.`,
      );
    }
    this.line++;
    if (this.rowsAboveHeader-- > 0) return;
    if (!this.#names) {
      this.#header = cells;
      this.#names = uniqueNames(cells);
      this.#cells = cells.map(() => new TextColumn());
      return;
    }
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
    return { columns, length: lines.length, lines, misfits: this.#misfits };
  }
}
