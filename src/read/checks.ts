import { endFields } from '../data/fields.js';
import { problemsOf } from '../data/problems.js';
import { readTableInSteps } from '../data/readTable.js';
import { ROWS_AT_ONCE } from '../data/RowReader.js';
import type { TableRules } from '../data/RowTable.js';
import { fail, quote } from '../util/messages.js';
import { toSource, UNKNOWN_LOCATION } from '../data/sources.js';
import { toKey, toNumber } from '../util/values.js';
import type { FlowData } from '../data/types.js';
import type { PlaceColumns } from './columns/Columns.js';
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
      `${pair} look like metres, not degrees. For Web Mercator set the option spatialReference: {wkid: 3857}, and for other projections coordsToLatLng.`,
    );
  }
  if (!farEastOrWest && beyondPole >= Math.max(Math.min(2, count), count / 10, 1)) {
    fail(
      `latitude and longitude look swapped in ${pair}: ${beyondPole} of ${count} latitudes are beyond 90°.`,
    );
  }
}

/** How a layer with these options reads rows. */
export function rulesOf({ originAndDestinationFieldIds, ...rest }: GuessedOptions): TableRules {
  return {
    ...rest,
    fields: endFields(originAndDestinationFieldIds),
    geographic: true,
    mergeDuplicates: false,
  };
}

/** The problems that the layer will find, by reading the rows with the layer's own code. */
export async function findProblems(
  data: FlowData,
  options: GuessedOptions,
  table: Table,
  pacer: Pacer,
): Promise<FileProblem[]> {
  const source = toSource(data);
  const reading = readTableInSteps([source], rulesOf(options));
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
    `none of the rows can be drawn. In ${line ? `line ${line}` : `row ${row}`}, ${field || 'the row'} is ${Array.isArray(value) ? JSON.stringify(value) : quote(value)}: ${reason}.`,
  );
}

/** Says how much of the data the rows with unknown places hold, and which places those are. */
export async function noteUnknownPlaces(
  problems: FileProblem[],
  { columns, length }: Table,
  valueField: string | undefined,
  pacer: Pacer,
  notes: string[],
): Promise<void> {
  const unknown = problems.filter(({ reason }) => reason === UNKNOWN_LOCATION);
  if (!unknown.length) return;
  const values = columns.get(valueField!);
  const sizeOf = (row: number) => (values ? Math.abs(toNumber(values.at(row))) || 0 : 1);
  let [total, lost] = [0, 0];
  await pacer.each(length, (row) => (total += sizeOf(row)));
  const byPlace = new Map<string, number>();
  await pacer.each(unknown.length, (i) => {
    const [id, size] = [toKey(unknown[i].value) ?? '', sizeOf(unknown[i].row)];
    byPlace.set(id, (byPlace.get(id) ?? 0) + size);
    lost += size;
  });
  const share = (size: number) =>
    (size / total || 0).toLocaleString('en', { style: 'percent', maximumSignificantDigits: 3 });
  const largest = [...byPlace].sort((a, b) => b[1] - a[1]).slice(0, 10);
  const rest = byPlace.size > largest.length ? ` and ${byPlace.size - largest.length} more` : '';
  notes.push(
    `Rows with an unknown place were skipped: ${unknown.length.toLocaleString('en')}, with ${share(lost)} of the ` +
      `${values ? 'value' : 'rows'}. They name ${largest.map(([id, size]) => `${quote(id)} (${share(size)})`).join(', ')}${rest}.`,
  );
}
