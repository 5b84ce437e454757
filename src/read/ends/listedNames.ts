// Ids that a list without positions gives names, as the nodes of a network do.
import type { Column } from '../columns/Column.js';
import { looseKey } from '../places/keys.js';
import type { PlacesTable } from '../places/PlacesTable.js';
import type { EndsSearch } from './EndsReading.js';

/** The share of a column's ids that a list has to have. */
const LISTED = 0.9;

function namesById({ table }: PlacesTable, key: Column, name: Column): Map<string, unknown> {
  const names = table.columns.get(name.name)!;
  return new Map(table.columns.get(key.name)!.map((id, row) => [looseKey(id), names[row]]));
}

/** For each end's column of such ids, a column of their names, which may then be known as places. */
export function listedNames({ columns, free, lists }: EndsSearch): Column[] {
  const sided = free.filter(({ header }) => header.side !== undefined && header.namesPlace);
  for (const list of lists) {
    for (const key of list.keys) {
      const name = list.nameOf(key);
      if (!name || name === key) continue;
      const names = namesById(list, key, name);
      const isListed = ({ distinct }: Column) =>
        [...distinct].filter((id) => names.has(looseKey(id))).length >= distinct.size * LISTED;
      const listed = sided.filter(isListed);
      if (listed.length < 2) continue;
      return listed.map((column) => {
        const ids = columns.table.columns.get(column.name)!;
        return columns.derive(
          `${column.name} ${name.name}`,
          (row) => names.get(looseKey(ids.at(row))) ?? ids.at(row),
          column,
        );
      });
    }
  }
  return [];
}
