/** Flows attract each other only within two of these, so those that merely cross stay as they are. */
const DIRECTIONS = 20;
const MOST_ALONG = 128;
const MOST_ACROSS = 512;
/** Weights and distances are counted in these parts. Whole numbers have the same sum in any order of the rows. */
const PARTS = 32;

const COSINES = Float64Array.from({ length: DIRECTIONS }, (_, i) => Math.cos((i * 2 * Math.PI) / DIRECTIONS));
const SINES = Float64Array.from({ length: DIRECTIONS }, (_, i) => Math.sin((i * 2 * Math.PI) / DIRECTIONS));

const powerOfTwo = (least: number, most: number) => Math.min(most, 2 ** Math.ceil(Math.log2(least + 2)));

/**
 * Where the flows of each direction run. Each direction has a grid that is turned its way, with cells that are long
 * and narrow. A cell holds the weight in it, and how far to the side of the cell that lies. The grids repeat, so
 * that an outlier far away costs no memory.
 */
export class DirectionGrid {
  #cells = new Int32Array(0);
  #along = 0;
  #across = 0;
  #cellLength = 0.5;
  #cellWidth = 0.5;

  /** @param extent How far apart most points lie at most. */
  begin(extent: number, cellLength: number, cellWidth: number): void {
    [this.#cellLength, this.#cellWidth] = [cellLength, cellWidth];
    this.#along = powerOfTwo(extent / cellLength, MOST_ALONG);
    this.#across = powerOfTwo(extent / cellWidth, MOST_ACROSS);
    const size = DIRECTIONS * this.#along * this.#across * 2;
    if (size > this.#cells.length) this.#cells = new Int32Array(size);
    else this.#cells.fill(0, 0, size);
  }

  /**
   * With a weight, adds a point of a flow. Without, gives how far to its right the flows like it run on average.
   * @param turns Its direction, as a share of a full turn from 0 upwards.
   */
  visit(x: number, y: number, turns: number, weight: number): number {
    const cells = this.#cells;
    const lengths = this.#along;
    const widths = this.#across;
    const nearest = (turns * DIRECTIONS) | 0;
    const directionShare = turns * DIRECTIONS - nearest;
    let total = 0;
    let moment = 0;
    for (let d = 0; d < 2; d++) {
      const direction = ((nearest + d) % DIRECTIONS) | 0;
      const along = (x * COSINES[direction] + y * SINES[direction]) / this.#cellLength;
      const across = (y * COSINES[direction] - x * SINES[direction]) / this.#cellWidth;
      const row = Math.floor(along);
      const column = Math.floor(across);
      const beside = across - column;
      const offset = (beside * PARTS + 0.5) | 0;
      for (let r = 0; r < 2; r++) {
        const share = (d ? directionShare : 1 - directionShare) * (r ? along - row : 1 - along + row);
        const first = (direction * lengths + ((row + r) & (lengths - 1))) * widths;
        const left = (first + (column & (widths - 1))) * 2;
        const right = (first + ((column + 1) & (widths - 1))) * 2;
        const leftShare = share * (1 - beside);
        const rightShare = share * beside;
        if (weight) {
          const toLeft = (leftShare * weight * PARTS + 0.5) | 0;
          const toRight = (rightShare * weight * PARTS + 0.5) | 0;
          cells[left] += toLeft;
          cells[left + 1] += toLeft * offset;
          cells[right] += toRight;
          cells[right + 1] += toRight * (offset - PARTS);
        } else {
          total += leftShare * cells[left] + rightShare * cells[right];
          moment += leftShare * (cells[left + 1] - cells[left] * offset);
          moment += rightShare * (cells[right + 1] - cells[right] * (offset - PARTS));
        }
      }
    }
    return total > 0 ? (moment / total / PARTS) * this.#cellWidth : 0;
  }
}
