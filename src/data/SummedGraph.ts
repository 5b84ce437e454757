import { indicesWhere } from '../util/arrays.js';
import type { Grouping } from './clusters.js';
import { COUNT_FIELD, ENDS } from './fields.js';
import { FlowGraph } from './FlowGraph.js';
import type { FlowTable } from './FlowTable.js';
import type { Site } from './Sites.js';
import type { Presence } from './time.js';
import type { Properties } from './types.js';

/** A table's present flows, summed by group. Other fields come from each group's largest member. */
export class SummedGraph extends FlowGraph {
  readonly sites: Site[];
  /** Each group's opacity: that of its most visible member. */
  readonly alpha: Float32Array;
  readonly largest: Int32Array;
  readonly sizes: Int32Array;
  #memberAlpha?: Float32Array;

  constructor(
    readonly table: FlowTable,
    readonly grouping: Grouping,
    { alpha, values }: Presence,
  ) {
    super();
    const { count, ends, groupOf } = grouping;
    this.sites = table.sites;
    this.count = count;
    this.ends = ends;
    this.values = new Float64Array(count);
    this.alpha = new Float32Array(count);
    this.largest = new Int32Array(count);
    this.sizes = new Int32Array(count);
    this.#memberAlpha = alpha;
    for (let flow = 0; flow < groupOf.length; flow++) {
      const group = groupOf[flow];
      const opacity = alpha ? alpha[flow] : 1;
      if (!this.sizes[group] || (opacity && values[flow] > values[this.largest[group]])) {
        this.largest[group] = flow;
      }
      if (!opacity) continue;
      this.sizes[group]++;
      this.values[group] += values[flow] || 0;
      if (opacity > this.alpha[group]) this.alpha[group] = opacity;
    }
  }

  /** The table flows summed in any of `groups`. */
  members(groups: Iterable<number>): number[] {
    const wanted = new Uint8Array(this.count);
    for (const group of groups) wanted[group] = 1;
    const { groupOf } = this.grouping;
    return indicesWhere(groupOf.length, (flow) => wanted[groupOf[flow]] && this.#memberAlpha?.[flow] !== 0);
  }

  get(flow: number, field: string): unknown {
    const { table } = this;
    if (field === table.rules.valueField) return this.values[flow];
    if (this.grouping.heads) {
      if (field === COUNT_FIELD) return this.sizes[flow];
      for (const end of ENDS) {
        if (field === table.fields[end].id) return this.siteAt(flow, end).id;
        if (field === table.fields[end].name) return this.siteAt(flow, end).name;
        if (field === table.fields[end].x) return this.siteAt(flow, end).lng;
        if (field === table.fields[end].y) return this.siteAt(flow, end).lat;
      }
    }
    return table.get(this.largest[flow], field);
  }

  properties(flow: number): Properties {
    const { table } = this;
    const properties = table.properties(this.largest[flow]);
    const ends = this.grouping.heads ? table.fields.flatMap(({ id, name, x, y }) => [id, name, x, y]) : [];
    for (const field of [...ends, COUNT_FIELD, table.rules.valueField]) {
      if (field) properties[field] = this.get(flow, field);
    }
    return properties;
  }
}
