// Tells a source's tables of flows from those of places, and which of the first is likeliest meant.
import { list, quote } from '../../util/messages.js';
import { failOver } from '../../util/remedies.js';
import { Columns } from '../columns/Columns.js';
import type { Pacer } from '../Pacer.js';
import { holdsPlaces } from '../places/PlacesTable.js';
import type { Table } from '../types.js';
import { counters, favours, weigh, type Rules, type Weighed } from './evidence.js';

const IS_FLOWS = /(^|[^a-z])(flows?|links|edges|od|trips|routes)([^a-z]|$)/i;
const IS_PLACES = /^(locations|nodes)$/;
/** Wider tables are matrices, and would take long to sample. */
const MAX_PLACE_COLUMNS = 500;

const sizeOf = ({ length, columns }: Table) => length * columns.size;

export const TABLE_RULES: Rules<{ table: Table; all: Table[] }> = {
  namedFlows: favours('strong', 'its name says that it holds flows', ({ table }) =>
    IS_FLOWS.test(table.name ?? ''),
  ),
  hidden: counters('decisive', 'it is hidden', ({ table }) => !!table.isHidden),
  excerpt: counters('strong', 'another is ten times as large', ({ table, all }) =>
    all.some((other) => !other.isHidden && sizeOf(other) > sizeOf(table) * 10),
  ),
};

export async function tablesOfPlaces(tables: Table[], pacer: Pacer): Promise<Table[]> {
  const found = [];
  for (const table of tables.length > 1 ? tables : []) {
    const mayBe = table.columns.size <= MAX_PLACE_COLUMNS && table.name !== 'flows';
    if (mayBe && (IS_PLACES.test(table.name ?? '') || holdsPlaces(await Columns.of(table, pacer))))
      found.push(table);
  }
  return found;
}

export function weighTables(all: Table[]): Weighed<Table>[] {
  const weighed = weigh(
    all.map((table) => ({ table, all })),
    TABLE_RULES,
  );
  return weighed.map((own) => ({ ...own, candidate: own.candidate.table }));
}

export function tableNamed(sheet: string, tables: Table[]): Table {
  const names = list(tables.flatMap(({ name }) => name ?? []));
  return (
    tables.find(({ name }) => name === sheet) ??
    failOver({ option: 'sheet' }, `there is no sheet ${quote(sheet)}. The file has ${names || 'one table'}.`)
  );
}
