import { oneOf } from '../util/messages.js';
import type { FieldIds, GeometryFields } from './types.js';

/** Where one end of a flow stands in a row. */
export interface EndFields {
  id: string;
  name: string;
  x: string;
  y: string;
  /** Coordinates are Web Mercator metres. */
  metres: boolean;
}

/** 0 is a flow's origin and 1 its destination, in every pair of this kind. */
export type End = 0 | 1;
export type Ends<T> = [origin: T, destination: T];
export const ENDS: Ends<End> = [0, 1];
export const END_NAMES = ['origin', 'destination'] as const;

/** The property by which `flowsFromTracks` ties legs together. */
export const TRACK_FIELD = 'flowmap_track';
/** The property that tells how many rows a merged flow stands for. */
export const COUNT_FIELD = 'flowCount';

/** The properties that hold a compared flow's values at its two times. */
export const BEFORE_FIELD = 'flowBefore';
export const AFTER_FIELD = 'flowAfter';

export const isComparedField = (field: string) => field === BEFORE_FIELD || field === AFTER_FIELD;

export function endFields(ids: FieldIds = {}): Ends<EndFields> {
  return END_NAMES.map((end) => {
    const geometry: GeometryFields = ids[`${end}Geometry`] ?? {};
    const wkid = Number(geometry.spatialReference?.wkid ?? 4326);
    return {
      id: ids[`${end}UniqueIdField`] ?? `${end}_id`,
      name: ids[`${end}NameField`] ?? `${end}_name`,
      x: geometry.x ?? `${end}_lon`,
      y: geometry.y ?? `${end}_lat`,
      metres: oneOf('wkid (other projections need coordsToLatLng)', wkid, [4326, 3857, 102100]) !== 4326,
    };
  }) as Ends<EndFields>;
}

export const DEFAULT_FIELDS = endFields();

/** The same, as the option `originAndDestinationFieldIds` names them. */
export const DEFAULT_FIELD_IDS: FieldIds = Object.fromEntries(
  DEFAULT_FIELDS.flatMap(({ id, x, y }, end) => [
    [`${END_NAMES[end]}UniqueIdField`, id],
    [`${END_NAMES[end]}Geometry`, { x, y }],
  ]),
);
