// Places without coordinates: countries, US states and polygons.
import { createRequire } from 'node:module';
import { expect } from 'chai';
import fc from 'fast-check';
import { feature } from 'topojson-client';
import { COUNTRIES, US_STATES } from '../../src/read/gazetteers/table.ts';
import { canvasFlowmapLayer, useDom } from '../support/dom.js';
import { answers, itReads, read, refusal } from '../support/reading.js';
import { SEEDED } from '../support/rows.js';

const require = createRequire(import.meta.url);
const square = (x, y, side) => [
  [
    [x, y],
    [x + side, y],
    [x + side, y + side],
    [x, y + side],
    [x, y],
  ],
];
const area = (id, type, coordinates) => ({
  type: 'Feature',
  id,
  properties: { name: `Zone ${id}` },
  geometry: { type, coordinates },
});
const ZONES = {
  type: 'FeatureCollection',
  features: [
    area('01', 'Polygon', square(0, 40, 2)),
    area('02', 'MultiPolygon', [square(50, 0, 1), square(10, 40, 4)]),
    area('03', 'Point', [5, 45]),
  ],
};

function isInside([x, y], ring) {
  const crossings = ring.filter(([x1, y1], i) => {
    const [x0, y0] = ring.at(i - 1);
    return y0 > y !== y1 > y && x < x0 + ((y - y0) / (y1 - y0)) * (x1 - x0);
  });
  return crossings.length % 2 === 1;
}

describe('countries and US states', () => {
  useDom();
  itReads([
    [
      'alpha-2 codes, with Namibia',
      'from,to,n / NA,ZA,5 / FR,UK,6',
      'Namibia>South Africa 5, France>United Kingdom 6',
      {},
      /recognised as countries/,
    ],
    [
      'alpha-3 codes, where NA is missing',
      'iso_o,iso_d / FRA,DEU / NA,DEU / DEU,CHN',
      'France>Germany, Germany>China',
    ],
    [
      'numbers under a header that says so',
      'origin_country_code,dest_country_code / 4,250 / 842,004',
      'Afghanistan>France, United States>Afghanistan',
    ],
    ['numbers when asked', 'i,j,v / 4,250,5', 'Afghanistan>France 5', { places: 'countries' }],
    [
      'one country in two spellings as one place',
      'from,to / Germany,France / France,DEU / Spain,Italy',
      'Germany>France, France>Germany, Spain>Italy',
    ],
    [
      'the column that is known best',
      'coo,coo_iso,coa,coa_iso,refugees / AUS,AUT,GFR,DEU,5 / FRA,FRA,AUL,AUS,6',
      'Austria>Germany 5, France>Australia 6',
    ],
    [
      'Eurostat’s TSV',
      'freq,unit,citizen,geo\\TIME_PERIOD\t2020 \t2021  / A,PER,FR,DE\t5 p\t:  / A,PER,DE,EL\t6 \t7 ',
      'France>Germany 5 @2020, Germany>Greece 6 @2020, Germany>Greece 7 @2021',
    ],
    [
      'numbers that a list without positions says are countries',
      'i,j,v / 4,251,5',
      'Afghanistan>France 5',
      { locations: 'country_code,country_name / 4,Afghanistan / 251,France' },
      /put together/,
    ],
    [
      'states among countries',
      'from,to / California,Texas / Mexico,Texas / India,Ohio',
      'California>Texas, Mexico>Texas, India>Ohio',
      {},
      /mixed/,
    ],
    ['postal codes', 'from,to / CA,NY / TX,DE', 'California>New York, Texas>Delaware', {}, /US states/],
    [
      'FIPS codes',
      'y2_statefips,y1_statefips,n1 / 06,36,5 / 48,6,6',
      'New York>California 5, California>Texas 6',
    ],
    [
      'states by their header',
      'from_state,to_state / CA,DE / DE,IN',
      'California>Delaware, Delaware>Indiana',
    ],
    [
      'a matrix of states',
      'From,Ohio,Texas,Total / Ohio,0,2,2 / Texas,3,0,3',
      'Ohio>Texas 2, Texas>Ohio 3',
      {},
      /"Total" are the sums/,
    ],
    [
      'from states to countries',
      'origin,destination / Georgia,Georgia / Ohio,France / Texas,Japan / Utah,Chile',
      'Georgia>Georgia, Ohio>France, Texas>Japan, Utah>Chile',
      {},
      /US states and countries/,
    ],
  ]);

  it('knows the spellings of the UN, the World Bank and other languages', async () => {
    const spellings = {
      KR: ['Korea, Rep.', 'Republic of Korea', 'Rep. of Korea', 'Corée du Sud', '韓国'],
      KP: [
        "Korea, Dem. People's Rep.",
        "Dem. People's Rep. of Korea",
        "Korea (Democratic People's Republic of)",
      ],
      CD: [
        'Congo, Dem. Rep.',
        'Dem. Rep. of the Congo',
        'Congo, The Democratic Republic of the',
        'República Democrática do Congo',
        'Congo (DRC)',
      ],
      CG: ['Congo', 'Congo, Rep.', 'Republic of the Congo'],
      IR: ['Iran (Islamic Republic of)', 'Iran, Islamic Rep.'],
      VE: ['Venezuela, RB', 'Venezuela (Bolivarian Republic of)'],
      EG: ['Egypt, Arab Rep.', 'Ägypten', 'Египет'],
      HK: ['Hong Kong SAR, China', 'China, Hong Kong SAR'],
      CN: ['China', '中国', 'China*'],
      TZ: ['United Rep. of Tanzania', 'Tanzania'],
      CI: ['Cote d’Ivoire', 'Ivory Coast'],
      LC: ['St. Lucia', 'Saint Lucia'],
      GM: ['Gambia, The'],
      DE: ['Germany (until 1990 former territory of the FRG)', 'Alemania', 'Deutschland', 'GERMANY'],
      NL: ['Netherlands (Kingdom of the)', 'Países Baixos', 'Paesi Bassi'],
      US: ['United States of America', 'États-Unis', 'USA', '美国', 'Verenigde Staten'],
      DO: ['Dominican Rep.'],
      DM: ['Dominica'],
      SS: ['S. Sudan', 'South Sudan'],
      MD: ['Republic of Moldova'],
      YE: ['Yemen, Rep.'],
    };
    for (const [code, names] of Object.entries(spellings)) {
      const { places, problems } = await read(['from;to', ...names.map((name) => `Peru;${name}`)].join('\n'));
      const [, , , lat, lng] = COUNTRIES.find(([short]) => short === code);
      expect([problems, places.slice(1).map(({ latlng }) => ({ ...latlng }))], code).to.deep.equal([
        [],
        [{ lat, lng }],
      ]);
    }
  });

  it('skips sums and unknown names, and gives their share', async () => {
    const { flows, said, problems } = await read(
      'from,to,n / France,World,60 / France,Spain,30 / Atlantis,Spain,10',
    );
    expect([flows, problems.map(({ line, skipped }) => [line, skipped])]).to.deep.equal([
      'France>Spain 30',
      [
        [2, true],
        [4, true],
      ],
    ]);
    expect(said).to.match(/"World" are the sums.*25% of the value.*"Atlantis" \(25%\)/);
  });

  it('takes no organisation for a sum of places', async () => {
    const { said } = await read(
      'from,to,n / France,Spain,50 / Japan,Peru,10 / World Bank,Peru,25 / Asian Development Fund,Nepal,15',
    );
    expect(said)
      .to.include('They name "World Bank" (25%), "Asian Development Fund" (15%)')
      .and.not.include('sums');
  });

  it('does not take what only looks like countries for them', async () => {
    for (const source of [
      'origin,dest / 4,8 / 8,12',
      'from_zone,to_zone / FR,DE',
      'origin_region,dest_region / NA,SA / AS,AF',
    ])
      expect((await refusal(source)).missing, source).to.equal('locations');
    const cantons = 'AG AI AR BE BL BS FR GE GL GR JU LU NE NW OW SG SH SO SZ TG TI UR VD VS ZG ZH'.split(
      ' ',
    );
    for (const [source, kind] of [
      ['origem,destino / SP,MG / SP,BA / ES,SP / MG,PE', 'regions'],
      ['origin_airport,dest_airport / FRA,CAN', 'airports'],
      [['from,to', ...cantons.map((code, i) => `${code},${cantons.at(i - 1)}`)].join('\n'), 'regions'],
    ])
      expect((await read(source)).readOptions.places, source).to.equal(kind);
    expect((await refusal('name,state,country,lat,lon / A,TX,USA,1,2 / B,OH,USA,3,4')).missing).to.equal(
      'flows',
    );
    expect((await refusal('code,name,area / FR,France,5 / ES,Spain,4')).message).to.include('has no flows');
    expect((await refusal('from,to / France,Spain', { places: false })).missing).to.equal('locations');
    expect(await answers('from,to / CA,DE / DE,IN')).to.deep.equal({
      'As countries': 'Canada>Germany, Germany>India',
      'As US states': 'California>Delaware, Delaware>Indiana',
    });
  });

  it('has each place inside its own land', () => {
    const isIn = (shape, [, , , lat, lon]) =>
      (shape.type === 'Polygon' ? [shape.coordinates] : shape.coordinates).some(
        ([ring]) =>
          isInside([lon, lat], ring) ||
          isInside(
            [lon, lat],
            ring.map(([x, y]) => [x < 0 ? x + 360 : x, y]),
          ),
      );
    for (const [file, name, entries, least] of [
      ['world-atlas/countries-110m.json', 'countries', COUNTRIES, 165],
      ['us-atlas/states-10m.json', 'states', US_STATES, 56],
    ]) {
      const topology = require(file);
      const shapes = feature(topology, topology.objects[name]).features.filter(
        ({ id }) => id && id !== '010',
      );
      const outside = shapes.filter(
        ({ id, geometry }) =>
          !isIn(
            geometry,
            entries.find((entry) => entry[2] === +id),
          ),
      );
      expect(shapes.length).to.be.at.least(least);
      expect(outside.map(({ properties }) => properties.name)).to.deep.equal([]);
    }
    const [, , , lat, lon] = COUNTRIES.find(([short]) => short === 'FR');
    expect(Math.hypot(lat - 47, lon - 2.5)).to.be.below(1.5);
  });
});

describe('places as GeoJSON', () => {
  useDom();
  const positions = (layer) =>
    layer.getLocations().map(({ id, name, latlng }) => [id, name, latlng.lat, latlng.lng]);
  const EXPECTED = [
    ['01', 'Zone 01', 41, 1],
    ['02', 'Zone 02', 42, 12],
    ['03', 'Zone 03', 45, 5],
  ];

  it('are taken by the layer, as a collection or a list, and are not changed', () => {
    const before = JSON.stringify(ZONES);
    const flows = [
      { origin: 1, dest: '02' },
      { origin: '2', dest: '003' },
    ];
    for (const locations of [ZONES, ZONES.features])
      expect(positions(canvasFlowmapLayer({ locations, flows }))).to.deep.equal(EXPECTED);
    expect(JSON.stringify(ZONES)).to.equal(before);
  });

  it('may cross the antimeridian, and have coordinates for only some', async () => {
    const across = area('a', 'Polygon', [
      [
        [177, -19],
        [-179, -19],
        [-179, -15],
        [177, -15],
        [177, -19],
      ],
    ]);
    const locations = JSON.stringify({
      type: 'FeatureCollection',
      features: [across, { ...ZONES.features[2], properties: { lat: 45, lon: 5 } }],
    });
    expect((await read('from,to / a,03', { locations })).at('Zone a')).to.deep.equal([-17, 179]);
  });

  it('keep codes apart that differ only in their zeros', () => {
    const locations = ['1', '01', '007', '07'].map((id, lat) => ({ id, lat, lon: 0 }));
    const layer = canvasFlowmapLayer({
      locations,
      flows: [
        { origin: '01', dest: 1 },
        { origin: 7, dest: 1 },
      ],
    });
    expect([positions(layer).map(([id]) => id), layer.getDataProblems().map(({ row }) => row)]).to.deep.equal(
      [['01', '1'], [1]],
    );
  });

  it('report a flow to a feature that has no shape', () => {
    const locations = [
      ...ZONES.features,
      area('04', 'Polygon', []),
      { type: 'Feature', id: '05', properties: null, geometry: null },
    ];
    const flows = ['04', '05', '02'].map((dest) => ({ origin: '01', dest }));
    expect(
      canvasFlowmapLayer({ locations, flows })
        .getDataProblems()
        .map(({ reason }) => reason),
    ).to.deep.equal(['missing coordinate', 'missing coordinate']);
  });

  it('lie inside a polygon of any shape and size', () => {
    const radii = fc.array(fc.double({ min: 0.05, max: 1, noNaN: true }), { minLength: 5, maxLength: 30 });
    const property = fc.property(radii, fc.constantFrom(1e-3, 1, 30), (lengths, size) => {
      const ring = lengths.map((radius, i) =>
        [Math.cos, Math.sin].map((of) => 10 + size * radius * of((i / lengths.length) * 2 * Math.PI)),
      );
      const locations = [area('a', 'Polygon', [[...ring, ring[0]]])];
      const [{ latlng }] = canvasFlowmapLayer({
        locations,
        flows: [{ origin: 'a', dest: 'a' }],
      }).getLocations();
      expect(isInside([latlng.lng, latlng.lat], ring)).to.equal(true);
    });
    fc.assert(property, SEEDED);
  });

  it('are taken by readFlows, which hands the polygons on', async () => {
    const { layer, areas } = await read('from,to / 1,2 / 2,3', { locations: JSON.stringify(ZONES) });
    expect([positions(layer), areas.features.length]).to.deep.equal([EXPECTED, 2]);
  });

  itReads([
    [
      'them again with the guesses as options',
      'from,to / 1,2',
      'Zone 01>Zone 02',
      { locations: JSON.stringify(ZONES) },
    ],
  ]);

  it('are only the base map if they lack some of the countries', async () => {
    const locations = JSON.stringify(require('world-atlas/countries-110m.json'));
    const { flows, areas, said } = await read('from,to / Japan,United States / Fiji,Samoa', { locations });
    expect([flows, areas.features.length, said.includes('joined')]).to.deep.equal([
      'Japan>United States, Fiji>Samoa',
      177,
      false,
    ]);
  });

  it('come from the object of TopoJSON that matches', async () => {
    const locations = JSON.stringify(require('us-atlas/counties-10m.json'));
    expect((await read('from,to / 6,2', { locations })).flows).to.equal('California>Alaska');
    expect((await read('from,to / 6037,1001', { locations })).flows).to.equal('Los Angeles>Autauga');
  });
});

describe('a file of only the places that are not built in', () => {
  useDom();
  const locations = 'name,lat,lon / Atlantis,35,-30 / Lemuria,-10,75';
  const FLOWS = 'from,to,n / France,Spain,30 / Italy,Poland,20 / Spain,Italy,10';
  const KNOWN = 'France>Spain 30, Italy>Poland 20, Spain>Italy 10';
  const NOTE = /only some of the places/;

  itReads([
    [
      'its places at one end, and countries at the other',
      'from,to,n / Atlantis,Spain,3 / Lemuria,Japan,4 / Atlantis,Peru,5',
      'Atlantis>Spain 3, Lemuria>Japan 4, Atlantis>Peru 5',
      { locations },
      NOTE,
    ],
    [
      'its place among origins',
      `${FLOWS} / Atlantis,Spain,3`,
      `${KNOWN}, Atlantis>Spain 3`,
      { locations },
      NOTE,
    ],
  ]);

  it('is joined alone if it places some flows, with the offer of the rest', async () => {
    expect(await answers(`${FLOWS} / Atlantis,Lemuria,3 / Peru,Atlantis,2`, { locations })).to.deep.equal({
      'No: only its own places': 'Atlantis>Lemuria 3',
      'Yes: add the built-in places': `${KNOWN}, Atlantis>Lemuria 3, Peru>Atlantis 2`,
    });
  });

  it('places them where it says', async () => {
    expect((await read(`${FLOWS} / Atlantis,Spain,3`, { locations })).at('Atlantis')).to.deep.equal([
      35, -30,
    ]);
  });

  it('is joined alone if it has most of the value, or under places: false', async () => {
    expect((await read(`${FLOWS} / Atlantis,Lemuria,100`, { locations })).flows).to.equal(
      'Atlantis>Lemuria 100',
    );
    expect((await read(`${FLOWS} / Atlantis,Lemuria,1`, { locations, places: false })).flows).to.equal(
      'Atlantis>Lemuria 1',
    );
  });
});
