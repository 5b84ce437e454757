import { workbookFiles, zip } from '../../support/files.js';
import { longFile, WITH_MANY_PLACES as P } from '../../support/reading.js';

const rowsOf = (text) => text.split(/\n| \/ /).map((line) => line.split(','));
const [OLD, NEW] = [rowsOf('from,to,n / A,B,5'), rowsOf('from,to,n / B,C,7')];
const long = longFile('n', 12, (row) => [20 + ((row * 7) % 12)]);

export const TABLE_RULES = {
  namedFlows: [JSON.stringify({ plans: OLD, flows: NEW }), 'B>C 7', P],
  hidden: [zip(workbookFiles({ Old: { rows: OLD, state: 'hidden' }, New: { rows: NEW } })), 'B>C 7', P],
  excerpt: [JSON.stringify({ top: OLD, all: rowsOf(long.source) }), long.flows, P],
};

export const MEASURE_RULES = {
  unitsAreRare: ['from,to,qty,unit / A,B,5, / B,C,7, / C,A,9,kg', 'A>B 5, B>C 7, C>A 9 ?', P],
  derived: ['from,to,measure,value / A,B,margin of error,2 / A,B,estimate,50', 'A>B 50', P],
  negative: ['from,to,measure,value / A,B,balance,-20 / A,B,sales,50', 'A>B 50', P],
};
