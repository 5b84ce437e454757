import type { FeatureCollection } from 'geojson';
import type { FlowSource, ReadFlowsOptions, ReadFlowsResult } from '../../read/types.js';
import type { Rows } from './Rows.js';

/** What the reader says of a file. Stored sums have only a summary. */
export type ReaderReport = Omit<ReadFlowsResult, 'data' | 'areas' | 'layerOptions'> & { credit?: string };

/** All that a spec's sources hold. */
export interface MapInput {
  rows: Rows;
  report: ReaderReport;
  /** The user's own base map. */
  polygons?: FeatureCollection;
  zonePolygons?: FeatureCollection;
}

export interface Reader {
  flows(source: FlowSource, options: ReadFlowsOptions): Promise<{ rows: Rows; result: ReadFlowsResult }>;
  polygons(source: FlowSource, signal?: AbortSignal): Promise<FeatureCollection>;
}
