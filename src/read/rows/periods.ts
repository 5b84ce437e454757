import { quote } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import type { Context } from '../guess/Context.js';
import type { Table } from '../types.js';
import { keepRows } from './pickRows.js';
import { labelOf, testOfCells } from './where.js';

const IS_YEAR = /^\d{4}$/;
/** A quarter or a month. A day may well stand beside a bare year for a date that is not known. */
const IS_PART_OF_YEAR = /^(\d{4})[- ]?(?:[QTM]\d\d?|(?<=-)\d\d)$|^(?:[QT]\d|\p{L}{3,})[- ](\d{4})$/u;

const yearOf = (label: string) => IS_PART_OF_YEAR.exec(label)?.slice(1).find(Boolean);

/** The table without the rows of whole years whose quarters or months it has too. */
export async function withoutYearTotals(
  table: Table,
  time: Column,
  { findings, options, pacer }: Context,
): Promise<Table> {
  const mixes = [...time.distinct].some((label) => IS_YEAR.test(label)) && [...time.distinct].some(yearOf);
  if (!mixes || Object.hasOwn(options.where ?? {}, time.name)) return table;
  const cells = table.columns.get(time.name)!;
  const labels = new Set<string>();
  await pacer.each(table.length, (row) => labels.add(labelOf(cells.at(row))));
  const totals = new Set([...labels].map(yearOf).filter((year) => labels.has(year!)));
  if (!totals.size) return table;
  findings.decide({
    where: { ...findings.decided.where, [time.name]: [...labels].filter((label) => !totals.has(label)) },
  });
  findings.note(
    `The rows of whole years in column ${quote(time.name)} are the sums of their parts, and were left out.`,
  );
  return keepRows(
    table,
    testOfCells(cells, (label) => !totals.has(label)),
    pacer,
  );
}
