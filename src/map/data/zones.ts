import type { FeatureCollection } from 'geojson';
import { Areas } from '../../data/Areas.js';
import type { MapZones, Sums } from '../spec/types.js';
import { findPlace } from './placeNames.js';
import type { Rows } from './Rows.js';

export type Zoning = (string | undefined)[];

/** By place of the sums, or of the rows, the name of its zone. */
export function zoningOf(
  rows: Rows,
  { places }: Pick<Sums, 'places'>,
  zones: MapZones,
  polygons?: FeatureCollection,
): Zoning {
  if ('field' in zones) {
    const ofRows = rows.zonesIn(zones.field);
    return places.id.map((id) => ofRows[findPlace(rows.places, id)!]);
  }
  if ('polygons' in zones) {
    const positions = { lats: Float64Array.from(places.lat), lngs: Float64Array.from(places.lon) };
    return new Areas(polygons!.features).zonesAt(positions, true).map((zone) => zone?.name);
  }
  const entries = Object.entries(zones.groups).flatMap(([zone, names]) =>
    names.map((name) => [findPlace(places, name), zone] as const),
  );
  const zoneAt = new Map(entries.reverse());
  return places.id.map((_, place) => zoneAt.get(place));
}
