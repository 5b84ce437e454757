import type { Ends } from '../../data/fields.js';
import { toNumber } from '../../util/values.js';
import type { Pacer } from '../Pacer.js';
import type { Table } from '../types.js';
import { keepRows } from './pickRows.js';
import { labelOf } from './where.js';

/** All the rows of a table of flows, of which more and more are left out. */
export class Rows {
  #isOut: Uint8Array;
  #outCount = 0;
  #values?: unknown[];
  #ends: unknown[][][];

  /** @param endFields The columns that tell each end's places apart. */
  constructor(
    readonly table: Table,
    readonly valueField: string | undefined,
    endFields: Ends<string[]>,
    readonly pacer: Pacer,
  ) {
    this.#isOut = new Uint8Array(table.length);
    this.#values = table.columns.get(valueField!);
    this.#ends = endFields.map((names) => names.map((name) => table.columns.get(name)!));
  }

  valueAt(row: number): number {
    return this.#values ? toNumber(this.#values.at(row)) || 0 : 1;
  }

  placeAt(row: number, end: number): string {
    return this.#ends[end].map((cells) => labelOf(cells.at(row))).join();
  }

  pairAt(row: number): string {
    return `${this.placeAt(row, 0)}\n${this.placeAt(row, 1)}`;
  }

  isLoop(row: number): boolean {
    return this.placeAt(row, 0) === this.placeAt(row, 1);
  }

  /** Visits those that are still in. */
  each(visit: (row: number) => void): Promise<void> {
    return this.pacer.each(
      this.table.length,
      (row) => this.#isOut[row] || visit(row),
      () => 1,
    );
  }

  /** The sum of the value for each of a column's cells, in the order of their first rows. */
  async sumsBy(name: string): Promise<Map<string, number>> {
    const cells = this.table.columns.get(name)!;
    const sums = new Map<string, number>();
    await this.each((row) => {
      const label = labelOf(cells.at(row));
      sums.set(label, (sums.get(label) ?? 0) + this.valueAt(row));
    });
    return sums;
  }

  /** @returns How many rows went, and the size of their value. */
  async leaveOut(test: (row: number) => boolean): Promise<{ count: number; size: number }> {
    const gone = { count: 0, size: 0 };
    await this.each((row) => {
      if (!test(row)) return;
      this.#isOut[row] = 1;
      gone.count++;
      gone.size += Math.abs(this.valueAt(row));
    });
    this.#outCount += gone.count;
    return gone;
  }

  async kept(): Promise<Table> {
    return this.#outCount ? keepRows(this.table, (row) => !this.#isOut[row], this.pacer) : this.table;
  }
}
