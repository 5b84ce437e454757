import { grown } from '../util/arrays.js';
import { toKey } from '../util/values.js';
import { SiteColumns, type SiteIndex } from './SiteColumns.js';
import type { PlaceId } from './types.js';

const UNNAMED = -1;
const position = new Float64Array(2);
const positionWords = new Int32Array(position.buffer);

/** Gathers the distinct ends of flows. It only appends, so the columns it has handed out stay true. */
export class SiteCollector implements SiteIndex {
  readonly ids: (PlaceId | undefined)[] = [];
  #lats = new Float64Array(0);
  #lngs = new Float64Array(0);
  #places = new Int32Array(0);
  #byKey = new Map<string, number>();
  /** A hash table of site + 1 by position. Raw trips have millions, and keys of text would cost most of the memory. */
  #slots = new Int32Array(16);
  #hashed = 0;
  #columns?: SiteColumns;

  get count(): number {
    return this.ids.length;
  }

  withKey(key: string): number {
    return this.#byKey.get(key) ?? -1;
  }

  unnamedAt(lat: number, lng: number): number {
    return this.#slots[this.#slotOf(UNNAMED, lat, lng)] - 1;
  }

  isPlace(site: number): boolean {
    return this.#places[site] === site;
  }

  /** The site for one end of a flow, made if it is new. */
  intern(id: unknown, lat: number, lng: number): number {
    const key = toKey(id);
    const place = key === undefined ? UNNAMED : this.#byKey.get(key);
    if (place === undefined) {
      this.#byKey.set(key!, this.count);
      return this.#add(typeof id === 'number' ? id : key, this.count, lat, lng);
    }
    if (place !== UNNAMED && this.#lats[place] === lat && this.#lngs[place] === lng) return place;
    const slot = this.#slotOf(place, lat, lng);
    if (this.#slots[slot]) return this.#slots[slot] - 1;
    const site =
      place === UNNAMED
        ? this.#add(undefined, this.count, lat, lng)
        : this.#add(this.ids[place], place, lat, lng);
    this.#slots[slot] = site + 1;
    if (++this.#hashed * 2 > this.#slots.length) this.#rehash(this.#slots.length * 2);
    return site;
  }

  /** The sites so far: the same object until one is added. */
  columns(): SiteColumns {
    const { count } = this;
    if (this.#columns?.count !== count) {
      const [lats, lngs] = [this.#lats.subarray(0, count), this.#lngs.subarray(0, count)];
      this.#columns = new SiteColumns(lats, lngs, this.#places.subarray(0, count), this);
    }
    return this.#columns;
  }

  /** Forgets the sites that came after `columns`, with rows that were refused. */
  rewind(columns: SiteColumns): void {
    this.#columns = columns;
    if (this.count === columns.count) return;
    this.ids.length = columns.count;
    for (const [key, place] of this.#byKey) if (place >= columns.count) this.#byKey.delete(key);
    this.#rehash(this.#slots.length);
  }

  #add(id: PlaceId | undefined, place: number, lat: number, lng: number): number {
    const site = this.ids.push(id) - 1;
    if (site === this.#places.length) {
      this.#lats = grown(this.#lats, site + 64);
      this.#lngs = grown(this.#lngs, site + 64);
      this.#places = grown(this.#places, site + 64);
    }
    this.#lats[site] = lat;
    this.#lngs[site] = lng;
    this.#places[site] = place;
    return site;
  }

  #ownerOf(site: number): number {
    return this.ids[site] === undefined ? UNNAMED : this.#places[site];
  }

  #slotOf(owner: number, lat: number, lng: number): number {
    // Adding zero makes -0 and 0 one position.
    position[0] = lat + 0;
    position[1] = lng + 0;
    let hash = owner;
    for (let i = 0; i < 4; i++) {
      hash = Math.imul(hash ^ positionWords[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    const mask = this.#slots.length - 1;
    for (let slot = hash & mask; ; slot = (slot + 1) & mask) {
      const site = this.#slots[slot] - 1;
      if (site < 0 || (this.#lats[site] === lat && this.#lngs[site] === lng && this.#ownerOf(site) === owner))
        return slot;
    }
  }

  #rehash(size: number): void {
    this.#slots = new Int32Array(size);
    this.#hashed = 0;
    for (let site = 0; site < this.count; site++) {
      const owner = this.#ownerOf(site);
      if (owner === site) continue;
      this.#slots[this.#slotOf(owner, this.#lats[site], this.#lngs[site])] = site + 1;
      this.#hashed++;
    }
  }
}
