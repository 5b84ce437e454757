import type { Feature, FeatureCollection } from 'geojson';
import { DEFAULT_FIELDS, END_NAMES, ENDS, type Ends } from './fields.js';
import { fail, failMissingField, quote } from '../util/messages.js';
import type { ColumnData, FeaturesAndFlows, FlowData, LocationsAndFlows, Properties } from './types.js';
import { isBlank, toKey } from '../util/values.js';
import { indexByCode } from './codes.js';
import { innerPoint } from './innerPoint.js';
import type { RowSource, StoredFormat } from './RowSource.js';
import { withYearColumns, type YearColumn } from './yearColumns.js';

const MAX_FLOWS = 2_000_000;
export const UNKNOWN_LOCATION = 'unknown location';

const NOTHING: Properties = Object.freeze({});

export function propertiesOf(item: unknown): Properties {
  if (typeof item !== 'object' || !item) return NOTHING;
  const { type, properties } = item as Feature;
  const isFeature = type === 'Feature' || (typeof properties === 'object' && 'geometry' in item);
  return isFeature ? (properties ?? NOTHING) : (item as Properties);
}

export function hasField(source: RowSource, field: string): boolean {
  for (let row = 0; row < source.length; row++) if (source.get(row, field) !== undefined) return true;
  return false;
}

/** The field names of the first rows, for error messages. */
export function fieldNames(source: RowSource): string[] {
  const rows = Array.from({ length: Math.min(source.length, 100) }, (_, row) => source.properties(row));
  return [...new Set(rows.flatMap(Object.keys))];
}

export function refuseIfTooMany(count: number): void {
  if (count <= MAX_FLOWS) return;
  fail(
    `${count.toLocaleString('en')} flows are more than the limit of 2,000,000. ` +
      'Aggregate the data first.',
  );
}

function objectSource(input: readonly unknown[], format?: StoredFormat): RowSource {
  refuseIfTooMany(input.length);
  if (format && format.version !== 1 && format.version !== 2) {
    fail(
      `this file has flow format version ${quote(format.version)}; this release reads version 1 and version 2.`,
    );
  }
  const items = input.slice();
  return {
    length: items.length,
    get: (row, field) => propertiesOf(items[row])[field],
    properties: (row) => propertiesOf(items[row]),
    input: (row) => items[row],
    line(row) {
      const geometry = (items[row] as Feature | null)?.geometry;
      if (geometry?.type === 'LineString') return geometry.coordinates ?? [];
      if (geometry?.type !== 'MultiLineString') return;
      const parts = geometry.coordinates ?? [];
      if (format?.version !== 2) return parts.flat();
      // The points at which a line was cut at the antimeridian are no waypoints.
      return parts.flatMap((part, i) => part.slice(i ? 1 : 0, i < parts.length - 1 ? -1 : undefined));
    },
    fields: format?.fields,
    stored: !!format,
  };
}

/** One `[row]` that sees arrays of numbers and of text makes V8 box whole columns, in one long stall. */
function cellOf(column: ArrayLike<unknown> | undefined, row: number): unknown {
  return Array.isArray(column) ? column.at(row) : column?.[row];
}

function columnSource({ columns }: ColumnData): RowSource {
  const byName = new Map(Object.entries(columns));
  const [first] = byName.keys();
  const length = byName.get(first)?.length ?? 0;
  for (const [name, column] of byName) {
    if (column?.length !== length) {
      fail(`column ${quote(name)} has ${column?.length ?? 'no'} values, but ${quote(first)} has ${length}.`);
    }
  }
  return {
    length,
    get: (row, field) => cellOf(byName.get(field), row),
    properties(row) {
      const properties: Properties = {};
      for (const [name, column] of byName) properties[name] = cellOf(column, row);
      return properties;
    },
  };
}

/** A joined row has the flow's own fields, and each end's under `origin_` and `destination_`. */
function joinedSource({ locations, flows, fields }: LocationsAndFlows | FeaturesAndFlows): RowSource {
  const names = { id: 'id', name: 'name', lat: 'lat', lon: 'lon', origin: 'origin', dest: 'dest', ...fields };
  const rows = objectSource(flows);
  const items = ('features' in locations ? locations.features : locations) as readonly (Feature | null)[];
  const places = objectSource(items);
  const featureAt = (row: number) => places.input!(row) as Feature | null;
  const idAt = (row: number) => {
    const id = places.get(row, names.id);
    return isBlank(id) && names.id === 'id' ? (featureAt(row)?.id ?? id) : id;
  };
  const hasGeometry = items.some((item) => item?.geometry);
  const hasOwn = { id: items.some((_, row) => idAt(row) !== undefined), lat: hasGeometry, lon: hasGeometry };
  for (const key of ['id', 'lat', 'lon', 'origin', 'dest'] as const) {
    const isOfFlows = key === 'origin' || key === 'dest';
    const source = isOfFlows ? rows : places;
    if (source.length && (isOfFlows || !hasOwn[key]) && !hasField(source, names[key])) {
      failMissingField(`fields.${key}`, names[key], fieldNames(source));
    }
  }

  const rowOfId = indexByCode(Array.from({ length: places.length }, (_, row) => toKey(idAt(row))));
  const placeFields = new Set(['id', 'name', 'lat', 'lon']);
  for (let row = 0; row < places.length; row++)
    for (const name in places.properties(row)) placeFields.add(name);
  const joinedFields = new Map<string, number>(
    [...placeFields].flatMap((name) => ENDS.map((end) => [`${END_NAMES[end]}_${name}`, end] as const)),
  );
  // Made on first use: all at once would be a long task for a large file of places.
  const prefixed: Ends<Properties[]> = [new Array(places.length), new Array(places.length)];
  const points: unknown[][] = [];
  const prefix = (row: number, end: number): Properties => {
    const place = places.properties(row);
    const given = [place[names.lon], place[names.lat]];
    const [lon, lat] = given.some(isBlank)
      ? (points[row] ??= innerPoint(featureAt(row)?.geometry) ?? given)
      : given;
    const own = { ...place, id: idAt(row), name: place[names.name], lat, lon };
    return Object.fromEntries(
      Object.entries(own).map(([name, value]) => [`${END_NAMES[end]}_${name}`, value]),
    );
  };

  const references = [names.origin, names.dest];
  const placeAt = (row: number, end: number) => {
    const place = rowOfId(toKey(rows.get(row, references[end])));
    return place === undefined ? undefined : (prefixed[end][place] ??= prefix(place, end));
  };
  return {
    length: rows.length,
    input: rows.input,
    get(row, field) {
      const end = joinedFields.get(field);
      return end === undefined ? rows.get(row, field) : placeAt(row, end)?.[field];
    },
    properties: (row) => ({ ...rows.properties(row), ...placeAt(row, 0), ...placeAt(row, 1) }),
    fault(row) {
      const field = references[placeAt(row, 0) ? (placeAt(row, 1) ? -1 : 1) : 0];
      if (field) return [field, rows.get(row, field), UNKNOWN_LOCATION];
    },
    fields: DEFAULT_FIELDS.map(({ id, name, x, y }) => ({ id, name, x, y })) as RowSource['fields'],
  };
}

function plainSource(data: FlowData | null | undefined): RowSource {
  if (data == null) return objectSource([]);
  if (Array.isArray(data)) return objectSource(data);
  const { features, flowmap, columns, flows, locations, type } = data as object as Properties;
  if (Array.isArray(features)) return objectSource(features, flowmap as StoredFormat | undefined);
  if (type === 'Feature') return objectSource([data]);
  const hasPlaces =
    Array.isArray(locations) || Array.isArray((locations as FeatureCollection | undefined)?.features);
  if (Array.isArray(flows) && hasPlaces) return joinedSource(data as LocationsAndFlows);
  if (columns && typeof columns === 'object') return columnSource(data as ColumnData);
  fail('data must be GeoJSON, an array of rows, {locations, flows} or {columns}. Text needs readFlows.');
}

export function toSource(data: FlowData | null | undefined): RowSource {
  const source = plainSource(data);
  const years = (data as { flowmapYears?: YearColumn[] } | null | undefined)?.flowmapYears;
  return years ? withYearColumns(source, years) : source;
}
