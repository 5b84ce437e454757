// Cities from GeoNames: the large ones, the seats of regions, and the towns that airlines fly to.
import { kilometresBetween } from '../../src/read/gazetteers/distance.ts';
import { coreOfRegion, keyOf } from '../../src/read/gazetteers/keys.ts';
import { OUR_AIRPORTS, ownNamesOf } from './airports.mjs';
import { PORTS } from './ports.mjs';
import { CONTINENTS, groupBy, languagesOf, largestOf, nearestTo, TOWNS } from './sources.mjs';

/** From how many people on a place is listed, is listed though part of another, and has its foreign names. */
const [LISTED, LISTED_PART, KNOWN_ABROAD, KNOWN_EVERYWHERE] = [15_000, 50_000, 100_000, 1_000_000];
/** The farthest that an airport lies from its town, in kilometres. */
const AIRPORT_REACH = 70;
/** A capital is better known than its size says, and a part of a town less. */
const RENOWN = { PPLC: 2, PPLX: 0.25 };
/** The least size that a town with a large airport is given. */
const HUB = 200_000;
/** A place of this share of another's size is not overshadowed by it. */
const PEER = 0.05;
const TOWNS_IN = groupBy(TOWNS, ({ country }) => country);
const GONE = ['PPLH', 'PPLQ', 'PPLW', 'PPLCH'];

/** Intl names writing systems that Unicode parts into several scripts, or does not part. */
const SCRIPTS = { Jpan: ['Hani', 'Hira'], Kore: ['Hang'], Hans: ['Hani'], Hant: ['Hani'] };
const WIDELY_READ = /^[\p{sc=Hani}\p{sc=Kana}ー・\p{sc=Hang}\p{sc=Cyrl} -]+$/u;
const LATIN = /^\p{Lu}[\p{sc=Latn}\p{M} .'’-]+$/u;

const ownScripts = new Map();

function ownScriptOf(country) {
  if (!ownScripts.has(country)) {
    const scripts = languagesOf(country)
      .map((language) => new Intl.Locale(`${language}-${country}`).maximize().script)
      .flatMap((script) => SCRIPTS[script] ?? script)
      .filter((script) => script !== 'Latn');
    ownScripts.set(
      country,
      new RegExp(`^[${scripts.map((script) => `\\p{scx=${script}}`).join('')} -]+$`, 'u'),
    );
  }
  return ownScripts.get(country);
}

const isSeat = ({ role }) => role === 'PPLC' || role === 'PPLA';

/** GeoNames does not say an alias's language. Its machine transcriptions are in small letters, and its codes in capitals. */
function cityOf(town) {
  const isCapital = town.role === 'PPLC';
  const isKnownAbroad = isCapital || town.size >= (isSeat(town) ? LISTED_PART : KNOWN_ABROAD);
  const isFamous = isCapital || town.size >= KNOWN_EVERYWHERE;
  const latin = town.aliases.filter(
    (alias) => LATIN.test(alias) && /\p{Ll}/u.test(alias) && keyOf(alias).length > 3,
  );
  // "Frankfurt" for "Frankfurt (Oder)", and "Stratford" for "Stratford-upon-Avon".
  const isShortForm = (alias) => town.name.startsWith(alias) && /^[ -]/.test(town.name.slice(alias.length));
  const inOwnScript = town.aliases.filter((alias) => ownScriptOf(town.country).test(alias));
  const inOtherScripts = town.aliases.filter((alias) => isFamous && WIDELY_READ.test(alias));
  return {
    ...town,
    aliases: [town.formerName, town.asciiName, ...latin.filter(isShortForm), ...inOwnScript],
    rareAliases: [...(isKnownAbroad ? latin : []), ...inOtherScripts],
    size: Math.max(LISTED, town.size * (RENOWN[town.role] ?? 1)),
  };
}

function isListed(town) {
  if (GONE.includes(town.role) || !CONTINENTS.has(town.country)) return false;
  return isSeat(town) || town.size >= (town.role === 'PPLX' ? LISTED_PART : LISTED);
}

/** The town that an airport serves. An island or a resort, which GeoNames lacks, lies at its airport. */
function townOf(airport, towns) {
  const { lat, lon, country } = airport;
  const [name] = airport.towns;
  const nearby = towns.filter(
    (town) => Math.abs(town.lat - lat) < 1 && kilometresBetween(town, airport) < AIRPORT_REACH,
  );
  const key = keyOf(name);
  const namedBy = (namesOf) =>
    largestOf(nearby.filter((town) => namesOf(town).some((each) => keyOf(each) === key)));
  const { region } = nearestTo(airport, nearby) ?? {};
  return (
    namedBy((town) => [town.name]) ??
    namedBy((town) => town.aliases) ?? {
      name,
      formerName: name,
      asciiName: name,
      aliases: [],
      country,
      region,
      lat,
      lon,
      size: 0,
    }
  );
}

/** Lists each town that airlines fly to, also by the names that travellers know. */
function addAirportTowns(listed) {
  for (const airport of OUR_AIRPORTS.filter(({ isScheduled, towns }) => isScheduled && towns.length)) {
    const town = townOf(airport, TOWNS_IN.get(airport.country) ?? []);
    const city = listed.get(town) ?? cityOf(town);
    city.aliases.push(airport.towns[0]);
    city.rareAliases.push(...ownNamesOf(airport).filter((name) => name.split(' ').length <= 2));
    city.size = Math.max(city.size, airport.isLarge ? Math.max(HUB, town.size * 2) : LISTED * 2);
    listed.set(town, city);
  }
}

/** Lists of cities have "Bahrain" and "Mauritius" in them. */
function addCityStates(listed) {
  const english = new Intl.DisplayNames('en', { type: 'region', style: 'short' });
  for (const [town, city] of listed) {
    const isClose = (other) => other.size < LISTED || kilometresBetween(town, other) < AIRPORT_REACH;
    if (town.role === 'PPLC' && TOWNS_IN.get(town.country).every(isClose))
      city.rareAliases.push(english.of(town.country));
  }
}

/** Portland is nicknamed Bridgetown, and Antalya was Olbia, but a file means the places that have those names now. */
function dropBorrowedNames(all) {
  const byName = groupBy(all, ({ name }) => keyOf(name));
  for (const city of all) {
    const isBorrowed = (alias) =>
      byName
        .get(keyOf(alias))
        ?.some((owner) => owner.size > city.size * PEER && owner.country !== city.country);
    city.rareAliases = city.rareAliases.filter((alias) => !isBorrowed(alias));
  }
}

/** The names by which a region may follow a city's. */
function qualifiersOf(region) {
  if (!region) return [];
  const names = [
    region.name,
    ...(region.isoNames ?? []),
    ...region.codes.filter((code) => !code.includes('-')),
  ];
  return [...groupBy(names, coreOfRegion).values()].map(([first]) => first);
}

export function cities(regions) {
  const listed = new Map(TOWNS.filter(isListed).map((town) => [town, cityOf(town)]));
  addAirportTowns(listed);
  addCityStates(listed);
  const regionsById = new Map(
    regions.filter(({ id }) => id).map((region) => [region.id, qualifiersOf(region)]),
  );
  const ports = PORTS.map((port) => ({
    ...port,
    region: nearestTo(port, TOWNS_IN.get(port.country)).region,
  }));
  const all = [...listed.values(), ...ports].map((city) => ({
    ...city,
    region: regionsById.get(city.region) ?? [],
  }));
  dropBorrowedNames(all);
  // Nothing that a file could say would tell two namesakes in one region apart.
  const namesakes = groupBy(all, ({ name, region, country }) => [keyOf(name), region[0], country].join());
  return [...namesakes.values()].map((places) => largestOf(places));
}
