import type { Box } from './Chain.js';
import type { XY } from './curves.js';

export interface Disc extends XY {
  radius: number;
}

const CELL = 16;
const cellOf = (value: number, count: number) => Math.min(count - 1, Math.max(0, Math.floor(value / CELL)));

/** The circles that show in an area, sorted into cells so that those near a box are found quickly. */
export class Discs {
  #columns: number;
  #rows: number;
  /** x, y, radius and owner of each circle that reaches into the cell. */
  #cells: (number[] | undefined)[];

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.#columns = Math.ceil(width / CELL);
    this.#rows = Math.ceil(height / CELL);
    this.#cells = new Array(this.#columns * this.#rows);
  }

  add(x: number, y: number, radius: number, owner = -1): void {
    if (!(x >= -radius && y >= -radius && x <= this.width + radius && y <= this.height + radius)) return;
    this.#someCell({ left: x, top: y, right: x, bottom: y }, radius, (cell) => {
      (this.#cells[cell] ??= []).push(x, y, radius, owner);
      return false;
    });
  }

  /** Asks about every circle within `reach` of a box, and perhaps others, until one passes the test. */
  some(box: Box, reach: number, test: (disc: Disc, owner: number) => boolean): boolean {
    return this.#someCell(box, reach, (cell) => {
      const own = this.#cells[cell] ?? [];
      for (let at = 0; at < own.length; at += 4)
        if (test({ x: own[at], y: own[at + 1], radius: own[at + 2] }, own[at + 3])) return true;
      return false;
    });
  }

  #someCell({ left, top, right, bottom }: Box, reach: number, test: (cell: number) => boolean): boolean {
    const [columns, rows] = [this.#columns, this.#rows];
    const [lastColumn, lastRow] = [cellOf(right + reach, columns), cellOf(bottom + reach, rows)];
    for (let row = cellOf(top - reach, rows); row <= lastRow; row++)
      for (let column = cellOf(left - reach, columns); column <= lastColumn; column++)
        if (test(row * columns + column)) return true;
    return false;
  }
}
