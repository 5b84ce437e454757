import type { Pacer } from '../Pacer.js';
import { keyOf } from './keys.js';
import { KINDS, type Kind } from './kinds.js';
import { NameIndex, withoutBorrowers } from './NameIndex.js';
import { nearest } from './near.js';
import { unpack, type Row } from './rows.js';
import { settle, type Match } from './settle.js';
import { countryCodeOf, countryNameOf } from './states.js';
import type { Gazetteer, Home, Place } from './types.js';

export type TableName = keyof typeof KINDS;

/** How much likelier a misspelt place is in a country where the file has others. */
const HOME_ADVANTAGE = 100;

/** Knows cities, airports, regions or counties, whose names may have several homes. */
export class TableGazetteer implements Gazetteer {
  readonly credit?: string;
  readonly #name: TableName;
  readonly #index: NameIndex;
  readonly #places = new Map<Row, Place>();
  readonly #rows = new Map<Place, Row>();

  static async open(name: TableName, packed: string, pacer: Pacer): Promise<TableGazetteer> {
    const index = new NameIndex(KINDS[name], countryCodeOf);
    await index.fill(await unpack(packed, pacer), pacer);
    return new TableGazetteer(name, index);
  }

  constructor(name: TableName, index: NameIndex) {
    this.#name = name;
    this.#index = index;
    this.credit = index.kind.credit;
  }

  get #kind(): Kind {
    return this.#index.kind;
  }

  homesOf(name: string): Place[] {
    const matches = [...this.#find(name)].sort((a, b) => b.size * b.odds - a.size * a.odds);
    return matches.map(({ row }) => this.#placeOf(row));
  }

  settle(names: Iterable<string>): Map<string, Home> {
    const matches = new Map([...names].map((name) => [name, this.#find(name)]));
    const isQualified = (name: string) => this.#index.findQualified(name).length > 0;
    const homes = new Map<string, Home>();
    for (const [name, rows] of settle(matches, this.#kind.sameWithin, isQualified)) {
      const [place, ...rivals] = rows.map((row) => this.#placeOf(row));
      homes.set(name, { place, rivals });
    }
    return homes;
  }

  near(name: string, among: Place[] = []): Place[] {
    const [head, ...qualifiers] = name.split(/\s*[,()]\s*/);
    const stated = qualifiers.flatMap((qualifier) => countryCodeOf(qualifier) ?? []);
    const countries = new Set(stated.length ? stated : among.map((place) => this.#rows.get(place)?.country));
    const weigh = ({ row, size, odds }: Match): [Row, number] => [
      row,
      size * odds * (countries.has(row.country) ? HOME_ADVANTAGE : 1),
    ];
    const rows = nearest(keyOf(head), this.#index.byName, (matches) => matches.map(weigh));
    return rows.map((row) => this.#placeOf(row));
  }

  #find(name: string): Match[] {
    // A full name means its place alone, though a neighbour may have the same name as an alias.
    const meant = this.#index.findByStart(name).find(({ row }) => this.#placeOf(row).fullName === name);
    if (meant) return [meant];
    const matches = this.#index.find(name);
    return this.#name === 'cities' ? withoutBorrowers(matches) : matches;
  }

  #placeOf(row: Row): Place {
    let place = this.#places.get(row);
    if (!place) {
      const fullName = this.#kind.fullNameOf(row, countryNameOf(row.country));
      place = { kind: this.#name, name: row.name, fullName, lat: row.lat, lon: row.lon };
      this.#places.set(row, place);
      this.#rows.set(place, row);
    }
    return place;
  }
}
