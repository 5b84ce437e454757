// Countries and US states, whose names have one home each.
import leven from 'leven';
import { fold } from '../text.js';
import type { Pacer } from '../Pacer.js';
import { GAZETTEERS } from './Gazetteer.js';
import type { Gazetteer, Home, Place } from './types.js';

type Kind = keyof typeof GAZETTEERS;

function gazetteerFor(kind: Kind): Gazetteer {
  const places = new Map(
    GAZETTEERS[kind].entries.map((entry) => {
      const [, , , lat, lon, names] = entry;
      const [name] = names.split('|');
      return [entry, { kind, name, fullName: name, lat, lon } satisfies Place];
    }),
  );
  function homesOf(name: string): Place[] {
    const entry = GAZETTEERS[kind].find(name);
    return entry ? [places.get(entry)!] : [];
  }
  return {
    homesOf,
    settle(names) {
      const homes = new Map<string, Home>();
      for (const name of names) for (const place of homesOf(name)) homes.set(name, { place, rivals: [] });
      return homes;
    },
    near: (name) => [...places.values()].filter((place) => leven(fold(name), fold(place.name)) <= 2),
  };
}

const made: Partial<Record<Kind, Gazetteer>> = {};

export async function statesOf(kind: Kind, pacer: Pacer): Promise<Gazetteer> {
  await GAZETTEERS[kind].learnLanguages(pacer);
  return (made[kind] ??= gazetteerFor(kind));
}

export const countryCodeOf = (name: string) => GAZETTEERS.countries.find(name)?.[0];
export const countryNameOf = (code: string) => GAZETTEERS.countries.find(code)?.[5].split('|')[0] ?? code;
