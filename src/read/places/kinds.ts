// The kinds of places that need no file, and the words by which a header announces each.
import { AIRPORTS, CITIES, COUNTRIES, REGIONS, STATES } from '../columns/vocabulary.js';
import type { BuiltInPlaces } from '../gazetteers/types.js';

interface Kind {
  title: string;
  words: string[];
  /** Its table is in the full script, and is searched for any file. */
  isLight?: boolean;
  /** Its places have numbers for codes. */
  hasNumbers?: boolean;
}

/** Among equals, an earlier kind is taken. */
export const KINDS: Record<BuiltInPlaces, Kind> = {
  countries: {
    title: 'countries',
    words: [...COUNTRIES, 'iso', 'member', 'm49'],
    isLight: true,
    hasNumbers: true,
  },
  usStates: { title: 'US states', words: [...STATES, 'fips'], isLight: true, hasNumbers: true },
  cities: {
    title: 'cities',
    words: [...CITIES, 'port', 'municipality', 'commune', 'gemeinde', 'municipio', 'comune', 'gemeente'],
  },
  regions: { title: 'regions', words: [...REGIONS, ...STATES, 'region', 'regione', 'regio'] },
  airports: { title: 'airports', words: AIRPORTS },
  usCounties: { title: 'US counties', words: ['county', 'fips', 'geoid'], hasNumbers: true },
};

export const ALL_KINDS = Object.keys(KINDS) as BuiltInPlaces[];

/** The answer for names that are of none of these kinds. */
export const OTHER_PLACES = 'They are other places, and need a file of places';
