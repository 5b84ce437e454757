export const filledCount = (cells: string[]) => cells.filter((cell) => cell.trim()).length;

/** The header is the first row about as full as the rows after it; anything above is a title. */
export function findHeader(rows: string[][]): { index: number; score: number } {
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
