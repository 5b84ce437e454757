import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';

export async function pickCells<Cell>(cells: Cell[], rows: number[], pacer: Pacer): Promise<Cell[]> {
  const picked = new Array<Cell>(rows.length);
  await pacer.each(rows.length, (row) => (picked[row] = cells.at(rows[row])!));
  return picked;
}

/** The rows that pass a test, as a table. They keep their lines, and those that are reported as faulty stay. */
export async function keepRows(table: Table, keeps: (row: number) => boolean, pacer: Pacer): Promise<Table> {
  const faulty = new Map(table.misfits?.map((misfit) => [misfit.row, misfit]));
  const rows: number[] = [];
  const misfits: Table['misfits'] = [];
  await pacer.each(table.length, (row) => {
    const misfit = faulty.get(row);
    if (!keeps(row) && !misfit?.skipped) return;
    if (misfit) misfits.push({ ...misfit, row: rows.length });
    rows.push(row);
  });
  if (rows.length === table.length) return table;
  const pick = <Cell>(cells: Cell[]) => pickCells(cells, rows, pacer);
  const columns: Table['columns'] = new Map();
  for (const [name, cells] of table.columns) columns.set(name, await pick(cells));
  const { lines, geometries, geoJson, years } = table;
  return {
    ...table,
    columns,
    length: rows.length,
    misfits,
    lines: lines && (await pick(lines)),
    geometries: geometries && (await pick(geometries)),
    geoJson: geoJson && { ...geoJson, features: await pick(geoJson.features) },
    years: years && { ...years, rows: await pick(years.rows) },
  };
}
