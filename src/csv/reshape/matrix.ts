import { refuseIfTooMany } from '../../data/sources.js';
import { isBlank, toKey } from '../../util/values.js';
import { readNumbers, type Decimal } from '../numbers.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';

/** A matrix has origins down its first column and destinations across its header. */
export function isMatrix({ columns }: Table, placeIds: Set<string | undefined>): boolean {
  const destinations = [...columns.keys()].slice(1);
  return destinations.filter((name) => placeIds.has(name)).length > destinations.length / 2;
}

/** One row of origin, dest and count for each cell that is neither empty nor zero. */
export async function unfoldMatrix(matrix: Table, pacer: Pacer, decimal?: Decimal): Promise<Table> {
  const [first, ...destinations] = matrix.columns.keys();
  await readNumbers(matrix, { angles: [], quantities: destinations, text: [first] }, pacer, decimal);
  const cells = destinations.map((name) => matrix.columns.get(name)!);
  const [origin, dest, count]: unknown[][] = [[], [], []];
  const lines: number[] = [];
  const misfits = new Map(matrix.misfits?.map((misfit) => [misfit.row, misfit]));
  const add = (row: number, from: unknown, to: unknown, value: unknown) => {
    refuseIfTooMany(origin.push(from));
    dest.push(to);
    count.push(value);
    if (matrix.lines) lines.push(matrix.lines[row]);
  };
  for (let row = 0; row < matrix.length; row++) {
    const misfit = misfits.get(row);
    if (misfit) misfit.row = origin.length;
    if (misfit?.skipped) add(row, '', '', '');
    destinations.forEach((name, column) => {
      const value = cells[column][row];
      if (!isBlank(value) && value !== 0 && value !== '-')
        add(row, toKey(matrix.columns.get(first)![row]), name, value);
    });
    await pacer.breathe(row / matrix.length);
  }
  const columns = new Map(Object.entries({ origin, dest, count }));
  return { columns, length: origin.length, lines: matrix.lines && lines, misfits: matrix.misfits };
}
