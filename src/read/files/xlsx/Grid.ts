import { fail } from '../../../util/messages.js';
import { isTooSparse, MAX_CELLS } from '../sparse.js';

/** From 0, as [row, column]. */
export type Address = [number, number];

/** More empty columns than this part a table from what has strayed beside it. */
const MAX_GAP = 50;
const NO_CELLS: unknown[] = [];

/** The cells of a sheet that hold something. Its rows are arrays with holes. */
export class Grid {
  #rows: unknown[][] = [];
  /** How many cells each column has. */
  #counts: number[] = [];
  #rowCount = 0;
  #filled = 0;
  #merged = 0;

  set(row: number, column: number, value: unknown): void {
    if (!this.#rows[row]) this.#rowCount++;
    (this.#rows[row] ??= [])[column] = value;
    this.#counts[column] = (this.#counts[column] ?? 0) + 1;
    this.#filled++;
  }

  /** Repeats a value over its range, in the rows and columns that hold anything of their own. */
  merge([top, left]: Address, [bottom, right]: Address): void {
    const value = this.#rows[top]?.[left];
    if (value === undefined) return;
    const lastRow = Math.min(bottom, this.#rows.length - 1);
    const lastColumn = this.#isTitle(top, left) ? left : Math.min(right, this.#counts.length - 1);
    this.#merged += Math.max(1, lastRow - top + 1) * Math.max(1, lastColumn - left + 1);
    if (this.#merged > MAX_CELLS) failTooManyCells();
    for (let row = top; row <= lastRow; row++) {
      const cells = this.#rows[row];
      for (let column = left; cells && column <= lastColumn; column++)
        if (this.#counts[column]) cells[column] = value;
    }
  }

  /** A title or a footnote is alone in its row, from the table's left edge. Repeated, it would pass for a header. */
  #isTitle(row: number, column: number): boolean {
    const cells = this.#rows[row];
    return cells.length === column + 1 && column === this.#counts.findIndex(Boolean);
  }

  /** Rows of one length, each at the index of its line. Those without cells are empty. */
  toRows(notes: string[]): unknown[][] {
    const columns = this.#columnsToKeep(notes);
    if (columns.length * this.#rowCount > MAX_CELLS) failTooManyCells();
    const isWhole = columns.length === this.#counts.length;
    return Array.from(this.#rows, (cells) => {
      if (!cells) return NO_CELLS;
      return isWhole && cells.length === columns.length ? cells : columns.map((column) => cells[column]);
    });
  }

  /** An empty column stays where it costs little, since columns without a header go by their numbers. */
  #columnsToKeep(notes: string[]): number[] {
    const used = Object.keys(this.#counts).map(Number);
    const lone = used.filter((column) => this.#counts[column] === 1);
    if (isTooSparse(used.length * this.#rowCount, this.#filled) && lone.length) {
      notes.push(`${lone.length.toLocaleString('en')} columns with a single cell each were left out.`);
      return used.filter((column) => this.#counts[column] > 1);
    }
    if (isTooSparse(this.#counts.length * this.#rowCount, this.#filled)) return used;
    return used.flatMap((column, i) => {
      const gap = column - (used[i - 1] ?? -1) - 1;
      return gap > MAX_GAP ? [column] : Array.from({ length: gap + 1 }, (_, step) => column - gap + step);
    });
  }
}

function failTooManyCells(): never {
  fail(
    `a sheet of this workbook spans more than ${MAX_CELLS.toLocaleString('en')} cells, which is the limit. Save it with one row for each flow.`,
  );
}
