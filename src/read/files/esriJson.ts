// The feature sets that ArcGIS's services give.
import type { Feature, FeatureCollection, Geometry, Position } from 'geojson';
import type { Properties } from '../../data/types.js';
import { isoText } from '../time/spellings.js';
import type { Pacer } from '../Pacer.js';
import type { ReadFlowsOptions, Table } from '../types.js';
import { applySystem, systemNamed } from './declaredSystem.js';
import { tableOfFeatures } from './jsonTables.js';

interface EsriGeometry {
  x?: number;
  y?: number;
  points?: Position[];
  paths?: Position[][];
  rings?: Position[][];
}

interface FeatureSet {
  features: ({ attributes?: Properties; geometry?: EsriGeometry } | null)[];
  fields?: { name: string; type?: string }[];
  spatialReference?: { wkid?: number; latestWkid?: number; wkt?: string };
  exceededTransferLimit?: boolean;
}

/** One without geometries is a plain list of rows. */
export function isFeatureSet(json: unknown): json is FeatureSet {
  const { features } = (json ?? {}) as Properties;
  if (!Array.isArray(features) || !features[0]?.attributes || features[0].properties) return false;
  return features.some((feature) => feature?.geometry && !feature.geometry.type);
}

function isClockwise(ring: Position[]): boolean {
  const twiceArea = ring.reduce(
    (sum, [x, y], i) => sum + (x - ring.at(i - 1)![0]) * (y + ring.at(i - 1)![1]),
    0,
  );
  return twiceArea > 0;
}

/** Outer rings run clockwise, and their holes follow them. */
function polygonsOf(rings: Position[][]): Position[][][] {
  const polygons: Position[][][] = [];
  for (const ring of rings) {
    if (isClockwise(ring) || !polygons.length) polygons.push([ring]);
    else polygons.at(-1)!.push(ring);
  }
  return polygons;
}

function geometryOf({ x, y, points, paths, rings }: EsriGeometry): Geometry | null {
  if (paths?.length === 1) return { type: 'LineString', coordinates: paths[0] };
  if (paths) return { type: 'MultiLineString', coordinates: paths };
  if (rings) return { type: 'MultiPolygon', coordinates: polygonsOf(rings) };
  if (points) return { type: 'MultiPoint', coordinates: points };
  return typeof x === 'number' && typeof y === 'number' ? { type: 'Point', coordinates: [x, y] } : null;
}

/** In the set's own coordinates. Its dates are milliseconds, and become text. */
function geoJsonOf({ features, fields }: FeatureSet): FeatureCollection {
  const dates = fields?.filter(({ type }) => type === 'esriFieldTypeDate') ?? [];
  const featureOf = (item: FeatureSet['features'][number]) => {
    const properties = { ...item?.attributes };
    for (const { name } of dates) {
      const time = properties[name];
      if (typeof time === 'number') properties[name] = isoText(new Date(time));
    }
    return { type: 'Feature', geometry: geometryOf(item?.geometry ?? {}), properties } as Feature;
  };
  return { type: 'FeatureCollection', features: features.map(featureOf) };
}

export async function tableOfFeatureSet(
  set: FeatureSet,
  options: ReadFlowsOptions,
  pacer: Pacer,
): Promise<Table> {
  const table = await tableOfFeatures(geoJsonOf(set), pacer);
  const notes = [...(table.notes ?? [])];
  if (set.exceededTransferLimit)
    notes.push('The service that gave this file says that it has more features than these.');
  const { wkt, latestWkid, wkid } = set.spatialReference ?? {};
  const system = wkt ?? latestWkid ?? wkid;
  if (system) await applySystem(table.geometries!, systemNamed(system), options, pacer, notes);
  return { ...table, notes };
}
