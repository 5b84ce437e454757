// proj4 gives some position for nearly any definition. What it would get wrong is mended here, or refused.
import type { Geometry } from 'geojson';
import proj4 from 'proj4';
import parseWkt from 'wkt-parser';
import { fail, quote } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import { positionsOf } from './positions.js';

/** WKT, PROJJSON, or a code such as EPSG:3857. */
export type CoordinateSystem = string | object;

export type ToDegrees = (x: number, y: number) => number[];

/** What wkt-parser makes of a system. Angles are in radians, but for the parameters under their own names. */
type Definition = Record<string, unknown> & {
  projName?: string;
  name?: string;
  axis?: string;
  datumCode?: string;
  a?: number;
  lat0?: number;
  lat1?: number;
  long0?: number;
  k0?: number;
  to_meter?: number;
  from_greenwich?: number;
};

const RADIANS = Math.PI / 180;
/** In degrees. */
const GRAD = 0.9;
const POSITIONS_PER_BREATH = 1024;

const plainName = (name = '') =>
  name
    .toLowerCase()
    .replace(/[^a-z\d]+/g, ' ')
    .trim();

/** Whether any datum shift that proj4 lacks is a few metres at most. */
function isNearWgs84({ a = 6378137 }: Definition): boolean {
  return Math.abs(a - 6378137) < 3;
}

/** The parameters that wkt-parser passes over, or hands to the wrong method. */
function withMendedMethod(definition: Definition): Definition {
  const { lat1, Longitude_Of_Origin: origin } = definition;
  const mended = { ...definition };
  if (typeof origin === 'number') mended.long0 ??= origin * RADIANS;
  // proj4 takes an angle of zero for none.
  if (definition.angle_from_rectified_to_skew_grid === 0) mended.rectified_grid_angle = Number.EPSILON;
  const method = plainName(definition.projName);
  if (method === 'stereographic north pole')
    return { ...mended, projName: 'stere', lat_ts: lat1, lat0: Math.PI / 2 };
  return method === 'mercator' && lat1 ? { ...mended, lat_ts: lat1, lat0: 0 } : mended;
}

/** What a file's coordinates are multiplied by to be those that proj4 expects. Undefined if that is not known. */
function factorOf(definition: Definition): number | undefined {
  const method = plainName(definition.projName);
  if (method === 'longlat') {
    // In the older WKT, to_meter is the length of a degree or a grad along the equator.
    const radians = (definition.to_meter ?? 0) / (definition.type === 'GEOGCS' ? definition.a! : 1);
    return Math.abs(radians / RADIANS - GRAD) < 1e-6 ? GRAD : 1;
  }
  if (method === 'transverse mercator south orientated') return -1;
  // Programs differ on which of these two axes a file has first.
  const runsSouthWest = /^(sw|ws)/.test(definition.axis ?? '') || definition.XY_Plane_Rotation === 0;
  return runsSouthWest ? undefined : 1;
}

/** proj4 knows Web Mercator and the UTM zones of WGS 84 by their codes. Those of ETRS89 and NAD83 are as good as equal. */
function definitionOfCode(code: string): Definition {
  const zone = /^EPSG:(?:258(2[89]|3[0-8])|269(0[1-9]|1\d|2[0-3]))$/.exec(code)?.slice(1).join('');
  return { ...proj4.defs(zone ? `EPSG:326${zone}` : code) };
}

function definitionOf(system: CoordinateSystem): Definition {
  if (typeof system !== 'string') {
    const { id, conversion, datum, datum_ensemble, type } = system as Record<string, Record<string, unknown>>;
    const isBare = id && !conversion && !datum && !datum_ensemble && !/Bound|Compound/.test(`${type}`);
    return isBare ? definitionOfCode(`${id.authority}:${id.code}`) : parseWkt(system);
  }
  // proj4 itself reads a string of its own kind, which old WKT may carry as an extension.
  if (/^\+|EXTENSION\["PROJ4"/.test(system)) return { ...new proj4.Proj(system) } as Definition;
  return /[[(]/.test(system) ? parseWkt(system) : definitionOfCode(system);
}

/** Undefined for a system that is not known. */
export function findProjection(system: CoordinateSystem, notes: string[]): ToDegrees | undefined {
  try {
    const definition = definitionOf(system);
    const factor = factorOf(definition);
    if (!factor) return;
    const source = new proj4.Proj(withMendedMethod(definition) as never);
    const { inverse } = proj4('WGS84', source);
    const hasShift = !!(source as { datum?: { datum_params?: unknown } }).datum?.datum_params;
    if (!hasShift && !isNearWgs84(definition))
      notes.push(
        `The shift from the datum of ${nameOf(system)} to WGS 84 is not known, so positions may be some hundred metres off.`,
      );
    return (x, y) => inverse([x * factor, y * factor]);
  } catch {
    return undefined;
  }
}

export function nameOf(system: CoordinateSystem): string {
  if (typeof system !== 'string') return quote((system as { name?: unknown }).name ?? 'without a name');
  return quote(/"([^"]*)"/.exec(system)?.[1] ?? system.slice(0, 40));
}

/** @param file As in "the shapefile". */
export function requireProjection(system: CoordinateSystem, file: string, notes: string[]): ToDegrees {
  return (
    findProjection(system, notes) ??
    fail(`the projection ${nameOf(system)} of ${file} is not known. Save ${file} in WGS 84.`)
  );
}

/** Converts in place, so it is for geometries that have just been parsed. */
export async function convertAll(
  geometries: readonly (Geometry | null | undefined)[],
  toDegrees: ToDegrees,
  pacer: Pacer,
): Promise<void> {
  const convert = (x: number, y: number) => (Number.isFinite(x + y) && toDegrees(x, y)) || [NaN, NaN];
  let count = 0;
  // Parquet has one object for equal geometries.
  for (const geometry of new Set(geometries)) {
    const box = geometry?.bbox;
    if (box?.length === 4) {
      [box[0], box[1]] = convert(box[0], box[1]);
      [box[2], box[3]] = convert(box[2], box[3]);
    }
    for (const position of positionsOf(geometry)) {
      [position[0], position[1]] = convert(position[0], position[1]);
      if (++count % POSITIONS_PER_BREATH === 0) await pacer.breathe(1);
    }
  }
}
