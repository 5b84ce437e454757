// {"A": {"B": 3}} has a cell only where there is a flow, so it never becomes a table with a column for each place.
import { refuseIfTooMany } from '../../data/sources.js';
import type { Properties } from '../../data/types.js';
import { toKey, toNumber } from '../../util/values.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';

export type Members = [key: string, row: Properties][];

const ROWS_SEEN = 100;
/** The column that names the rows is among the first few. */
const MAX_LABELS = 4;

/** How often each inner key occurs, if all that they hold are numbers. */
async function countKeys(members: Members, pacer: Pacer): Promise<Map<string, number> | undefined> {
  const counts = new Map<string, number>();
  for (const [, row] of members) {
    if (Array.isArray(row)) return;
    for (const key in row) {
      if (typeof row[key] !== 'number' && row[key] !== null) return;
      counts.set(key, (counts.get(key) ?? 0) + 1);
    }
    await pacer.breathe(0);
  }
  return counts;
}

/** Rows by their ids, as in {"A": {"lat": 1, "lon": 2}}, mostly have the same few keys, and those are no ids. */
function areRecords(members: Members, counts: Map<string, number>): boolean {
  const ids = new Set(members.map(([id]) => id));
  const fields = [...counts].filter(([key, count]) => count > members.length / 2 && !ids.has(key));
  const cellsOf = (keys: [string, number][]) => keys.reduce((sum, [, count]) => sum + count, 0);
  return members.length > 1 && fields.length > 1 && cellsOf(fields) > cellsOf([...counts]) / 2;
}

/** A row for each number that is not zero, if both keys are of places. */
export async function crossedTableOf(members: Members, pacer: Pacer): Promise<Table | undefined> {
  const counts = await countKeys(members, pacer);
  if (!counts?.size || areRecords(members, counts)) return;
  // As in a matrix, each origin has its destinations in the same order.
  const ranks = new Map([...counts.keys()].map((key, rank) => [key, rank]));
  const [origins, destinations, values]: unknown[][] = [[], [], []];
  for (const [done, [origin, row]] of members.entries()) {
    const keys = Object.keys(row).filter((key) => row[key]);
    for (const key of keys.sort((a, b) => ranks.get(a)! - ranks.get(b)!)) {
      origins.push(origin);
      destinations.push(key);
      values.push(row[key]);
    }
    refuseIfTooMany(values.length);
    await pacer.breathe(done / members.length);
  }
  const columns = new Map(Object.entries({ origin: origins, dest: destinations, count: values }));
  return { columns, length: values.length, isCrossed: true };
}

/** The same for [{"id": "A", "B": 3}], if one of the `columns` has the keys of the rows as its values. */
export async function crossedTableOfRows(
  rows: unknown[],
  columns: Table['columns'],
  pacer: Pacer,
): Promise<Table | undefined> {
  const keys = [...new Set(rows.slice(0, ROWS_SEEN).flatMap((row) => Object.keys(row ?? {})))];
  const labels = [...columns].slice(0, MAX_LABELS).find(([, cells]) => {
    const ids = new Set(cells.map(toKey));
    return keys.filter((key) => ids.has(key)).length > keys.length / 2;
  });
  if (!labels) return;
  const [label, ids] = labels;
  const members: Members = [];
  await pacer.each(rows.length, (row) => {
    const cells = Object.entries(rows[row] ?? {}).map(([key, cell]) => [key, toNumber(cell)] as const);
    members.push([
      toKey(ids[row]) ?? '',
      Object.fromEntries(cells.filter(([key, value]) => key !== label && value)),
    ]);
  });
  return crossedTableOf(members, pacer);
}
