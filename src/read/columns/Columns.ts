import { quote } from '../../util/messages.js';
import { failOver } from '../../util/remedies.js';
import type { Pacer } from '../Pacer.js';
import { freeName } from '../reshape/unfold.js';
import { firstOf } from '../text.js';
import type { Table } from '../types.js';
import { Column, sampleRows } from './Column.js';
import { Header, type Role } from './Header.js';

export const ROLE_WORDS: Record<Role, string> = { id: 'id', name: 'name', lat: 'latitude', lon: 'longitude' };

/** The names of the columns of one end of a flow, or of a table of places. */
export type PlaceColumns = Partial<Record<Role, string>>;

export const namesOf = (columns: Column[]) => firstOf(columns.map(({ name }) => quote(name)));

/** A table's columns as one sample of its rows shows them. All guessing goes by this, and so costs the same at any size. */
export class Columns {
  private constructor(
    readonly table: Table,
    /** The rows that the columns are samples of. */
    readonly rows: number[],
    readonly all: Column[],
  ) {}

  static async of(table: Table, pacer: Pacer): Promise<Columns> {
    const rows = sampleRows(table.length);
    const all = [];
    for (const header of Header.ofTable([...table.columns.keys()])) {
      const cells = table.columns.get(header.name)!;
      all.push(
        new Column(
          header,
          rows.map((row) => cells.at(row)),
        ),
      );
      await pacer.breathe(1);
    }
    return new Columns(table, rows, all);
  }

  /** The other end's column of the same kind. */
  twinOf({ header }: Column): Column | undefined {
    return this.all.find(
      ({ header: other }) => other.side === 1 - header.side! && other.subject === header.subject,
    );
  }

  /** A column that is put together from others. Only its sample is made, until it is chosen. */
  derive(name: string, cellAt: (row: number) => unknown, like?: Column): Column {
    return new Column(new Header(freeName(this.table, name), like?.header), this.rows.map(cellAt), cellAt);
  }

  /** The column that the caller has named. An empty name says that there is none. */
  given(name: string | null | undefined, made: Column[] = []): Column | undefined {
    if (!name) return;
    const column = [...this.all, ...made].find((column) => column.name === name);
    return (
      column ??
      failOver({ column: name }, `there is no column ${quote(name)}. The file has ${namesOf(this.all)}.`)
    );
  }
}

/** The columns that fit a role best. More than one means that the names do not decide. */
export function bestFitting(columns: Column[], role: Role, hasSide = true): Column[] {
  const scores = columns.map(({ header }) => header.fit(role, hasSide) ?? Infinity);
  const best = Math.min(...scores);
  return best === Infinity ? [] : columns.filter((_, i) => scores[i] === best);
}
