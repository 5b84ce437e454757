import type { Map as LeafletMap } from 'leaflet';
import type { CanvasFlowmapLayer } from '../../leaflet/CanvasFlowmapLayer.js';
import type { FileProblem, Question, ReadFlowsError, ReadFlowsOptions, Summary } from '../../read/types.js';
import type { Cell, FlowMapSpec } from '../spec/types.js';

export interface FlowMapUpdateOptions {
  /** Files that are at hand, under the names that the spec gives in place of URLs. They stay until others are given. */
  files?: Readonly<Record<string, Blob>>;
}

export interface CreateFlowMapOptions extends FlowMapUpdateOptions {
  /** Whether progress and errors show in the container. Default true. */
  status?: boolean;
}

export interface FlowMapError extends ReadFlowsError {
  /** The member of the spec that it is about, such as `look.width`. */
  member?: string;
  /** The URL or name of the file that could not be read. */
  fileName?: string;
}

/** What the last update found, whether or not it was refused. */
export interface FlowMapReport {
  error?: FlowMapError;
  summary?: Summary;
  /** What the reader assumed. */
  notes: string[];
  /** What the spec names in vain, such as a place that the data lacks. */
  warnings: string[];
  questions: Question[];
  problems: FileProblem[];
  /** The guesses, as a `read` that gives the same flows. */
  readOptions: ReadFlowsOptions;
  columns: string[];
  locationColumns: string[];
  sheets: string[];
}

export interface FlowMapExportOptions {
  /** In CSS pixels. By default the figure has the container's size, or its proportions. */
  width?: number;
  height?: number;
  /** Image pixels for each CSS pixel. Default: 2 for PNG, and 1 for GIF. */
  scale?: number;
  /** These two are for a GIF. */
  onProgress?: (fraction: number) => void;
  signal?: AbortSignal;
}

export type FlowMapFormat = 'svg' | 'png' | 'gif' | 'html';

export interface FlowMapEvents {
  /** The user has changed one member of the spec. */
  change: { spec: FlowMapSpec; member: 'view' | 'time' | 'place' | 'edits' };
  /** An update has taken effect. */
  update: { spec: FlowMapSpec };
  error: { error: FlowMapError };
  progress: { fraction: number };
}

/** A finished map in a page. */
export interface FlowMap {
  /** The first spec's update. */
  readonly ready: Promise<boolean>;
  /** An update may replace either. */
  readonly leafletMap: LeafletMap | undefined;
  readonly layer: CanvasFlowmapLayer | undefined;
  /** Shows another spec, whole or not at all. Resolves to true once it is drawn, or to false if a later one overtook it. */
  update(spec: FlowMapSpec, options?: FlowMapUpdateOptions): Promise<boolean>;
  /** The spec as on screen, if there is one. `complete` writes out the defaults and the first look. */
  getSpec(options?: { complete?: boolean }): FlowMapSpec | undefined;
  getReport(): FlowMapReport;
  /** The different cells of a column before any filter, with their sums, from the largest. */
  getValues(column: string): { value: Cell; total: number }[];
  /** The steps of the data's time, each as a `time.at`. Empty if it has no times. */
  getTimes(): { at: NonNullable<NonNullable<FlowMapSpec['time']>['at']>; label: string }[];
  /** Lets the user move places and bend flows. */
  setEditing(isEditing: boolean): this;
  export(format: FlowMapFormat, options?: FlowMapExportOptions): Promise<Blob>;
  on<Type extends keyof FlowMapEvents>(type: Type, listener: (event: FlowMapEvents[Type]) => void): this;
  off<Type extends keyof FlowMapEvents>(type: Type, listener: (event: FlowMapEvents[Type]) => void): this;
  remove(): void;
}
