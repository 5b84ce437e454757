import type { Ends } from '../../data/fields.js';
import type { Column } from '../columns/Column.js';
import type { EndColumns, EndsReading } from '../ends/EndsReading.js';
import { endsOfPair, type Pair } from '../ends/pairs.js';
import type { Context } from '../guess/Context.js';
import type { Table } from '../types.js';
import type { Aliases } from './aliases.js';
import { idsOf } from './respell.js';

/** The ends are names that only the option `aliases` gives positions. */
export class AliasedEnds implements EndsReading {
  readonly ends: Ends<EndColumns>;
  readonly keys: Ends<string[]>;
  readonly leads: Ends<Column>;

  constructor(
    pair: Pair,
    readonly aliases: Aliases,
  ) {
    this.leads = pair.ends;
    this.ends = endsOfPair(pair);
    this.keys = [pair.ends[0].cells, pair.ends[1].cells];
  }

  agreesWith = () => true;

  tell({ findings }: Context): void {
    findings.note('The places were taken from the aliases alone.');
  }

  async place(table: Table, { pacer }: Context) {
    const ids = new Set<string>();
    for (const { name } of this.leads) for (const id of (await idsOf(table, name, pacer)).keys()) ids.add(id);
    const rows = [...ids].flatMap((id) => {
      const position = this.aliases.positionOf(id);
      return position ? { id, name: id, ...position } : [];
    });
    return { table, places: { rows, nearMatches: () => [] } };
  }
}
