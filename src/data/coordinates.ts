import type { Position } from 'geojson';
import type { EndFields } from './fields.js';
import type { Fault, RowSource } from './RowSource.js';
import type { LatLngLike } from './types.js';
import { isBlank, toNumber } from '../util/values.js';

const EARTH_RADIUS = 6378137;
const DEGREES = 180 / Math.PI;
export const OUT_OF_RANGE = 'out of range';

export interface CoordinateRules {
  /** False on maps such as CRS.Simple, where any finite position exists. */
  geographic: boolean;
  coordsToLatLng?: (coords: [number, number]) => LatLngLike;
}

/** Data may run from 0° to 360°. */
export function isOnGlobe(lng: number, lat: number): boolean {
  return Math.abs(lng) <= 360 && Math.abs(lat) <= 90;
}

/** Why a longitude and latitude are no place on Earth, if they are not. */
function rangeFault(lng: number, lat: number): string | undefined {
  if (isOnGlobe(lng, lat)) return;
  const [x, y] = [Math.abs(lng), Math.abs(lat)];
  if (x <= 90 && y <= 180) return `${OUT_OF_RANGE}: latitude and longitude look swapped`;
  return OUT_OF_RANGE + (x > 1000 && y > 1000 ? ': looks like metres, not degrees' : '');
}

/** One end's position, from the line's point if there is one and else from the row's fields. */
export function readPosition(
  source: RowSource,
  row: number,
  fields: EndFields,
  point: Position | undefined,
  rules: CoordinateRules,
): LatLngLike | Fault {
  const rawX = point ? point[0] : source.get(row, fields.x);
  const rawY = point ? point[1] : source.get(row, fields.y);
  let lng = toNumber(rawX);
  let lat = toNumber(rawY);
  let reason: string | undefined;
  let blameX = lng !== lng;
  if (blameX || lat !== lat) {
    reason = isBlank(blameX ? rawX : rawY) ? 'missing coordinate' : 'not a number';
  } else {
    if (point && source.stored) {
      // Stored lines hold positions that were converted already.
    } else if (fields.metres) {
      lng = (lng / EARTH_RADIUS) * DEGREES;
      lat = Math.atan(Math.sinh(lat / EARTH_RADIUS)) * DEGREES;
    } else if (rules.coordsToLatLng) {
      try {
        ({ lat, lng } = rules.coordsToLatLng([lng, lat]));
        if (!Number.isFinite(lat + lng)) reason = 'coordsToLatLng gave no position';
      } catch (error) {
        reason = `coordsToLatLng failed: ${error}`;
      }
    }
    if (rules.geographic) reason ??= rangeFault(lng, lat);
    if (!reason) return { lat, lng };
    blameX = Math.abs(lat) <= 90;
  }
  return point ? ['geometry', point, reason] : blameX ? [fields.x, rawX, reason] : [fields.y, rawY, reason];
}
