// Countries and US states, whose names have one home each.
import type { Pacer } from '../Pacer.js';
import { SECOND_MEANINGS } from './formerStates.js';
import { GAZETTEERS } from './Gazetteer.js';
import { keyOf } from './keys.js';
import { nearest } from './near.js';
import type { Entry } from './table.js';
import type { Gazetteer, Home, Place } from './types.js';

type Kind = keyof typeof GAZETTEERS;

const namesOf = (entry: Entry) => entry[5].split('|');

function gazetteerFor(kind: Kind): Gazetteer {
  const index = GAZETTEERS[kind];
  const places = new Map<Entry, Place>();
  const byName = new Map<string, Place>();
  for (const entry of index.entries) {
    const [name] = namesOf(entry);
    places.set(entry, { kind, name, fullName: name, lat: entry[3], lon: entry[4] });
    for (const each of index.namesOf(entry)) byName.set(keyOf(each), places.get(entry)!);
  }

  function homesOf(name: string): Place[] {
    const meanings = [name, SECOND_MEANINGS.get(name.trim().toUpperCase()) ?? []].flat();
    return meanings.flatMap((meaning) => places.get(index.find(meaning)!) ?? []);
  }

  function settle(names: Iterable<string>): Map<string, Home> {
    const all = [...names].map((name) => [name, homesOf(name)] as const);
    const taken = new Set(all.flatMap(([, homes]) => (homes.length === 1 ? homes : [])));
    const settled = new Map<string, Home>();
    for (const [name, homes] of all) {
      // A file that has CHL does not write CHI for Chile.
      const free = homes.filter((home) => !taken.has(home));
      const [place, ...rivals] = free.length ? free : homes;
      if (place) settled.set(name, { place, rivals });
    }
    return settled;
  }

  function near(name: string, among: Place[] = []): Place[] {
    return nearest(keyOf(name), byName, (place) => [[place, among.includes(place) ? 2 : 1]]);
  }

  return { homesOf, settle, near };
}

const made: Partial<Record<Kind, Gazetteer>> = {};

export async function statesOf(kind: Kind, pacer: Pacer): Promise<Gazetteer> {
  await GAZETTEERS[kind].learnLanguages(pacer);
  return (made[kind] ??= gazetteerFor(kind));
}

export const countryCodeOf = (name: string) => GAZETTEERS.countries.find(name)?.[0];

export function countryNameOf(code: string): string {
  const entry = GAZETTEERS.countries.find(code);
  return entry ? namesOf(entry)[0] : code;
}
