import type { Feature, FeatureCollection } from 'geojson';
import type { Properties } from '../../data/types.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { asFormat } from './bytes.js';
import { crossedTableOf, crossedTableOfRows, type Members } from './crossedJson.js';
import { tableOf } from './jsonRows.js';
import { isWellFormed } from './positions.js';
import { tableOfGrid } from './TableBuilder.js';

type Topology = Parameters<typeof import('topojson-client').feature>[0];

/** How deep a list may lie, as in {data: {stations: […]}}. */
const MAX_DEPTH = 3;

const isObject = (value: unknown): value is Properties => typeof value === 'object' && value !== null;
const isListOfCells = (value: unknown): value is unknown[] => Array.isArray(value) && !value.some(isObject);

/** A malformed geometry counts as none, so its row is reported for having no position. */
async function geometriesOf(features: unknown[], pacer: Pacer): Promise<Table['geometries']> {
  const geometries = new Array(features.length);
  await pacer.each(features.length, (row) => {
    const geometry = (features[row] as Feature | null)?.geometry;
    geometries[row] = geometry === undefined || isWellFormed(geometry) ? geometry : null;
  });
  return geometries;
}

export async function tableOfFeatures(geoJson: FeatureCollection, pacer: Pacer): Promise<Table> {
  const { features } = geoJson;
  return { ...(await tableOf(features, pacer)), geoJson, geometries: await geometriesOf(features, pacer) };
}

/** Keys that were too rare for columns, as the notes then say, may be the places of a matrix. */
async function tableOfRows(rows: unknown[], pacer: Pacer): Promise<Table> {
  const table = await tableOf(rows, pacer);
  return (table.notes && (await crossedTableOfRows(rows, table.columns, pacer))) ?? table;
}

/** Joins [{"a": {…}}, {"b": {…}}] into one object, if each row is wrapped in a key of its own. */
function membersIn(rows: unknown[]): Properties | undefined {
  const members = new Map<string, unknown>();
  for (const row of rows) {
    const [first, second] = isObject(row) ? Object.entries(row) : [];
    if (!first || second || members.has(first[0]) || !isObject(first[1]) || Array.isArray(first[1])) return;
    members.set(...first);
  }
  return members.size > 1 ? Object.fromEntries(members) : undefined;
}

async function tablesOfList(rows: unknown[], pacer: Pacer): Promise<Table[]> {
  if (Array.isArray(rows[0])) return [(await tableOfGrid(rows as unknown[][], pacer)) ?? []].flat();
  const wrapped = membersIn(rows);
  if (wrapped) return tablesOfJson(wrapped, pacer);
  const isGeoJson = !!(rows[0] as Feature | undefined)?.geometry && (rows[0] as Feature).type === 'Feature';
  if (!isGeoJson) return [await tableOfRows(rows, pacer)];
  const geometries = await geometriesOf(rows, pacer);
  return [{ ...(await tableOf(rows, pacer)), geometries }];
}

async function tablesOfTopology(topology: Topology, pacer: Pacer): Promise<Table[]> {
  const { feature } = await import('topojson-client');
  const tables = [];
  for (const [name, object] of Object.entries(topology.objects ?? {})) {
    const [table] = await tablesOfJson(feature(topology, object), pacer);
    tables.push({ ...table, name });
  }
  return tables;
}

/** An object of columns, or of rows or positions by their ids. */
async function tableOfMembers(members: [string, unknown][], pacer: Pacer): Promise<Table[]> {
  const values = members.map(([, value]) => value);
  if (members.length < 2 || values.some((value) => !isObject(value))) return [];
  if (!values.every(isListOfCells))
    return [
      await tableOfRows(
        members.map(([id, row]) => ({ id, ...(row as Properties) })),
        pacer,
      ),
    ];
  if (values.every((cells) => cells.length === 2 && cells.every(Number.isFinite)))
    return [
      await tableOf(
        members.map(([id, position]) => ({ id, position })),
        pacer,
      ),
    ];
  const { length } = values[0];
  return values.every((cells) => cells.length === length)
    ? [{ columns: new Map(members as [string, unknown[]][]), length }]
    : [];
}

/** The tables in a JSON document, each named for the member that holds it. */
export async function tablesOfJson(json: unknown, pacer: Pacer, depth = 0): Promise<Table[]> {
  if (Array.isArray(json)) return depth && !json.some(isObject) ? [] : tablesOfList(json, pacer);
  if (!isObject(json) || depth > MAX_DEPTH) return [];
  if (json.type === 'Topology')
    return asFormat('TopoJSON', () => tablesOfTopology(json as unknown as Topology, pacer));
  const geoJson = json.type === 'Feature' ? { type: 'FeatureCollection', features: [json] } : json;
  if (Array.isArray(geoJson.features))
    return [await tableOfFeatures(geoJson as unknown as FeatureCollection, pacer)];
  const members = Object.entries(json);
  const tables: Table[] = [];
  for (const [name, member] of members) {
    // A plain object among many is a row.
    if (members.length > 10 && !Array.isArray(member)) continue;
    const inner = await tablesOfJson(member, pacer, depth + 1);
    tables.push(...inner.map((table) => ({ ...table, name: table.name ?? name })));
  }
  if (tables.length) return tables;
  // Deeper down, a lone object of numbers is likelier to be some statistics.
  const mayBeCrossed = (depth === 0 || members.length > 1) && members.every(([, member]) => isObject(member));
  const crossed = mayBeCrossed && (await crossedTableOf(members as Members, pacer));
  return crossed ? [crossed] : tableOfMembers(members, pacer);
}
