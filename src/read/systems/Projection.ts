import proj4, { type Converter } from 'proj4';
import type { Position } from '../gazetteers/distance.js';
import type { Listing } from './listings.js';

/** The areas end at the border and the shore, and data does not quite. In degrees. */
const MARGIN = 0.3;
/** In the system's own units. Far outside its area, a projection gives positions that do not lead back. */
const ROUND_TRIP = 100;

export interface System {
  wkid: number;
  /** For someone who writes no code, as "New York Long Island State Plane, in feet". */
  name: string;
  /** NaN for what is no position. */
  toDegrees(x: number, y: number): [lon: number, lat: number];
}

export class Projection implements System {
  readonly wkid: number;
  readonly name: string;
  readonly #area: Listing[2];
  readonly #converter: Converter;

  constructor([wkid, name, area, definition]: Listing) {
    this.wkid = wkid;
    this.name = name;
    this.#area = area;
    this.#converter = proj4('WGS84', definition);
  }

  readonly toDegrees = (x: number, y: number): [lon: number, lat: number] => {
    try {
      const [lon, lat] = this.#converter.inverse([x, y]);
      return Number.isFinite(lon + lat) ? [lon, lat] : [NaN, NaN];
    } catch {
      return [NaN, NaN];
    }
  };

  /** Undefined outside the area that the system is meant for. */
  place({ x, y }: { x: number; y: number }): Position | undefined {
    const [lon, lat] = this.toDegrees(x, y);
    const [west, south, east, north] = this.#area;
    // An area may span the antimeridian.
    const width = east > west ? east - west : east - west + 360;
    const isInside =
      (lon - west + MARGIN + 360) % 360 <= width + 2 * MARGIN &&
      lat >= south - MARGIN &&
      lat <= north + MARGIN;
    if (!isInside) return;
    const [backX, backY] = this.#converter.forward([lon, lat]);
    return Math.hypot(backX - x, backY - y) < ROUND_TRIP ? { lat, lon } : undefined;
  }
}
