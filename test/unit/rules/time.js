import { WITH_PLACES as P } from '../../support/reading.js';

export const TIME_RULES = {
  nothingOfTime: ['from,to,n,rank / A,B,5,2 / B,C,7,1', 'A>B 5, B>C 7', P],
  unreadable: ['from,to,n,day / A,B,5,Monday / B,C,7,Friday', 'A>B 5, B>C 7', P],
  ofRecord: ['from,to,date of birth / A,B,1980-03-14 / B,C,1975-11-20', 'A>B, B>C', P],
  amount: ['from,to,trips per day / A,B,5 / B,C,7', 'A>B 5, B>C 7', P],
  duration: ['from,to,n,time / A,B,5,12 / B,C,7,45 / C,A,9,31', 'A>B 5, B>C 7, C>A 9', P],
  notPublishers: [
    'Supplier,Recipient,Order date,Delivery year,TIV delivery values / A,B,2017,2019,5 / B,C,2018,2019,7 / C,A,2018,2021,9',
    'A>B 5 @2019, B>C 7 @2019, C>A 9 @2021',
    P,
  ],
  unfolded: [
    'from,to,date,2020,2021 / A,B,2024-03-14,5,6 / B,C,2024-03-15,7,',
    'A>B 5 @2020, A>B 6 @2021, B>C 7 @2020',
    P,
  ],
  headed: ['from,to,n,period / A,B,5,1 / A,B,7,2', 'A>B 5 @1, A>B 7 @2', P],
  dated: ['from,to,n,when / A,B,5,2024-03-14 / B,C,7,2024-03-15', 'A>B 5 @2024-03-14, B>C 7 @2024-03-15', P],
  years: [
    'from,to,n,wave,period / A,B,5,2019,1 / A,B,6,2019,2 / A,B,7,2020,1 / A,B,8,2020,2',
    'A>B 5 @1, A>B 6 @2, A>B 7 @1, A>B 8 @2 ?',
    P,
  ],
  ofArrival: [
    'from,to,arrival date,departure date / A,B,2024-03-20,2024-03-14 / B,C,2024-03-20,2024-03-15 / C,A,2024-03-22,2024-03-15',
    'A>B @2024-03-14, B>C @2024-03-15, C>A @2024-03-15',
    P,
  ],
  coarser: [
    'from,to,year,when / A,B,2023,2023-03-14 / B,C,2023,2023-05-15 / C,A,2024,2024-01-16',
    'A>B @2023-03-14, B>C @2023-05-15, C>A @2024-01-16',
    P,
  ],
};
