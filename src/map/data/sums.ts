// From rows to sums. Only these are drawn and saved, so a page that is published gives away no other column.
import { toKey, withoutBigInt } from '../../util/values.js';
import type { Cell, SummedColumn, Sums } from '../spec/types.js';
import type { CellAt, Rows } from './Rows.js';
import type { TimeColumn } from './times.js';

/** A column's different cells from the largest sum to the smallest, and each flow's index among them. */
export interface RankedColumn {
  name: string;
  cells: Cell[];
  /** Without their signs. */
  totals: number[];
  indexOf(flow: number): number;
}

function plainCell(given: unknown): Cell {
  const cell = withoutBigInt(given);
  if (toKey(cell) === undefined) return null;
  if (cell instanceof Date) return cell.toISOString();
  return typeof cell === 'boolean' || Number.isFinite(cell) ? (cell as Cell) : `${cell}`;
}

export function rankColumn(rows: Rows, name: string, cellAt: CellAt): RankedColumn {
  const found = new Map<string | undefined, { cell: Cell; total: number; index: number }>();
  function entryOf(given: unknown) {
    const cell = plainCell(given);
    const key = toKey(cell);
    if (!found.has(key)) found.set(key, { cell, total: 0, index: 0 });
    return found.get(key)!;
  }
  const ranking = rows.rankingOf?.(name)?.map(entryOf);
  const entries = Array.from(rows.values, (value, flow) => {
    const entry = entryOf(cellAt(flow));
    entry.total += Math.abs(value || 0);
    return entry;
  });
  const ranked = [...found.values()];
  if (!ranking) ranked.sort((a, b) => b.total - a.total);
  ranked.forEach((entry, index) => (entry.index = index));
  return {
    name,
    cells: ranked.map(({ cell }) => cell),
    totals: ranked.map(({ total }) => total),
    indexOf: (flow) => entries[flow].index,
  };
}

/** Numbers the keys in the order in which they are met. */
export class Numbering<Key = number> extends Map<Key, number> {
  of(key: Key): number {
    let number = this.get(key);
    if (number === undefined) this.set(key, (number = this.size));
    return number;
  }
}

/** By item, the number of its group: items with the same answers to all questions are in one. */
export function groupsOf(items: Int32Array, questions: [answer: (item: number) => number, kinds: number][]) {
  let groups = new Int32Array(items.length);
  for (const [answer, kinds] of questions) {
    const numbering = new Numbering();
    groups = groups.map((group, i) => numbering.of(group * kinds + answer(items[i])));
  }
  return groups;
}

/** The first item of each group, and the sum of its values; null if it has none. */
export function sumGroups(items: Int32Array, groups: Int32Array, valueOf: (item: number) => number | null) {
  const firsts: number[] = [];
  const sums: (number | null)[] = [];
  groups.forEach((group, i) => {
    if (group === firsts.length) [firsts[group], sums[group]] = [items[i], null];
    const value = valueOf(items[i]);
    if (value !== null && !Number.isNaN(value)) sums[group] = (sums[group] ?? 0) + value;
  });
  return { firsts, sums };
}

/** Sums some of the rows by their ends, their time and some columns. It keeps only the places that they have. */
export function sumRows(
  rows: Rows,
  kept: Int32Array,
  time: TimeColumn | undefined,
  ...columns: RankedColumn[]
): Sums {
  const { places, origin, dest, values } = rows;
  const count = places.id.length;
  const groups = groupsOf(kept, [
    [(flow) => origin[flow] * count + dest[flow], count ** 2],
    ...[...columns, ...(time ? [time] : [])].map((own): [typeof own.indexOf, number] => [
      own.indexOf,
      own.cells.length,
    ]),
  ]);
  const { firsts, sums } = sumGroups(kept, groups, (flow) => values[flow]);
  const used = new Numbering();
  const ends = firsts.map((flow) => [used.of(origin[flow]), used.of(dest[flow])]);
  const pick = <T>(column: T[]) => Array.from(used.keys(), (place) => column[place]);
  const summed = ({ name, cells, indexOf }: TimeColumn | RankedColumn): SummedColumn => ({
    name,
    cells,
    indices: firsts.map(indexOf),
  });
  return {
    places: { id: pick(places.id), name: pick(places.name), lat: pick(places.lat), lon: pick(places.lon) },
    flows: { origin: ends.map(([from]) => from), dest: ends.map(([, to]) => to), value: sums },
    columns: columns.map(summed),
    time: time && { ...summed(time), labels: time.labels },
    routes: rows.routes,
    selection: rows.selection,
  };
}
