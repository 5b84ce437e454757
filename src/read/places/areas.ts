import type { Feature, FeatureCollection, Position } from 'geojson';
import { readPosition } from '../../data/coordinates.js';
import { endFields } from '../../data/fields.js';
import { polygonsOf } from '../../data/innerPoint.js';
import { toSource } from '../../data/sources.js';
import type { Pacer } from '../Pacer.js';
import type { GuessedOptions, Table } from '../types.js';

/** A table's polygons in degrees, converted as the layer will convert the places. */
export async function areasOf(
  { geometries = [] }: Table,
  { originAndDestinationFieldIds, coordsToLatLng }: GuessedOptions,
  pacer: Pacer,
): Promise<FeatureCollection | undefined> {
  const [fields] = endFields(originAndDestinationFieldIds);
  const source = toSource([]);
  const inDegrees = (point: Position) => {
    const found = readPosition(source, 0, fields, point, { geographic: true, coordsToLatLng });
    return Array.isArray(found) ? [] : [[found.lng, found.lat]];
  };
  const features: Feature[] = [];
  for (const geometry of geometries) {
    const coordinates = polygonsOf(geometry)
      .map((rings) => rings.map((ring) => ring.flatMap(inDegrees)))
      .filter((rings) => rings.every((ring) => ring.length > 2));
    if (!coordinates.length) continue;
    features.push({ type: 'Feature', properties: {}, geometry: { type: 'MultiPolygon', coordinates } });
    await pacer.breathe(1);
  }
  return features.length ? { type: 'FeatureCollection', features } : undefined;
}
