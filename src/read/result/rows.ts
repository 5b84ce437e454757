import type { Feature, FeatureCollection } from 'geojson';
import type { Properties } from '../../data/types.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';

export async function rowsOf({ columns, length }: Table, pacer: Pacer): Promise<Properties[]> {
  const rows: Properties[] = [];
  await pacer.each(length, (row) => {
    rows[row] = {};
    for (const [name, cells] of columns) rows[row][name] = cells.at(row);
  });
  return rows;
}

/** The table as GeoJSON. Features that were in the file are our own parse, and get the `changed` columns' cells. */
export async function featuresOf(table: Table, changed: string[], pacer: Pacer): Promise<FeatureCollection> {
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
