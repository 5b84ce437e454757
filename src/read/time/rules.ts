// The evidence on which column says when a flow took place.
import { median, rollup } from 'd3-array';
import { toTime } from '../../util/values.js';
import { dependence, type Column } from '../columns/Column.js';
import { NOT_TIMES, OF_RECORDS, TIMES } from '../columns/vocabulary.js';
import { counters, favours, rulesOut, type Rules } from '../guess/evidence.js';
import { isCalled } from '../guess/publishers.js';
import { joined, type SampledFlows } from '../guess/SampledFlows.js';
import { SHARE } from '../shares.js';
import { namesVolume } from '../value/headers.js';
import { looksLikeDate } from './spellings.js';
import { isSpan, numberReaders } from './readDates.js';

export interface Time {
  column: Column;
  flows: SampledFlows;
  /** All the columns that hold dates or years. */
  dated: Column[];
}

/** The share of the rows in which a fine time has to settle a coarse one. */
const NESTED = 0.98;
/** In English, "data" and "tag" are no dates. */
const ONLY_OVER_DATES = ['data', 'tag'];
/** Under these, a bare number may as well be how long something took. */
const VAGUE = ['time', 'zeit', 'tijd', '时间', '時間'];

export const holdsDates = ({ header, isDate, isEpoch, distinct }: Column) => {
  const cells = [...distinct];
  const isWritten = (read: (cell: string) => unknown) => cells.length > 0 && cells.every(read);
  const isYearOrDate = (cell: string) => /^\d{4}$/.test(cell) || looksLikeDate(cell);
  const mixesYears = cells.length < 100 && isWritten(isYearOrDate) && cells.some(looksLikeDate);
  return isDate || isEpoch || mixesYears || isWritten(isSpan) || numberReaders(header).some(isWritten);
};

export const isReadable = (column: Column) =>
  holdsDates(column) ||
  column.cells.filter((cell) => !isNaN(toTime(cell))).length > column.cells.filter(Boolean).length / 2;

const isHeaded = (column: Column) =>
  column.header.words.some(
    (word) => TIMES.includes(word) && (!ONLY_OVER_DATES.includes(word) || holdsDates(column)),
  );

export const isDated = (column: Column) =>
  holdsDates(column) ||
  (isHeaded(column) && column.isWhole && !column.numbers.some((year) => year < 1000 || year > 2200));

/** Steps in time are evenly spaced and about equally full, and a pair of places has several. Durations are none of that. */
function isStepped({ numbers, cells, isWhole }: Column, { keys }: SampledFlows): boolean {
  const counts = rollup(numbers.filter(Number.isFinite), (rows) => rows.length, Number);
  const steps = [...counts.keys()].sort((a, b) => a - b);
  const gaps = steps.slice(1).map((step, i) => step - steps[i]);
  const isEven = gaps.filter((gap) => gap === Math.min(...gaps)).length >= gaps.length * SHARE.most;
  const isFull = median(counts.values())! >= Math.max(...counts.values()) / 3;
  return isWhole && isEven && isFull && dependence(joined(...keys), cells).share < SHARE.half;
}

/** Whether another column parts the rows more finely than this one, without going against it. */
export function isCoarser(column: Column, other: Column): boolean {
  return other.distinct.size > column.distinct.size && dependence(other.cells, column.cells).share >= NESTED;
}

export const TIME_RULES: Rules<Time> = {
  nothingOfTime: rulesOut(
    'neither its header nor its cells speak of time',
    ({ column }) =>
      !isHeaded(column) && !((holdsDates(column) || column.holdsYears) && column.distinct.size > 1),
  ),
  unreadable: rulesOut('its cells are no times', ({ column }) => !isReadable(column)),
  ofRecord: rulesOut('it tells when someone was born, or when the row was written', ({ column }) =>
    column.header.has(OF_RECORDS),
  ),
  amount: rulesOut(
    'its header names an amount or a duration',
    ({ column }) =>
      !column.isDate &&
      !column.isEpoch &&
      (namesVolume(column.header) || (column.header.has(NOT_TIMES) && !isDated(column))),
  ),
  duration: rulesOut('its numbers are how long a trip took', ({ column, flows }) => {
    const isVague = column.header.has(VAGUE) && !column.header.has(['period']);
    const hasNumbers = !isDated(column) && column.numbers.some(Number.isFinite);
    return hasNumbers && (isVague ? !isStepped(column, flows) : !column.isWhole);
  }),
  notPublishers: rulesOut(
    'the publisher keeps the time elsewhere',
    ({ column, flows: { publisher } }) => !!publisher?.time && !isCalled(column, publisher.time),
  ),
  unfolded: favours(
    'decisive',
    'the table had a column for each year',
    ({ column, flows }) => column.name === flows.columns.table.yearField,
  ),
  headed: favours('strong', 'its header names a time', ({ column }) => isHeaded(column)),
  dated: favours('strong', 'it holds dates', ({ column }) => isDated(column)),
  years: favours(
    'weak',
    'its numbers could be years',
    ({ column }) => !isHeaded(column) && column.holdsYears,
  ),
  ofArrival: counters(
    'strong',
    'it is the time at the destination',
    ({ column, dated }) => column.header.side === 1 && dated.some(({ header }) => header.side !== 1),
  ),
  coarser: counters('strong', 'another column tells the time more finely', ({ column, dated }) =>
    dated.some(
      (other) => other.header.side !== 1 && !other.header.has(OF_RECORDS) && isCoarser(column, other),
    ),
  ),
};
