import type { Pacer } from '../Pacer.js';

const BLOCK = 4096;
/** A column with more distinct cells than this has too few repeats to be worth looking for. */
const MAX_DISTINCT = 1 << 15;

/**
 * A column whose length is not yet known. Plain arrays would all outgrow their room at the same row,
 * and copying them together stalls the page; blocks are never copied until the end.
 */
export class GrowingColumn<Cell> {
  length = 0;
  #blocks: Cell[][] = [];
  #last: Cell[] = [];

  push(cell: Cell): void {
    if (this.length++ % BLOCK === 0) this.#blocks.push((this.#last = []));
    this.#last.push(cell);
  }

  async toArray(pacer: Pacer): Promise<Cell[]> {
    const cells = new Array<Cell>(this.length);
    let row = 0;
    for (const block of this.#blocks.splice(0)) {
      await pacer.breathe(1);
      for (const cell of block) cells[row++] = cell;
    }
    return cells;
  }
}

/** Keeps one string for equal cells. The garbage collector stalls the page when it has millions to move. */
export class TextColumn extends GrowingColumn<string> {
  #known = new Map<string, string>();

  override push(cell: string): void {
    if (this.#known.size >= MAX_DISTINCT) return super.push(cell);
    const known = this.#known.get(cell);
    if (known === undefined) this.#known.set(cell, cell);
    super.push(known ?? cell);
  }
}
