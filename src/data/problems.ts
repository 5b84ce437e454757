import { quote, warn } from '../util/messages.js';
import { isBlank } from '../util/values.js';
import type { RowTable } from './RowTable.js';
import type { DataProblem } from './types.js';

/** What is wrong with a table's rows from `firstRow` on, in row order. The objects are the caller's. */
export function problemsOf(table: RowTable, firstRow = 0): DataProblem[] {
  const { faults, rows, values, times } = table.contents;
  const { valueField, timeField } = table.rules;
  const problems = faults.filter(({ row }) => row >= firstRow).map((fault) => ({ ...fault }));
  const doubt = (flow: number, field: string, ifBlank: string | undefined, otherwise: string) => {
    const value = table.get(flow, field);
    const reason = isBlank(value) ? ifBlank : otherwise;
    if (reason) problems.push({ row: rows[flow], field, value, reason, skipped: false });
  };
  const missingValue = table.countsRows ? undefined : 'missing value';
  for (let flow = 0; flow < table.count; flow++) {
    if (rows[flow] < firstRow) continue;
    if (valueField && Number.isNaN(values[flow])) doubt(flow, valueField, missingValue, 'not a number');
    if (timeField && Number.isNaN(times[flow]))
      doubt(flow, timeField, 'missing time', 'not a number or ISO time');
  }
  return problems.sort((a, b) => a.row - b.row);
}

/** One console message for all the problems. */
export function summarise(problems: DataProblem[]): void {
  if (!problems.length) return;
  const skipped = problems.filter((problem) => problem.skipped);
  const { row, field, value, reason } = skipped[0] ?? problems[0];
  warn(
    `${skipped.length} skipped and ${problems.length - skipped.length} doubtful rows, such as row ${row}, ` +
      `where ${field} is ${quote(value)} (${reason}). getDataProblems() lists them all.`,
  );
}
