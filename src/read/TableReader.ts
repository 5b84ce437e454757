import { fail } from '../util/messages.js';
import { Columns } from './columns/Columns.js';
import { chooseReading } from './guess/chooseReading.js';
import type { Context } from './guess/Context.js';
import { publisherOf } from './guess/publishers.js';
import type { Reading } from './guess/Reading.js';
import { reshape } from './reshape/reshape.js';
import { buildResult } from './result/buildResult.js';
import { keepWhere, omitForPublisher } from './rows/where.js';
import type { ReadFlowsError, ReadFlowsResult, Table } from './types.js';

/** Reads one table as flows: first what it means, from a sample, and then all its rows. */
export class TableReader {
  #columns: Table['columns'];
  #reading?: Reading;

  constructor(
    readonly table: Table,
    readonly sheets: string[],
    readonly context: Context,
  ) {
    this.#columns = table.columns;
    for (const note of table.notes ?? []) context.findings.note(note);
    if (table.headerRow !== undefined) context.findings.decide({ headerRow: table.headerRow });
  }

  async choose(): Promise<void> {
    const { context } = this;
    if (!this.table.length) fail('this file has no rows of flows.');
    await this.#explaining(async () => {
      const shaped = await reshape(this.table, context);
      this.#columns = shaped.table.columns;
      const publisher = publisherOf(shaped.table, context.options.publisher);
      if (publisher || context.options.publisher === false)
        context.findings.decide({ publisher: publisher?.name ?? false });
      let table = await keepWhere(shaped.table, context);
      if (publisher) table = await omitForPublisher(table, publisher, context);
      const columns = table === shaped.table ? shaped : await Columns.of(table, context.pacer);
      this.#reading = await chooseReading(columns, publisher, context);
    });
  }

  read(): Promise<ReadFlowsResult> {
    return this.#explaining(async () => {
      const result = await buildResult(this.#reading!, this.table.length, this.context);
      const { notes, questions, decided } = this.context.findings;
      return { ...result, notes, questions, readOptions: decided, sheets: this.sheets };
    });
  }

  /** An error of ours gains what was found by then, so that a page can ask the user. */
  async #explaining<T>(step: () => Promise<T>): Promise<T> {
    try {
      return await step();
    } catch (error) {
      if (!(error instanceof Error) || error.name !== 'Error') throw error;
      const { findings, places } = this.context;
      const { originAndDestinationFieldIds = {}, valueField, timeField } = findings.decided;
      const found: Omit<ReadFlowsError, keyof Error> = {
        columns: [...this.#columns.keys()],
        locationColumns: places.at(0)?.columns.all.map(({ name }) => name) ?? [],
        sheets: this.sheets,
        notes: findings.notes,
        layerOptions: {
          originAndDestinationFieldIds,
          ...(valueField && { valueField }),
          ...(timeField && { timeField }),
        },
        readOptions: structuredClone({ ...findings.decided, originAndDestinationFieldIds }),
        summary: {
          rows: this.table.length,
          flows: 0,
          places: 0,
          total: 0,
          internal: 0,
          largest: '',
          leftOut: 1,
        },
      };
      throw Object.assign(error, found);
    }
  }
}
