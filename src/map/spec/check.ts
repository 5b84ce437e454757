import { Zone } from '../../time/Zone.js';
import { errorOf, quote } from '../../util/messages.js';
import { SPEC } from './table.js';
import type { FlowMapSpec, Sums } from './types.js';
import { faultIn, nameOf } from './validate.js';

const UNKNOWN_IN_TILE_URL = /\{(?!(?:[zxysr]|-y)\})[^}]*\}/;

/** Throws an error that starts with a member's name, and has that as its `member`. */
export function refuse(member: string, complaint: string): never {
  throw Object.assign(errorOf(`${member} ${complaint}`), { member });
}

function works(attempt: () => unknown): boolean {
  try {
    attempt();
    return true;
  } catch {
    return false;
  }
}

export const storedSums = ({ data }: FlowMapSpec): Sums | undefined => (data as { sums?: Sums }).sums;

function isWhole({ places, flows, columns, time }: Sums): boolean {
  const isAsLong = (lists: unknown[][]) => lists.every(({ length }) => length === lists[0].length);
  const pointsInto = (indices: number[], items: unknown[]) => indices.every((index) => index < items.length);
  const all = time ? [...columns, time] : columns;
  return (
    isAsLong(Object.values(places)) &&
    isAsLong([...Object.values(flows), ...all.map(({ indices }) => indices)]) &&
    [flows.origin, flows.dest].every((ends) => pointsInto(ends, places.id)) &&
    all.every(({ indices, cells }) => pointsInto(indices, cells))
  );
}

/** What JSON Schema cannot say, or not clearly. */
function checkSense(spec: FlowMapSpec): void {
  const { locale, time, base, projection = 'mercator', filter } = spec;
  const sums = storedSums(spec);
  if (sums && !isWhole(sums)) refuse('data.sums', 'is damaged: its columns do not fit each other.');
  if (!works(() => new Intl.NumberFormat(locale)))
    refuse('locale', `must be a language tag such as "en" or "de-CH", not ${quote(locale)}.`);
  if (time?.timeZone && !works(() => new Zone(time.timeZone!)))
    refuse('time.timeZone', `must be a name such as "Europe/Paris" or "UTC", not ${quote(time.timeZone)}.`);
  if (time?.compare && time.cycle) refuse('time.compare', 'cannot be used with time.cycle.');
  if (base?.tiles && projection !== 'mercator')
    refuse('base.tiles', `need the projection "mercator", not ${quote(projection)}.`);
  const [unfilled] = base?.tiles?.url.match(UNKNOWN_IN_TILE_URL) ?? [];
  if (unfilled)
    refuse('base.tiles.url', `has ${unfilled}, and only {z}, {x}, {y}, {-y}, {s} and {r} are filled in.`);
  if (filter?.min !== undefined && filter.min > (filter.max ?? Infinity))
    refuse('filter.min', 'is greater than filter.max.');
}

/** A copy that shares only the sources with the spec. They may be large, and are known by their identity. */
export function copySpec(spec: FlowMapSpec): FlowMapSpec {
  const { data, locations, base, zones } = spec;
  const sources = new Set<unknown>([
    data,
    locations,
    base?.polygons,
    zones && 'polygons' in zones && zones.polygons,
  ]);
  function copy(value: unknown): unknown {
    if (typeof value !== 'object' || !value || sources.has(value)) return value;
    if (Array.isArray(value)) return value.map(copy);
    const given = Object.entries(value).filter(([, own]) => own !== undefined);
    return Object.fromEntries(given.map(([name, own]) => [name, copy(own)]));
  }
  return copy(spec) as FlowMapSpec;
}

/** A copy of a spec in which nothing is wrong that shows without the data. */
export function checkSpec(given: unknown): FlowMapSpec {
  const version = (given as { version?: unknown } | null)?.version;
  if (typeof version === 'number' && version > 1)
    refuse('version', `is ${version}, and this release reads version 1. Use a newer leaflet-flowmap.`);
  const fault = faultIn(SPEC, given);
  if (fault) refuse(nameOf(fault.path), fault.complaint);
  const spec = copySpec(given as FlowMapSpec);
  checkSense(spec);
  return spec;
}
