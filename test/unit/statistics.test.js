// Habits of statistics offices and pivot tables.
import { expect } from 'chai';
import { useDom } from '../support/dom.js';
import { answers, itReads, read, WITH_PLACES as P } from '../support/reading.js';

describe('a direction in the header of the value', () => {
  useDom();
  const ENDS = 'Name of Geography A,Name of Geography B';
  itReads([
    [
      'the way back alone',
      `${ENDS},Flow from Geography B to Geography A / A,B,300 / C,A,50`,
      'B>A 300, A>C 50',
      P,
      /By the header/,
    ],
    [
      'a flow and its counterflow',
      `${ENDS},Flow from Geography B to Geography A,Counterflow from Geography A to Geography B / A,B,300,20`,
      'A>B 20, B>A 300',
      P,
    ],
    [
      'both ways before their total',
      'City A,City B,A to B,B to A,Total / Lyon,Paris,100,120,220 / Lille,Paris,80,70,150',
      'Lyon>Paris 100, Paris>Lyon 120, Lille>Paris 80, Paris>Lille 70',
    ],
    [
      'the way back that is asked for',
      'a,b,flow_ab,flow_ba / A,B,7,2',
      'B>A 2',
      { ...P, valueField: 'flow_ba' },
    ],
    [
      'arrivals and departures',
      'Port,Foreign port,Direction,Passengers / A,B,Arrivals,5 / A,B,Departures,6',
      'B>A 5, A>B 6',
      P,
    ],
  ]);

  it('is asked about between an entry and an exit', async () => {
    expect(Object.values(await answers('Exit,Entry,Volume / A,B,30 / C,B,18', P))).to.deep.equal([
      'B>A 30, B>C 18',
      'A>B 30, C>B 18',
    ]);
  });
});

describe('rows that repeat others', () => {
  useDom();
  itReads([
    [
      'no year beside its quarters',
      'from,to,period,n / A,B,2022,9 / A,B,2023-Q1,10 / A,B,2023-Q2,15 / A,B,2023,25',
      'A>B 9 @2022-01-01, A>B 10 @2023-01-01, A>B 15 @2023-04-01',
      P,
      /whole years/,
    ],
    [
      'no "of which"',
      'from,to,item,n / A,B,Cereals,60 / A,B,of which wheat,40',
      'A>B 60',
      P,
      /parts of others/,
    ],
    [
      'no subtotal of a pivot table',
      'From,To,n / A,B,200 / ,C,100 / A Total,,300 / B,A,5 / ,C,6 / B Total,,11',
      'A>B 200, A>C 100, B>A 5, B>C 6',
      P,
    ],
    [
      'estimates without their margins',
      'Current residence,Ohio,,Utah, / ,Estimate,MOE,Estimate,MOE / Ohio,N/A,N/A,5,+/- 2 / Utah,6,+/- 3,N/A,N/A',
      'Utah>Ohio 5, Ohio>Utah 6',
    ],
  ]);

  it('are asked about where they are the same money at other prices', async () => {
    const source = 'from,to,Amount type,Value / A,B,Current Prices,100 / A,B,Constant Prices,104';
    expect(Object.values(await answers(source, P))).to.deep.equal(['A>B 100', 'A>B 104', 'A>B 100, A>B 104']);
  });
});

describe('cells as statistics write them', () => {
  useDom();
  itReads([
    ['flagged numbers', 'from,to,n / A,B,1500 [p] / B,C,440 e / C,A,12*', 'A>B 1500, B>C 440, C>A 12', P],
    ['sums of money', 'from,to,value / A,B,€1.2bn / B,C,€850m', 'A>B 1200000000, B>C 850000000', P],
    ['round thousands', 'from,to,people / A,B,"80,000" / B,C,"12,500"', 'A>B 80000, B>C 12500', P],
    [
      'words among numbers, and says so',
      'from,to,n / A,B,5 / B,C,many',
      'A>B 5, B>C NaN',
      P,
      /no number, such as "many"/,
    ],
    [
      'the weight of a survey',
      'tripid,from,to,travel_time,wttrdfin / 1,A,B,35,210.2 / 2,A,B,22,95.1',
      'A>B 210.2, A>B 95.1',
      P,
    ],
    [
      'towns with their legal forms',
      'Wohnort;Arbeitsort;Insgesamt / Augsburg;München, Landeshauptstadt;98 / Bonn, Stadt;Köln, Stadt;12',
      'Augsburg>München, Landeshauptstadt 98, Bonn, Stadt>Köln, Stadt 12',
    ],
    [
      'both ends in one cell',
      'Route,Passengers / London - Dublin,5 / Paris - Lisbon,6',
      'London>Dublin 5, Paris>Lisbon 6',
    ],
    ['the ends of the ONS', 'outla,inla,moves / 1,2,5 / 2,3,6', 'A>B 5, B>C 6', P],
    [
      'applicants for asylum',
      'citizen,geo,applicant,TIME_PERIOD,OBS_VALUE / Syria,Germany,Asylum applicant,2023,104 / Iraq,France,Asylum applicant,2023,9 / Syria,Spain,Asylum applicant,2023,8',
      'Syria>Germany 104 @2023, Iraq>France 9 @2023, Syria>Spain 8 @2023',
    ],
  ]);

  it('names an alias that is not known either', async () => {
    const { said } = await read('from,to / Germnay,Spain / France,Spain / Italy,France', {
      aliases: { Germnay: 'Deutschlnd' },
    });
    expect(said).to.include('"Deutschlnd"');
  });
});
