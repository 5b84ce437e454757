import { toKey } from '../../util/values.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';

/** Replaces the ids in a column, asking once about each. Those for which `spell` has nothing stay. */
export async function respell(
  table: Table,
  name: string,
  spell: (id: string) => string | undefined,
  pacer: Pacer,
): Promise<void> {
  const cells = table.columns.get(name)!;
  const known = new Map<string, string>();
  let copy: unknown[] | undefined;
  await pacer.each(cells.length, (row) => {
    const id = toKey(cells.at(row));
    if (id === undefined) return;
    if (!known.has(id)) known.set(id, spell(id) ?? id);
    if (known.get(id) !== id) (copy ??= cells.slice())[row] = known.get(id);
  });
  if (copy) table.columns.set(name, copy);
}
