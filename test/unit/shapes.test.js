// Tables that do not have one flow a row.
import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { answers, itReads, read, WITH_PLACES as P } from '../support/reading.js';

const json = JSON.stringify;

describe('a matrix', () => {
  useDom();
  itReads([
    [
      'one for each year',
      'Year,Destination,A,B / 1990,A,,5 / 1990,B,6, / 1995,A,,7 / 1995,B,8,',
      'B>A 5 @1990, A>B 6 @1990, B>A 7 @1995, A>B 8 @1995',
      P,
    ],
    [
      'a column for each partner',
      'Country,Year,Exports to Spain,Exports to Italy / France,2020,5,6 / Peru,2020,,7',
      'France>Spain 5 @2020, France>Italy 6 @2020, Peru>Italy 7 @2020',
      {},
      /each partner/,
    ],
    ['no flow for a zero with an exponent', 'from,A,B / A,0.00E+00,5 / B,6,0.00E+00', 'A>B 5, B>A 6', P],
    ['a column from each partner', 'town,from_A,from_B / B,5,0 / C,6,7', 'A>B 5, A>C 6, B>C 7', P],
  ]);

  it('is asked about where nothing says which way it runs', async () => {
    expect(await answers('name,A,B / A,0,5 / B,60,0', P)).to.deep.equal({
      'From "B" to "A"': 'A>B 5, B>A 60',
      'From "A" to "B"': 'B>A 5, A>B 60',
    });
    for (const sure of ['from,A,B / A,0,5 / B,60,0', 'name,A,B / A,0,5 / B,5,0'])
      expect((await read(sure, P)).questions).to.deep.equal([]);
  });
});

describe('an origin that is written once for its block', () => {
  useDom();
  itReads([
    [
      'it for every row',
      'from,to,n / A,B,5 / ,C,6 / B,A,7 / ,C,8',
      'A>B 5, A>C 6, B>A 7, B>C 8',
      P,
      /repeat the cell above/,
    ],
    [
      'it under a year',
      'year,from,to,n / 2020,A,B,5 / ,,C,6 / 2021,A,B,7 / ,,C,8',
      'A>B 5 @2020, A>C 6 @2020, A>B 7 @2021, A>C 8 @2021',
      P,
    ],
    ['no origin into a gap of a list', 'from,to,n / A,B,5 / A,C,6 / ,C,7 / ,A,8', 'A>B 5, A>C 6', P],
  ]);

  it('is asked about where a few cells are empty', async () => {
    expect(Object.values(await answers('from,to,n / A,B,5 / ,C,6 / B,A,7 / C,A,8', P))).to.deep.equal([
      'A>B 5, B>A 7, C>A 8',
      'A>B 5, A>C 6, B>A 7, C>A 8',
    ]);
  });
});

describe('two rows for each path', () => {
  useDom();
  itReads([
    [
      'them by their order',
      'Path ID,Path Order,City,Latitude,Longitude,Trips / p,2,B,11,21,5 / p,1,A,10,20,5 / q,1,B,11,21,6 / q,2,C,12,22,6',
      'A>B 5, B>C 6',
      {},
      /two rows/,
    ],
    [
      'them by a word, with the value once',
      'id,Origin-Destination,station,n / 1,Origin,A,5 / 2,Origin,B,6 / 1,Destination,B, / 2,Destination,C,',
      'A>B 5, B>C 6',
      P,
    ],
    ['them as they come', 'route,name,lat,lon / x,A,10,20 / x,B,11,21 / y,A,10,20 / y,C,12,22', 'A>B, A>C'],
  ]);
});

describe('a sheet for each year', () => {
  useDom();
  const years = json({ 2020: [{ from: 'A', to: 'B', n: 5 }], 'Year 2021': [{ from: 'B', to: 'C', n: 6 }] });
  itReads([
    ['them all', years, 'A>B 5 @2020, B>C 6 @2021', P, /read as one/],
    ['the one that is named', years, 'B>C 6', { ...P, sheet: 'Year 2021' }],
    [
      'matrices by month',
      json({
        'Jan 2024': [
          ['from', 'A', 'B'],
          ['A', 0, 5],
          ['B', 1, 0],
        ],
        'Feb 2024': [
          ['from', 'A', 'B'],
          ['A', 0, 6],
          ['B', 0, 0],
        ],
      }),
      'A>B 5 @2024-01-01, B>A 1 @2024-01-01, A>B 6 @2024-02-01',
      P,
    ],
  ]);
});
