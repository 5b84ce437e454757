import { group, greatest, least } from 'd3-array';
import { kilometresBetween, type Position } from '../gazetteers/distance.js';
import type { Row } from '../gazetteers/rows.js';
import { countryNameOf } from '../gazetteers/states.js';

/** People to a square kilometre in the middle of a city, and in the countryside. */
const [URBAN, RURAL] = [8000, 2];
/** In kilometres. */
const SUBURBS = 15;

const cellOf = (lat: number, lon: number) => Math.floor(lat) * 1000 + Math.floor(lon);

/** Says how peopled a position is, and what to call it. */
export class Settlements {
  readonly #cells: Map<number, Row[]>;

  constructor(readonly cities: Row[]) {
    this.#cells = group(cities, ({ lat, lon }) => cellOf(lat, lon));
  }

  /** People to a square kilometre, with each city spread out in a heap that thins with the distance. */
  densityAt(position: Position): number {
    let density = RURAL;
    for (const north of [-1, 0, 1]) {
      for (const east of [-1, 0, 1]) {
        for (const city of this.#cells.get(cellOf(position.lat + north, position.lon + east)) ?? []) {
          const radius = Math.sqrt(city.size / URBAN / Math.PI);
          density += URBAN / (1 + (kilometresBetween(city, position) / radius) ** 2) ** 2;
        }
      }
    }
    return density;
  }

  /** The largest city within some kilometres, or else the nearest, with its country. */
  nameOf(centre: Position, reach: number): string {
    const distanceOf = (city: Row) => kilometresBetween(city, centre);
    const within = this.cities.filter((city) => distanceOf(city) <= Math.max(reach, SUBURBS));
    const { name, country } = greatest(within, ({ size }) => size) ?? least(this.cities, distanceOf)!;
    return `${name}, ${countryNameOf(country)}`;
  }
}
