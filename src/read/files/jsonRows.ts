import { propertiesOf, refuseIfTooMany } from '../../data/sources.js';
import { list } from '../../util/messages.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { isTooSparse } from './sparse.js';

/** How many rows have each key. */
async function countKeys(rows: readonly unknown[], pacer: Pacer): Promise<Map<string, { rows: number }>> {
  const counts = new Map<string, { rows: number }>();
  await pacer.each(rows.length, (row) => {
    for (const name in propertiesOf(rows[row])) {
      const count = counts.get(name);
      if (count) count.rows++;
      else counts.set(name, { rows: 1 });
    }
  });
  return counts;
}

/** The rarest keys, as many as have to go for the columns of the others to be worth their cells. */
function rareKeysOf(counts: Map<string, { rows: number }>, length: number): Set<string> {
  const ranked = [...counts].sort(([, a], [, b]) => b.rows - a.rows);
  const values = ranked.reduce((sum, [, { rows }]) => sum + rows, 0);
  const tooRare = ranked.find((_, rank) => isTooSparse((rank + 1) * length, values))?.[1].rows ?? 0;
  return new Set(ranked.filter(([, { rows }]) => rows <= tooRare).map(([name]) => name));
}

/** Rows or features as columns. They are allocated one at a time, since all at once stalls the page. */
export async function tableOf(rows: readonly unknown[], pacer: Pacer): Promise<Table> {
  refuseIfTooMany(rows.length);
  const counts = await countKeys(rows, pacer);
  const rare = rareKeysOf(counts, rows.length);
  const names = [...counts.keys()].filter((name) => !rare.has(name));
  const columns = new Map<string, unknown[]>();
  const first = propertiesOf(rows[0]);
  for (const name of names) {
    const cells = new Array(rows.length);
    columns.set(name, cells);
    await pacer.breathe(1);
    // A first cell that is a fraction makes the engine allocate the array again.
    if (Object.hasOwn(first, name)) cells[0] = first[name];
    await pacer.breathe(1);
  }
  await pacer.each(rows.length, (row) => {
    const properties = propertiesOf(rows[row]);
    for (const name in properties) {
      const cells = columns.get(name);
      if (cells) cells[row] = properties[name];
    }
  });
  if (!rare.size) return { columns, length: rows.length };
  const note = `${rare.size.toLocaleString('en')} keys that few rows have, such as ${list([...rare].slice(0, 2))}, were left out.`;
  return { columns, length: rows.length, notes: [note] };
}
