// A table has a cell for each row in each column, even where the file has none.

/** The most cells that a table may span. */
export const MAX_CELLS = 50_000_000;
/** So many cells can be afforded, however empty they are. */
const FEW_CELLS = 10_000_000;
const MAX_CELLS_PER_VALUE = 20;

/** Whether a table of so many cells would cost far more than the values in it. */
export function isTooSparse(cells: number, values: number): boolean {
  return cells > FEW_CELLS && cells > values * MAX_CELLS_PER_VALUE;
}
