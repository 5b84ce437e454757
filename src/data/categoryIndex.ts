import { toKey } from '../util/values.js';
import type { Flows } from './Flows.js';

/** A field's categories, where '' stands for none, and each row's index among them. */
export function categoriesOf(rows: Flows, field: string): { names: string[]; ofRow: Int32Array } {
  const indices = new Map<string, number>();
  const ofRow = new Int32Array(rows.count).map((_, row) => {
    const name = toKey(rows.get(row, field)) ?? '';
    if (!indices.has(name)) indices.set(name, indices.size);
    return indices.get(name)!;
  });
  return { names: [...indices.keys()], ofRow };
}
