import { WITH_MANY_PLACES as P } from '../../support/reading.js';

/** A file of places with some columns, and a position for each row. */
function placesWith(headers, ...rows) {
  return { locations: [`${headers},lat,lon`, ...rows.map((row, i) => `${row},${10 + i},20`)].join('\n') };
}

/** A file in which each name leads to the next, and the last to the first. */
function ring(names, headers = 'from,to') {
  const all = names.split(' ');
  return [headers, ...all.map((name, i) => `${name},${all[(i + 1) % all.length]}`)].join('\n');
}
const flowsOf = (names) =>
  ring(names)
    .split('\n')
    .slice(1)
    .join(', ')
    .replace(/,(?! )/g, '>');

const TWELVE = [...'ABCDEFGHJKLM'];

export const JOIN_RULES = {
  endUnknown: [
    'from,to / Lisbao,Porto / Lisbao,Braga',
    'refused ? "Lisboa"',
    placesWith('name', 'Porto', 'Braga', 'Lisboa'),
  ],
  byChance: ['cars,bikes / 1,2 / 40,17 / 35,60 / 52,9', 'refused', placesWith('id', 1, 2, 3)],
  loops: ['station,label / A,a / B,b / C,c', 'refused', P],
  most: [
    'from,to,from_yard,to_yard / C,D,A,B / X1,X2,B,A / X2,X1,A,E / X3,X4,E,A / X4,X3,X5,X6',
    'A>B, B>A, A>E, E>A',
    P,
  ],
  nearlyAll: [ring('1 2 3'), flowsOf('A B C'), placesWith('old,new,name', '2,1,A', '1,2,B', '9,3,C')],
  all: [
    ring('1 2 3 4 5 6 7 8 9 10 11 12'),
    `${flowsOf(['X', ...TWELVE.slice(0, -1)].join(' ')).replace(/^X>A, |, L>X$/g, '')} ?`,
    placesWith('id,zone,name', ...TWELVE.map((name, i) => `${i + 2},${i + 1},${name}`)),
  ],
  namesAgree: [
    'from,to,from_town / 1,2,Ayr / 2,1,Bath',
    'Ayr>Bath, Bath>Ayr',
    placesWith('old,new,name', '2,1,Ayr', '1,2,Bath'),
  ],
  headedId: ['from,to / 1,2', 'A>B', placesWith('rank,id,name', '2,1,A', '1,2,B')],
  sameWord: ['from_zone,to_zone / 1,2', 'A>B ?', placesWith('district,zone,name', '2,1,A', '1,2,B')],
  mostPlacesUsed: [
    'from,to / 1,2',
    'A>B ?',
    {
      locations: JSON.stringify({
        towns: [...'VWXYZ'].map((name, i) => ({ town: i + 1, name, lat: 30 + i, lon: 20 })),
        depots: [...'AB'].map((name, i) => ({ depot: i + 1, name, lat: 10 + i, lon: 20 })),
      }),
    },
  ],
  repeatedIds: [
    'from,to / Porto,Braga',
    'Porto>Braga',
    placesWith('district,town', 'Porto,Maia', 'Porto,Porto', 'Braga,Fafe', 'Braga,Braga'),
  ],
  counter: ['from,to / 1,2', 'A>B', placesWith('fid,zone,name', '1,2,B', '2,1,A')],
};

const EIGHT_NUMBERS = ring('250 724 380 604 152 392 404 818');
const EIGHT_COUNTRIES = `${flowsOf('France Spain Italy Peru Chile Japan Kenya Egypt')} as countries`;
/** Two rows in three have known places. */
const partly = (headers, a, b, c) => `${headers} / ${a},${b} / ${b},${c} / Xqzw,${a}`;

export const NAMING_RULES = {
  endUnknown: ['from,to / Germnay,Spain / Germnay,France', 'refused ? Germany', { places: 'countries' }],
  mostUnplaced: [ring('Jordan Chad Xqzw Wzqx Qxwz'), 'needs locations'],
  otherCodes: [ring('FRA BEL CAN', 'from_station,to_station'), 'needs locations'],
  codesByChance: ['from,to / NL,PE / PE,SK / SK,NL / QX,NL / QY,PE', 'needs locations'],
  numberedZones: [ring('4 8 12'), 'needs locations'],
  loops: ['name,iso / France,FRA / Spain,ESP / Peru,PER', 'refused'],
  twoKindsOfOneSet: [
    'from,to / CA,DE / DE,CA / CA,FR',
    'Canada>Germany, Germany>Canada, Canada>France as countries',
  ],
  listOfPlaces: ['town,country / Lyon,France / Graz,Austria / Bergen,Norway', 'refused'],
  stated: [partly('from_city,to_city', 'Lyon', 'Nantes', 'Lille'), 'Lyon>Nantes, Nantes>Lille as cities'],
  nearlyAll: [ring('Lyon Nantes Lille'), `${flowsOf('Lyon Nantes Lille')} as cities`],
  famousNames: [partly('from,to', 'Japan', 'Kenya', 'Egypt'), 'Japan>Kenya, Kenya>Egypt as countries'],
  most: [partly('from,to', 'Lyon', 'Nantes', 'Lille'), 'Lyon>Nantes, Nantes>Lille as cities ?'],
  all: [EIGHT_NUMBERS, `${EIGHT_COUNTRIES} ?`],
  otherKind: [ring('Lyon Nantes Lille', 'from_zone,to_zone'), `${flowsOf('Lyon Nantes Lille')} as cities ?`],
  townsAsAirports: ['from,to / Tokyo,Nagoya', 'Tokyo>Nagoya as cities'],
  fewNumbers: [EIGHT_NUMBERS, `${EIGHT_COUNTRIES} ?`],
  twoKinds: ['from,to / CA,TX / DE,NY', 'California>Texas, Delaware>New York as usStates ?'],
  numbers: [
    'from_country_code,to_country_code,from_country_iso,to_country_iso / 4,12,DZA,BHS / 12,4,BHS,DZA',
    'Algeria>Bahamas, Bahamas>Algeria as countries ?',
  ],
};
