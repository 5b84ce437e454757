// What a map is summed from: the rows of a file, or the stored sums of a saved page.
import { endFields } from '../../data/fields.js';
import { readTable } from '../../data/readTable.js';
import type { RowTable } from '../../data/RowTable.js';
import { toSource } from '../../data/sources.js';
import { refuse } from '../spec/check.js';
import type { Bend, Sums } from '../spec/types.js';

export type CellAt = (flow: number) => unknown;

export interface Rows {
  places: Sums['places'];
  /** By flow: indices into the places, and its value or NaN. */
  origin: ArrayLike<number>;
  dest: ArrayLike<number>;
  values: ArrayLike<number>;
  /** Absent where rows are counted. */
  valueName?: string;
  columnNames: string[];
  column(name: string): CellAt | undefined;
  /** A column's cells in the order that they had before rows were left out. */
  rankingOf?(name: string): unknown[] | undefined;
  /** The table's flows are these rows. */
  time?: { name: string; table: RowTable; labels?: string[] };
  routes: Bend[];
  selection?: Sums['selection'];
  addedUp?: Sums['addedUp'];
  /** By place, the name of its zone. */
  zonesIn(field: string): (string | undefined)[];
}

/** A table of nothing but times, which is what a `Timeline` reads. */
function tableOfTimes(time: unknown[]): RowTable {
  const zeros = new Uint8Array(time.length);
  const fields = endFields();
  const positions = fields.flatMap(({ x, y }) => [x, y]).map((name) => [name, zeros]);
  const columns = { ...Object.fromEntries(positions), time };
  return readTable([toSource({ columns })], {
    fields,
    timeField: 'time',
    geographic: true,
    mergeDuplicates: false,
  });
}

/** The rows with the times of only some, so that the steps of time are those that a filter leaves. */
export function withTimesOf(rows: Rows, kept: Int32Array): Rows {
  if (!rows.time || kept.length === rows.values.length) return rows;
  const { table } = rows.time;
  const cells = new Array<unknown>(table.count).fill(null);
  for (const flow of kept) cells[flow] = table.get(flow, table.rules.timeField!);
  return { ...rows, time: { ...rows.time, table: tableOfTimes(cells) } };
}

export function rowsOfSums(sums: Sums): Rows {
  const { valueName, places, flows, columns, time, routes = [], selection, addedUp } = sums;
  const all = time ? [...columns, time] : columns;
  return {
    places,
    origin: flows.origin,
    dest: flows.dest,
    values: flows.value.map((value) => value ?? NaN),
    valueName,
    columnNames: [...new Set(all.map(({ name }) => name))],
    column(name) {
      const found = all.find((own) => own.name === name);
      return found && ((flow) => found.cells[found.indices[flow]]);
    },
    rankingOf: (name) => columns.find((own) => own.name === name)?.cells,
    time: time && {
      name: time.name,
      labels: time.labels,
      table: tableOfTimes(time.indices.map((index) => time.cells[index])),
    },
    routes,
    selection,
    addedUp,
    zonesIn: () => refuse('zones.field', 'needs the file, since a saved map has no columns of its places.'),
  };
}
