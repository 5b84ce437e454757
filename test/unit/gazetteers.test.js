import { expect } from 'chai';
import fc from 'fast-check';
import { kilometresBetween } from '../../src/read/gazetteers/distance.ts';
import { gazetteerOf } from '../../src/read/gazetteers/index.ts';
import { Pacer } from '../../src/read/Pacer.ts';
import { SEEDED } from '../support/rows.js';

const open = (kind) => gazetteerOf(kind, new Pacer({}));
const split = (names) => names.split('|');
const fullNames = (places) => places.map(({ fullName }) => fullName);

/** The full names of a name's home and its rivals, in a file that also has `others`. */
async function among(kind, name, others = '') {
  const home = (await open(kind)).settle([name, ...split(others)]).get(name);
  return home ? fullNames([home.place, ...home.rivals]) : [];
}

/** Each row has the spellings of one place, and about where it is. */
function itFinds(kind, reach, rows) {
  for (const [names, lat, lon] of rows) {
    it(`has ${split(names)[0]} in each spelling`, async () => {
      const gazetteer = await open(kind);
      const [place] = gazetteer.homesOf(split(names)[0]);
      expect(kilometresBetween(place, { lat, lon })).to.be.below(reach);
      for (const name of [...split(names), place.fullName])
        expect(gazetteer.settle([name]).get(name), name).to.deep.equal({ place, rivals: [] });
    });
  }
}

function itLacks(kind, names) {
  it('does not take what is no such place', async () => {
    const gazetteer = await open(kind);
    expect(split(names).filter((name) => gazetteer.settle([name]).size)).to.deep.equal([]);
  });
}

describe('the gazetteer of', function () {
  this.timeout(60_000);

  describe('countries', () => {
    itFinds('countries', 400, [
      ['Soviet Union|USSR|SU|SUN|810|USSR (...1990)|Fmr USSR', 57, 58],
      ['Yugoslavia|YU|Former Yugoslavia', 44, 19],
      ['Czechoslovakia|CSK', 49, 17],
      ['East Germany|East Germany (GDR)|German Democratic Republic|DD|DDR', 52, 12.5],
      ['Germany|Federal Republic of Germany|DE|276', 51, 10],
      ['North Yemen|Yemen Arab Republic (North Yemen)', 15, 44],
      ['South Yemen|Democratic Yemen|YMD', 15, 49],
      ['Yemen|Yemen, Rep.', 15, 47],
      ['Netherlands Antilles|AN|ANT', 12, -69],
      ['Channel Islands|830', 49, -2],
      ['Congo, Dem. Rep.|Zaire|ZR', -2, 23],
      ['North Macedonia|Former Yugoslav Republic of Macedonia', 41.6, 21.7],
      ['Taiwan|China, Taiwan Province of China|Other Asia, nes|490|S19', 23.7, 121],
      ['Russia|RU|Russie|Россия', 62, 99],
      ['United Kingdom|UK*|U.K.', 53, -1.5],
    ]);
    itLacks(
      'countries',
      '*VA|VA*|#NA|N/A|_US|EU-28|World|Other Europe, nes|Areas, nes|Hamas (Palestine)*|XX',
    );

    it('has both meanings of a code, unless the file rules one out', async () => {
      expect(await among('countries', 'CS', 'DE|FR')).to.deep.equal([
        'Serbia and Montenegro',
        'Czechoslovakia',
      ]);
      expect(await among('countries', 'CHI', 'CHL|FRA')).to.deep.equal(['Channel Islands']);
    });

    it('offers near names', async () => {
      const countries = await open('countries');
      const offers = split('Germnay|Frnace|Untied States|Phillipines|World|Total').map((name) =>
        fullNames(countries.near(name)),
      );
      expect(offers).to.deep.equal([['Germany'], ['France'], ['United States'], ['Philippines'], [], []]);
      expect(fullNames((await open('usStates')).near('Pensylvania'))).to.deep.equal(['Pennsylvania']);
    });
  });

  describe('cities', () => {
    itFinds('cities', 20, [
      ['Munich|München|MUENCHEN|München, Bayern|Munich (DE)|Мюнхен', 48.14, 11.58],
      ['Mumbai|Bombay|Mumbai (Bombay)|मुंबई', 19.07, 72.88],
      ['Guangzhou|广州|广州市', 23.12, 113.25],
      ['Seoul|서울|서울특별시', 37.57, 126.98],
      ['Łódź|Lodz', 51.77, 19.47],
      ['St. Louis, MO|Saint Louis, Missouri|St Louis MO', 38.63, -90.2],
      ['New York|New York City, NY (Metropolitan Area)|New York, New York', 40.71, -74.01],
      ['Paris, TX|Paris, Texas, USA', 33.66, -95.56],
      ['Perth, Australia|Perth, WA', -31.95, 115.86],
      ['Los Angeles,CA|Los Angeles', 34.05, -118.24],
      ['Wilmington, DE', 39.75, -75.55],
      ['Mount Isa|Mt. Isa', -20.73, 139.5],
    ]);
    itLacks('cities', 'Total|Other|North|Central|Home|12|1001|AB|A|Zone 1|Z12||Paris, Japan|Unknown (other)');

    it('goes by the neighbours', async () => {
      for (const [name, others, expected] of [
        ['Perth', 'Sydney|Brisbane|Darwin', 'Perth, Western Australia, Australia'],
        ['Perth', 'Dundee|Stirling|Inverness|Falkirk|Paisley|Ayr', 'Perth, Scotland, United Kingdom'],
        ['Hyderabad', 'Delhi|Mumbai|Chennai|Kolkata', 'Hyderabad, Telangana, India'],
        ['Hyderabad', 'Karachi|Lahore|Sukkur|Multan|Quetta|Larkana|Peshawar', 'Hyderabad, Sindh, Pakistan'],
        ['London', 'Toronto|Ottawa|Hamilton|Windsor|Guelph', 'London, Ontario, Canada'],
        ['London', 'Toronto|Dubai|Tokyo|Chicago|Paris', 'London, England, United Kingdom'],
        ['Birmingham', 'London|Dubai|Tokyo|New York|Delhi', 'Birmingham, England, United Kingdom'],
      ])
        expect(await among('cities', name, others)).to.deep.equal([expected]);
    });

    it('has rivals where the neighbours leave doubt', async () => {
      const homes = await among('cities', 'Springfield', 'Denver|Atlanta|Phoenix|Seattle|Miami|Dallas');
      expect(homes).to.include.members([
        'Springfield, Missouri, United States',
        'Springfield, Illinois, United States',
      ]);
    });

    it('does not take a village that it lacks for a namesake abroad', async () => {
      const towns = 'Medellín|Bogotá|Cali|Neiva|Pasto|Tunja|Ibagué|Popayán|Cúcuta|Manizales';
      expect(await among('cities', 'Toledo', `${towns}|Vereda Alta|Vereda Baja`)).to.deep.equal([]);
      expect(await among('cities', 'Toledo, Spain', `${towns}|Vereda Alta|Vereda Baja`)).to.have.length(1);
      expect(await among('cities', 'Toledo', towns)).not.to.be.empty;
    });

    it('offers near names, first those among the known places', async () => {
      const cities = await open('cities');
      expect(cities.near('Banglore')[0].name).to.equal('Bengaluru');
      expect(cities.near('Brusells')[0].name).to.equal('Brussels');
      expect(cities.near('Valensiaa', cities.homesOf('Madrid').slice(0, 1))[0].fullName).to.match(/Spain/);
      expect(cities.near('Valensiaa', cities.homesOf('Caracas'))[0].fullName).to.match(/Venezuela/);
      expect(cities.near('Qwxzvk')).to.deep.equal([]);
    });

    it('names its source', async () => {
      expect((await open('cities')).credit).to.include('GeoNames');
    });
  });

  describe('airports', () => {
    itFinds('airports', 5, [
      ['LHR|lhr|EGLL|Heathrow|London Heathrow Airport|London (LHR)|LHR - London Heathrow', 51.47, -0.46],
      ["ORD|KORD|Chicago O'Hare International Airport", 41.98, -87.9],
      ['TXL|Berlin Tegel', 52.56, 13.29],
      ['LON', 51.51, -0.13],
      ['NYC', 40.71, -74.01],
    ]);
    itLacks('airports', 'Total|ALL|Man|International|12|LH|QQQQ');
  });

  describe('regions', () => {
    itFinds('regions', 150, [
      ['Bavaria|Bayern|DE-BY|Bayern, Germany', 48.9, 11.5],
      ['Graubünden|Grisons|Grigioni|Kanton Graubünden|CH-GR', 46.7, 9.6],
      ['North Chungcheong|충청북도|충북|Chungcheongbuk-do|KR-43', 36.8, 127.7],
      ['Guangdong|广东省|广东|Guangdong Province', 23.4, 113.4],
      ['Moscow Oblast|Московская область|RU-MOS', 55.6, 37.7],
      ['Nouvelle-Aquitaine|FR-NAQ', 45.2, 0.2],
      ['Tuscany|Toscana|IT-52', 43.4, 11.1],
      ['Andalusia|Andalucía|ES-AN', 37.5, -4.6],
      ['Gironde|FR-33', 44.8, -0.6],
      ['Punjab, Pakistan|PK-PB', 31.2, 72.7],
      ['South Darfur|Southern Darfur', 11.2, 24.7],
    ]);
    itLacks('regions', 'Total|Other|North|Central|12|Zone 1|전국');

    it('goes by the neighbours, also for the level', async () => {
      for (const [name, others, expected] of [
        ['Jura', 'Zurich|Bern|Uri|Ticino|Vaud|Zug', 'Jura, Switzerland'],
        ['Jura', 'Ain|Doubs|Gironde|Savoie|Vosges', 'Jura (department), France'],
        ['Valencia', 'Cataluña|Galicia|Aragón|Andalucía|Extremadura', 'Valencia, Spain'],
        ['SC', 'SP|RJ|MG|BA|RS', 'Santa Catarina, Brazil'],
        ['North East', 'Wales|Scotland|East Midlands|London', 'North East, United Kingdom'],
      ])
        expect(await among('regions', name, others)).to.deep.equal([expected]);
      expect(await among('regions', 'North', 'South|East|West|Centre')).to.deep.equal([]);
    });
  });

  describe('US counties', () => {
    itFinds('usCounties', 30, [
      [
        '06059|6059|6059.0|0500000US06059|Orange County, CA|Orange County, California|Orange,CA',
        33.7,
        -117.8,
      ],
      ['Summit County, CO|Summit CO', 39.6, -106.1],
      ['Richmond city, VA|51760', 37.53, -77.47],
      ['Richmond County, VA|51159', 37.94, -76.73],
      ['James City|James City County', 37.3, -76.8],
      ['Orleans Parish|Orleans, LA', 30.05, -89.93],
      ['09110|Capitol Planning Region, Connecticut', 41.8, -72.6],
      ['46102|46113|Oglala Lakota County|Shannon County, SD', 43.3, -102.55],
    ]);
    itLacks('usCounties', 'Total|Other|12|59|06000|99999|Orange County, UT');

    it('goes by the neighbours, and doubts without them', async () => {
      expect(await among('usCounties', 'Washington', 'Utah|Salt Lake|Cache|Weber|Iron')).to.deep.equal([
        'Washington County, Utah',
      ]);
      expect(await among('usCounties', 'Washington')).to.have.length.above(2);
      expect(await among('usCounties', 'Baltimore, MD')).to.have.members([
        'Baltimore city, Maryland',
        'Baltimore County, Maryland',
      ]);
    });
  });

  describe('every kind', () => {
    const KNOWN = split(
      'Paris|San José|Victoria|Georgia|Washington|Santa Cruz|Córdoba|Springfield|Lincoln|GEO|CS|Jordan',
    );
    const names = fc.array(
      fc.oneof(fc.constantFrom(...KNOWN), fc.string({ unit: 'grapheme' }), fc.string()),
      { maxLength: 12 },
    );

    for (const kind of ['countries', 'usStates', 'cities', 'airports', 'regions', 'usCounties']) {
      it(`settles any names among their homes, in any order, and finds each by its full name: ${kind}`, async () => {
        const gazetteer = await open(kind);
        const check = (list) => {
          const [homes, reversed] = [list, [...list].reverse()].map((each) => gazetteer.settle(each));
          for (const [name, { place, rivals }] of homes) {
            expect(gazetteer.homesOf(name)).to.include.members([place, ...rivals]);
            expect(reversed.get(name).place).to.equal(place);
            for (const each of [place, ...rivals])
              expect(gazetteer.homesOf(each.fullName)).to.have.ordered.members([each]);
          }
          expect(gazetteer.near(list[0] ?? '')).to.have.length.below(5);
        };
        fc.assert(fc.property(names, check), { ...SEEDED, numRuns: 40 });
      });
    }
  });
});
