import { WITH_MANY_PLACES as P } from '../../support/reading.js';

const TOWN_AND_PORT =
  'from_town_lat,from_town_lon,from_port_lat,from_port_lon,to_port_lat,to_port_lon / 1,2,3,4,5,6';

export const POSITION_RULES = {
  wandering: [
    'from,to,rain,wind,heat,dust / Peru,Chile,1.25,2.25,3.25,4.25 / Peru,Spain,3.25,4.25,5.75,6.75',
    'Peru>Chile, Peru>Spain as countries',
    { valueField: null },
  ],
  oneSubject: [TOWN_AND_PORT, '4,3>6,5'],
  mixedAxes: [TOWN_AND_PORT, '4,3>6,5'],
};

export const RIVAL_RULES = {
  coarser: [
    'from_country,to_country,from_city,to_city / France,Spain,Lyon,Madrid / France,Spain,Paris,Bilbao / Spain,France,Madrid,Lyon',
    'Lyon, France>Madrid, Spain, Paris, France>Bilbao, Spain, Madrid, Spain>Lyon, France as cities',
  ],
  halfTheName: [
    'from_city,from_state,to_city,to_state / Portland,ME,Denver,CO / Denver,CO,Portland,ME',
    'Portland, ME>Denver, CO, Denver, CO>Portland, ME as cities',
  ],
};

export const PAIR_RULES = {
  againstHeaders: ['from,to,flag,owner / Z1,Z2,Peru,Chile / Z2,Z1,Chile,Peru', 'needs locations'],
  unlike: ['country,medals / France,4 / Spain,8 / Peru,12', 'refused'],
  oneEnd: ['product,brand / Zorbix,Zorbix / Quuxo,Quuxo', 'refused'],
  publisher: ['Taxon,Importer,Origin,Exporter / Aquila,A,C,B / Falco,B,A,C', 'B>A, C>B', P],
  origin: ['flag,owner,from,next / C,D,A,B / D,C,B,A', 'A>B, B>A', P],
  destination: ['flag,owner,last,to / C,D,A,B / D,C,B,A', 'A>B, B>A', P],
  inWords: ['depot_a,depot_b,from_yard,to_yard / C,D,A,B / D,C,B,A', 'A>B, B>A', P],
  oneSubject: ['from_owner,from_yard,to_yard / C,A,B / D,E,F', 'A>B, E>F', P],
  oneSet: ['from,flag,next / A,C,B / B,D,A', 'A>B, B>A', P],
  ofPlaces: ['from,next,name / A,B,C / B,A,D', 'A>B, B>A ?', P],
  placeWords: ['from_port,flag,next_port / A,C,B / E,D,F', 'A>B, E>F ?', P],
  mostlyBlank: ['source,origin,to / ,A,B / ,B,C / A,C,A', 'A>B, B>C, C>A', P],
};
