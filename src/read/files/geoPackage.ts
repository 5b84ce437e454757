// By the OGC's GeoPackage Encoding Standard.
import type { Feature, Geometry } from 'geojson';
import { wkbToGeojson } from 'hyparquet/src/wkb.js';
import { fail, quote } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import { SqliteFile, type SqliteRow } from './sqlite.js';

/** A table of a GeoPackage, in its own coordinates. */
export interface GeoPackageLayer {
  name: string;
  features: Feature[];
  hasGeometries: boolean;
  /** Its coordinate system as WKT, if it states one. */
  system?: string;
}

/** The bytes of the bounding box before a geometry, by the code in its flags. */
const ENVELOPE_SIZES = [0, 32, 48, 48, 64];
const IS_EMPTY = 0x10;
/** GeoJSON has no curves and no surfaces, which have the higher codes. */
const LAST_PLAIN_TYPE = 7;
const ROWS_PER_BREATH = 64;

function geometryOf(blob: unknown, table: string): Geometry | null {
  if (!(blob instanceof Uint8Array) || blob[3] & IS_EMPTY) return null;
  const view = new DataView(blob.buffer, blob.byteOffset, blob.length);
  const offset = 8 + ENVELOPE_SIZES[(blob[3] >> 1) & 7];
  if (view.getUint32(offset + 1, blob[offset] === 1) % 1000 > LAST_PLAIN_TYPE)
    fail(`the layer ${quote(table)} of this GeoPackage has curves. Save it with straight segments.`);
  return wkbToGeojson({ view, offset }) as Geometry;
}

async function featuresOf(file: SqliteFile, table: string, geometryColumn: string, pacer: Pacer) {
  const features: Feature[] = [];
  for (const row of file.rows(table)) {
    const feature = { type: 'Feature', geometry: null, properties: {} } as Feature<
      Geometry | null,
      SqliteRow
    >;
    for (const name in row) {
      if (name.toLowerCase() === geometryColumn) feature.geometry = geometryOf(row[name], table);
      else feature.properties[name] = row[name] instanceof Uint8Array ? null : row[name];
    }
    if (features.push(feature as Feature) % ROWS_PER_BREATH === 0) await pacer.breathe(0);
  }
  return features;
}

/** A system that the older WKT cannot express stands in a column of its own. */
function definitionOf(system?: SqliteRow): string | undefined {
  return [system?.definition, system?.definition_12_063].find(
    (text): text is string =>
      typeof text === 'string' && text.includes('[') && !/^(LOCAL_CS|ENGCRS)/.test(text),
  );
}

/** Its tables of features and of attributes. Tiles are passed over. */
export async function readGeoPackage(
  bytes: Uint8Array,
  pacer: Pacer,
  notes: string[],
): Promise<GeoPackageLayer[]> {
  const file = new SqliteFile(bytes);
  if (!file.has('gpkg_contents'))
    fail('this file is a database, and no GeoPackage. Export the table as CSV or GeoJSON.');
  const systems = [...file.rows('gpkg_spatial_ref_sys')];
  const geometryColumns = [...file.rows('gpkg_geometry_columns')];
  const layers: GeoPackageLayer[] = [];
  for (const { table_name, data_type } of file.rows('gpkg_contents')) {
    const name = String(table_name);
    // QGIS keeps its styles as a table of attributes.
    if (!/^(features|attributes|aspatial)$/i.test(String(data_type)) || name === 'layer_styles') continue;
    if (!file.has(name)) {
      notes.push(`The layer ${quote(name)} is a view or the like, which cannot be read.`);
      continue;
    }
    const column = geometryColumns.find(
      (entry) => `${entry.table_name}`.toLowerCase() === name.toLowerCase(),
    );
    layers.push({
      name,
      features: await featuresOf(file, name, `${column?.column_name ?? ''}`.toLowerCase(), pacer),
      hasGeometries: !!column,
      system: column && definitionOf(systems.find((system) => system.srs_id === column.srs_id)),
    });
  }
  const filled = layers.filter(({ features }) => features.length);
  return filled.length ? filled : fail('this GeoPackage holds no table of features or attributes.');
}
