// Where a table starts, and what its columns are called.
import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { itReads, read, refusal, WITH_PLACES as P } from '../support/reading.js';

const FLOWS = 'A>B 5, B>C 6';

describe('the header', () => {
  useDom();
  itReads([
    [
      'one below notes, that leaves some columns unnamed',
      "Arms, by year. / A '?' is a doubt. /  / to,from, ,n, ,note / B,A,?,5,?,old / C,B,?,6,?,new",
      FLOWS,
      P,
    ],
    [
      'groups above the names',
      'Origin,,,Destination,,, / name,lat,lon,name,lat,lon,trips / A,10,20,B,11,21,5 / B,11,21,C,12,22,6',
      FLOWS,
      {},
      /Rows 1 to 2/,
    ],
    ['units below them', 'from,to,trips / ,,(persons) / A,B,5 / B,C,6', FLOWS, P],
    [
      'years with a measure below each',
      'from,to,2020,2021 / from,to,movers,movers / A,B,5,6 / B,C,7,0',
      'A>B 5 @2020, A>B 6 @2021, B>C 7 @2020',
      P,
    ],
    ['no row of data as a part of it', 'from,to,n / C,A,unknown / A,B,5 / B,C,6', `C>A NaN, ${FLOWS}`, P],
    ['one that is repeated on each page', 'from,to,n / A,B,5 / from,to,n / B,C,6', FLOWS, P],
    ['cells parted by spaces', 'from  to    n / A     B     5 / B     C     6', FLOWS, P],
    ['a matrix as R writes it, with spaces', '"A" "B" / "A" 0 5 / "B" 6 0', 'A>B 5, B>A 6', P],
    [
      'the row that is given',
      'from,to,n / p,q,count / A,B,5 / B,C,6',
      FLOWS,
      { ...P, headerRow: 2, valueField: 'count' },
    ],
  ]);

  it('may be said to be absent, or to lie beyond the file', async () => {
    const { columns, flows } = await read('A,B / B,C / C,A', { ...P, headerRow: 0 });
    expect([columns, flows]).to.deep.equal([['column 1', 'column 2'], 'A>B, B>C, C>A']);
    expect((await refusal('from,to / A,B', { ...P, headerRow: 9 })).message).to.include('no row 9');
  });
});
