import { END_NAMES } from '../../data/fields.js';
import { Columns } from '../columns/Columns.js';
import type { Context } from '../guess/Context.js';
import type { Table } from '../types.js';
import { fillBlocks } from './blocks.js';
import { holdsLines, isStored } from './cells.js';
import { unfoldMatrix } from './matrix.js';
import { joinPaths } from './paths.js';
import { directTrade } from './trade.js';
import { namesYear, unfoldYears } from './years.js';

/** Brings a table to one flow a row. It keeps its shape where the caller names columns that it has. */
export async function reshape(given: Table, context: Context): Promise<Columns> {
  const { options, pacer } = context;
  const { originAndDestinationFieldIds: ids, valueField, timeField } = options;
  if (isStored(given)) return Columns.of(given, pacer);
  const isOwn = (name: string | null | undefined) => !!name && given.columns.has(name);
  const hasEnds =
    holdsLines(given) ||
    END_NAMES.every((end) => isOwn(ids?.[`${end}UniqueIdField`]) || isOwn(ids?.[`${end}Geometry`]?.x));
  // A wide matrix is unfolded before anything samples its columns.
  const filled = await fillBlocks(given, context);
  const table = await unfoldMatrix(filled, context, hasEnds);
  let columns = await Columns.of(table, pacer);
  if (table !== filled) return columns;

  // Pages pass `readOptions` back with one year's column, or none, as the value.
  const wantsNoYears = valueField === null || (isOwn(valueField) && namesYear(valueField!));
  const keepsYears = wantsNoYears || (!options.reshape?.years && (isOwn(valueField) || isOwn(timeField)));
  const steps = [!hasEnds && joinPaths, !keepsYears && unfoldYears, !hasEnds && directTrade];
  for (const step of steps) {
    const next = step ? await step(columns, context) : columns.table;
    if (next !== columns.table) columns = await Columns.of(next, pacer);
  }
  return columns;
}
