import type { Box } from './Chain.js';

/** The cost of a cell that no label may touch. */
export const BLOCKED = 1e6;
const CELL = 2;

/** What it costs to cover each part of an area with a label. */
export class Occupancy {
  #columns: number;
  #rows: number;
  #costs: Float32Array;

  constructor(
    readonly width: number,
    readonly height: number,
  ) {
    this.#columns = Math.ceil(width / CELL);
    this.#rows = Math.ceil(height / CELL);
    this.#costs = new Float32Array(this.#columns * this.#rows);
  }

  /** Raises the cost of the cells whose centres a circle comes near. */
  addCircle(x: number, y: number, radius: number, cost: number): void {
    const reach = (radius + CELL / 2) ** 2;
    this.#visit(
      { left: x - radius, top: y - radius, right: x + radius, bottom: y + radius },
      (cell, cellX, cellY) => {
        if ((cellX - x) ** 2 + (cellY - y) ** 2 <= reach && this.#costs[cell] < cost)
          this.#costs[cell] = cost;
      },
    );
  }

  block(box: Box): void {
    this.#visit(box, (cell) => (this.#costs[cell] = BLOCKED));
  }

  /** At least `BLOCKED` for a box that leaves the area. Counting stops soon after it has reached `enough`. */
  costOf({ left, top, right, bottom }: Box, enough = BLOCKED): number {
    if (!(left >= 0 && top >= 0 && right <= this.width && bottom <= this.height)) return BLOCKED;
    const lastRow = Math.min(this.#rows - 1, bottom / CELL);
    const lastColumn = Math.min(this.#columns - 1, right / CELL);
    let cost = 0;
    for (let row = Math.floor(top / CELL); row <= lastRow && cost < enough; row++)
      for (let column = Math.floor(left / CELL); column <= lastColumn; column++)
        cost += this.#costs[row * this.#columns + column];
    return cost;
  }

  #visit({ left, top, right, bottom }: Box, visit: (cell: number, x: number, y: number) => void): void {
    const [lastRow, lastColumn] = [
      Math.min(this.#rows - 1, bottom / CELL),
      Math.min(this.#columns - 1, right / CELL),
    ];
    for (let row = Math.max(0, Math.floor(top / CELL)); row <= lastRow; row++) {
      for (let column = Math.max(0, Math.floor(left / CELL)); column <= lastColumn; column++) {
        visit(row * this.#columns + column, (column + 0.5) * CELL, (row + 0.5) * CELL);
      }
    }
  }
}
