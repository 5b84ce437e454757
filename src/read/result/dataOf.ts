import { WIDE_ROW_FIELD } from '../../data/yearColumns.js';
import type { Places } from '../ends/EndsReading.js';
import type { Pacer } from '../Pacer.js';
import { holdsLines } from '../reshape/cells.js';
import { featuresOf, rowsOf } from './rows.js';
import type { ReadFlowsResult, Table } from '../types.js';

type Data = ReadFlowsResult['data'];

/**
 * The table in the form that the layer takes.
 * @param ids The columns of the ends, where those have `places`.
 * @param changed The columns whose cells were rewritten or made.
 */
export async function dataOf(
  table: Table,
  places: Places | undefined,
  ids: string[],
  changed: string[],
  pacer: Pacer,
): Promise<Data> {
  const { years } = table;
  if (years) {
    const columns = new Map(table.columns).set(WIDE_ROW_FIELD, years.rows);
    const data = await dataOf({ ...table, columns, years: undefined }, places, ids, changed, pacer);
    return Object.assign(data, { flowmapYears: years.columns });
  }
  if (places) {
    const fields = { ...places.fields, origin: ids[0], dest: ids[1] };
    return { locations: places.rows, flows: await rowsOf(table, pacer), fields };
  }
  if (holdsLines(table) || table.geoJson) return featuresOf(table, changed, pacer);
  return { columns: Object.fromEntries(table.columns) };
}
