// Saved pages of format 1 held settings and sums, with indices where a spec has ids and cells.
import type { FeatureCollection, Position } from 'geojson';
import { clamp } from '../../util/values.js';
import type { Bend, FlowMapSpec, MapLook, MapTime, Sums } from '../spec/types.js';

interface Data {
  places: Sums['places'];
  flows: Sums['flows'] & { time?: (number | null)[]; category?: number[] };
  valueName: string;
  times?: string[];
  categoryName?: string;
  categories?: string[];
  /** By `origin>dest`. */
  waypoints: Record<string, Position[]>;
  areas?: FeatureCollection;
}

interface Settings extends Pick<MapLook, 'theme' | 'curve' | 'colors' | 'cluster' | 'labels'> {
  title?: string;
  motion?: MapLook['animation'];
  top?: number;
  loops?: boolean;
  category?: number | null;
  place?: number | null;
  time?: number | null;
  bounds: [south: number, west: number][];
}

export interface FormatOne {
  settings: Settings;
  data: Data;
}

const categoryNameOf = ({ categoryName = 'Category' }: Data) => categoryName;

/** Labels that are rising numbers, as years are, are the times themselves. Others only name them. */
function timeColumnOf({ times, flows }: Data): Sums['time'] {
  if (!times) return;
  const areNumbers = times.every((label, i) => `${+label}` === label && !(+label <= +times[i - 1]));
  return {
    name: 'Time',
    cells: [...times.map((label, step) => (areNumbers ? +label : step)), null],
    indices: flows.time!.map((step) => step ?? times.length),
    labels: areNumbers ? undefined : times,
  };
}

function sumsOf(data: Data): Sums {
  const { places, flows, categories, valueName } = data;
  return {
    valueName,
    places,
    flows: { origin: flows.origin, dest: flows.dest, value: flows.value },
    columns: categories ? [{ name: categoryNameOf(data), cells: categories, indices: flows.category! }] : [],
    time: timeColumnOf(data),
  };
}

function bendsOf({ waypoints, places }: Data): Bend[] {
  return Object.entries(waypoints).map(([pair, points]) => {
    const [origin, dest] = pair.split('>').map((place) => places.id[+place]);
    return { origin, dest, through: points.map(([lon, lat]) => [lat, lon]) };
  });
}

/** Clusters showed all steps so far. */
function timeOf({ time, cluster }: Settings, { times }: Data): MapTime | undefined {
  if (time == null || !times) return;
  return { control: true, at: cluster ? [times[0], times[time]] : times[time] };
}

function lookOf(settings: Settings, data: Data): MapLook {
  const {
    theme = 'dark',
    curve = 'arc',
    colors,
    motion,
    top,
    cluster = false,
    labels = true,
    loops = false,
  } = settings;
  const isColoured = data.categories && settings.category == null && !cluster;
  return {
    theme,
    curve,
    colors,
    colorField: isColoured ? categoryNameOf(data) : undefined,
    arrow: curve === 'auto' ? 'half' : undefined,
    density: false,
    maxFlows: top || 'all',
    labels,
    animation: motion,
    cluster,
    selfLoops: loops,
  };
}

export function specOfFormatOne({ settings, data }: FormatOne): FlowMapSpec {
  const { title, category, place, bounds } = settings;
  const filter = {
    ...(category != null && { where: { [categoryNameOf(data)]: data.categories![category] } }),
    ...(place != null && { places: [data.places.id[place]] }),
  };
  const bends = bendsOf(data);
  const corner = ([lat, lon]: number[]): [number, number] => [clamp(lat, -90, 90), lon];
  return {
    version: 1,
    data: { sums: sumsOf(data) },
    title,
    look: lookOf(settings, data),
    filter: Object.keys(filter).length ? filter : undefined,
    time: timeOf(settings, data),
    edits: bends.length ? { bends } : undefined,
    projection: 'mercator',
    base: data.areas && { polygons: data.areas },
    view: { bounds: [corner(bounds[0]), corner(bounds[1])] },
  };
}
