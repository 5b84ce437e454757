import type { ReadFlowsOptions } from '../../read/types.js';
import type { Cell, Sums } from '../spec/types.js';

type Where = ReadFlowsOptions['where'];

/** Where the reader keeps more cells than this, it has only dropped a total or its parts. */
const MOST_CHOSEN = 4;

/** The cells to which reading has narrowed the file, as far as a map should say so. */
export function selectionOf(applied: Where = {}, given: Where = {}): Sums['selection'] {
  const entries = Object.entries(applied).flatMap(([name, wanted]) => {
    const cells = wanted === null ? [] : ([wanted].flat() as Cell[]);
    const tells = cells.length > 0 && (cells.length <= MOST_CHOSEN || Object.hasOwn(given, name));
    return tells ? [[name, cells] as const] : [];
  });
  return entries.length ? Object.fromEntries(entries) : undefined;
}
