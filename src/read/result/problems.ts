import { endFields } from '../../data/fields.js';
import { problemsOf } from '../../data/problems.js';
import { readTableInSteps } from '../../data/readTable.js';
import { ROWS_AT_ONCE } from '../../data/RowReader.js';
import type { RowTable, TableRules } from '../../data/RowTable.js';
import { fail, quote } from '../../util/messages.js';
import { toSource } from '../../data/sources.js';
import type { FlowData } from '../../data/types.js';
import type { Pacer } from '../Pacer.js';
import type { FileProblem, GuessedOptions, Table } from '../types.js';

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
): Promise<{ problems: FileProblem[]; flows: RowTable }> {
  const source = toSource(data);
  const reading = readTableInSteps([source], rulesOf(options));
  let step = reading.next();
  for (let row = ROWS_AT_ONCE; !step.done; row += ROWS_AT_ONCE, step = reading.next()) {
    await pacer.breathe(row / source.length);
  }
  const flows = step.value;
  const misfits = new Map(table.misfits?.map((misfit) => [misfit.row, { ...misfit }]));
  const problems: FileProblem[] = [];
  for (const problem of problemsOf(flows)) {
    const misfit = misfits.get(problem.row);
    if (misfit) misfit.skipped ||= problem.skipped;
    else problems.push(table.lines ? { ...problem, line: table.lines[problem.row] } : problem);
  }
  const all = [...misfits.values(), ...problems].sort((a, b) => a.row - b.row);
  if (flows.count) return { problems: all, flows };
  if (!all.length) fail('this file has no rows of flows.');
  const { line, row, field, value, reason } = all[0];
  fail(
    `none of the rows can be drawn. In ${line ? `line ${line}` : `row ${row}`}, ${field || 'the row'} is ${Array.isArray(value) ? JSON.stringify(value) : quote(value)}: ${reason}.`,
  );
}
