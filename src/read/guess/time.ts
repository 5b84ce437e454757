import { fail, quote } from '../../util/messages.js';
import { readDates } from '../dates.js';
import type { Pacer } from '../Pacer.js';
import type { ReadFlowsOptions } from '../types.js';
import type { Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import { namedValues } from './value.js';
import { DATES, NOT_TIMES, TIMES } from '../columns/vocabulary.js';

const BY_VALUES = 500;

/** Below dates under any header come a time that never changes, a part of a date, and a clock's reading. */
const [CONSTANT, PART, CLOCK] = [600, 700, 1000];

/** Lower is likelier. */
function costOf(column: Column): number {
  const { header, isDate, isNumeric, distinct, cells, numbers } = column;
  if (header.side === 1 || header.has(NOT_TIMES)) return Infinity;
  const rank = TIMES.findIndex((word) => header.words.includes(word));
  if (rank < 0) return isDate && distinct.size > 1 ? BY_VALUES : Infinity;
  const isPhrase = header.words.length > 1;
  const mayBeDays = cells.some((cell) => /^(\d{5}|\d{8})([.,]\d+)?$/.test(cell));
  // In English, "data" and "tag" are no dates; and "peak hour trips" are trips.
  if ((/^(data|tag)$/.test(TIMES[rank]) && !isDate && !mayBeDays) || namedValues([column]).length)
    return Infinity;
  // "dep_time" holds 517 for 5:17.
  const isClock = isNumeric && isPhrase && header.has(['time']) && !header.has(['period']);
  const isPart = isNumeric && rank > 0 && !numbers.some((number) => number > 31);
  const isConstant = distinct.size === 1 && cells.length > 1;
  return rank + (isClock ? CLOCK : isPart ? PART : isConstant ? CONSTANT : isPhrase ? 100 : 0);
}

/** Finds the column of times and reads its dates. A guess that cannot be read is dropped: the map does not need it. */
export async function findTime(
  columns: Columns,
  { timeField, dateOrder }: ReadFlowsOptions,
  pacer: Pacer,
): Promise<Column | undefined> {
  const guesses = () =>
    columns.free.filter((column) => costOf(column) < Infinity).sort((a, b) => costOf(a) - costOf(b));
  const candidates =
    timeField === undefined ? guesses().slice(0, 4) : [columns.given(timeField) ?? []].flat();
  for (const column of candidates) {
    const { header, name } = column;
    const numbers = header.has(DATES)
      ? 'days'
      : header.has(['time', 'period', 'periode'])
        ? 'digits'
        : undefined;
    const fault = await readDates(columns.table, name, { order: dateOrder, numbers }, pacer, columns.notes);
    if (!fault) {
      const dates = candidates
        .filter((other) => other.isDate && !column.isDate)
        .map((other) => quote(other.name));
      if (!timeField && (costOf(column) === BY_VALUES || dates.length))
        columns.guessed(`Column ${quote(name)} was taken as the time`, dates);
      return column;
    }
    if (timeField) fail(fault);
    columns.notes.push(fault);
    // Another column is no stand-in for dates that only need their order.
    if (column.isDate) return;
  }
}
