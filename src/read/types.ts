import type { FeatureCollection, Geometry } from 'geojson';
import type { GeoJSONOptions } from 'leaflet';
import type { DataProblem, FeaturesAndFlows, FieldIds, FlowData } from '../data/types.js';
import type { YearColumn } from '../data/yearColumns.js';
import type { BuiltInPlaces } from './gazetteers/types.js';

export type FlowSource = string | Blob | ArrayBuffer | ArrayBufferView;

type Cell = string | number | boolean;

export type Alias =
  string | [lat: number, lng: number] | { lat: number; lng: number } | { lat: number; lon: number } | null;

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

/** How a table is brought to one flow a row. What is not said is guessed, and false leaves the table as it is. */
export interface Reshaping {
  /** Sheets, or files in an archive, that are named for their years or months are one table. */
  sheets?: boolean;
  /** An empty cell in a leading column repeats the cell above. */
  blocks?: boolean;
  matrix?: 'originsDown' | 'originsAcross' | false;
  /** A matrix's cells from a place to itself are flows, and not totals. */
  diagonal?: boolean;
  /** A flow has two rows, one for each end. */
  paths?: boolean;
  /** There is a column for each year. */
  years?: boolean;
  /** Rows have a reporter and a partner. Exports run from the first, and imports to it. */
  trade?: boolean;
}

export interface ReadFlowsOptions {
  /** A file of places, for a source that holds only ids: a flows table or a matrix. */
  locations?: FlowSource;
  /** What the ids are, where no file gives their places; false for no known kind. Default: as headers and values tell. */
  places?: BuiltInPlaces | [origins: BuiltInPlaces, destinations: BuiltInPlaces] | false;
  /** The table of flows in a source that has several: a sheet, a file in an archive or a member of JSON. */
  sheet?: string;
  /** The line of the header, from 1; its first and last line if it has several; 0 if there is none. */
  headerRow?: number | [first: number, last: number];
  reshape?: Reshaping;
  /** Keeps the rows that have one of these cells in each of these columns. Null keeps all that a column has. */
  where?: Record<string, Cell | Cell[] | null>;
  /** Numbers that stand for a withheld value. Their rows are left out. */
  missingValues?: number[];
  /** For a name in the file: the known place that it means, its position, or null to leave it out. */
  aliases?: Record<string, Alias>;
  /** These three are the layer's own options, and override the guesses. Null means that there is no such column. */
  originAndDestinationFieldIds?: FieldIds;
  valueField?: string | null;
  timeField?: string | null;
  /** The columns of `locations`. */
  locationFields?: Partial<Record<'id' | 'name' | 'lat' | 'lon', string>>;
  /** For positions that are not degrees, in either file. Both are handed on in `layerOptions`. */
  spatialReference?: { wkid?: number };
  coordsToLatLng?: GeoJSONOptions['coordsToLatLng'];
  /** A label that TextDecoder knows. Default: as the file marks it, else UTF-8, else detected. */
  encoding?: string;
  delimiter?: string;
  /** The decimal separator, for a file that does not make it plain. */
  decimal?: '.' | ',';
  /** The order of dates such as 01/02/2024, for a file that does not make it plain. */
  dateOrder?: DateOrder;
  /** Whose layout the file has; false for nobody's. Default: as the headers tell. */
  publisher?: string | false;
  /** Called with the share of the work that is done, from 0 to 1. */
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

export interface GuessedOptions {
  originAndDestinationFieldIds: FieldIds;
  valueField?: string;
  timeField?: string;
  coordsToLatLng?: GeoJSONOptions['coordsToLatLng'];
}

export interface FileProblem extends DataProblem {
  /** The line of a CSV file, from 1. */
  line?: number;
}

/** What the reader is not sure of, in words for someone who writes no code. */
export interface Question {
  text: string;
  /** Reading again with the `options` of one settles the question. A result holds the first. */
  choices: { label: string; options: ReadFlowsOptions }[];
}

/** What a page needs to show the guesses, and to let the user change them. */
export interface Choices {
  /** The guesses, as options that give the same flows. */
  readOptions: ReadFlowsOptions;
  /** The columns of the table of places, if there is one. */
  locationColumns: string[];
  /** The source's tables, if it has several that may be flows. */
  sheets: string[];
  /** Empty when the reader is sure. */
  questions: Question[];
}

/** The flows in a few figures, by which a user can tell whether the file was read as it was meant. */
export interface Summary {
  /** In the file's table, before it was reshaped or filtered. */
  rows: number;
  /** The rows of `data` that can be drawn. */
  flows: number;
  places: number;
  /** Of the value, or without one the number of flows. */
  total: number;
  /** The part of the total that stays within a place. */
  internal: number;
  /** The pair of different places with the largest sum, as "Paris to Berlin: 1,200"; empty if there is none. */
  largest: string;
  /** The share of the value, from 0 to 1, in rows that cannot be drawn. Totals and what `where` drops do not count. */
  leftOut: number;
}

export interface ReadFlowsResult extends Choices {
  summary: Summary;
  data: Exclude<FlowData, FeaturesAndFlows>;
  layerOptions: GuessedOptions;
  problems: FileProblem[];
  /** The columns that the source has. */
  columns: string[];
  /** What was assumed about the file as a whole, in sentences for the user. */
  notes: string[];
  /** The polygons among the places, in degrees, for a base map. */
  areas?: FeatureCollection;
  /** What a map has to say of where its places are from, if their licence asks for that. */
  credit?: string;
}

/** An error about columns also tells what was found, so that a page can ask the user. */
export interface ReadFlowsError extends Error, Partial<Choices> {
  /** The file that would make a map of this one. */
  missing?: 'locations' | 'flows';
  /** Only its `rows` are known. */
  summary?: Summary;
  notes?: string[];
  columns?: string[];
  layerOptions?: GuessedOptions;
}

/** Any file, as named columns of raw cells. */
export interface Table {
  /**
   * Code that meets both text and number columns reads them with `at`. With `[]`, V8 boxes a whole column
   * of numbers in one go, to make the arrays alike.
   */
  columns: Map<string, unknown[]>;
  length: number;
  /** Among several in one file. */
  name?: string;
  /** A sheet that its workbook does not show. It may hold places, and is the last choice for flows. */
  isHidden?: boolean;
  /** Made of an object of objects, with `origin` as the outer key. The file does not say which way it runs. */
  isCrossed?: boolean;
  /** What was assumed in finding it. */
  notes?: string[];
  /** By row. */
  geometries?: (Geometry | null | undefined)[];
  /** GeoJSON is handed on as it is, as long as its features are the rows. */
  geoJson?: FeatureCollection;
  delimiter?: string;
  /** Where its header was found, unless that is simply the first line. */
  headerRow?: ReadFlowsOptions['headerRow'];
  lines?: number[];
  /** Rows that the reader itself finds fault with. Those that it skips are blanked, so that the layer does too. */
  misfits?: FileProblem[];
  /** The column of the years that each had a column of their own. */
  yearField?: string;
  /** The columns that were unfolded into a row for each year, and the row of theirs that each row came from. */
  years?: { columns: YearColumn[]; rows: number[] };
}
