import type { Feature, FeatureCollection } from 'geojson';
import type { Properties } from '../data/types.js';
import { WIDE_ROW_FIELD } from '../data/yearColumns.js';
import type { Located } from './locate.js';
import type { Pacer } from './Pacer.js';
import { holdsLines } from './reshape/cells.js';
import type { ReadFlowsResult, Table } from './types.js';

export async function rowsOf({ columns, length }: Table, pacer: Pacer): Promise<Properties[]> {
  const rows: Properties[] = [];
  await pacer.each(length, (row) => {
    rows[row] = {};
    for (const [name, cells] of columns) rows[row][name] = cells.at(row);
  });
  return rows;
}

/** The table as GeoJSON. Features that were in the file are our own parse, and get the `changed` columns' cells. */
async function featuresOf(table: Table, changed: string[], pacer: Pacer): Promise<FeatureCollection> {
  const { geoJson, geometries = [], columns } = table;
  const features =
    geoJson?.features ??
    (await rowsOf(table, pacer)).map((properties) => ({ type: 'Feature', properties }) as Feature);
  await pacer.each(table.length, (row) => {
    const feature = features[row];
    if (typeof feature !== 'object' || !feature) return;
    if (!geoJson || feature.geometry !== geometries[row]) feature.geometry = geometries[row] ?? null!;
    for (const name of geoJson && feature.properties ? changed : []) {
      const cell = columns.get(name)!.at(row);
      if (cell !== undefined) feature.properties![name] = cell;
    }
  });
  return geoJson ?? { type: 'FeatureCollection', features };
}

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
