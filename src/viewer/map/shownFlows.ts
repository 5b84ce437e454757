import type { FeatureCollection } from 'geojson';
import type { LocationsAndFlows } from '../../data/types.js';
import { routeKey, type MapData, type MapSettings } from './types.js';

export interface Row {
  origin: string;
  dest: string;
  value: number | null;
  time?: number;
  category?: string;
}

/** The themes have this many colours that can be told apart. */
const MAX_COLORS = 8;

/** The settings that `shownFlows` goes by. The time among them only says whether the flows are kept apart by it. */
export function rowSettings({ category, place, time, loops, cluster }: MapSettings) {
  return { category, place, loops, cluster, isTimed: time !== null };
}

/** A cluster's flow would have the colour of only its largest part. */
export const colorsByCategory = (data: MapData, { category, cluster }: MapSettings) =>
  !!data.categories && category === null && !cluster;

/** The flows that the settings leave, summed over whatever they do not tell apart. */
export function shownFlows(data: MapData, settings: MapSettings): Row[] {
  const { flows, places, categories = [] } = data;
  const { category, place, loops, isTimed } = rowSettings(settings);
  const hasColors = colorsByCategory(data, settings);
  const colorOf = (index: number) =>
    categories.length > MAX_COLORS ? Math.min(index, MAX_COLORS - 1) : index;
  const sums = new Map<string | number, Row>();
  flows.origin.forEach((origin, flow) => {
    const [dest, value] = [flows.dest[flow], flows.value[flow]];
    const time = isTimed ? flows.time?.[flow] : undefined;
    const isChosen =
      (category === null || flows.category?.[flow] === category) &&
      (place === null || place === origin || place === dest);
    if (!isChosen || time === null || (origin === dest && !loops)) return;
    const color = hasColors ? colorOf(flows.category![flow]) : undefined;
    const pair = origin * places.id.length + dest;
    const key = time === undefined && color === undefined ? pair : `${pair} ${time} ${color}`;
    const row = sums.get(key);
    if (row) return void (row.value = value === null ? row.value : (row.value ?? 0) + value);
    const isOther = categories.length > MAX_COLORS && color === MAX_COLORS - 1;
    sums.set(key, {
      origin: places.id[origin],
      dest: places.id[dest],
      value,
      ...(time !== undefined && { time }),
      ...(color !== undefined && { category: isOther ? 'Others' : categories[color] }),
    });
  });
  return [...sums.values()];
}

/** Rows as data for a layer. Only its stored format has room for waypoints. */
export function layerData(
  { places, waypoints }: MapData,
  rows: Row[],
): LocationsAndFlows | FeatureCollection {
  const used = new Set<string>();
  for (const { origin, dest } of rows) used.add(origin).add(dest);
  const { id, name, lat, lon } = places;
  if (!Object.keys(waypoints).length) {
    const locations = id.flatMap((own, i) =>
      used.has(own) ? { id: own, name: name[i], lat: lat[i], lon: lon[i] } : [],
    );
    return { locations, flows: rows };
  }
  const indexOf = new Map(id.map((own, i) => [own, i]));
  const features = rows.map(({ origin, dest, ...rest }) => {
    const [from, to] = [indexOf.get(origin)!, indexOf.get(dest)!];
    const coordinates = [
      [lon[from], lat[from]],
      ...(waypoints[routeKey(from, to)] ?? []),
      [lon[to], lat[to]],
    ];
    const properties = {
      origin_id: origin,
      origin_name: name[from],
      destination_id: dest,
      destination_name: name[to],
      ...rest,
    };
    return { type: 'Feature', properties, geometry: { type: 'LineString', coordinates } } as const;
  });
  const fields = ['origin', 'destination'].map((end) => ({ id: `${end}_id`, name: `${end}_name` }));
  return { type: 'FeatureCollection', flowmap: { version: 1, fields }, features } as FeatureCollection;
}
