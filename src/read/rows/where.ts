// The rows that the caller keeps, and those that a publisher's layout says are no flows.
import { quote } from '../../util/messages.js';
import { failOver } from '../../util/remedies.js';
import { toNumber } from '../../util/values.js';
import type { Context } from '../guess/Context.js';
import { bareName, type Publisher } from '../guess/publishers.js';
import { firstOf, inEnglish, inWords } from '../text.js';
import type { Table } from '../types.js';
import { keepRows } from './pickRows.js';

/** An error lists the cells of so many rows. */
const ROWS_SHOWN = 5000;

export const labelOf = (cell: unknown) => String(cell ?? '');

/** A test that is asked once for each different cell of a column. */
export function testOfCells(cells: unknown[], test: (label: string) => boolean): (row: number) => boolean {
  const known = new Map<unknown, boolean>();
  return (row) => {
    const cell = cells.at(row);
    if (!known.has(cell)) known.set(cell, test(labelOf(cell)));
    return known.get(cell)!;
  };
}

/** Text has to be equal, and a number may be spelt in any way. */
export function isOneOf(wanted: unknown[]): (label: string) => boolean {
  const known = new Set(wanted.map((value) => (typeof value === 'number' ? value : labelOf(value))));
  return (label) => known.has(label) || known.has(toNumber(label));
}

export async function keepWhere(table: Table, { options, pacer, findings }: Context): Promise<Table> {
  if (!options.where) return table;
  findings.decide({ where: structuredClone(options.where) });
  let kept = table;
  for (const [name, wanted] of Object.entries(options.where)) {
    const cells = kept.columns.get(name);
    if (!cells)
      failOver(
        { option: 'where' },
        `there is no column ${quote(name)}, which where names. The file has ${firstOf([...table.columns.keys()].map(quote))}.`,
      );
    if (wanted == null) continue;
    const values = [wanted].flat();
    kept = await keepRows(kept, testOfCells(cells, isOneOf(values)), pacer);
    if (kept.length > (kept.misfits?.filter(({ skipped }) => skipped).length ?? 0)) continue;
    const labels = [...new Set(cells.slice(0, ROWS_SHOWN).map(labelOf))].map(quote);
    failOver(
      { option: 'where' },
      `no row has ${inWords(values.map(quote), 'or')} in column ${quote(name)}, which has ${firstOf(labels)}.`,
    );
  }
  return kept;
}

export async function omitForPublisher(
  table: Table,
  { name, omissions = [] }: Publisher,
  { pacer, findings }: Context,
): Promise<Table> {
  const tests = omissions.flatMap(({ what, header, cell }) =>
    [...table.columns]
      .filter(([column]) => header.test(bareName(column)))
      .map(([, cells]) => ({ what, holds: testOfCells(cells, (label) => cell.test(label)) })),
  );
  const found = new Set<string>();
  const keeps = (row: number) => {
    const omission = tests.find(({ holds }) => holds(row));
    if (omission) found.add(omission.what);
    return !omission;
  };
  const kept = tests.length ? await keepRows(table, keeps, pacer) : table;
  if (found.size)
    findings.note(
      `In this layout (${name}), ${inEnglish(table.length - kept.length)} rows are ${inWords([...found])}. They were left out.`,
    );
  return kept;
}
