import { toKey } from '../util/values.js';
import { categoriesOf } from './categoryIndex.js';
import type { CoordinateRules } from './coordinates.js';
import { ENDS, type EndFields, type Ends } from './fields.js';
import { Flows, type TableFacts } from './Flows.js';
import type { SiteColumns } from './SiteColumns.js';
import type { RowSource } from './RowSource.js';
import type { DataProblem, LatLngLike, Properties } from './types.js';

export interface TableRules extends CoordinateRules {
  fields: Ends<EndFields>;
  valueField?: string;
  timeField?: string;
  splitField?: string;
  mergeDuplicates: boolean;
}

/** The rows of one call of `setData` or `addData`. */
export interface Batch {
  source: RowSource;
  firstRow: number;
  fields: Ends<EndFields>;
}

/** What reading gives. Columns are by flow. */
export interface Contents {
  batches: readonly Batch[];
  sites: SiteColumns;
  ends: Ends<Int32Array>;
  /** Each flow's row. Rows that were skipped have no flow. */
  rows: Int32Array;
  /** The `valueField` as it was read, or 1 without that option. */
  values: Float64Array;
  /** Empty without a `timeField`. */
  times: Float64Array;
  tracks?: Int32Array;
  /** Waypoints that came with stored data, by row. */
  waypoints: ReadonlyMap<number, LatLngLike[]>;
  /** Problems with positions and ids. Those with values and times show in their columns. */
  faults: readonly DataProblem[];
  hasValues: boolean;
  /** Whether a row lies where only a flat map has room for it. */
  leavesGlobe: boolean;
}

/** The caller's rows as flows, one for each usable row. Appending makes a new table that shares its memory. */
export class RowTable extends Flows implements TableFacts {
  readonly table = this;
  readonly count: number;
  readonly rowCount: number;
  readonly sites: SiteColumns;
  readonly ends: Ends<Int32Array>;
  readonly values: Float64Array;
  readonly tracks?: Int32Array;
  readonly fields: Ends<EndFields>;
  readonly valueField?: string;
  /** A raw trip log has no values, so each of its rows counts as one. */
  readonly countsRows: boolean;
  #firstFlows?: Ends<Int32Array>;
  #kinds?: Int32Array;

  constructor(
    readonly lineage: object,
    readonly rules: TableRules,
    readonly contents: Contents,
  ) {
    super();
    const { batches, values } = contents;
    const last = batches.at(-1);
    this.count = values.length;
    this.rowCount = last ? last.firstRow + last.source.length : 0;
    this.sites = contents.sites;
    this.ends = contents.ends;
    this.tracks = contents.tracks;
    this.fields = batches[0]?.fields ?? rules.fields;
    this.valueField = rules.valueField;
    this.countsRows = rules.mergeDuplicates && !contents.hasValues;
    this.values = this.countsRows ? new Float64Array(this.count).fill(1) : values;
  }

  get kinds(): Int32Array | undefined {
    const { splitField } = this.rules;
    return splitField === undefined ? undefined : (this.#kinds ??= categoriesOf(this, splitField).ofRow);
  }

  get sources(): RowSource[] {
    return this.contents.batches.map((batch) => batch.source);
  }

  /** By place: the first flow that leaves it and the first that arrives, or -1. */
  get firstFlows(): Ends<Int32Array> {
    return (this.#firstFlows ??= ENDS.map((end) => {
      const firsts = new Int32Array(this.sites.count).fill(-1);
      const [{ places }, sites] = [this.sites, this.ends[end]];
      for (let flow = sites.length - 1; flow >= 0; flow--) firsts[places[sites[flow]]] = flow;
      return firsts;
    }) as Ends<Int32Array>);
  }

  /** The name in the first row that has the place at either end, or else its id. */
  placeName(place: number): string {
    const key = this.sites.key(place);
    const firsts = ENDS.map((end) => ({ end, flow: this.firstFlows[end][place] }));
    for (const { end, flow } of firsts.filter(({ flow }) => flow >= 0).sort((a, b) => a.flow - b.flow)) {
      const name = toKey(this.get(flow, this.ownerOf(flow).fields[end].name)) ?? key;
      if (name !== key) return name;
    }
    return key;
  }

  /** The source that holds a flow's row, and the row's index in it. */
  locate(flow: number): [RowSource, number] {
    const { source, firstRow } = this.ownerOf(flow);
    return [source, this.contents.rows[flow] - firstRow];
  }

  ownerOf(flow: number): Batch {
    const { batches, rows } = this.contents;
    let low = 0;
    for (let high = batches.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (batches[middle].firstRow > rows[flow]) high = middle - 1;
      else low = middle;
    }
    return batches[low];
  }

  get numbering(): object {
    return this.lineage;
  }

  get(flow: number, field: string): unknown {
    const { source, firstRow } = this.ownerOf(flow);
    return source.get(this.contents.rows[flow] - firstRow, field);
  }

  properties(flow: number): Properties {
    const { source, firstRow } = this.ownerOf(flow);
    return Object.assign({}, source.properties(this.contents.rows[flow] - firstRow));
  }

  toTable(flows: number[]): number[] {
    return flows;
  }

  fromTable(flow: number): number {
    return flow;
  }

  sampleOf(flow: number): number {
    return flow;
  }

  routeOf(flow: number): number {
    return flow;
  }
}
