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

/** The factors that turn the file's coordinates into those that proj4 expects. Mends the definition. */
function mend(definition: Definition): [x: number, y: number] {
  const method = plainName(definition.projName);
  const origin = definition.Longitude_Of_Origin;
  if (typeof origin === 'number') definition.long0 ??= origin * RADIANS;
  if (method === 'longlat') {
    // For degrees and grads, to_meter is the length of one along the equator.
    const unit = (definition.to_meter ?? 0) / (definition.type === 'GEOGCS' ? definition.a! : 1) / RADIANS;
    return Math.abs(unit - 0.9) < 1e-6 ? [0.9, 0.9] : [1, 1];
  }
  if (method === 'stereographic north pole')
    Object.assign(definition, { projName: 'stere', lat_ts: definition.lat1, lat0: Math.PI / 2 });
  if (method === 'transverse mercator south orientated') {
    definition.projName = 'Transverse_Mercator';
    return [-1, -1];
  }
  return [1, 1];
}

function definitionOf(system: CoordinateSystem): Definition {
  if (typeof system === 'string' && !/[[(]/.test(system)) return { ...proj4.defs(system) };
  return parseWkt(system);
}

/** Undefined for a system that is not known. */
export function findProjection(system: CoordinateSystem, notes: string[]): ToDegrees | undefined {
  try {
    const definition = definitionOf(system);
    const [xFactor, yFactor] = mend(definition);
    const source = new proj4.Proj(definition as never);
    const { inverse } = proj4('WGS84', source);
    const hasShift = !!(source as { datum?: { datum_params?: unknown } }).datum?.datum_params;
    if (!hasShift && !isNearWgs84(definition))
      notes.push(
        `The shift from the datum of ${nameOf(system)} to WGS 84 is not known, so positions may be some hundred metres off.`,
      );
    return (x, y) => inverse([x * xFactor, y * yFactor]);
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
  let count = 0;
  for (const geometry of geometries) {
    for (const position of positionsOf(geometry)) {
      const [x, y] = position;
      [position[0], position[1]] = (Number.isFinite(x + y) && toDegrees(x, y)) || [NaN, NaN];
      if (++count % POSITIONS_PER_BREATH === 0) await pacer.breathe(1);
    }
  }
}
