// What the reader tells of a file, and what it makes of wrong options.
import { expect } from 'chai';
import { workbookFiles, zip } from '../support/files.js';
import { useDom } from '../support/dom.js';
import { answers, itReadsSurely, PLACES, read, refusal, WITH_PLACES as P } from '../support/reading.js';

const sheetOf = (text) => ({ rows: text.split(/\n| \/ /).map((line) => line.split(',')) });
const workbook = (sheets) =>
  zip(workbookFiles(Object.fromEntries(Object.entries(sheets).map(([name, text]) => [name, sheetOf(text)]))));

describe('several sheets', () => {
  useDom();
  const [BUS, RAIL, NOTES] = ['from,to,n / A,B,5', 'from,to,n / B,C,7 / C,A,9', 'About / Counted in May'];

  it('are asked about if each has flows', async () => {
    const source = workbook({ Notes: NOTES, Bus: BUS, Rail: RAIL, Stops: PLACES });
    expect(await answers(source)).to.deep.equal({
      '"Bus", with 1 row': 'A>B 5',
      '"Rail", with 2 rows': 'B>C 7, C>A 9',
    });
    expect((await read(source)).readOptions.sheet).to.equal('Bus');
  });

  itReadsSurely([
    ['the flows beside notes and places', workbook({ Notes: NOTES, Stops: PLACES, Bus: BUS }), 'A>B 5'],
    ['one for each year', workbook({ 2020: BUS, 2021: RAIL }), 'A>B 5 @2020, B>C 7 @2021, C>A 9 @2021', P],
  ]);

  it('are listed where the one that is named is not there', async () => {
    const { message } = await refusal(workbook({ Bus: BUS, Rail: RAIL }), { sheet: 'Tram' });
    expect(message).to.include('there is no sheet "Tram". The file has "Bus", "Rail".');
  });

  it('are refused for what the flows lack, and not for the notes', async () => {
    expect((await refusal(workbook({ Notes: NOTES, Bus: BUS }))).missing).to.equal('locations');
  });
});

describe('the summary', () => {
  useDom();
  const summaryOf = async (...file) => (await read(...file)).summary;

  it('adds up each pair, and counts what has no place as left out', async () => {
    const source = 'from,to,n / A,B,900 / B,C,1000 / A,B,600 / C,C,5000 / Q,A,2500';
    expect(await summaryOf(source, P)).to.deep.equal({
      rows: 5,
      flows: 4,
      places: 3,
      total: 7500,
      internal: 5000,
      largest: 'A to B: 1,500',
      leftOut: 0.25,
    });
  });

  it('counts rows where there is no value, and names a place by its position', async () => {
    expect(await summaryOf('from_lat,from_lon,to_lat,to_lon / 1,2,3,4 / 1,2,3,4 / 3,4,,')).to.include({
      total: 2,
      largest: '1°, 2° to 3°, 4°: 2',
      leftOut: 1 / 3,
    });
  });

  it('does not count totals, or rows that were not wanted, as left out', async () => {
    const source =
      'from,to,mode,n / Peru,World,sea,9 / Peru,Chile,sea,4 / Peru,Spain,sea,5 / Peru,Cuba,air,3';
    expect(await summaryOf(source, { where: { mode: 'sea' } })).to.include({ rows: 4, total: 9, leftOut: 0 });
  });

  it('counts a place that an alias leaves out', async () => {
    const options = { ...P, aliases: { C: null } };
    expect(await summaryOf('from,to,n / A,B,3 / B,C,1', options)).to.include({ total: 3, leftOut: 0.25 });
  });

  it('has the rows of a file that is refused', async () => {
    expect((await refusal('from,to / Z1,Z2 / Z2,Z1')).summary).to.include({ rows: 2, flows: 0, leftOut: 1 });
  });
});

describe('a wrong option of the reader', () => {
  useDom();

  for (const [options, message] of [
    [{ decimal: ';' }, /decimal separator.*";"/],
    [{ dateOrder: 'ydm' }, /dateOrder.*"ydm"/],
    [{ places: 'towns' }, /"towns".*"cities"/],
    [{ places: ['cities', 'towns'] }, /"towns"/],
    [{ places: [] }, /places must be one kind, or \[origins, destinations\], not \[\]/],
    [{ places: ['cities', false] }, /places must be one kind/],
    [{ coordsToLatLng: 'x' }, /coordsToLatLng must be a function/],
    [{ headerRow: -1 }, /headerRow must be .* not "?-1/],
    [{ headerRow: [3, 2] }, /headerRow must be .* not \[3,2\]/],
    [{ where: 'bus' }, /where must be an object, not "bus"/],
    [{ aliases: [] }, /aliases must be an object, not \[\]/],
    [{ aliases: { A: true } }, /the alias of "A" must be/],
    [{ reshape: { pivot: true } }, /"pivot".*"matrix"/],
    [{ reshape: { matrix: true } }, /reshape.matrix.*"originsDown"/],
    [{ missingValues: ['-1'] }, /missingValues must be a list of numbers, not \["-1"\]/],
    [{ valueField: 'count' }, /there is no column "count"/],
    [{ timeField: 'from' }, /"from" does not hold times/],
  ]) {
    it(`is named: ${JSON.stringify(options)}`, async () => {
      const error = await refusal('from,to,n / A,B,5', { ...P, ...options });
      expect(error.message).to.match(message);
      expect([error.name, error.questions]).to.deep.equal(['Error', []]);
    });
  }

  it('is not seen in null, which means no column for the value and the time', async () => {
    const nulls = { where: null, aliases: null, reshape: null, headerRow: null, places: null };
    const source = 'from,to,year,n / A,B,2020,5';
    expect((await read(source, { ...P, ...nulls })).flows).to.equal('A>B 5 @2020');
    expect((await read(source, { ...P, valueField: null, timeField: null })).flows).to.equal('A>B');
  });
});

describe('a table that is no map', () => {
  useDom();

  it('is refused for having no flows, and not for its latitudes', async () => {
    const { message } = await refusal('product,price / Tea,3.5 / Rice,1.2');
    expect(message)
      .to.match(/this table has no flows/)
      .and.not.to.match(/latitude/);
  });

  it('is refused in a few lines, however wide it is', async () => {
    const headers = Array.from({ length: 130 }, (_, i) => `question ${i + 1} answer`);
    const { message } = await refusal(`${headers} / ${headers.map((_, i) => i + 0.5)}`);
    expect(message).to.include('and 118 more').and.to.have.lengthOf.below(500);
  });
});

describe('numbers and times that look like others', () => {
  useDom();
  itReadsSurely([
    ['a percentage', 'from,to,share / A,B,12% / B,C,7.5%', 'A>B 12, B>C 7.5', P],
    [
      'the boxes, and not what each earns',
      'from,to,revenue per FFE,FFE per week / A,B,900,5 / B,C,800,7',
      'A>B 5, B>C 7',
      P,
    ],
    ['a survey’s weight', 'from,to,age,expansion / A,B,34,12.5 / A,B,51,8.25', 'A>B 12.5, A>B 8.25', P],
    [
      'a month beside its year',
      'from,to,year,month,n / A,B,2020,Jan,5 / A,B,2020,Feb,7',
      'A>B 5 @2020-01-01, A>B 7 @2020-02-01',
      P,
    ],
    ['no value in the numbers of partners', 'reporter,partner,flow / 3,1,Export / 1,2,Import', 'C>A, B>A', P],
    [
      'the years of trade, and not a date beside them',
      'reporter,partner,flow,date,2020,2021 / A,B,Import,2024-03-14,5,6 / A,C,Export,2024-03-15,7,',
      'B>A 5 @2020, B>A 6 @2021, A>C 7 @2020',
      P,
    ],
    ['a value under the name of a place', 'from,to,c / A,B,5 / B,C,7', 'A>B 5, B>C 7', P],
  ]);
});
