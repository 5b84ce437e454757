import { refuseIfTooMany } from '../../data/sources.js';
import { GrowingColumn } from '../files/GrowingColumn.js';
import type { Pacer } from '../Pacer.js';
import { pickCells } from '../rows/pickRows.js';
import type { Table } from '../types.js';

/** A name that no column of a table has yet. */
export function freeName({ columns }: Pick<Table, 'columns'>, name: string): string {
  let free = name;
  for (let number = 2; columns.has(free); number++) free = `${name} (${number})`;
  return free;
}

/**
 * Makes any number of rows of each row. They keep its line, and its cells in the `kept` columns.
 * @param split Calls `add` with the cells of the `added` columns, once for each new row, and gets its number.
 */
export async function unfold(
  table: Table,
  kept: string[],
  added: string[],
  split: (row: number, add: (cells: unknown[]) => number) => void,
  pacer: Pacer,
): Promise<Table & { madeFrom: number[] }> {
  const sources = new GrowingColumn<number>();
  const fresh = added.map(() => new GrowingColumn<unknown>());
  const oldMisfits = new Map(table.misfits?.map((misfit) => [misfit.row, misfit]));
  const misfits = [];
  for (let row = 0; row < table.length; row++) {
    const add = (cells: unknown[]) => {
      sources.push(row);
      refuseIfTooMany(sources.length);
      fresh.forEach((column, i) => column.push(cells[i] ?? ''));
      return sources.length - 1;
    };
    const [misfit, first] = [oldMisfits.get(row), sources.length];
    if (misfit?.skipped) add([]);
    else split(row, add);
    if (misfit && sources.length > first) misfits.push({ ...misfit, row: first });
    if (row % 16 === 0) await pacer.breathe(row / table.length);
  }
  const rows = await sources.toArray(pacer);
  const pick = <Cell>(cells: Cell[]) => pickCells(cells, rows, pacer);
  const columns: Table['columns'] = new Map();
  for (const name of kept) columns.set(name, await pick(table.columns.get(name)!));
  for (const [i, name] of added.entries()) columns.set(name, await fresh[i].toArray(pacer));
  const lines = table.lines && (await pick(table.lines));
  const geometries = table.geometries && (await pick(table.geometries));
  const outdated = { geoJson: undefined, years: undefined };
  return { ...table, ...outdated, columns, length: rows.length, lines, misfits, geometries, madeFrom: rows };
}

/** Whether a cell has a sign in place of a number. Publishers differ on whether that means none, or unknown. */
export const isMark = (cell: unknown) =>
  typeof cell === 'string' && /^([-–—.:*]+|n\/?a|nan|null|x)$/i.test(cell);

/** Whether a cell of a wide table stands for no flow at all. */
export function isNoFlow(cell: unknown): boolean {
  const isZero = cell === 0 || (typeof cell === 'string' && /^(0*[.,]?0*|0[.,]?0*e[-+]?\d+)$/i.test(cell));
  return cell == null || isZero || isMark(cell);
}
