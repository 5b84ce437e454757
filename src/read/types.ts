import type { FeatureCollection, Geometry } from 'geojson';
import type { GeoJSONOptions } from 'leaflet';
import type { DataProblem, FeaturesAndFlows, FieldIds, FlowData } from '../data/types.js';
import type { YearColumn } from '../data/yearColumns.js';

export type FlowSource = string | Blob | ArrayBuffer | ArrayBufferView;

export type BuiltInPlaces = 'countries' | 'usStates';

export type DateOrder = 'dmy' | 'mdy' | 'ymd';

export interface ReadFlowsOptions {
  /** A file of places, for a source that holds only ids: a flows table or a matrix. */
  locations?: FlowSource;
  /** What the ids are, where no file gives their places; false for neither. Default: as headers and values tell. */
  places?: BuiltInPlaces | false;
  /** The table of flows in a source that has several: a sheet, a file in an archive or a member of JSON. */
  sheet?: string;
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

export interface ReadFlowsResult extends Choices {
  data: Exclude<FlowData, FeaturesAndFlows>;
  layerOptions: GuessedOptions;
  problems: FileProblem[];
  /** The columns that the source has. */
  columns: string[];
  /** What was assumed about the file as a whole, in sentences for the user. */
  notes: string[];
  /** The polygons among the places, in degrees, for a base map. */
  areas?: FeatureCollection;
}

/** An error about columns also tells what was found, so that a page can ask the user. */
export interface ReadFlowsError extends Error, Partial<Choices> {
  /** The file that would make a map of this one. */
  missing?: 'locations' | 'flows';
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
  lines?: number[];
  /** Rows that the reader itself finds fault with. Those that it skips are blanked, so that the layer does too. */
  misfits?: FileProblem[];
  /** The columns that were unfolded into a row for each year, and the row of theirs that each row came from. */
  years?: { columns: YearColumn[]; rows: number[] };
}
