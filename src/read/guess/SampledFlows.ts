import type { Ends } from '../../data/fields.js';
import type { Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import type { Publisher } from './publishers.js';

/** The sampled rows under one reading of their ends. Time and value are judged on these. */
export interface SampledFlows {
  columns: Columns;
  /** The columns that have no part yet. */
  free: Column[];
  /** What tells the places apart, row by row. */
  keys: Ends<string[]>;
  publisher?: Publisher;
}

/** One text for each row, which is equal where the cells of all the lists are. */
export function joined(...lists: string[][]): string[] {
  return lists[0].map((_, row) => lists.map((cells) => cells[row]).join('\n'));
}
