// By the GeoParquet specification. hyparquet itself decodes the geometries that are stored as WKB.
import type { Geometry } from 'geojson';
import type { SchemaElement } from 'hyparquet';
import { systemNamed } from '../declaredSystem.js';
import type { CoordinateSystem } from '../projection.js';

export interface GeoColumn {
  geometryOf(cell: unknown): Geometry | null;
  system?: CoordinateSystem;
}

const NATIVE_TYPES = ['Point', 'LineString', 'Polygon', 'MultiPoint', 'MultiLineString', 'MultiPolygon'];

/** GeoArrow has lists of lists, as GeoJSON does, but each position is a record. */
function coordinatesOf(cell: unknown): unknown {
  if (Array.isArray(cell)) return typeof cell[0] === 'number' ? cell : cell.map(coordinatesOf);
  const { x, y } = (cell ?? {}) as Record<string, number>;
  return [x, y];
}

/** Parquet's own types give a code, PROJJSON, or the key under which the file has that. */
function systemOf(crs: unknown, extras: Map<string, string | undefined>): CoordinateSystem | undefined {
  if (typeof crs !== 'string') return (crs as object | null) ?? undefined;
  const text = extras.get(crs.replace(/^projjson:/, '')) ?? crs;
  return text.startsWith('{') ? JSON.parse(text) : systemNamed(text);
}

/** Undefined for a column that holds no geometries. */
export function geoColumnOf(
  { name, logical_type: logical }: SchemaElement,
  extras: Map<string, string | undefined>,
): GeoColumn | undefined {
  const { encoding, crs } = JSON.parse(extras.get('geo') ?? '{}')?.columns?.[name] ?? {};
  if (logical?.type === 'GEOMETRY' || logical?.type === 'GEOGRAPHY')
    return { geometryOf: (cell) => cell as Geometry, system: systemOf(crs ?? logical.crs, extras) };
  const type = NATIVE_TYPES.find((native) => native.toLowerCase() === encoding);
  if (!type) return;
  return {
    geometryOf: (cell) => (cell ? ({ type, coordinates: coordinatesOf(cell) } as Geometry) : null),
    system: systemOf(crs, extras),
  };
}
