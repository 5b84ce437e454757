import { readTableInSteps } from '../../data/readTable.js';
import type { RowTable } from '../../data/RowTable.js';
import { fieldNames, toSource } from '../../data/sources.js';
import { zonesInColumns } from '../../data/zones.js';
import { rulesOf } from '../../read/result/problems.js';
import type { ReadFlowsResult } from '../../read/types.js';
import { reasonOf } from '../../util/messages.js';
import { inBatches, type Work } from '../../util/work.js';
import { refuse } from '../spec/check.js';
import type { Bend, Sums } from '../spec/types.js';
import { positionName } from './placeNames.js';
import type { Rows } from './Rows.js';

/** In degrees. Positions of one id that are closer than this are one place. */
const SCATTER = 0.05;
const SITES_AT_ONCE = 2000;

/** The places, and by site its index among them. */
function* placesOf(table: RowTable): Work<[Sums['places'], Int32Array]> {
  const { sites } = table;
  const places: Sums['places'] = { id: [], name: [], lat: [], lon: [] };
  const indexOf = new Int32Array(sites.count);
  yield* inBatches(sites.count, SITES_AT_ONCE, (first, stop) => {
    for (let site = first; site < stop; site++) {
      const [place, lat, lon] = [sites.places[site], sites.lats[site], sites.lngs[site]];
      const isScatter =
        place !== site && Math.hypot(lat - sites.lats[place], lon - sites.lngs[place]) < SCATTER;
      indexOf[site] = isScatter ? indexOf[place] : places.id.length;
      if (isScatter) continue;
      const name = table.placeName(place);
      places.id.push(place === site ? sites.key(site) : `${sites.key(site)} at ${lat}, ${lon}`);
      places.name.push(name === `${lon},${lat}` ? positionName(lat, lon) : name);
      places.lat.push(+lat.toFixed(6));
      places.lon.push(+lon.toFixed(6));
    }
  });
  return [places, indexOf];
}

/** The course of the first line between each two places. */
function routesOf({ contents }: RowTable, idsOf: (flow: number) => string[]): Bend[] {
  const routes = new Map<string, Bend>();
  for (let flow = 0; contents.waypoints.size && flow < contents.rows.length; flow++) {
    const points = contents.waypoints.get(contents.rows[flow]);
    const [origin, dest] = idsOf(flow);
    const key = JSON.stringify([origin, dest]);
    if (points && !routes.has(key))
      routes.set(key, { origin, dest, through: points.map(({ lat, lng }) => [lat, lng]) });
  }
  return [...routes.values()];
}

function zonesOfPlaces(table: RowTable, indexOf: Int32Array, field: string): (string | undefined)[] {
  try {
    const zoning = zonesInColumns(table, field);
    const zones: (string | undefined)[] = [];
    indexOf.forEach((index, site) => (zones[index] = zoning[table.sites.places[site]]?.name));
    return zones;
  } catch (error) {
    return refuse('zones.field', `names no column: ${reasonOf(error).replace(' (cluster.by)', '')}`);
  }
}

export function* rowsOfResult({ data, layerOptions, columns }: ReadFlowsResult): Work<Rows> {
  const source = toSource(data);
  const table = yield* readTableInSteps([source], rulesOf(layerOptions));
  const [places, indexOf] = yield* placesOf(table);
  const [origin, dest] = table.ends.map((sites) => sites.map((site) => indexOf[site]));
  const { valueField, timeField } = layerOptions;
  const fields = new Set(fieldNames(source));
  // The file's own columns come first. A key that is rare in JSON is not among the first rows' fields.
  const isInData = (name: string) =>
    fields.has(name) || table.contents.rows.some((row) => source.get(row, name) != null);
  const columnNames = [...new Set([...columns.filter(isInData), ...fields])];
  return {
    places,
    origin,
    dest,
    values: table.values,
    valueName: valueField,
    columnNames,
    column: (name) => (columnNames.includes(name) ? (flow) => table.get(flow, name) : undefined),
    time: timeField ? { name: timeField, table } : undefined,
    routes: routesOf(table, (flow) => [places.id[origin[flow]], places.id[dest[flow]]]),
    zonesIn: (field) => zonesOfPlaces(table, indexOf, field),
  };
}
