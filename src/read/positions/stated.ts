// What the caller or the file says of positions that are not degrees.
import { END_NAMES, type Ends } from '../../data/fields.js';
import type { ReadFlowsOptions, Table } from '../types.js';

export type Reference = ReadFlowsOptions['spatialReference'];

/** The system that old GeoJSON may declare, if it is Web Mercator. Any other was converted when the file was opened. */
function declaredReference({ geoJson }: Table): Reference {
  const isMercator = /\D(3857|900913|102100)"/.test(
    JSON.stringify((geoJson as { crs?: unknown })?.crs) ?? '',
  );
  return isMercator ? { wkid: 3857 } : undefined;
}

/** @param isOfPlaces Both ends are in this one table of places. */
export function statedReferences(
  table: Table,
  options: ReadFlowsOptions,
  isOfPlaces: boolean,
): Ends<Reference> {
  const shared = options.spatialReference ?? declaredReference(table);
  const own = END_NAMES.map(
    (end) => options.originAndDestinationFieldIds?.[`${end}Geometry`]?.spatialReference ?? shared,
  );
  return own.map((reference, end) => reference ?? (isOfPlaces ? own[1 - end] : undefined)) as Ends<Reference>;
}

export const isInDegrees = (reference: Reference, { coordsToLatLng }: ReadFlowsOptions) =>
  !coordsToLatLng && Number(reference?.wkid ?? 4326) === 4326;
