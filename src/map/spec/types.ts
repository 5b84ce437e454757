// The spec is a stored format. table.ts has each member's default and its sentence; a member is never taken back.
import type { FeatureCollection, Geometry } from 'geojson';
import type { ReadFlowsOptions } from '../../read/types.js';
import type { Phrase } from './phrases.js';

export type Cell = string | number | boolean | null;
/** A place's id, or else its name. */
export type PlaceName = string | number;
export type Position = [lat: number, lon: number];
/** One of the data's numbers, or ISO text. A year, month or day stands for the whole of it. */
export type Moment = string | number;
export type Period = Moment | [from: Moment, to: Moment];

/** A URL, or what a file would hold. */
export type MapSource =
  | string
  | { text: string }
  | readonly object[]
  | { columns: Record<string, readonly unknown[]> }
  | FeatureCollection<Geometry | null>;

export interface Bend {
  origin: PlaceName;
  dest: PlaceName;
  /** With a `look.colorField`, the one category whose flow is bent. */
  category?: string;
  through: Position[];
}

export interface Move {
  place: PlaceName;
  to: Position;
}

/** A column that has each of its cells once, and by flow an index into them. */
export interface SummedColumn {
  name: string;
  cells: Cell[];
  indices: number[];
}

/** Flows, summed by their ends and by the columns that a map uses. Each list is a column. */
export interface Sums {
  /** Absent where rows were counted. */
  valueName?: string;
  places: { id: string[]; name: string[]; lat: number[]; lon: number[] };
  /** The ends are indices into the places. */
  flows: { origin: number[]; dest: number[]; value: (number | null)[] };
  /** The cells of each run from the largest sum to the smallest. */
  columns: SummedColumn[];
  /** `labels` are the words for times that are only counted from 0. */
  time?: SummedColumn & { labels?: string[] };
  /** The courses that lines had in the file. */
  routes?: Bend[];
  /** By column, the cells that were kept when the file was read. */
  selection?: Record<string, Cell[]>;
  /** Without a `time`: the years or months that each sum holds, in words. */
  addedUp?: string;
}

/** A name in braces is filled in, as in `Change from {from} to {to}`. */
export type MapLegendWords = Partial<Record<Phrase, string>>;

export interface MapLook {
  theme?: 'light' | 'dark';
  curve?: 'arc' | 'auto' | 'bundled' | 'tree' | 'straight' | 'greatCircle' | 'classic';
  colors?: 'theme' | 'warm' | 'blue' | 'green' | 'pink' | string[] | Record<string, string>;
  colorField?: string;
  width?: number;
  scale?: 'linear' | 'sqrt' | 'log';
  scaleTo?: 'data' | 'view' | number;
  arrow?: boolean | 'half';
  density?: boolean;
  maxFlows?: number | 'all';
  fewerWhenSmall?: boolean;
  labels?: boolean | number;
  flowLabels?: boolean | number;
  balance?: boolean;
  animation?: 'none' | 'dash' | 'traveller' | 'reveal';
  cluster?: boolean | number;
  twoWayFlows?: 'both' | 'net' | 'sum';
  selfLoops?: boolean;
  legend?: boolean;
}

export interface CellRange {
  min?: Moment;
  max?: Moment;
}

export interface MapFilter {
  where?: Record<string, Cell | Cell[] | CellRange>;
  places?: PlaceName[];
  min?: number;
  max?: number;
}

export interface MapTime {
  at?: Period;
  compare?: [before: Period, after: Period];
  control?: boolean;
  step?: number;
  cycle?: 'day' | 'week' | 'year';
  timeZone?: string;
}

export type MapZones = { field: string } | { polygons: MapSource } | { groups: Record<string, PlaceName[]> };

export type MapNote =
  { text: string; place: PlaceName } | { text: string; origin: PlaceName; dest: PlaceName };

export type MapView =
  | { bounds: [southWest: Position, northEast: Position] }
  | { center: Position; zoom: number; size?: [width: number, height: number] };

export interface MapBase {
  land?: boolean;
  borders?: boolean;
  scaleBar?: boolean;
  polygons?: MapSource | false;
  tiles?: { url: string; credit: string; maxZoom?: number };
}

export type MapReadOptions = Omit<ReadFlowsOptions, 'locations' | 'coordsToLatLng' | 'onProgress' | 'signal'>;

/** A finished map as plain JSON. Only `data` is needed. */
export interface FlowMapSpec {
  $schema?: string;
  version?: 1;
  data: MapSource | { sums: Sums };
  locations?: MapSource;
  read?: MapReadOptions;
  title?: string;
  subtitle?: string;
  caption?: string;
  source?: string;
  valueName?: string;
  unit?: string;
  locale?: string;
  legendWords?: MapLegendWords;
  notes?: MapNote[];
  look?: MapLook;
  filter?: MapFilter;
  time?: MapTime;
  zones?: MapZones;
  panel?: boolean;
  place?: PlaceName | PlaceName[];
  edits?: { moves?: Move[]; bends?: Bend[] };
  projection?: 'mercator' | 'equalEarth' | 'albersUsa' | 'equalArea';
  pacific?: boolean;
  meridian?: number;
  base?: MapBase;
  view?: MapView;
}
