import type { Feature, FeatureCollection, Point } from 'geojson';
import { END_NAMES, TRACK_FIELD } from './fields.js';
import { failMissingField, warn } from '../util/messages.js';
import { fieldNames, hasField, toSource } from './sources.js';
import type { FlowData, Properties } from './types.js';
import { toKey, toNumber, toTime } from '../util/values.js';

export interface TrackOptions {
  /** The field that tells tracks apart. Without it all points form one track. */
  groupBy?: string;
  /** The field to order each track by. Without it the points keep their order. */
  time?: string;
  /** The coordinate fields of plain rows; Point features use their geometry. Default `lon` and `lat`. */
  lon?: string;
  lat?: string;
}

/**
 * Turns ordered waypoints into flows, one a leg. A leg has its later point's properties as they are,
 * and both points' under `origin_` and `destination_`.
 */
export function flowsFromTracks(
  points: FlowData,
  options: TrackOptions = {},
): FeatureCollection<null, Properties> {
  const { groupBy, time, lon = 'lon', lat = 'lat' } = options;
  const source = toSource(points);
  const pointAt = (row: number) => (source.input?.(row) as Feature<Point> | undefined)?.geometry?.coordinates;
  const needed = { groupBy, time, ...(pointAt(0) ? {} : { lon, lat }) };
  for (const [option, field] of Object.entries(source.length ? needed : {})) {
    if (field && !hasField(source, field)) failMissingField(option, field, fieldNames(source));
  }

  const tracks = new Map<string, { when: number; own: Properties; x: number; y: number }[]>();
  const unusable = [];
  for (let row = 0; row < source.length; row++) {
    const own = source.properties(row);
    const [x, y] = (pointAt(row) ?? [own[lon], own[lat]]).map(toNumber);
    const when = time ? toTime(own[time]) : row;
    const key = (groupBy && toKey(own[groupBy])) || 'track';
    if (Number.isNaN(x + y + when)) unusable.push(row);
    else if (!tracks.get(key)?.push({ when, own, x, y })) tracks.set(key, [{ when, own, x, y }]);
  }
  if (unusable.length) {
    warn(`left out ${unusable.length} waypoints with no position or time: rows ${unusable.slice(0, 20)}.`);
  }

  const features: Feature<null, Properties>[] = [];
  for (const [key, track] of tracks) {
    track.sort((a, b) => a.when - b.when);
    for (let leg = 1; leg < track.length; leg++) {
      const properties: Properties = { ...track[leg].own, [TRACK_FIELD]: key };
      END_NAMES.forEach((prefix, end) => {
        const { own, x, y } = track[leg - 1 + end];
        const fields = { ...own, id: `${key} ${leg + end}`, lon: x, lat: y };
        for (const [name, value] of Object.entries(fields)) properties[`${prefix}_${name}`] = value;
      });
      features.push({ type: 'Feature', geometry: null, properties });
    }
  }
  return { type: 'FeatureCollection', features };
}
