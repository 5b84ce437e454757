import type { Ends } from '../../data/fields.js';
import type { Column } from '../columns/Column.js';
import type { Context } from '../guess/Context.js';
import type { Reading } from '../guess/Reading.js';
import { isStored } from '../reshape/cells.js';
import { directionColumn } from '../reshape/trade.js';
import type { Table } from '../types.js';
import { valueName } from '../value/chooseValue.js';
import { keepOneMeasure, keepOneReport, rankAsMeasures } from './measures.js';
import { leaveOutDiagonal, leaveOutPlaces, leaveOutWithheld } from './noFlows.js';
import { Rows } from './Rows.js';
import { hasPlainTotal, leaveOutTotals, leaveOutTotalTimes } from './totals.js';

/** A column with more different cells than this describes the rows, and does not sort them. */
const MAX_LABELS = 120;

const sortsRows = ({ isNumeric, isDate, distinct, cells }: Column) =>
  !isNumeric && !isDate && distinct.size <= MAX_LABELS && new Set(cells).size > 1;

async function keepOneOfEach({ flows }: Reading, value: Column, rows: Rows, context: Context): Promise<void> {
  const { columns, free } = flows;
  const isOpen = (name: string) => !Object.hasOwn(context.findings.decided.where ?? {}, name);
  // A column of words goes before that of their codes.
  const open = free
    .filter((column) => column !== value && column.header.side === undefined && isOpen(column.name))
    .sort((a, b) => +(a.header.role === 'id') - +(b.header.role === 'id'));
  const sorting = open.filter(sortsRows);
  for (const rank of [0, 1])
    for (const column of sorting)
      if (rankAsMeasures(column, value, columns.all) === rank)
        await keepOneMeasure(column, value, rows, context);
  const direction = context.findings.decided.reshape?.trade && directionColumn(columns);
  if (direction && isOpen(direction.name))
    await keepOneReport(columns.given(direction.name)!, direction, rows, context);
  for (const column of open)
    if (isOpen(column.name) && (sorting.includes(column) || hasPlainTotal(column)))
      await leaveOutTotals(column, value, rows, context);
}

/**
 * Leaves out the rows that would be counted twice, or added to something else. A sample cannot tell those, so all
 * rows are looked at, but only where a header or the sample gives cause.
 * @returns The rest, and the size of the value that went for want of a place.
 */
export async function chooseRows(
  table: Table,
  reading: Reading,
  context: Context,
): Promise<{ table: Table; lost: number }> {
  const { ends, time, value, flows } = reading;
  const endFields = ends.ends.map(({ id, lat, lon }) =>
    (id ? [id] : lat && lon ? [lat, lon] : []).map(({ name }) => name),
  );
  const rows = new Rows(table, valueName(value), endFields as Ends<string[]>, context.pacer);
  const lost = await leaveOutPlaces(ends.ends, !ends.place, rows, context);
  if (value.column && !isStored(table)) {
    if (time) await leaveOutTotalTimes(time, rows, context);
    await keepOneOfEach(reading, value.column, rows, context);
    await leaveOutDiagonal(rows, context);
    await leaveOutWithheld(value.column, flows.publisher, rows, context);
  }
  return { table: await rows.kept(), lost };
}
