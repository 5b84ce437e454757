// US counties, from the Census Bureau's shapes.
import { polygonsOf } from '../../src/data/innerPoint.ts';
import { featuresOf, groupBy, positionOf, sumOf, TOWNS } from './sources.mjs';
import { usStates } from './states.mjs';

/** What a county is called, by state. */
const SORTS = { LA: ' Parish', PR: ' Municipio', AK: '', DC: '', AS: '', GU: '', MP: '', VI: '' };
/** Independent cities are numbered from here. */
const FIRST_CITY = 510;
/** Stands for the countryside, which the sum of the towns leaves out. */
const RURAL_PEOPLE = 10_000;

/** Units that are newer than the shapes, or gone: the FIPS code, the name, and a point inside. */
const UNDRAWN = [
  ['09110', 'Capitol Planning Region', 41.82, -72.58],
  ['09120', 'Greater Bridgeport Planning Region', 41.24, -73.22],
  ['09130', 'Lower Connecticut River Valley Planning Region', 41.43, -72.5],
  ['09140', 'Naugatuck Valley Planning Region', 41.53, -73.09],
  ['09150', 'Northeastern Connecticut Planning Region', 41.83, -71.98],
  ['09160', 'Northwest Hills Planning Region', 41.85, -73.22],
  ['09170', 'South Central Connecticut Planning Region', 41.38, -72.84],
  ['09180', 'Southeastern Connecticut Planning Region', 41.49, -72.1],
  ['09190', 'Western Connecticut Planning Region', 41.33, -73.45],
  ['02063', 'Chugach', 60.7, -145.4],
  ['02066', 'Copper River', 62, -143.9],
  ['51515', 'Bedford city', 37.34, -79.52],
  ['51560', 'Clifton Forge city', 37.82, -79.82],
  ['51780', 'South Boston city', 36.71, -78.91],
];

/** Earlier codes and other names. */
const ALSO = {
  '02105': ['02232', 'Skagway-Hoonah-Angoon'],
  '02158': ['02270', 'Wade Hampton'],
  '02195': ['02280', 'Wrangell-Petersburg'],
  '02198': ['02201', 'Prince of Wales-Outer Ketchikan'],
  11001: ['Washington DC'],
  12086: ['12025', 'Dade County'],
  32510: ['Carson City city'],
  36005: ['The Bronx'],
  36047: ['Brooklyn'],
  36061: ['Manhattan'],
  36085: ['Staten Island'],
  46102: ['46113', 'Shannon County'],
};

function nameOf(id, name, state) {
  const isCity = +id.slice(2) >= FIRST_CITY && ['VA', 'MD', 'MO', 'NV'].includes(state);
  if (isCity) return name.endsWith('City') ? name : `${name} city`;
  return name + (SORTS[state] ?? ' County');
}

export function counties() {
  const states = new Map(usStates().map(([code, , number, , , name]) => [number, [name, code]]));
  const stateOf = (id) => states.get(+id.slice(0, 2));
  const towns = groupBy(
    TOWNS.filter(({ country, role }) => country === 'US' && role !== 'PPLX'),
    ({ admin1, admin2 }) => admin1 + admin2,
  );
  const drawn = featuresOf('us-atlas/counties-10m.json', 'counties').map(({ id, properties, geometry }) => [
    id,
    nameOf(id, properties.name, stateOf(id)[1]),
    ...positionOf(polygonsOf(geometry)),
  ]);
  return [...drawn, ...UNDRAWN].map(([id, name, lat, lon]) => {
    const also = ALSO[id] ?? [];
    const region = stateOf(id);
    return {
      name,
      aliases: also.filter(isNaN),
      codes: [id, ...also.filter(Number)],
      region,
      country: 'US',
      lat,
      lon,
      size: RURAL_PEOPLE + sumOf(towns.get(region[1] + id.slice(2)), ({ size }) => size),
    };
  });
}
