import { WIDE_ROW_FIELD } from '../data/yearColumns.js';
import type { Located } from './locate.js';
import type { Pacer } from './Pacer.js';
import { holdsLines } from './reshape/cells.js';
import { featuresOf, rowsOf } from './rows.js';
import type { ReadFlowsResult, Table } from './types.js';

type Data = ReadFlowsResult['data'];

async function plainDataOf(
  table: Table,
  { ends, places }: Located,
  changed: string[],
  pacer: Pacer,
): Promise<Data> {
  if (places) {
    const fields = { ...places.fields, origin: ends[0].id, dest: ends[1].id };
    return { locations: places.rows, flows: await rowsOf(table, pacer), fields };
  }
  if (holdsLines(table) || table.geoJson) return featuresOf(table, changed, pacer);
  return { columns: Object.fromEntries(table.columns) };
}

/** The table in the form that the layer takes. */
export async function dataOf(table: Table, located: Located, changed: string[], pacer: Pacer): Promise<Data> {
  const { years } = table;
  if (!years) return plainDataOf(table, located, changed, pacer);
  const columns = new Map(table.columns).set(WIDE_ROW_FIELD, years.rows);
  const data = await plainDataOf({ ...table, columns }, located, changed, pacer);
  return Object.assign(data, { flowmapYears: years.columns });
}
