// Flows between places that a file only names.
import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { answers, itReads, read, refusal } from '../support/reading.js';

const latitudeOf = async (name, ...file) => Math.round((await read(...file)).at(name)[0]);

describe('the kind of place', () => {
  useDom();

  for (const [kind, source] of [
    ['cities', 'from,to / München,Hamburg / Hamburg,Köln'],
    ['cities', 'from,to / 广州,北京 / 上海,广州'],
    ['airports', 'from,to / LAX,JFK / JFK,ORD / ORD,SFO'],
    ['airports', 'from,to / EGLL,LFPG / LFPG,EDDF'],
    ['regions', 'from,to / Queensland,Tasmania / New South Wales,Queensland'],
    ['usCounties', 'from,to / Box Elder,Cache / Cache,Tooele / Tooele,Washington'],
    ['usCounties', 'origin_fips,dest_fips / 06037,06059 / 36061,06037'],
    ['airports', 'Org,Org Country,Dst,Dst Country / SDU,BR,GRU,BR / GRU,BR,JFK,US / JFK,US,SDU,BR'],
  ]) {
    it(`is found unaided in ${source}`, async () => {
      const { readOptions, problems, questions } = await read(source);
      expect([readOptions.places, problems, questions]).to.deep.equal([kind, [], []]);
    });
  }

  it('is sure where codes and names give one map, and takes the codes as ids', async () => {
    const { questions, places } = await read(
      'from_name,from_id,to_name,to_id / Peru,PER,Chile,CHL / Chile,CHL,Cuba,CUB / Cuba,CUB,Peru,PER',
    );
    expect([questions, places.map(({ id }) => id)]).to.deep.equal([[], ['PER', 'CHL', 'CUB']]);
  });

  it('has names in capitals spelt alike', async () => {
    expect((await read('from,to / SYDNEY,GOLD COAST / PERTH,SYDNEY')).flows).to.equal(
      'Sydney>Gold Coast, Perth>Sydney',
    );
  });

  it('comes with the credit that its licence asks for', async () => {
    expect((await read('from,to / München,Hamburg')).credit).to.include('GeoNames');
    expect(await read('from,to / France,Spain')).not.to.have.property('credit');
  });

  it('stays with its column when the flows are turned round', async () => {
    const outcomes = await answers('reporter,partner,n / Ohio,Japan,5 / Utah,Peru,7 / Iowa,Kenya,9');
    expect(Object.values(outcomes)).to.include('Japan>Ohio 5, Peru>Utah 7, Kenya>Iowa 9');
  });

  it('is never taken against a clear header', async () => {
    const { message, missing } = await refusal(
      'reporter,partner,unit,qty / France,EU-28,kg,5 / Spain,EU-28,kg,6',
    );
    expect([message, missing]).to.satisfy(([text, file]) => text.includes('"EU-28"') && file === 'locations');
  });

  itReads([
    [
      'nodes that have only names',
      JSON.stringify({
        nodes: [{ name: 'Peru' }, { name: 'Chile' }],
        links: [{ source: 1, target: 0, value: 5 }],
      }),
      'Chile>Peru 5',
    ],
    [
      'no organisation as the country of its code',
      'donor,recipient,n / USA,AFG,5 / (CAF),PER,6 / JPN,THA,7',
      'United States>Afghanistan 5, Japan>Thailand 7',
    ],
    [
      'names that all end in their side',
      'Geography,"Ohio, destination","Utah, destination","Iowa, destination" / "Ohio, origin 1",,5, / "Utah, origin 1",,,6 / "Iowa, origin",7,,',
      'Ohio>Utah 5, Utah>Iowa 6, Iowa>Ohio 7',
    ],
    [
      'former states, and no Vatican for "various"',
      'from,to / USSR,East Germany / Yugoslavia,"Other Asia, nes" / *VA,USSR',
      'Soviet Union>East Germany, Yugoslavia>Other Asia, nes',
    ],
  ]);
});

describe('a name with several homes', () => {
  useDom();

  it('goes by its neighbours', async () => {
    expect(await latitudeOf('Perth', 'from,to / Perth,Sydney / Adelaide,Brisbane')).to.equal(-32);
    expect(
      await latitudeOf('Perth', 'from,to / Perth,Dundee / Aberdeen,Stirling / Inverness,Edinburgh'),
    ).to.equal(56);
  });

  it('is the town itself, and not the city whose airport is there', async () => {
    const source = 'from_city,to_city / London,Luton / Milan,Bergamo';
    expect((await read(source)).flows).to.equal('London>Luton, Milan>Bergamo');
  });

  it('goes by the column of its state', async () => {
    const source = 'from_city,from_state,to_city,to_state / Portland,ME,Denver,CO / Portland,OR,Denver,CO';
    const { at, readOptions } = await read(source);
    expect(readOptions.originAndDestinationFieldIds.destinationUniqueIdField).to.equal('to_city, to_state');
    expect([at('Portland, ME')[1], at('Portland, OR')[1]].map(Math.round)).to.deep.equal([-70, -123]);
  });
});

describe('an unknown name', () => {
  useDom();

  it('is skipped, and its near matches are offered', async () => {
    expect(await answers('from,to,n / Germnay,Spain,5 / France,Spain,6 / Italy,France,7')).to.deep.equal({
      'No: leave it out': 'France>Spain 6, Italy>France 7',
      Germany: 'Germany>Spain 5, France>Spain 6, Italy>France 7',
    });
    const locations = 'name,lat,lon / Lisboa,38.7,-9.1 / Loures,38.8,-9.2 / Vila Franca de Xira,38.9,-9';
    expect(await answers('from,to / Lisboa,Loures / Loures,Lisboa / VFX,Lisboa', { locations })).to.include({
      '"Vila Franca de Xira"': 'Lisboa>Loures, Loures>Lisboa, Vila Franca de Xira>Lisboa',
    });
  });

  it('is still reported, but not asked about, under the readOptions', async () => {
    const source = 'from,to,n / Germnay,Spain,5 / France,Spain,6 / Italy,France,7';
    const { problems, readOptions } = await read(source);
    expect(await read(source, readOptions)).to.deep.include({ problems, questions: [] });
    expect(problems.map(({ value }) => value)).to.deep.equal(['Germnay']);
  });

  it('is named in a short error if every row has it', async () => {
    const source = 'from,to / Germnay,Spain / Germnay,France';
    const { message, missing } = await refusal(source);
    expect([message, missing]).to.deep.equal([
      'leaflet-flowmap: every flow starts at "Germnay", which is not one of the known countries. Is Germany meant?',
      undefined,
    ]);
    expect(await answers(source)).to.deep.equal({ Germany: 'Germany>Spain, Germany>France' });
  });

  it('is placed by an alias, with or without other places', async () => {
    const aliases = { 'EU-28': [50, 10], Nord: { lat: 60, lng: 5 } };
    expect((await read('from,to / China,EU-28 / Peru,EU-28', { aliases })).at('EU-28')).to.deep.equal([
      50, 10,
    ]);
    expect((await read('from,to / Nord,eu 28', { aliases })).at('Nord')).to.deep.equal([60, 5]);
    expect(
      (await read('from,to / A,Nord', { aliases, locations: 'id,lat,lon / A,1,2' })).at('Nord'),
    ).to.deep.equal([60, 5]);
    expect((await refusal('from,to / A,B', { aliases: { A: [120, 0] } })).message).to.include('alias of "A"');
  });
});
