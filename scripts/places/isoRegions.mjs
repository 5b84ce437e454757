// Matches the subdivisions of ISO 3166-2 to regions by name, for their codes and for CLDR's names in their own languages.
import { existsSync } from 'node:fs';
import { iso31662 } from 'iso-3166';
import leven from 'leven';
import { coreOfRegion, keyOf } from '../../src/read/gazetteers/keys.ts';
import { groupBy, languagesOf, readSource, sourceUrl } from './sources.mjs';

/** Countries where people write a region's code without the country's. */
const BARE_CODES = ['AU', 'BR', 'CA', 'CH', 'DE', 'IN', 'US'];

/** GeoNames' codes of those whose names are too unlike, or too like a neighbour's. */
const PAIRS = {
  'CZ-10': 'CZ.52',
  'FR-20R': 'FR.94',
  'FR-NAQ': 'FR.75',
  'ID-PA': 'ID.36',
  'MX-CMX': 'MX.09',
  'UA-30': 'UA.12',
  'UA-32': 'UA.13',
};

const translations = new Map();

function translate(code, language) {
  if (!translations.has(language)) {
    const path = `cldr/3rdparty/cldr/common/subdivisions/${language}.xml`;
    const xml = existsSync(sourceUrl(path)) ? readSource(path) : '';
    const entries = [...xml.matchAll(/<subdivision type="(\w+)"[^>]*>([^<]+)</g)];
    translations.set(language, new Map(entries.map(([, id, name]) => [id, name])));
  }
  return translations.get(language).get(code.replace('-', '').toLowerCase());
}

/** ISO writes "Girona [Gerona]", and CLDR tells namesakes apart by a raised digit. */
function namesOf({ code, name }, country) {
  const translated = ['en', ...languagesOf(country)].flatMap((language) => translate(code, language) ?? []);
  return [name, ...translated]
    .flatMap((each) => each.replaceAll('&amp;', '&').split(/[[\]/]/))
    .map((each) => each.replace(/\(.*|[*†¹²³]| [A-Z]{2}-\w+$/g, '').trim())
    .filter((each) => each.length > 1);
}

const isAlike = (a, b) => Math.min(a.length, b.length) > 4 && leven(a, b) <= Math.min(a.length, b.length) / 4;
const allNames = ({ name, looseAliases }) => [name, ...looseAliases];
const haveAlike = (toKey, areAlike, namesOf) => (names, region) =>
  namesOf(region).some((own) => toKey(own) && names.some((name) => areAlike(toKey(own), toKey(name))));

/** From the surest to the loosest. */
const TESTS = [
  haveAlike(keyOf, Object.is, ({ name }) => [name]),
  haveAlike(keyOf, Object.is, allNames),
  haveAlike(coreOfRegion, Object.is, allNames),
  haveAlike(coreOfRegion, isAlike, allNames),
];

export function addIsoNames(allRegions) {
  const regionsIn = groupBy(allRegions, ({ country }) => country);
  for (const [country, entries] of groupBy(iso31662, ({ code }) => code.slice(0, 2))) {
    const left = new Map(entries.map((entry) => [entry, namesOf(entry, country)]));
    // A province may have the name of the region that it lies in, so each first looks on its own level.
    for (const keepsLevel of [true, false]) {
      for (const test of TESTS) {
        for (const [entry, names] of left) {
          const isOnLevel = ({ region }) => !region === (entry.parent === country);
          const fits = (region) =>
            PAIRS[entry.code]
              ? region.id === PAIRS[entry.code]
              : (!keepsLevel || isOnLevel(region)) && test(names, region);
          const found = (regionsIn.get(country) ?? []).filter(
            (region) => !region.codes.length && fits(region),
          );
          if (found.length !== 1) continue;
          found[0].isoNames = names;
          found[0].aliases.push(...names);
          found[0].codes.push(entry.code, ...(BARE_CODES.includes(country) ? [entry.code.slice(3)] : []));
          left.delete(entry);
        }
      }
    }
  }
}
