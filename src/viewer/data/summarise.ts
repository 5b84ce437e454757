// From the rows of a file to the sums that a map shows. Only these are ever saved, so a page that is published gives
// away no other column.
import { holdsDates } from '../../time/zoneOfData.js';
import { rulesOf } from '../../read/result/problems.js';
import type { ReadFlowsResult } from '../../csv/index.js';
import { readTableInSteps } from '../../data/readTable.js';
import type { RowTable } from '../../data/RowTable.js';
import { toSource } from '../../data/sources.js';
import { toKey } from '../../util/values.js';
import { inBatches, type Work } from '../../util/work.js';
import { routeKey, type MapData } from '../map/types.js';
import { stepsFor } from './timeSteps.js';

const MAX_CATEGORIES = 300;
/** In degrees. Positions of one id that are closer than this are one place. */
const SCATTER = 0.05;

export function tableOf({ data, layerOptions }: ReadFlowsResult): Work<RowTable> {
  return readTableInSteps([toSource(data)], rulesOf(layerOptions));
}

/** The columns that sort the flows into a few kinds. */
export function categoryColumns(table: RowTable, { columns, readOptions }: ReadFlowsResult): string[] {
  const { originAndDestinationFieldIds: ids = {}, valueField, timeField } = readOptions;
  const used = [
    valueField,
    timeField,
    ...Object.values(ids).flatMap((id) => (typeof id === 'string' ? id : [id.x, id.y])),
  ];
  const count = Math.min(table.count, 5000);
  return columns.filter((name) => {
    if (used.includes(name)) return false;
    const cells = Array.from({ length: count }, (_, i) =>
      table.get(Math.floor((i * table.count) / count), name),
    );
    const { size } = new Set(cells);
    return (
      size > 1 &&
      size <= (cells.some((cell) => typeof cell === 'number') ? 30 : MAX_CATEGORIES) &&
      cells.every((cell) => !cell || typeof cell !== 'object')
    );
  });
}

function* placesOf(table: RowTable): Work<[MapData['places'], Int32Array]> {
  const { sites } = table;
  const places: MapData['places'] = { id: [], name: [], lat: [], lon: [] };
  const indexOf = new Int32Array(sites.count);
  yield* inBatches(sites.count, 2000, (first, stop) => {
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

const positionName = (lat: number, lon: number) => `${lat.toFixed(3)}°, ${lon.toFixed(3)}°`;
export const isNamed = (name: string) => !/^-?[\d.]+°, /.test(name);

/** Each flow's category, as an index into the list of them. */
function categoriesOf(table: RowTable, field: string): [string[], (flow: number) => number] {
  const nameOf = (flow: number) => toKey(table.get(flow, field)) ?? '(blank)';
  const sums = new Map<string, number>();
  table.values.forEach((value, flow) =>
    sums.set(nameOf(flow), (sums.get(nameOf(flow)) ?? 0) + Math.abs(value || 0)),
  );
  const names = [...sums].sort((a, b) => b[1] - a[1]).map(([name]) => name);
  const indices = new Map(names.map((name, index) => [name, index]));
  return [names, (flow) => indices.get(nameOf(flow))!];
}

export function* summarise(table: RowTable, areas: MapData['areas'], categoryName?: string): Work<MapData> {
  const { rules, contents, ends, values } = table;
  const [places, indexOf] = yield* placesOf(table);
  const someTime = contents.times.find((time) => time === time);
  const isDate = someTime !== undefined && holdsDates(table, someTime);
  const steps = stepsFor(contents.times, isDate);
  const [categories, categoryOf] = categoryName ? categoriesOf(table, categoryName) : [];
  const flows: MapData['flows'] = {
    origin: [],
    dest: [],
    value: [],
    time: steps && [],
    category: categories && [],
  };
  const waypoints: MapData['waypoints'] = {};
  const known = new Map<string | number, number>();
  yield* inBatches(table.count, 4000, (first, stop) => {
    for (let flow = first; flow < stop; flow++) {
      const [origin, dest] = [indexOf[ends[0][flow]], indexOf[ends[1][flow]]];
      const [time, category] = [steps?.indexOf(contents.times[flow]), categoryOf?.(flow)];
      const pair = origin * places.id.length + dest;
      const key = steps || categories ? `${pair} ${time} ${category}` : pair;
      if (!known.has(key)) {
        known.set(key, flows.origin.push(origin) - 1);
        flows.dest.push(dest);
        flows.value.push(null);
        flows.time?.push(time!);
        flows.category?.push(category!);
      }
      const sum = known.get(key)!;
      if (!isNaN(values[flow])) flows.value[sum] = flows.value[sum]! + values[flow];
      const points = contents.waypoints.get(contents.rows[flow]);
      if (points) waypoints[routeKey(origin, dest)] ??= points.map(({ lat, lng }) => [lng, lat]);
    }
  });
  const valueName = rules.valueField ?? 'Number of rows';
  return { places, flows, valueName, times: steps?.labels, categoryName, categories, waypoints, areas };
}
