import { quote } from '../../util/messages.js';
import { extent, isBlank } from '../../util/values.js';
import { looksLikeDate } from '../time/spellings.js';
import { looseNumber } from '../numbers/spellings.js';
import { SHARE } from '../shares.js';
import { inWords } from '../text.js';
import type { Header } from './Header.js';

const SAMPLE_SIZE = 2000;
const MAX_EXAMPLE = 40;
/** What stands among numbers or dates, and makes no text of their column. */
const IS_MISSING = /^(n\/?a|nan|null|none|total|\\n|#n\/a|[-–.:*x]+)$/i;

/** Rows from all over a table. They are spaced unevenly, since tables repeat themselves at even steps. */
export function sampleRows(length: number): number[] {
  const step = Math.max(1, length / SAMPLE_SIZE);
  const spread = (i: number) => (i + (step > 1 ? (i * i * 0.618) % 1 : 0)) * step;
  return [...new Set(Array.from({ length: Math.min(length, SAMPLE_SIZE) }, (_, i) => Math.floor(spread(i))))];
}

/** What a sample of its cells says of a column. */
export class Column {
  readonly name: string;
  /** As text; empty where blank. */
  readonly cells: string[];
  /** NaN where a cell is no number. */
  readonly numbers: number[];
  readonly distinct: Set<string>;
  readonly isNumeric: boolean;
  readonly isWhole: boolean;
  readonly isDate: boolean;

  constructor(
    readonly header: Header,
    cells: unknown[],
    /** Makes the cell of any row, for a column that is put together from others and not yet in the table. */
    readonly cellAt?: (row: number) => unknown,
  ) {
    this.name = header.name;
    this.cells = cells.map((cell) => (isBlank(cell) || typeof cell === 'object' ? '' : String(cell)));
    this.distinct = new Set(this.cells);
    this.distinct.delete('');
    const known = new Map([...this.distinct].map((cell) => [cell, looseNumber(cell)]));
    this.numbers = this.cells.map((cell) => known.get(cell) ?? NaN);
    const filled = this.cells.filter((cell) => cell && !IS_MISSING.test(cell));
    const numbers = this.numbers.filter(Number.isFinite);
    this.isNumeric = numbers.length > 0 && numbers.length >= filled.length * SHARE.most;
    this.isWhole = this.isNumeric && numbers.every(Number.isInteger);
    const some = filled.slice(0, 50);
    this.isDate = !this.isNumeric && some.filter(looksLikeDate).length > some.length / 2;
  }

  /** A few of its cells, for a sentence. */
  get examples(): string {
    const telling = [...this.distinct].filter((cell) => cell !== '0' && !IS_MISSING.test(cell));
    const shown = (cell: string) => (cell.length > MAX_EXAMPLE ? `${cell.slice(0, MAX_EXAMPLE)}…` : cell);
    const some = (telling.length ? telling : [...this.distinct]).slice(0, 2).map(shown);
    return inWords(this.isNumeric ? some : some.map(quote));
  }

  /** Whether its numbers lie among the years, and repeat as years do. */
  get holdsYears(): boolean {
    const isYear = (number: number) => !(number < 1900 || number > 2100);
    return this.isWhole && this.numbers.every(isYear) && this.distinct.size < this.cells.length;
  }

  get holdsPercent(): boolean {
    return this.cells.some((cell) => cell.endsWith('%'));
  }

  /** Whether it holds large numbers that hardly differ, as the ids of rentals and times since 1970 do. */
  get isSerial(): boolean {
    const [least, most] = extent(this.numbers);
    return (
      this.isWhole &&
      least > 1e7 &&
      most < least * (this.cells.length > 10 ? 1.2 : 1.01) &&
      this.distinct.size > Math.max(1, this.cells.length * SHARE.most)
    );
  }

  /** Whether it holds seconds or milliseconds since 1970. */
  get isEpoch(): boolean {
    return (
      this.isSerial && /^1\d{9}(\d{3})?$/.test(this.cells[0]) && /time|date|start|end|ts/i.test(this.name)
    );
  }

  /** Whether it only numbers the rows. */
  get isRowNumber(): boolean {
    const { numbers } = this;
    const rises = numbers.every((number, i) => !i || number > numbers[i - 1]);
    const isSampled = numbers.length > SAMPLE_SIZE * 0.6;
    return (
      this.isWhole &&
      rises &&
      numbers[0] <= 1 &&
      (isSampled || numbers.at(-1)! - numbers[0] === numbers.length - 1)
    );
  }
}

/** How far the cells of one column settle those of another. */
export interface Dependence {
  /** The rows whose key has come before. */
  repeats: number;
  /** The share of those that have the same value again; 1 if there are none. */
  share: number;
}

/** @param isAlike Default: equality. Rows with an empty key or no value are passed over. */
export function dependence<T>(
  keys: string[],
  values: (T | undefined | '')[],
  isAlike = (a: T, b: T) => a === b,
): Dependence {
  const firsts = new Map<string, T>();
  let [repeats, alike] = [0, 0];
  keys.forEach((key, row) => {
    const value = values[row];
    if (!key || value === undefined || value === '') return;
    if (!firsts.has(key)) return void firsts.set(key, value);
    repeats++;
    if (isAlike(firsts.get(key)!, value)) alike++;
  });
  return { repeats, share: repeats ? alike / repeats : 1 };
}

/** Whether two columns say the same in other words, as a code and a name do. */
export function areEquivalent(a: Column, b: Column): boolean {
  return (
    dependence(a.cells, b.cells).share >= SHARE.allButStrays &&
    dependence(b.cells, a.cells).share >= SHARE.allButStrays
  );
}

/** The share of all their distinct values that two columns have in common. */
export function overlap(a: Column, b: Column): number {
  const shared = [...a.distinct].filter((cell) => b.distinct.has(cell)).length;
  return shared / (a.distinct.size + b.distinct.size - shared) || 0;
}
