import { endFields } from '../data/fields.js';
import { problemsOf } from '../data/problems.js';
import { readTableInSteps } from '../data/readTable.js';
import { ROWS_AT_ONCE } from '../data/RowReader.js';
import { fail, quote } from '../util/messages.js';
import { toSource } from '../data/sources.js';
import type { FlowData } from '../data/types.js';
import type { PlaceColumns } from './guess/HeaderColumns.js';
import type { Pacer } from './Pacer.js';
import type { FileProblem, GuessedOptions, Table } from './types.js';

/** Refuses coordinate columns that are wrong as a whole, where skipping rows would leave a false map of the rest. */
export async function checkDegrees(
  { columns, length }: Table,
  { lat, lon }: PlaceColumns,
  pacer: Pacer,
): Promise<void> {
  const [lats, lons] = [columns.get(lat!)!, columns.get(lon!)!];
  let [count, metres, beyondPole, farEastOrWest] = [0, 0, 0, 0];
  await pacer.each(length, (row) => {
    if (typeof lats[row] !== 'number' || typeof lons[row] !== 'number') return;
    const [y, x] = [Math.abs(lats[row]), Math.abs(lons[row])];
    count++;
    if (x > 1000 || y > 1000) metres++;
    else if (y > 90 && y <= 180) beyondPole++;
    else if (x > 90) farEastOrWest++;
  });
  const pair = `columns ${quote(lon)} and ${quote(lat)}`;
  if (metres > count / 2) {
    fail(
      `${pair} look like metres, not degrees. For Web Mercator set spatialReference: {wkid: 3857}; convert other projections first.`,
    );
  }
  if (!farEastOrWest && beyondPole >= Math.max(Math.min(2, count), count / 10, 1)) {
    fail(
      `latitude and longitude look swapped in ${pair}: ${beyondPole} of ${count} latitudes are beyond 90°.`,
    );
  }
}

/** The problems that the layer will find, by reading the rows with the layer's own code. */
export async function findProblems(
  data: FlowData,
  options: GuessedOptions,
  table: Table,
  pacer: Pacer,
): Promise<FileProblem[]> {
  const { originAndDestinationFieldIds, valueField, timeField } = options;
  const rules = {
    fields: endFields(originAndDestinationFieldIds),
    valueField,
    timeField,
    geographic: true,
    mergeDuplicates: false,
  };
  const source = toSource(data);
  const reading = readTableInSteps([source], rules);
  let step = reading.next();
  for (let row = ROWS_AT_ONCE; !step.done; row += ROWS_AT_ONCE, step = reading.next()) {
    await pacer.breathe(row / source.length);
  }
  const flows = step.value;
  const misfits = new Map(table.misfits?.map((misfit) => [misfit.row, misfit]));
  const problems: FileProblem[] = [];
  for (const problem of problemsOf(flows)) {
    const misfit = misfits.get(problem.row);
    if (misfit) misfit.skipped ||= problem.skipped;
    else problems.push(table.lines ? { ...problem, line: table.lines[problem.row] } : problem);
  }
  const all = [...misfits.values(), ...problems].sort((a, b) => a.row - b.row);
  if (flows.count) return all;
  if (!all.length) fail('this file has no rows of flows.');
  const { line, row, field, value, reason } = all[0];
  fail(
    `none of the rows can be drawn. In ${line ? `line ${line}` : `row ${row}`}, ${field || 'the row'} is ${quote(value)}: ${reason}.`,
  );
}
