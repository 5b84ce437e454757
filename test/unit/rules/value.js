// For each rule: a file, its right outcome, and the options to read it with.
import { longFile, WITH_MANY_PLACES as P } from '../../support/reading.js';

export const NUMBER_RULES = {
  notNumbers: ['from,to,bus / A,B,12 / B,C,45 / C,A,31 / A,C,18 / B,A,7bis', 'A>B, B>C, C>A, A>C, B>A', P],
  otherThing: ['from,to,distance / A,B,12 / B,C,45', 'A>B, B>C', P],
  ofAnEnd: ['from,to,from_gdp,to_gdp / A,B,12,45 / B,C,45,31', 'A>B, B>C', P],
  numbering: ['from,to,k / A,B,1 / B,C,2 / C,A,3 / A,C,4 / B,A,5', 'A>B, B>C, C>A, A>C, B>A', P],
  years: ['from,to,wave / A,B,2019 / B,C,2019 / C,A,2020', 'A>B, B>C, C>A', { ...P, timeField: null }],
  constant: ['from,to,zoom / A,B,7 / B,C,7 / C,A,7', 'A>B, B>C, C>A', P],
  leadingZeros: ['from,to,product / A,B,0101 / B,C,1205', 'A>B, B>C', P],
  codeOfName: [
    'from,to,crop,hs / A,B,wheat,15 / B,C,rice,27 / C,D,wheat,15 / D,A,rice,27',
    'A>B, B>C, C>D, D>A',
    P,
  ],
  describesPlace: ['from,to,gdp / A,B,50 / A,C,50 / B,C,70', 'A>B, A>C, B>C', P],
  empty: ['from,to,cancelled / A,B,0 / B,C,0', 'A>B, B>C', P],
  bill: ['from,to,fare,tip,total_amount / A,B,10,2,12.5 / B,C,20,3,23.5', 'A>B, B>C', P],
  tripId: ['from,to,number,duration / A,B,50000017,12 / A,B,50000342,14', 'A>B, A>B', P],
  tradeFlow: [
    'reporter,partner,flow,tonnes / Peru,Chile,1,50 / Peru,Spain,2,70',
    'Chile>Peru 50, Peru>Spain 70 as countries',
  ],
};

const skewed = longFile('wind,wheat', 40, (row) => [200 + ((row * 37) % 100), row % 8 ? 3 + row : 900 + row]);
const coded = longFile('purpose,wheat', 40, (row) => [1 + (row % 7), 200 + ((row * 37) % 100)]);
const sparse = longFile('passengers,tonnes', 12, (row) => [row === 4 ? 3 : 0, 20 + ((row * 7) % 12)]);
const regionOf = (place) => (place < 'C' ? 'North' : place < 'G' ? 'Middle' : 'South');
const grouped = longFile('from_region,to_region,flow,migrants', 30, (row, ...ends) => {
  const regions = ends.map(regionOf);
  return [...regions, regions[0].charCodeAt(0) * 100 + regions[1].charCodeAt(0), 5 + ((row * 7) % 30)];
});

export const SIZE_RULES = {
  publisher: ['w_geocode,h_geocode,SA01,S000 / B,A,2,5 / C,B,4,7', 'A>B 5, B>C 7', P],
  sumOfOthers: ['from,to,car,bus,all / A,B,2,3,5 / B,C,6,1,7', 'A>B 5, B>C 7', P],
  named: ['from,to,wind,passengers / A,B,12,5 / B,C,45,7', 'A>B 5, B>C 7', P],
  plainName: ['from,to,flights cancelled,count / A,B,2,50 / B,C,1,70', 'A>B 50, B>C 70', P],
  onlyNumbers: ['from,to,wheat / A,B,5 / A,B,7 / B,C,9', 'A>B 5, A>B 7, B>C 9', P],
  skewed: [skewed.source, `${skewed.flows} ?`, P],
  repeatsTotal: [grouped.source, grouped.flows, P],
  fixedForPlace: ['from,to,residents,commuters / A,B,90,5 / A,C,90,7 / B,C,80,9', 'A>B 5, A>C 7, B>C 9', P],
  ratio: ['from,to,share of trips,trips / A,B,0.25,5 / B,C,0.75,15', 'A>B 5, B>C 15', P],
  capacity: ['from,to,max passengers,passengers / A,B,180,150 / B,C,90,70', 'A>B 150, B>C 70', P],
  mostlyZero: [sparse.source, sparse.flows, P],
  likeCodes: [coded.source, coded.flows, P],
  bothWays: ['from,to,flow_ab,flow_ba,total / A,B,5,6,11 / B,C,7,8,15', 'A>B 5, B>A 6, B>C 7, C>B 8', P],
  countedTwice: ['from,to,flow_ab,flow_ba / A,B,5,6 / B,A,6,5', 'A>B 5, B>A 6', P],
  ofOneEnd: ['from,to,origin trips,daily trips / A,B,90,5 / B,C,80,7', 'A>B 5, B>C 7 ?', P],
  alternative: ['from,to,alt qty,main qty / A,B,90,5 / B,C,80,7', 'A>B 5, B>C 7 ?', P],
};

export const COUNTING_RULES = {
  tripLog: ['from,to,ride_id,battery / A,B,k1,85 / B,C,k2,40', 'A>B, B>C', P],
  summedAlready: ['from,to,share / A,B,0.25 / B,C,0.75', 'A>B 0.25, B>C 0.75', P],
};
