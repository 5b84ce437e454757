// The layouts of files that people download as they are. Headers are matched without case, spaces or punctuation.
import type { Ends } from '../../data/fields.js';
import { oneOf } from '../../util/messages.js';
import { checking } from '../../util/remedies.js';
import type { Column } from '../columns/Column.js';
import { fold } from '../text.js';
import type { Table } from '../types.js';

/** Rows that are no flows: those in which a column whose header matches has a cell that matches. */
export interface Omission {
  what: string;
  header: RegExp;
  cell: RegExp;
}

export interface Publisher {
  name: string;
  /** Each matches a header of such a file. */
  headers: RegExp[];
  ends?: Ends<RegExp>;
  /** The first that the file has is taken. */
  values?: RegExp[];
  time?: RegExp;
  omissions?: Omission[];
  /** What stands in a cell whose number is withheld. */
  missingValues?: number[];
}

export const PUBLISHERS: Publisher[] = [
  {
    name: 'IRS',
    headers: [/^y1statefips$/, /^y2statefips$/, /^n1$/],
    values: [/^n1$/],
    omissions: [
      { what: 'totals', header: /^y[12]statefips$/, cell: /^9[67]$/ },
      { what: 'foreign places', header: /^y[12]statefips$/, cell: /^(57|98)$/ },
      { what: 'the sums of small flows', header: /^y[12]statefips$/, cell: /^5[89]$/ },
      { what: 'non-migrants', header: /^y[12](state|county)name$/, cell: /non-?migrants/i },
    ],
    missingValues: [-1],
  },
  {
    name: 'Census Bureau LODES',
    headers: [/^hgeocode$/, /^wgeocode$/, /^s000$/],
    values: [/^s000$/],
    // Its one date is the day on which the file was made.
    time: /^year$/,
  },
  {
    name: 'Census Bureau flows',
    headers: [/^geoid1$/, /^geoid2$/, /^movedout$/],
    ends: [/^geoid1$/, /^geoid2$/],
    values: [/^movedout$/],
  },
  {
    name: 'Census Bureau inflows',
    headers: [/^geoid1$/, /^geoid2$/, /^movedin$/],
    ends: [/^geoid2$/, /^geoid1$/],
    values: [/^movedin$/],
  },
  {
    name: 'Comtrade',
    headers: [/^reporter(code|iso|desc)$/, /^partner(code|iso|desc)$/, /^(commodity|cmd)(code|desc)$/],
    values: [/^tradevalue(us)?$/, /^primaryvalue$/, /^(fob|cif)value$/],
  },
  {
    name: 'FAOSTAT',
    headers: [/^reportercountries$/, /^partnercountries$/, /^element$/],
    // The numbers in its files may be the FAO's own, and not ISO's.
    ends: [/^origincountries$/, /^destinationcountries$/],
    values: [/^value$/],
  },
  {
    name: 'UNHCR',
    headers: [/^(country(territory)?ofasylum|coaiso)/, /^(origin|countryoforigin|cooiso)/, /^refugees/],
    // In its own codes, under coo and coa, AUS is Austria.
    ends: [/^cooiso$/, /^coaiso$/],
    values: [/^totalpopulation$/, /^refugees/],
  },
  {
    name: 'UN DESA',
    headers: [/^regiondevelopmentgroupcountry(orarea)?ofdestination$/, /^locationcodeoforigin$/],
    ends: [/^locationcodeoforigin$/, /^locationcodeofdestination$/],
    // Regions and groups of countries have codes from 900 on.
    omissions: [{ what: 'totals', header: /^locationcodeof(origin|destination)$/, cell: /^(9\d\d|\d{4})$/ }],
  },
  {
    name: 'CITES',
    headers: [/^taxon$/, /^importer$/, /^exporter$/],
    // Its "Origin" is where goods came from before they were exported again.
    ends: [/^exporter$/, /^importer$/],
  },
  {
    name: 'SIPRI',
    headers: [/^supplier$/, /^recipient$/, /^(sipri)?tiv/],
    values: [/^sipritivofdeliveredweapons$/, /^tivdeliveryvalues$/],
    time: /^(yearoforder|deliveryyear)$/,
  },
  {
    name: 'Eurostat',
    headers: [/^timeperiod$/, /^obsvalue$/],
    // Its unit NR is a number, and not Nauru. Only the name of a table tells which way a partner's flows run.
    ends: [/^(citizen|cbirth|partner)$/, /^geo$/],
    values: [/^obsvalue$/],
    time: /^timeperiod$/,
  },
];

export const PUBLISHER_NAMES = PUBLISHERS.map(({ name }) => name);

export const bareName = (name: string) => fold(name).replace(/[^\p{L}\d]/gu, '');

export const isCalled = (column: Column | undefined, header: RegExp | undefined) =>
  !!column && !!header?.test(bareName(column.name));

/** @param given The option `publisher`. */
export function publisherOf({ columns }: Table, given: string | false | undefined): Publisher | undefined {
  if (given === false) return;
  const names = [...columns.keys()].map(bareName);
  if (given != null) checking('publisher', () => oneOf('publisher', given, PUBLISHER_NAMES));
  // Options that were found for one file may be used on the next, which need not be of that layout.
  return PUBLISHERS.find(
    ({ name, headers }) =>
      name === (given ?? name) && headers.every((header) => names.some((own) => header.test(own))),
  );
}
