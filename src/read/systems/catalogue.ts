import { LISTINGS, type Listing } from './listings.js';

/** Other numbers of Web Mercator. */
const SYNONYMS = new Map([3785, 900913, 102100, 102113].map((wkid) => [wkid, 3857]));

/** A zone is 6° wide, but a country is often mapped whole in the zone of its middle. */
const [ZONE_REACH, WIDE_ZONE_REACH] = [4, 6.5];

/** The datums that are within two metres of WGS 84: the number of their zone 0, their zones, and the hemisphere. */
const UTM_FAMILIES: [base: number, first: number, last: number, isSouth: boolean][] = [
  [32600, 1, 60, false],
  [32700, 1, 60, true],
  // ETRS89 and NAD83
  [25800, 28, 38, false],
  [26900, 1, 23, false],
  // SIRGAS 2000, and Australia's of 1994 and 2020
  [31960, 17, 25, true],
  [28300, 48, 58, true],
  [7800, 46, 59, true],
];
/** ETRS89, and the latitude at which it begins. */
const [EUROPE, EUROPES_SOUTH] = [25800, 34];

function zoneOf(base: number, zone: number, isSouth: boolean): Listing {
  const middle = zone * 6 - 183;
  const reach = base === EUROPE ? WIDE_ZONE_REACH : ZONE_REACH;
  // A country on the equator keeps to one hemisphere's numbers.
  const [south, north] = isSouth ? [-80, 5] : [base === EUROPE ? EUROPES_SOUTH : -5, 84];
  const name = `UTM zone ${zone} ${isSouth ? 'south' : 'north'}`;
  const definition = `+proj=utm +zone=${zone}${isSouth ? ' +south' : ''} +ellps=WGS84`;
  return [base + zone, name, [middle - reach, south, middle + reach, north], definition];
}

const ZONES = UTM_FAMILIES.flatMap(([base, first, last, isSouth]) =>
  Array.from({ length: last - first + 1 }, (_, i) => zoneOf(base, first + i, isSouth)),
);

/** Of those that give the same positions, the first is offered. */
export const CATALOGUE = [...LISTINGS, ...ZONES];

export function listingOf(wkid: number): Listing | undefined {
  return CATALOGUE.find(([own]) => own === (SYNONYMS.get(wkid) ?? wkid));
}
