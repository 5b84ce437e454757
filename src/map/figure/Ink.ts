import { walkFlows } from '../../frame/walkFlows.js';
import type { Box } from '../../geometry/Chain.js';
import type { XY } from '../../geometry/curves.js';
import type { Still } from '../../picture/Still.js';

export const CELL = 6;
/** What a leader pays for crossing a cell. */
const COSTS = { flow: 1, place: 6 };
/** In place of a cost, for a cell that no leader may cross. */
const WORDS = 255;
/** In pixels. Words that stand closer to others are read with them, most of all in one line. */
const AIR = { x: 20, y: 4 };

export const boxAbout = ({ x, y }: XY, reach: number): Box => ({
  left: x - reach,
  top: y - reach,
  right: x + reach,
  bottom: y + reach,
});

/** Where a picture has flows, circles or words. */
export class Ink {
  #columns: number;
  #rows: number;
  #cells: Uint8Array;

  constructor({ frame, figures, labels }: Still) {
    const { x, y } = frame.view.container.size;
    [this.#columns, this.#rows] = [Math.ceil(x / CELL), Math.ceil(y / CELL)];
    this.#cells = new Uint8Array(this.#columns * this.#rows);
    walkFlows(frame, frame.main.flows, CELL, (point, reach) => this.add(boxAbout(point, reach), COSTS.flow));
    for (const figure of figures)
      if (figure.kind === 'circle') this.add(boxAbout(figure, figure.look.radius));
    for (const label of labels) {
      this.addWords(label);
      if (label.leader) this.addLine(...label.leader);
    }
  }

  addWords(box: Box): void {
    const { left, top, right, bottom } = box;
    this.add(
      { left: left - AIR.x, top: top - AIR.y, right: right + AIR.x, bottom: bottom + AIR.y },
      COSTS.flow,
    );
    this.add(box, WORDS);
  }

  add({ left, top, right, bottom }: Box, cost = COSTS.place): void {
    const [first, last] = [Math.max(0, Math.floor(left / CELL)), Math.min(this.#columns - 1, right / CELL)];
    for (let row = Math.max(0, Math.floor(top / CELL)); row <= Math.min(this.#rows - 1, bottom / CELL); row++)
      for (let column = first; column <= last; column++) {
        const cell = row * this.#columns + column;
        this.#cells[cell] = Math.max(this.#cells[cell], cost);
      }
  }

  /** False for a box that leaves the picture. */
  isClear({ left, top, right, bottom }: Box): boolean {
    if (left < 0 || top < 0 || right >= (this.#columns - 1) * CELL || bottom >= (this.#rows - 1) * CELL)
      return false;
    for (let row = Math.floor(top / CELL); row <= bottom / CELL; row++)
      for (let column = Math.floor(left / CELL); column <= right / CELL; column++)
        if (this.#cells[row * this.#columns + column]) return false;
    return true;
  }

  costOfLine(from: XY, to: XY): number {
    let cost = 0;
    // Its first cell may be one that its place shares with a label.
    for (const { x, y } of pointsBetween(from, to).slice(1)) {
      const own = this.#cells[Math.floor(y / CELL) * this.#columns + Math.floor(x / CELL)] ?? 0;
      if (own === WORDS) return Infinity;
      cost += own;
    }
    return cost;
  }

  addLine(from: XY, to: XY): void {
    for (const point of pointsBetween(from, to)) this.add(boxAbout(point, 0));
  }
}

function pointsBetween(from: XY, to: XY): XY[] {
  const steps = Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / CELL);
  return Array.from({ length: steps }, (_, i) => ({
    x: from.x + ((to.x - from.x) * i) / steps,
    y: from.y + ((to.y - from.y) * i) / steps,
  }));
}
