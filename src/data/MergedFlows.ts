import { indicesWhere } from '../util/arrays.js';
import { rememberEach } from '../util/Memo.js';
import { COUNT_FIELD, isComparedField, type Ends } from './fields.js';
import { Flows } from './Flows.js';
import { duplicatesOf, endsOfGroups, kindsOfGroups, type Grouping } from './grouping.js';
import type { RowTable } from './RowTable.js';
import type { Properties } from './types.js';

const shapeOf = rememberEach((table: RowTable) => {
  const pairs = duplicatesOf(table);
  const { tracks } = table;
  return {
    ends: endsOfGroups(table, pairs),
    kinds: kindsOfGroups(table, pairs),
    tracks: tracks && pairs.firsts.map((flow) => tracks[flow]),
  };
});

/**
 * One flow for each pair of ids, summed over its rows that are present. Its other fields are the first
 * such row's. A pair with no row present is absent, and describes all its rows.
 */
export class MergedFlows extends Flows {
  readonly count: number;
  readonly ends: Ends<Int32Array>;
  readonly values: Float64Array;
  readonly tracks?: Int32Array;
  readonly kinds?: Int32Array;
  /** Each pair's opacity: that of its most visible row. */
  readonly alpha?: Float32Array;
  /** How many rows each pair sums. */
  readonly sizes: Int32Array;
  #pairs: Grouping;
  #described: Int32Array;
  #rowAlpha?: Float32Array;

  constructor(
    readonly table: RowTable,
    rowAlpha?: Float32Array,
  ) {
    super();
    const { count, groupOf } = (this.#pairs = duplicatesOf(table));
    this.count = count;
    this.#rowAlpha = rowAlpha;
    ({ ends: this.ends, kinds: this.kinds, tracks: this.tracks } = shapeOf(table));
    const values = (this.values = new Float64Array(count).fill(NaN));
    const sizes = (this.sizes = new Int32Array(count));
    const alpha = (this.alpha = rowAlpha && new Float32Array(count));
    this.#described = new Int32Array(count);
    for (let flow = 0; alpha && flow < table.count; flow++) {
      alpha[groupOf[flow]] = Math.max(alpha[groupOf[flow]], rowAlpha![flow]);
    }
    for (let flow = 0; flow < table.count; flow++) {
      const pair = groupOf[flow];
      if (alpha?.[pair] && !rowAlpha![flow]) continue;
      if (!sizes[pair]++) this.#described[pair] = flow;
      if (!Number.isNaN(table.values[flow])) values[pair] = (values[pair] || 0) + table.values[flow];
    }
  }

  get numbering(): object {
    return this.#pairs;
  }

  get(flow: number, field: string): unknown {
    if (field === this.table.valueField) return this.values[flow];
    if (this.compared && isComparedField(field)) return this.comparedProperties(flow)![field];
    return field === COUNT_FIELD ? this.sizes[flow] : this.table.get(this.#described[flow], field);
  }

  properties(flow: number): Properties {
    const { valueField } = this.table;
    const properties = this.table.properties(this.#described[flow]);
    properties[COUNT_FIELD] = this.sizes[flow];
    if (valueField) properties[valueField] = this.values[flow];
    return Object.assign(properties, this.comparedProperties(flow));
  }

  toTable(flows: number[]): number[] {
    const isWanted = new Uint8Array(this.count);
    for (const flow of flows) isWanted[flow] = 1;
    const { groupOf } = this.#pairs;
    return indicesWhere(groupOf.length, (flow) => isWanted[groupOf[flow]]);
  }

  fromTable(flow: number): number {
    return this.#pairs.groupOf[flow];
  }

  override countedIn(flow: number): number {
    return this.#rowAlpha?.[flow] === 0 ? -1 : this.fromTable(flow);
  }

  sampleOf(flow: number): number {
    return this.#pairs.firsts[flow];
  }

  routeOf(flow: number): number {
    return this.sampleOf(flow);
  }

  ownerOf(): object {
    return this;
  }
}

/** A table's pairs, summed over all their rows. */
export const allPairsOf = rememberEach((table: RowTable) => new MergedFlows(table));
