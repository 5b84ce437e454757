// Tables with two rows for each flow, one for either end, as Tableau wants them.
import { END_NAMES, type End, type Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { isBlank } from '../../util/values.js';
import type { Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import { Header } from '../columns/Header.js';
import { ORDERS, PATHS } from '../columns/vocabulary.js';
import type { Context } from '../guess/Context.js';
import type { Table } from '../types.js';
import { recordStep } from './steps.js';
import { unfold } from './unfold.js';

/** The rows of each path's ends. */
type Paths = Map<unknown, Partial<Ends<number>>>;

/** A column that says which end a row is, by a word or by the lower of two numbers. */
function endReader({ header, distinct, isWhole }: Column): ((cell: unknown) => End) | undefined {
  if (distinct.size !== 2) return;
  const labels = [...distinct].sort((a, b) => +a - +b);
  const sides = isWhole && header.has(ORDERS) ? [0, 1] : labels.map((label) => new Header(label).side);
  const origin = labels[sides.indexOf(0)];
  if (origin !== undefined && sides.includes(1)) return (cell) => (String(cell) === origin ? 0 : 1);
}

/** @returns Undefined if a path has an end twice, or if many lack one. */
async function pathsOf(
  length: number,
  idAt: (row: number) => unknown,
  endAt: (row: number, isNew: boolean) => End,
  { pacer }: Context,
) {
  const paths: Paths = new Map();
  let isAmiss = false;
  await pacer.each(length, (row) => {
    if (isAmiss || isBlank(idAt(row))) return;
    const ends = paths.get(idAt(row)) ?? [];
    const end = endAt(row, !ends.length);
    isAmiss = ends[end] !== undefined;
    ends[end] = row;
    paths.set(idAt(row), ends);
  });
  return isAmiss || !paths.size || paths.size > length * 0.55 ? undefined : paths;
}

async function findPaths({ all, table }: Columns, context: Context) {
  // A table whose rows have both ends is of flows already.
  if ([0, 1].every((end) => all.some(({ header }) => header.side === end && header.isAxis))) return;
  const order = all.find(endReader);
  const [readEnd, orders] = [order && endReader(order), order && table.columns.get(order.name)!];
  const endAt = (row: number, isNew: boolean) => (readEnd ? readEnd(orders!.at(row)) : isNew ? 0 : 1);
  const isNamed = ({ header }: Column) => header.has(PATHS);
  const hasPosition = all.filter(({ header }) => header.isAxis).length === 2;
  if (!order && !hasPosition) return;
  const ids = all.filter(
    (column) => column !== order && (isNamed(column) || (order && column.header.role === 'id')),
  );
  for (const id of ids.sort((a, b) => +isNamed(b) - +isNamed(a))) {
    const cells = table.columns.get(id.name)!;
    const paths = await pathsOf(table.length, (row) => cells.at(row), endAt, context);
    if (paths) return { id, order, paths };
  }
}

/** Makes one row of the two of each path. A column that differs between them becomes one for each end. */
export async function joinPaths(columns: Columns, context: Context): Promise<Table> {
  const { table } = columns;
  const found = context.options.reshape?.paths === false ? undefined : await findPaths(columns, context);
  if (!found) return table;
  const { id, order, paths } = found;
  const pairs = [...paths.values()];
  const differs = (cells: unknown[]) =>
    pairs.some(
      ([a, b]) =>
        a !== undefined &&
        b !== undefined &&
        cells[a] !== cells[b] &&
        !isBlank(cells[a]) &&
        !isBlank(cells[b]),
    );
  const parts = columns.all
    .filter((column) => column !== order)
    .map(({ name, header }) => {
      const cells = table.columns.get(name)!;
      return { name, cells, isOfEnd: header.isAxis || differs(cells) };
    });
  const ids = table.columns.get(id.name)!;
  const split = (row: number, add: (cells: unknown[]) => void) => {
    const [origin, destination] = paths.get(ids.at(row)) ?? [];
    if (row !== (origin ?? destination)) return;
    const cellsOf = ({ cells, isOfEnd }: (typeof parts)[0]) => {
      const both = [origin, destination].map((own) => (own === undefined ? '' : cells[own]));
      return isOfEnd ? both : [both.find((cell) => !isBlank(cell))];
    };
    add(parts.flatMap(cellsOf));
  };
  const names = parts.flatMap(({ name, isOfEnd }) =>
    isOfEnd ? END_NAMES.map((end) => `${end} ${name}`) : name,
  );
  recordStep(context, { paths: true });
  const by = order ? `column ${quote(order.name)} says which is the origin` : 'the first is the origin';
  context.findings.note(`The two rows of each ${quote(id.name)} were read as one flow; ${by}.`);
  return { ...(await unfold(table, [], names, split, context.pacer)), geometries: undefined };
}
