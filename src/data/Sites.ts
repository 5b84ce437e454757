import type { End, Ends } from './fields.js';
import type { LatLngLike, PlaceId } from './types.js';
import { toKey } from '../util/values.js';

/** One id at one position. Messy data may give a place several sites; the first stands for the place. */
export interface Site extends LatLngLike {
  index: number;
  /** The index of the first site with this id. */
  place: number;
  key: string;
  id: PlaceId;
  name: string;
  /** On a place: the first flow that leaves it and the first that arrives, or -1. */
  firstFlow: Ends<number>;
}

/** The distinct ends of all flows. */
export class Sites {
  readonly all: Site[] = [];
  #places = new Map<string, Site>();
  #strays = new Map<string, Site>();

  place(key: string | undefined): Site | undefined {
    return this.#places.get(key as string);
  }

  places(): IterableIterator<Site> {
    return this.#places.values();
  }

  /** The site for one end of a flow, made if it is new. Without an id, the position is the id. */
  intern(id: unknown, { lat, lng }: LatLngLike, flow: number, end: End): Site {
    const key = toKey(id) ?? (id = `${lng},${lat}`);
    const place = this.#places.get(key);
    let site = place;
    const strayKey = place && (place.lat !== lat || place.lng !== lng) && `${lng},${lat},${key}`;
    if (strayKey) site = this.#strays.get(strayKey);
    if (!site) {
      const index = this.all.length;
      const ownId = typeof id === 'number' ? id : key;
      site = {
        index,
        place: place?.index ?? index,
        key,
        id: ownId,
        name: key,
        lat,
        lng,
        firstFlow: [-1, -1],
      };
      this.all.push(site);
      if (strayKey) this.#strays.set(strayKey, site);
      else this.#places.set(key, site);
    }
    const { firstFlow } = place ?? site;
    if (firstFlow[end] < 0) firstFlow[end] = flow;
    return site;
  }
}
