// GeoJSON, Esri's JSON and GeoParquet may declare a coordinate system. It is of their geometries alone.
import type { FeatureCollection, Geometry, Position } from 'geojson';
import { isOnGlobe } from '../../data/coordinates.js';
import { innerPoint } from '../../data/innerPoint.js';
import { toNumber } from '../../util/values.js';
import type { Pacer } from '../Pacer.js';
import type { ReadFlowsOptions, Table } from '../types.js';
import { positionsOf } from './positions.js';
import type { CoordinateSystem } from './projection.js';

type Geometries = readonly (Geometry | null | undefined)[];

const WEB_MERCATOR = 'EPSG:3857';
const IS_WEB_MERCATOR = /^(3857|3785|900913|102100|102113)$/;
const IS_LEFT_TO_LAYER = /\D(3857|900913|102100)$/;
/** How far a place's columns may put it from a point inside its shape. */
const SAME_PLACE_DEGREES = 2;
const PLACES_COMPARED = 20;

/** The system that a name such as urn:ogc:def:crs:EPSG::3857 stands for. WKT stands for itself. */
export function systemNamed(name: unknown): string {
  const code = /^(?:.*(?:EPSG|ESRI|srid)\b.*[:/])?(\d+)$/i.exec(String(name).slice(0, 100))?.[1];
  if (!code) return String(name);
  return IS_WEB_MERCATOR.test(code) ? WEB_MERCATOR : `EPSG:${code}`;
}

function isCallersToConvert(options: ReadFlowsOptions): boolean {
  const { originGeometry, destinationGeometry } = options.originAndDestinationFieldIds ?? {};
  const reference =
    options.spatialReference ?? originGeometry?.spatialReference ?? destinationGeometry?.spatialReference;
  return !!(options.coordsToLatLng || reference);
}

/** Files keep their declaration when a program converts them to degrees, so the numbers decide. */
function areDegrees(geometries: Geometries): boolean {
  return geometries.every((geometry) => {
    const [[x, y] = [0, 0]] = positionsOf(geometry);
    return isOnGlobe(x, y) || !Number.isFinite(x + y);
  });
}

/** Converts geometries that have just been parsed, in place. Tells whether they are now in degrees. */
export async function applySystem(
  geometries: Geometries,
  system: CoordinateSystem,
  options: ReadFlowsOptions,
  pacer: Pacer,
  notes: string[],
): Promise<boolean> {
  if (isCallersToConvert(options)) return false;
  if (areDegrees(geometries)) return true;
  const { convertAll, findProjection, nameOf } = await import('./projection.js');
  const toDegrees = findProjection(system, notes);
  if (toDegrees) await convertAll(geometries, toDegrees, pacer);
  else
    notes.push(
      `The file’s shapes are in the projection ${nameOf(system)}, which is not known. Save it in WGS 84.`,
    );
  return !!toDegrees;
}

/** Whether some columns give the places of a table in Web Mercator once more, in degrees. */
async function hasColumnsInDegrees({ columns, geometries = [] }: Table): Promise<boolean> {
  const some = geometries.slice(0, PLACES_COMPARED);
  if (some.some((geometry) => /LineString/.test(`${geometry?.type}`))) return false;
  const toDegrees = (await import('./projection.js')).findProjection(WEB_MERCATOR, [])!;
  const inDegrees = (point?: Position) =>
    point && Number.isFinite(point[0] + point[1]) ? toDegrees(point[0], point[1]) : [];
  const points = some.map((geometry) => inDegrees(innerPoint(geometry)));
  const matches = (cells: unknown[], axis: number) =>
    points.filter((point, row) => Math.abs(toNumber(cells.at(row)) - point[axis]) < SAME_PLACE_DEGREES)
      .length;
  return [0, 1].every((axis) =>
    [...columns.values()].some((cells) => matches(cells, axis) > points.length / 2),
  );
}

/**
 * The table with its GeoJSON's `crs` applied and gone. Web Mercator stays, since the layer takes it as it is,
 * unless the layer would then take degrees for metres.
 */
export async function withoutCrs(table: Table, options: ReadFlowsOptions, pacer: Pacer): Promise<Table> {
  const { crs, ...geoJson } = (table.geoJson ?? {}) as FeatureCollection & {
    crs?: { type?: string; properties?: { name?: unknown; code?: unknown } };
  };
  const name = crs?.properties?.name ?? crs?.properties?.code;
  if (!name) return table;
  const geometries = table.geometries!;
  const isMercator = typeof name === 'string' && IS_LEFT_TO_LAYER.test(name);
  const isUsable = isMercator
    ? !areDegrees(geometries) && !(await hasColumnsInDegrees(table))
    : areDegrees(geometries);
  if (isUsable) return table;
  const notes = [...(table.notes ?? [])];
  if (!(await applySystem(geometries, systemNamed(name), options, pacer, notes))) return { ...table, notes };
  delete geoJson.bbox;
  return { ...table, geoJson, notes };
}
