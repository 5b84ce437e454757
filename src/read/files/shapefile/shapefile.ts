import type { Feature, FeatureCollection } from 'geojson';
import { parseShp } from 'shpjs';
import { fail } from '../../../util/messages.js';
import type { Pacer } from '../../Pacer.js';
import { convertAll, requireProjection } from '../projection.js';
import { readDbf } from './dbf.js';

/** A shapefile's other files, by their endings. */
export type Sidecars = (ending: string) => Uint8Array | undefined;

const textOf = (bytes?: Uint8Array) => bytes && new TextDecoder().decode(bytes).trim();

/** Its features, in degrees if it says what projection they have. */
export async function readShapefile(
  sidecar: Sidecars,
  pacer: Pacer,
  notes: string[],
  encoding?: string,
): Promise<FeatureCollection> {
  const dbf = sidecar('dbf') ?? fail('the shapefile lacks its .dbf file, which holds the names and ids.');
  const system = textOf(sidecar('prj'));
  const toDegrees = system && requireProjection(system, 'the shapefile', notes);
  const rows = await readDbf(dbf, encoding ?? textOf(sidecar('cpg')), pacer, notes);
  const geometries = parseShp(sidecar('shp')!);
  if (geometries.length < rows.length)
    notes.push(`The shapefile has ${rows.length} records, and shapes for only ${geometries.length}.`);
  if (toDegrees) await convertAll(geometries, toDegrees, pacer);
  const features = geometries.flatMap((geometry, row): Feature[] =>
    rows[row] === null ? [] : [{ type: 'Feature', geometry, properties: rows[row] ?? {} }],
  );
  return { type: 'FeatureCollection', features };
}
