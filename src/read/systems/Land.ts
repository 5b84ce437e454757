import type { Position } from '../gazetteers/distance.js';

/** A cell is about 11 km high, and counts as land if it has any. */
export const CELLS_PER_DEGREE = 10;

/** Tells land from the open sea. */
export class Land {
  readonly #rows: string[];

  /** @param text A line for each row of cells from the south, with the lengths of its stretches of sea and land in turn. */
  constructor(text: string) {
    this.#rows = text.split('\n');
  }

  has({ lat, lon }: Position): boolean {
    const stretches = this.#rows[Math.floor((lat + 90) * CELLS_PER_DEGREE)]?.split(' ') ?? [];
    let left = (lon + 180) * CELLS_PER_DEGREE;
    return stretches.findIndex((length) => (left -= +length) < 0) % 2 === 1;
  }
}
