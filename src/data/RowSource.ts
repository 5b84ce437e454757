import type { Position } from 'geojson';
import type { EndFields, Ends } from './fields.js';
import type { Properties } from './types.js';

/** The member by which a collection from `toFlowGeoJSON` is known. */
export interface StoredFormat {
  version: number;
  fields: Ends<Pick<EndFields, 'id' | 'name'>>;
}

export type Fault = [field: string, value: unknown, reason: string];

/** Any kind of input, seen as rows. It reads the caller's objects in place and never writes to them. */
export interface RowSource {
  length: number;
  get(row: number, field: string): unknown;
  /** May be the caller's own object. */
  properties(row: number): Properties;
  input?(row: number): unknown;
  line?(row: number): Position[] | undefined;
  /** Why a row cannot be a flow, where the source knows better than "no coordinate". */
  fault?(row: number): Fault | undefined;
  /** Field names that the source dictates. */
  fields?: Ends<Partial<EndFields>>;
  /** Lines are in degrees, and their inner points are waypoints. */
  stored?: boolean;
  /** The same rows as they are to be read for a `valueField`, where that makes a difference. */
  valuedBy?(valueField?: string): RowSource;
  /** Whether a row is no flow, through no fault of its own. */
  omits?(row: number): boolean;
}
