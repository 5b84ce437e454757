// Rows that would be counted twice, or added to something else.
import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { answers, itReads, itReadsSurely, read, refusal, WITH_PLACES as P } from '../support/reading.js';

const byAge = (ages) => ages.map((age) => `A,B,${age},2`).join(' / ');
const MANY_AGES = Array.from({ length: 150 }, (_, i) => `group ${i}`);

describe('totals beside their parts', () => {
  useDom();
  itReadsSurely([
    [
      'only the parts',
      'from,to,sex,n / A,B,Total,9 / A,B,Male,4 / A,B,Female,5 / B,C,Total,3 / B,C,Male,1 / B,C,Female,2',
      'A>B 4, A>B 5, B>C 1, B>C 2',
      P,
      /"Total" in column "sex" are the sums of the others/,
    ],
    [
      'only the parts of a total under any name',
      'from,to,mode,n / A,B,Alle,9 / A,B,Bus,4 / A,B,Bahn,5 / B,C,Alle,3 / B,C,Bus,1 / B,C,Bahn,2',
      'A>B 4, A>B 5, B>C 1, B>C 2',
      P,
    ],
    [
      'only the parts of the parts',
      'from,to,sex,age,n / A,B,T,All,10 / A,B,T,Old,3 / A,B,T,Young,7 / A,B,M,All,4 / A,B,M,Old,1 / A,B,M,Young,3 / A,B,F,All,6 / A,B,F,Old,2 / A,B,F,Young,4',
      'A>B 1, A>B 3, A>B 2, A>B 4',
      P,
    ],
    [
      'only the totals where parts are missing',
      'from,to,mode,n / A,B,Total,90 / A,B,Bus,4 / A,B,Rail,5 / B,C,Total,30 / B,C,Bus,1',
      'A>B 90, B>C 30',
      P,
      /parts of them that do not add up/,
    ],
    [
      'only the parts where those are numbers',
      `from,to,age,n / A,B,Total,12 / ${byAge([20, 21, 22, 23, 24, 25])}`,
      Array(6).fill('A>B 2').join(', '),
      P,
    ],
    [
      'only the parts where those are many',
      `from,to,age,n / A,B,Total,300 / ${byAge(MANY_AGES)}`,
      Array(150).fill('A>B 2').join(', '),
      P,
    ],
    [
      'only the years beside their total',
      'from,to,year,n / A,B,2020,4 / A,B,2021,5 / A,B,Total,9 / B,C,2020,1 / B,C,2021,2 / B,C,Total,3',
      'A>B 4 @2020, A>B 5 @2021, B>C 1 @2020, B>C 2 @2021',
      P,
    ],
    [
      'an airline that is called All',
      'from,to,airline,n / A,B,All Nippon Airways,4 / A,B,Peach,9 / B,C,Peach,5',
      'A>B 4, A>B 9, B>C 5',
      P,
    ],
    [
      'no place that is the sum of the others',
      'from,to,n / Peru,World,9 / Peru,Chile,4 / Peru,Spain,5',
      'Peru>Chile 4, Peru>Spain 5',
      {},
      /"World" are the sums/,
    ],
    [
      'no such place that has a position',
      'from,from_lat,from_lon,to,to_lat,to_lon,n / A,1,2,World,9,9,9 / A,1,2,B,3,4,4 / A,1,2,C,5,6,5',
      'A>B 4, A>C 5',
    ],
  ]);

  it('are asked about where only some flows have one', async () => {
    const source = 'from,to,sex,n / A,B,Total,9 / A,B,Male,4 / A,B,Female,5 / B,C,Male,1 / C,A,Female,2';
    expect(await answers(source, P)).to.deep.equal({
      'All but "Total"': 'A>B 4, A>B 5, B>C 1, C>A 2',
      'Only "Total"': 'A>B 9',
      'All of them, added up': 'A>B 9, A>B 4, A>B 5, B>C 1, C>A 2',
    });
  });
});

describe('a value that mixes things', () => {
  useDom();

  it('is of one unit, and asked about', async () => {
    expect(await answers('from,to,unit,value / A,B,tonnes,5 / A,B,USD,900 / B,C,tonnes,7', P)).to.deep.equal({
      '"tonnes"': 'A>B 5, B>C 7',
      '"USD"': 'A>B 900',
      'All of them, added up': 'A>B 5, A>B 900, B>C 7',
    });
  });

  it('is of one side’s reports, and asked about', async () => {
    const source = 'reporter,partner,flow,value / Peru,Chile,Export,50 / Chile,Peru,Import,55';
    expect(await answers(source)).to.deep.equal({
      'The exporters’ figures': 'Peru>Chile 50',
      'The importers’ figures': 'Peru>Chile 55',
      'Both, which counts it twice': 'Peru>Chile 50, Peru>Chile 55',
    });
  });

  it('is of one side’s reports where those are columns', async () => {
    const source = 'reporter,partner,exports,imports / Peru,Chile,50,20 / Chile,Peru,21,55';
    expect(await answers(source)).to.include({ 'The exporters’ figures': 'Peru>Chile 50, Chile>Peru 21' });
  });

  itReadsSurely([
    [
      'exports and imports that only one side reports',
      'reporter,partner,flow,value / Peru,Chile,Export,50 / Peru,Chile,Import,20',
      'Peru>Chile 50, Chile>Peru 20',
    ],
    [
      'all rows where the units are those of another column',
      'from,to,qty,qty unit,value / A,B,2,kg,50 / B,C,3,litres,70',
      'A>B 50, B>C 70',
      P,
    ],
  ]);
});

describe('a withheld number', () => {
  useDom();
  const source = 'from,to,n / A,B,5 / B,C,-1 / C,A,99';
  itReadsSurely([
    ['no −1', source, 'A>B 5, C>A 99', P, /-1 was taken to stand for a withheld number/],
    ['no −999', source.replace('-1', '-999'), 'A>B 5, C>A 99', P],
    ['−1 where no number is withheld', source, 'A>B 5, B>C -1, C>A 99', { ...P, missingValues: [] }],
    ['no number that the caller names', source, 'A>B 5, B>C -1', { ...P, missingValues: [99] }],
    ['−1 as a balance', source.replace(',n', ',net flow'), 'A>B 5, B>C -1, C>A 99', P],
    ['−1 among other negative numbers', source.replace('99', '-7'), 'A>B 5, B>C -1, C>A -7', P],
  ]);
});

describe('the diagonal of a matrix', () => {
  useDom();
  const summed = 'from,A,B,C / A,3,1,2 / B,4,9,5 / C,6,7,13';
  const between = 'A>B 1, A>C 2, B>A 4, B>C 5, C>A 6, C>B 7';
  itReadsSurely([
    ['no sums of its rows', summed, between, P, /hold totals/],
    ['no sums of its columns', 'from,A,B,C / A,10,1,2 / B,4,8,5 / C,6,7,7', between, P],
    ['no balances', 'from,A,B,C / A,7,1,2 / B,4,-1,5 / C,6,7,-6', between, P],
    ['flows within a place', 'from,A,B / A,30,1 / B,4,90', 'A>A 30, A>B 1, B>A 4, B>B 90', P],
    [
      'whatever the caller calls flows',
      summed,
      'A>A 3, A>B 1, A>C 2, B>A 4, B>B 9, B>C 5, C>A 6, C>B 7, C>C 13',
      { ...P, reshape: { diagonal: true } },
    ],
  ]);
});

describe('the option where', () => {
  useDom();
  const source = 'from,to,mode,zone,n / A,B,bus,01,5 / B,C,rail,02,7 / C,A,tram,02,9';
  const only = (where) => ({ ...P, where });
  itReads([
    ['the rows of one cell', source, 'B>C 7', only({ mode: 'rail' })],
    ['the rows of several', source, 'A>B 5, C>A 9', only({ mode: ['bus', 'tram'] })],
    ['the rows that pass for each column', source, 'C>A 9', only({ mode: ['bus', 'tram'], zone: '02' })],
    ['a number in any spelling', source, 'A>B 5', only({ zone: 1 })],
    ['all for null', source, 'A>B 5, B>C 7, C>A 9', only({ mode: null })],
    ['one year of a column for each', 'from,to,2020,2021 / A,B,5,6', 'A>B 6 @2021', only({ year: 2021 })],
  ]);

  it('keeps the line of a problem', async () => {
    const { problems } = await read(`${source} / Q,A,tram,02,1`, only({ mode: 'tram' }));
    expect(problems.map(({ line, value }) => [line, value])).to.deep.equal([[5, 'Q']]);
  });

  for (const [where, message] of [
    [{ kind: 'bus' }, 'there is no column "kind", which where names. The file has "from", "to", "mode"'],
    [{ mode: 'Bus' }, 'no row has "Bus" in column "mode", which has "bus", "rail", "tram".'],
    [{ mode: [] }, 'where must have a cell or a list of cells for column "mode"'],
    [{ zone: { over: 1 } }, 'where must have a cell or a list of cells for column "zone"'],
  ]) {
    it(`says ${message}`, async () =>
      expect((await refusal(source, only(where))).message).to.include(message));
  }
});
