import { END_NAMES } from '../../data/fields.js';
import { Columns } from '../columns/Columns.js';
import { isKnownHeader } from '../columns/words.js';
import type { Pacer } from '../Pacer.js';
import { countKnown } from '../places/join.js';
import type { PlacesTable } from '../places/PlacesTable.js';
import type { ReadFlowsOptions, Table } from '../types.js';
import { holdsLines, isStored } from './cells.js';
import { addCodes } from './codes.js';
import { findMatrix, unfoldMatrix } from './matrix.js';
import { directTrade } from './trade.js';
import { unfoldYears } from './years.js';

/** Brings a table to one flow a row. It keeps its shape where the caller names columns that it has. */
export async function reshape(
  table: Table,
  places: PlacesTable[],
  options: ReadFlowsOptions,
  pacer: Pacer,
  notes: string[],
): Promise<Columns> {
  const { originAndDestinationFieldIds: ids, valueField, timeField, decimal } = options;
  const isOwn = (name: string | null | undefined) => !!name && table.columns.has(name);
  const hasEnds = END_NAMES.every(
    (end) => isOwn(ids?.[`${end}UniqueIdField`]) || isOwn(ids?.[`${end}Geometry`]?.x),
  );
  const hasLines = holdsLines(table);
  const countPlaces = async (names: string[]) => {
    if (places.length) return countKnown(places, names, pacer);
    // Headers such as "to" and "Lat" are not Tonga and Latvia.
    const unknown = names.filter((name) => !isKnownHeader(name) || /\s|\p{Lu}\p{Ll}{3}/u.test(name));
    if (options.places === false || unknown.length < Math.max(2, names.length / 2)) return 0;
    return (await import('../places/builtIn.js')).countKnown(unknown);
  };
  const matrix = hasEnds || hasLines ? undefined : await findMatrix(table, countPlaces);
  if (matrix) return Columns.of(await unfoldMatrix(table, matrix, pacer, notes), notes, pacer);

  let columns = await Columns.of(table, notes, pacer);
  const go = async (next: Table) => (next === columns.table ? columns : Columns.of(next, notes, pacer));
  if (isStored(table)) return columns;
  if (valueField !== null && !isOwn(valueField) && !isOwn(timeField))
    columns = await go(await unfoldYears(columns, pacer, decimal));
  if (!hasEnds && !hasLines) columns = await go(await directTrade(columns, pacer, options));
  return places.length && !hasEnds ? go(await addCodes(columns, pacer)) : columns;
}
