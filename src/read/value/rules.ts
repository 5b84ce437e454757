// The evidence on which numbers are the sizes of the flows.
import { areEquivalent, type Column } from '../columns/Column.js';
import {
  MEASURES,
  OTHER_NUMBERS,
  PARTNERS,
  REPORTERS,
  PLAIN_VALUES,
  SUMS,
  TIMES,
} from '../columns/vocabulary.js';
import { counters, favours, rulesOut, type Rules } from '../guess/evidence.js';
import { isCalled } from '../guess/publishers.js';
import { joined, type SampledFlows } from '../guess/SampledFlows.js';
import { findBothWays, type BothWays } from './bothWays.js';
import * as facts from './facts.js';
import { countsSomething, endsInNumber, namesRatio, namesVolume } from './headers.js';

/** What all the candidates of one table share. */
export interface Setting {
  flows: SampledFlows;
  /** Each sampled row's time; empty texts without one. */
  times: string[];
  isTripLog: boolean;
}

export interface Numbers extends Setting {
  column: Column;
  /** Its header says that it is a volume. */
  isNamed: boolean;
}

/** Numbers that may be sizes, among the others that may. */
export interface Size extends Numbers {
  all: Column[];
  /** The two columns that this one is of, if there is one for each direction. */
  ways?: BothWays;
  /** The candidate is both of those. */
  takesBoth: boolean;
  hasRowsBack: boolean;
}

/** "Data" is a date in Italian, and anything in English. */
const NO_SIZES = [...MEASURES, ...OTHER_NUMBERS, ...TIMES, ...REPORTERS, ...PARTNERS].filter(
  (word) => word !== 'data',
);

/** A rule for numbers that no header speaks for. */
const unless = (sentence: string, holds: (column: Column, numbers: Numbers) => boolean) =>
  rulesOut<Numbers>(sentence, (numbers) => !numbers.isNamed && holds(numbers.column, numbers));

/** These sift the columns before the rest are compared. */
export const NUMBER_RULES: Rules<Numbers> = {
  notNumbers: unless(
    'it holds words',
    ({ isNumeric, cells }) => !isNumeric || cells.some((cell) => /\d/.test(cell) && /\p{L}{2}/u.test(cell)),
  ),
  otherThing: unless(
    'its header names another thing',
    ({ header, name }) =>
      !!header.role || header.has(NO_SIZES) || endsInNumber(header) || /^dist|[a-z]id$|miles?$/i.test(name),
  ),
  ofAnEnd: unless(
    'each end has such a number',
    (column, { flows }) =>
      column.header.isClear &&
      (column.header.namesPlace || (!!flows.columns.twinOf(column) && !/\d/.test(column.name))),
  ),
  numbering: unless(
    'it numbers the rows',
    ({ isSerial, isRowNumber, cells, name }) =>
      isSerial || (isRowNumber && (cells.length > 4 || /^column \d/.test(name))),
  ),
  years: unless('it holds years', ({ holdsYears }) => holdsYears),
  constant: unless('it never changes', ({ distinct, cells }) => distinct.size === 1 && cells.length > 2),
  leadingZeros: unless('it has leading zeros', ({ cells }) => cells.some((cell) => /^0\d/.test(cell))),
  codeOfName: unless(
    'it is the code of a name in another column',
    (column, { flows }) =>
      column.distinct.size <= column.cells.length / 2 &&
      flows.columns.all.some(
        (other) => !other.isNumeric && other.distinct.size > 1 && areEquivalent(column, other),
      ),
  ),
  describesPlace: unless('it is fixed for each place', (column, { flows }) =>
    facts.isFixedForPlace(column, flows),
  ),
  empty: rulesOut('it has only zeros', ({ column, isNamed }) => !isNamed && !column.numbers.some(Boolean)),
  bill: rulesOut('it adds up the fares of a trip', ({ column: { header }, flows, isTripLog }) => {
    const fares = facts.faresOf(flows.columns).length;
    const isPrice = header.words.length > 1 ? fares > 0 || isTripLog : fares > 0 && isTripLog;
    return header.has(SUMS) && !countsSomething(header.words) && isPrice;
  }),
  tripId: rulesOut(
    'it is the serial number of a trip',
    ({ column, isTripLog }) => isTripLog && column.isSerial && !countsSomething(column.header.words),
  ),
  tradeFlow: rulesOut(
    'it holds 1 for imports and 2 for exports',
    ({ column, flows }) =>
      column.header.has(['flow']) &&
      !column.numbers.some((number) => number > 4) &&
      flows.columns.all.some(({ header }) => header.has(PARTNERS)) &&
      flows.free.some((other) => other !== column && namesVolume(other.header)),
  ),
};

export const SIZE_RULES: Rules<Size> = {
  publisher: favours('decisive', 'the publisher keeps it there', ({ column, flows, all }) => {
    const header = flows.publisher?.values?.find((value) => all.some((own) => isCalled(own, value)));
    return isCalled(column, header);
  }),
  sumOfOthers: favours('decisive', 'it is the sum of others', ({ column, flows }) => {
    const parts = facts.partsOf(
      column,
      flows.free.filter(({ isNumeric }) => isNumeric),
    );
    const isOfBothWays = !!parts && findBothWays(parts, flows.columns.table).length > 0;
    return !!parts && !isOfBothWays && !parts.some(({ header }) => header.has(MEASURES));
  }),
  named: favours('strong', 'its header names an amount', ({ isNamed }) => isNamed),
  bothWays: favours(
    'decisive',
    'it has a column for each direction',
    ({ takesBoth, hasRowsBack }) => takesBoth && !hasRowsBack,
  ),
  plainName: favours(
    'strong',
    'says nothing else',
    ({ column: { header }, isNamed }) => isNamed && header.words.length === 1 && header.has(PLAIN_VALUES),
  ),
  onlyNumbers: favours(
    'strong',
    'no other numbers could be',
    ({ all, isTripLog, ways }) => !isTripLog && all.length === (ways ? 2 : 1),
  ),
  skewed: favours(
    'weak',
    'most of its numbers are small, and a few large',
    ({ column, all }) => !all.some(({ header }) => namesVolume(header)) && facts.isSkewed(column),
  ),
  repeatsTotal: counters(
    'decisive',
    'it repeats the total of a group of places',
    ({ column, flows, times, all }) => all.length > 1 && facts.isFixedForGroups(column, flows, times),
  ),
  fixedForPlace: counters('strong', 'it is fixed for each place', ({ column, flows }) =>
    facts.isFixedForPlace(column, flows),
  ),
  ratio: counters(
    'strong',
    'it is a share or an average',
    ({ column }) => namesRatio(column.header) || column.holdsPercent,
  ),
  capacity: counters('decisive', 'it is what could be carried, and not what was', ({ column }) =>
    column.header.has(['capacity', 'max']),
  ),
  mostlyZero: counters('strong', 'it is nearly always zero or empty', ({ column }) =>
    facts.isMostlyZero(column),
  ),
  likeCodes: counters(
    'strong',
    'it spreads evenly over a few small numbers',
    ({ column, isNamed }) => !isNamed && facts.spreadsLikeCodes(column),
  ),
  countedTwice: counters(
    'decisive',
    'the way back has rows of its own',
    ({ column, ways, takesBoth, hasRowsBack }) => hasRowsBack && (takesBoth || column === ways?.back),
  ),
  ofOneEnd: counters(
    'weak',
    'its header speaks of one end',
    ({ column, ways }) => !ways && column.header.side !== undefined,
  ),
  alternative: counters('weak', 'it is an alternative to another', ({ column }) =>
    column.header.has(['alt', 'alternative', 'net']),
  ),
};

/** The evidence on counting each row as one. */
export const COUNTING_RULES: Rules<Setting> = {
  tripLog: favours('strong', 'each row is one trip', ({ isTripLog }) => isTripLog),
  summedAlready: counters(
    'strong',
    'no pair of places has two rows at one time',
    ({ flows, times, isTripLog }) => !isTripLog && !facts.hasRepeats(joined(...flows.keys, times)),
  ),
};
