import type { LatLngLike, PlaceId } from './types.js';

/** A position for each site. */
export interface Positions {
  readonly lats: Float64Array;
  readonly lngs: Float64Array;
}

export function positionAt({ lats, lngs }: Positions, site: number): LatLngLike {
  return { lat: lats[site], lng: lngs[site] };
}

/** Finds places. It may know more than a given `SiteColumns` has; each look-up gives -1 for none. */
export interface SiteIndex {
  /** By site; undefined where the row had no id. */
  readonly ids: readonly (PlaceId | undefined)[];
  withKey(key: string): number;
  unnamedAt(lat: number, lng: number): number;
}

/**
 * The distinct ends of all flows. A site is one id at one position. Messy data may give an id several
 * sites; the first is the place. Without an id, the position is the id.
 */
export class SiteColumns implements Positions {
  readonly count: number;
  #index: SiteIndex;

  /** @param places For each site, the first site with its id. */
  constructor(
    readonly lats: Float64Array,
    readonly lngs: Float64Array,
    readonly places: Int32Array,
    index: SiteIndex,
  ) {
    this.count = places.length;
    this.#index = index;
  }

  id(site: number): PlaceId {
    return this.#index.ids[site] ?? `${this.lngs[site]},${this.lats[site]}`;
  }

  /** The id as text, by which ids compare. */
  key(site: number): string {
    return String(this.id(site));
  }

  /** The place with a key, or -1. */
  placeOf(key: string | undefined): number {
    if (key === undefined) return -1;
    const named = this.#own(this.#index.withKey(key));
    if (named >= 0) return named;
    const [lng, lat] = key.split(',').map(Number);
    return key === `${lng},${lat}` ? this.#own(this.#index.unnamedAt(lat, lng)) : -1;
  }

  /** For each site, the place with the same id among `others`, or -1. */
  placesIn(others: SiteColumns): Int32Array {
    return this.places.map((_, site) =>
      this.#index.ids[site] === undefined
        ? others.#own(others.#index.unnamedAt(this.lats[site], this.lngs[site]))
        : others.placeOf(this.key(site)),
    );
  }

  #own(site: number): number {
    return site < this.count ? site : -1;
  }
}
