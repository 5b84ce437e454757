import type { Entry } from './table.js';

/**
 * States that are gone, and lands that statistics count as one, with the codes of ISO 3166-3, the UN or the World Bank.
 * Each lies apart from its successors, so that a map of many years shows both.
 */
export const FORMER_STATES: Entry[] = [
  [
    'SU',
    'SUN',
    810,
    57,
    58,
    'Soviet Union|USSR|U.S.S.R.|Union of Soviet Socialist Republics|URSS|UdSSR|Sowjetunion|Union soviétique|Unión Soviética|СССР|苏联|ソ連',
  ],
  [
    'YU',
    'YUG',
    890,
    44.2,
    19.2,
    'Yugoslavia|Yugoslav SFR|SFR Yugoslavia|Socialist Federal Republic of Yugoslavia|Yougoslavie|Jugoslawien|Jugoslavia',
  ],
  [
    'CS',
    'SCG',
    891,
    43.5,
    20.1,
    'Serbia and Montenegro|Federal Republic of Yugoslavia|FR Yugoslavia|Serbie-et-Monténégro|Serbien und Montenegro',
  ],
  [
    '',
    'CSK',
    200,
    49.3,
    17.3,
    'Czechoslovakia|Tchécoslovaquie|Tschechoslowakei|Checoslovaquia|Cecoslovacchia',
  ],
  [
    'DD',
    'DDR',
    278,
    52.2,
    12.5,
    'East Germany|GDR|German Democratic Republic|Dem. Rep. of Germany|Germany, East|Deutsche Demokratische Republik|RDA',
  ],
  [
    '',
    '',
    280,
    50.2,
    8.9,
    'West Germany|FRG|Former Federal Republic of Germany|Fmr Fed. Rep. of Germany|Westdeutschland',
  ],
  ['', '', 886, 15.2, 44.3, 'North Yemen|Yemen Arab Republic|Yemen Ar Rp'],
  [
    'YD',
    'YMD',
    720,
    15.3,
    48.6,
    "South Yemen|Democratic Yemen|People's Democratic Republic of Yemen|Yemen People's Republic|Yemen PDR",
  ],
  [
    'VD',
    'VDR',
    866,
    21.2,
    105.3,
    'North Vietnam|North Viet Nam|Democratic Republic of Vietnam|Democratic Republic of Viet Nam',
  ],
  ['', '', 868, 11.6, 107.3, 'South Vietnam|South Viet Nam|Former Republic of Vietnam'],
  [
    'AN',
    'ANT',
    530,
    12.13,
    -68.88,
    'Netherlands Antilles|Neth. Antilles|Dutch Antilles|Antilles néerlandaises|Nederlandse Antillen|Antillas Neerlandesas',
  ],
  ['', 'BLX', 58, 50.3, 5.2, 'Belgium-Luxembourg'],
  ['', 'CHI', 830, 49.23, -2.2, 'Channel Islands|Îles Anglo-Normandes|Kanalinseln'],
  ['', '', 0, 35.25, 33.6, 'Northern Cyprus|North Cyprus|Turkish Republic of Northern Cyprus'],
];

/** Codes that have a second meaning: CS was Czechoslovakia's until 1993, and CHI is Chile in sport. */
export const SECOND_MEANINGS = new Map([
  ['CS', 'CSK'],
  ['CHI', 'CHL'],
]);
