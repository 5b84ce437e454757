// Chooses the picture that a file opens on.
import { sum } from 'd3-array';
import { equal } from '../../util/equality.js';
import { extent } from '../../util/values.js';
import { shownFlows, type Row } from '../map/shownFlows.js';
import type { MapData, MapSettings, StoredMap } from '../map/types.js';
import { isNamed } from './summarise.js';

export const DEFAULT_SETTINGS: MapSettings = {
  ...{ title: '', theme: 'dark', curve: 'arc', colors: 'theme', motion: 'none', top: 0 },
  ...{ cluster: false, labels: true, loops: false, category: null, place: null, time: null },
  bounds: [
    [-55, -170],
    [72, 180],
  ],
};

/** How many flows can be untangled and still be followed one by one. */
const READABLE = 120;
const MANY_PLACES = 4000;
const SIDE_MARGIN = 0.08;

const sizeOf = ({ value }: Row) => Math.abs(value ?? 0);

/** Trunks that end close to their root make one lump. */
function hasLongTrunks({ places }: MapData, rows: Row[]): boolean {
  const lengthOf = ({ origin, dest }: Row) => {
    const [from, to] = [origin, dest].map((id) => places.id.indexOf(id));
    return Math.hypot(places.lat[from] - places.lat[to], places.lon[from] - places.lon[to]);
  };
  const [, longest] = extent(rows.map(lengthOf));
  return sum(rows, (row) => (lengthOf(row) < longest * 0.25 ? sizeOf(row) : 0)) < sum(rows, sizeOf) * 0.6;
}

function shapeFor(data: MapData, rows: Row[], hasNames: boolean): Partial<MapSettings> {
  const counts = new Map<string, number>();
  for (const row of rows) for (const id of [row.origin, row.dest]) counts.set(id, (counts.get(id) ?? 0) + 1);
  const [, busiest] = extent([...counts.values()]);
  const sizes = Float64Array.from(rows, sizeOf).sort().reverse();
  const largestShare = sum(sizes.subarray(0, READABLE)) / sum(sizes);
  if (rows.length > 3 && rows.length <= 500 && busiest >= rows.length * 0.9 && hasLongTrunks(data, rows))
    return { curve: 'tree' };
  if (rows.length <= READABLE * 1.25) return { curve: 'auto' };
  // Trips between addresses share no ends, and only add up to flows in clusters.
  if (counts.size > MANY_PLACES || (!hasNames && counts.size > rows.length))
    return { cluster: true, top: 250 };
  if (largestShare >= 0.4) return { curve: 'auto', top: READABLE };
  const isFlat = sizes[0] <= sizes[sizes.length >> 1] * 3;
  return rows.length >= 1000 && rows.length <= 50_000 ? { curve: 'bundled' } : { top: isFlat ? 0 : 500 };
}

/** The range of some positions, without the few that lie far from the rest. */
function mainRange(points: [at: number, weight: number][], trims: boolean): [number, number] {
  points.sort((a, b) => a[0] - b[0]);
  const total = sum(points, ([, weight]) => weight);
  const edge = (some: typeof points) => {
    let passed = 0;
    return some.find(([, weight]) => (passed += weight) >= (trims ? total * 0.025 : 0))![0];
  };
  const [least, most] = [edge(points), edge([...points].reverse())];
  const reach = (most - least) * 0.3;
  return extent(points.map(([at]) => (at >= least - reach && at <= most + reach ? at : NaN)));
}

/** A view of the places of some flows, with a margin for their curves, labels and the title. */
export function boundsOf({ places }: MapData, rows: Row[]): MapSettings['bounds'] {
  const weights = new Map<string, number>();
  for (const row of rows)
    for (const id of [row.origin, row.dest]) weights.set(id, (weights.get(id) ?? 0) + (sizeOf(row) || 1e-9));
  if (!weights.size) return DEFAULT_SETTINGS.bounds;
  const rangeOf = (at: (place: number) => number) =>
    mainRange(
      places.id.flatMap((id, place) =>
        weights.has(id) ? [[at(place), weights.get(id)!] as [number, number]] : [],
      ),
      rows.length > 100,
    );
  const [south, north] = rangeOf((place) => places.lat[place]);
  const [usual, pacific] = [
    rangeOf((place) => places.lon[place]),
    rangeOf((place) => (places.lon[place] + 360) % 360),
  ];
  const [left, right] = pacific[1] - pacific[0] < (usual[1] - usual[0]) * 0.7 ? pacific : usual;
  // Flows between the far sides of such a view go round the back, so it has to hold the whole world.
  const rest = right - left > 200 ? (360 / (1 + 2 * SIDE_MARGIN) - (right - left)) / 2 : 0;
  const [west, east] = [left - rest, right + rest];
  const [tall, wide] = [north - south, east - west].map((span) =>
    Math.max(span, (north - south + east - west) / 8, 0.005),
  );
  return [
    [Math.max(-80, south - tall * 0.12), west - wide * SIDE_MARGIN],
    [Math.min(82, north + tall * 0.16), east + wide * SIDE_MARGIN],
  ];
}

/** Of the last map's settings, it keeps those that do not depend on the data. */
export function firstLook(data: MapData, { title, theme, colors, motion }: MapSettings): MapSettings {
  const { origin, dest } = data.flows;
  const loops = origin.every((place, flow) => place === dest[flow]);
  const labels = data.places.name.some(isNamed);
  const settings = { ...DEFAULT_SETTINGS, title, theme, colors, motion, loops, labels };
  const rows = shownFlows(data, settings);
  return { ...settings, ...shapeFor(data, rows, labels), bounds: boundsOf(data, rows) };
}

/** The settings for the same file read in another way: the user's own, as far as they still apply. */
export function lookAgain(data: MapData, last: Omit<StoredMap, 'version'>, chosen: Set<string>): MapSettings {
  const { settings } = last;
  const own = Object.fromEntries(Object.entries(settings).filter(([name]) => chosen.has(name)));
  const find = (index: number | null, before: string[] = [], now: string[] = []) =>
    index === null || !now.includes(before[index]) ? null : now.indexOf(before[index]);
  const [latsBefore, lats] = [last.data, data].map(({ places }) => extent(places.lat));
  const fresh = firstLook(data, settings);
  return {
    ...fresh,
    ...own,
    category: find(settings.category, last.data.categories, data.categories),
    place: find(settings.place, last.data.places.id, data.places.id),
    time:
      settings.time === null || !data.times ? null : (find(settings.time, last.data.times, data.times) ?? 0),
    bounds: equal(latsBefore, lats) ? settings.bounds : fresh.bounds,
  };
}
