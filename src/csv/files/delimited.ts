import Papa from 'papaparse';
import { fail } from '../../util/messages.js';
import { refuseIfTooMany } from '../../data/sources.js';
import { GrowingColumn, TextColumn } from './GrowingColumn.js';
import type { Pacer } from '../Pacer.js';
import type { FileProblem, Table } from '../types.js';

const DELIMITERS = [',', ';', '\t', '|'];
const CHUNK = 1 << 17;

interface Parsed {
  data: string[][];
  errors: { row?: number }[];
  meta: { cursor: number };
}

/** Papa's core parser, which can leave an unfinished last row for the next piece of text. */
function parse(text: string, delimiter: string, hasMore: boolean): Parsed {
  const parser = new Papa.Parser({ delimiter, newline: '\n' }) as unknown as {
    parse(text: string, base: number, ignoreLastRow: boolean): Parsed;
  };
  return parser.parse(text, 0, hasMore);
}

const withPlainNewlines = (text: string) => (text.includes('\r') ? text.replace(/\r*\n|\r/g, '\n') : text);
const filledCount = (cells: string[]) => cells.filter((cell) => cell.trim()).length;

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

/** The header is the first row about as full as the rows after it; anything above is a title. */
function findHeader(rows: string[][]): { index: number; score: number } {
  const sample = rows.slice(0, 200);
  const lengths = sample.filter(filledCount).map((cells) => cells.length);
  const frequency = (length: number) => lengths.filter((other) => other === length).length;
  const usual = lengths.reduce((best, length) => (frequency(length) >= frequency(best) ? length : best), 0);
  const fullest = Math.max(...sample.filter((cells) => cells.length === usual).map(filledCount));
  const isWide = (cells: string[], slack: number) => filledCount(cells) >= Math.max(2, fullest - slack);
  let index = sample.findIndex((cells) => isWide(cells, 1) && cells.length >= usual - 1);
  // Rows that are all wider than their header must not pass their first for it.
  const hasNumbers = (cells: string[]) => cells.some((cell) => /^\s*-?\d+([.,]\d+)?\s*$/.test(cell));
  if (
    index > 0 &&
    hasNumbers(sample[index]) &&
    sample[index - 1].length >= usual / 2 &&
    filledCount(sample[index - 1]) > 3
  )
    index--;
  const width = sample[index]?.length ?? 0;
  return {
    index,
    score:
      index < 0 || hasOnlyNumbers(sample[index])
        ? 0
        : frequency(width) / lengths.length + 1 - index / 200 + Math.min(width, 9) / 20,
  };
}

const hasOnlyNumbers = (cells: string[]) => cells.every((cell) => /^[\s\d.,;\t-]+$/.test(cell));

function uniqueNames(header: string[]): string[] {
  const names: string[] = [];
  header.forEach((cell, i) => {
    const name = clean(cell).replace(/\s+/g, ' ') || `column ${i + 1}`;
    names.push(names.includes(name) || name === '__proto__' ? `${name} (${i + 1})` : name);
  });
  return names;
}

export async function readDelimited(pieces: string[], pacer: Pacer, delimiter?: string): Promise<Table> {
  const declared = /^"?sep=(.)"?\1*(\r*\n|\r)/i.exec(pieces[0]);
  pieces[0] = pieces[0].slice(declared?.[0].length ?? 0);
  const sample = withPlainNewlines(pieces[0].slice(0, CHUNK));
  const isCut = pieces[0].length > CHUNK;
  const trials = [];
  for (const candidate of delimiter || declared ? [delimiter ?? declared![1]] : DELIMITERS) {
    trials.push({ delimiter: candidate, ...findHeader(parse(sample, candidate, isCut).data) });
    await pacer.breathe(0);
  }
  const [best] = trials.sort((a, b) => b.score - a.score);
  if (best.index < 0)
    fail('no columns were found: the file has no commas, semicolons or tabs between its values.');

  const reader = new RowReader(best.index, declared ? 2 : 1);
  let rest = '';
  for (const [number, piece] of pieces.entries()) {
    for (let at = 0; at < piece.length;) {
      // A row longer than a chunk doubles the next one, which keeps the work linear.
      const size = Math.max(CHUNK, rest.length);
      const text = rest + piece.slice(at, (at += size));
      const hasMore = at < piece.length || number < pieces.length - 1;
      const heldBack = hasMore && text.endsWith('\r') ? '\r' : '';
      const whole = withPlainNewlines(heldBack ? text.slice(0, -1) : text);
      const { data, errors, meta } = parse(whole, best.delimiter, hasMore);
      data.forEach((cells, row) =>
        reader.add(cells, errors.length > 0 && errors.some((error) => error.row === row)),
      );
      rest = whole.slice(meta.cursor) + heldBack;
      await pacer.breathe((number + Math.min(1, at / piece.length)) / pieces.length);
    }
  }
  return { ...(await reader.table(pacer)), delimiter: best.delimiter };
}

/** Sorts parsed rows into columns, and keeps count of the lines they stood on. */
class RowReader {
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
