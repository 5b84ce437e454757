import { toKey } from '../../util/values.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';

/** The ids of a column in the order of their first rows, each with its number of rows. */
export async function idsOf(table: Table, name: string, pacer: Pacer): Promise<Map<string, number>> {
  const cells = table.columns.get(name)!;
  const counts = new Map<unknown, { rows: number }>();
  await pacer.each(cells.length, (row) => {
    const cell = cells.at(row);
    const count = counts.get(cell);
    if (count) count.rows++;
    else counts.set(cell, { rows: 1 });
  });
  const ids = new Map<string, number>();
  for (const [cell, { rows }] of counts) {
    const id = toKey(cell);
    if (id !== undefined) ids.set(id, rows + (ids.get(id) ?? 0));
  }
  return ids;
}

/** The table with some of a column's ids replaced. */
export async function respell(
  table: Table,
  name: string,
  spellings: Map<string, string>,
  pacer: Pacer,
): Promise<Table> {
  if ([...spellings].every(([id, spelling]) => id === spelling)) return table;
  const cells = table.columns.get(name)!.slice();
  await pacer.each(cells.length, (row) => {
    const id = toKey(cells[row])!;
    const spelling = spellings.get(id) ?? id;
    if (spelling !== id) cells[row] = spelling;
  });
  return { ...table, columns: new Map(table.columns).set(name, cells) };
}
