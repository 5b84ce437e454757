// What sets the four large tables apart.
import {
  coreOfAirport,
  coreOfCity,
  coreOfCounty,
  coreOfRegion,
  isDirection,
  keyOf,
  NEVER_PLACES,
} from './keys.js';
import { partsOf, type Row } from './rows.js';

export interface Kind {
  /** A name's key without the words for its sort. */
  coreOf(name: string): string;
  /** Whether a name says too little to be a place, unless something follows it. */
  isTooPlain(name: string): boolean;
  /** The code that a cell is, as the table writes it. */
  codeOf(cell: string): string | undefined;
  fullNameOf(row: Row, country: string): string;
  /** Homes that lie closer than these kilometres give the same map, and are not worth a question. */
  sameWithin: number;
  credit?: string;
}

const GEONAMES = 'Places: GeoNames (CC BY 4.0)';
const regionOf = (row: Row) => partsOf(row.region)[0];
const isOrdinary = (name: string) => NEVER_PLACES.has(keyOf(name));
const isShortOrOrdinary = (name: string) => /^[a-z]{0,2}$|^\d+$/.test(keyOf(name)) || isOrdinary(name);

export const KINDS = {
  cities: {
    coreOf: coreOfCity,
    isTooPlain: isShortOrOrdinary,
    codeOf: () => undefined,
    fullNameOf: (row, country) => [row.name, regionOf(row), country].filter(Boolean).join(', '),
    sameWithin: 30,
    credit: GEONAMES,
  },
  airports: {
    coreOf: coreOfAirport,
    isTooPlain: (name) => keyOf(name).length < 3 || isOrdinary(name),
    // "Man" is a word, and "MAN" is Manchester.
    codeOf: (cell) => (/^(?!all$|ALL$)([A-Z]{3,4}|[a-z]{3,4})$/.test(cell) ? cell.toUpperCase() : undefined),
    fullNameOf: (row) => `${row.name} (${partsOf(row.codes)[0]})`,
    sameWithin: 5,
    credit: 'Airports: OurAirports, Open Travel Data (CC BY)',
  },
  regions: {
    coreOf: coreOfRegion,
    isTooPlain: (name) => isShortOrOrdinary(name) && !isDirection(name),
    codeOf: (cell) =>
      /^[A-Z]{2,3}$|^[A-Za-z]{2}[-_.]\w{1,3}$/.test(cell)
        ? cell.toUpperCase().replace(/[_.]/, '-')
        : undefined,
    // In place of a region, those below the first level have their sort.
    fullNameOf: (row, country) => `${row.name}${row.region && ` (${row.region})`}, ${country}`,
    sameWithin: 30,
    credit: GEONAMES,
  },
  usCounties: {
    coreOf: coreOfCounty,
    isTooPlain: (name) => !keyOf(name),
    // The Census Bureau's GEO_ID is the FIPS code after "0500000US".
    codeOf: (cell) => /^(?:0500000US)?(\d{4,5})(?:\.0+)?$/.exec(cell)?.[1].padStart(5, '0'),
    fullNameOf: (row) => `${row.name}, ${regionOf(row)}`,
    sameWithin: 0,
  },
} satisfies Record<string, Kind>;
