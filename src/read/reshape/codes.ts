// Codes that a table has split over two columns, or joined to a name.
import { END_NAMES, ENDS } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import type { Columns } from '../columns/Columns.js';
import { STATES } from '../columns/vocabulary.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { freeName } from './unfold.js';

const CODE_AND_NAME = /^([A-Z]{0,2}\d+)(?: - |[ :]+)\p{L}/u;

interface Code {
  name: string;
  of(row: number): string;
}

/** A US county's code is its state's two digits and then its own three. */
function countyCodes({ all, table, notes }: Columns): Code[] {
  const parts = ENDS.map((end) =>
    [STATES, ['county']].map((words) =>
      all.find(
        ({ header, isWhole, numbers }) =>
          header.side === end && header.has(words) && isWhole && !numbers.some((number) => number > 999),
      ),
    ),
  );
  if (!parts.flat().every(Boolean)) return [];
  notes.push(
    `The codes of states and counties, as in ${parts[0].map((part) => quote(part!.name)).join(' and ')}, were joined into those of five digits.`,
  );
  return parts.map((columns, end) => {
    const [states, counties] = columns.map((column) => table.columns.get(column!.name)!);
    const digits = (cell: unknown, count: number) => `${Number(cell)}`.padStart(count, '0');
    return {
      name: `${END_NAMES[end]} county code`,
      of: (row) => digits(states.at(row), 2) + digits(counties.at(row), 3),
    };
  });
}

/** Statistics offices write "28 Madrid". */
function leadingCodes({ all, table }: Columns): Code[] {
  const found = all.filter(
    ({ header, distinct }) =>
      header.side !== undefined &&
      distinct.size &&
      [...distinct].filter((cell) => CODE_AND_NAME.test(cell)).length > distinct.size * 0.8,
  );
  return (found.length > 1 ? found : []).map(({ name }) => {
    const cells = table.columns.get(name)!;
    return {
      name: `${name} code`,
      of: (row) => CODE_AND_NAME.exec(cells.at(row) as string)?.[1] ?? String(cells.at(row) ?? ''),
    };
  });
}

/** Gives such codes columns of their own, to be joined to places by. Any other table is given back as it is. */
export async function addCodes(columns: Columns, pacer: Pacer): Promise<Table> {
  const codes = [...countyCodes(columns), ...leadingCodes(columns)];
  if (!codes.length) return columns.table;
  const table = { ...columns.table, columns: new Map(columns.table.columns) };
  for (const { name, of } of codes) {
    const cells = new Array<string>(table.length);
    await pacer.each(table.length, (row) => (cells[row] = of(row)));
    table.columns.set(freeName(table, name), cells);
  }
  return table;
}
