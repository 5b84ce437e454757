import { WITH_PLACES as P } from '../../support/reading.js';

export const DECIMAL_RULES = {
  ownColumn: ['from;to;n;km / A;B;1.200;3.5 / B;C;2,5;4.5', 'A>B 1200, B>C 2.5', P],
  otherColumns: ['from;to;n;km / A;B;1.200;3,5 / B;C;2.500;4,5', 'A>B 1200, B>C 2500', P],
  usualFraction: ['from,to,n / A,B,1.234 / B,C,2.345', 'A>B 1.234, B>C 2.345', P],
  usualThousands: ['from;to;n / A;B;1.234 / B;C;2.345', 'refused ? 1234, a whole number', P],
  round: ['from,to,n / A,B,"80,000" / B,C,"12,500"', 'A>B 80000, B>C 12500', P],
  fromThousand: ['from,to,n / A,B,"1,234" / B,C,950', 'A>B 1234, B>C 950', P],
  padded: ['from,to,n / A,B,1.200 / B,C,12.500 / C,A,950', 'A>B 1200, B>C 12500, C>A 950 ?', P],
};
