// A marker is known by a key, which holds its place and whether it is that place's origin or destination.
import type { End } from '../data/fields.js';
import type { RowTable } from '../data/RowTable.js';

export const keyOf = (place: number, end: End) => place * 2 + end;
export const placeOfKey = (key: number) => key >> 1;
export const endOfKey = (key: number) => (key & 1) as End;

/** The first flow with a marker's place in the marker's role, which gives it its feature and its position. */
export function firstFlowOf(table: RowTable, key: number): number {
  return table.firstFlows[endOfKey(key)][placeOfKey(key)];
}

/** The site that a marker stands on, which in messy data may differ between a place's two markers. */
export function siteOfKey(table: RowTable, key: number): number {
  return table.ends[endOfKey(key)][firstFlowOf(table, key)];
}
