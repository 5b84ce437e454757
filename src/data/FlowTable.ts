import { grown } from '../util/arrays.js';
import { readPosition, type CoordinateRules } from './coordinates.js';
import { COUNT_FIELD, DEFAULT_FIELDS, END_NAMES, ENDS, TRACK_FIELD } from './fields.js';
import type { EndFields, Ends } from './fields.js';
import { FlowGraph } from './FlowGraph.js';
import { failMissingField } from '../util/messages.js';
import { PairIndex } from './PairIndex.js';
import { Sites } from './Sites.js';
import { fieldNames, hasField, refuseIfTooMany, type Fault, type RowSource } from './sources.js';
import type { DataProblem, LatLngLike, Properties } from './types.js';
import { isBlank, toKey, toNumber, toTime } from '../util/values.js';

export interface TableRules extends CoordinateRules {
  fields: Ends<EndFields>;
  valueField?: string;
  timeField?: string;
  mergeDuplicates: boolean;
}

interface Batch {
  source: RowSource;
  firstRow: number;
}

/** The flows read from the caller's rows. It only grows, so a flow's index holds for the table's life. */
export class FlowTable extends FlowGraph {
  readonly places = new Sites();
  readonly sites = this.places.all;
  readonly problems: DataProblem[] = [];
  /** Waypoints that came with stored data, by row. */
  readonly waypoints = new Map<number, LatLngLike[]>();
  /** The field names in force, which the first rows may have dictated. */
  fields: Ends<EndFields>;
  rowCount = 0;
  /** Each flow's first row. */
  firstRows = new Int32Array(0);
  /** Each row's flow, or -1 if it was skipped. */
  rowFlows = new Int32Array(0);
  /** Filled only with a `timeField`. */
  rowTimes = new Float64Array(0);
  /** Filled only with `mergeDuplicates`. */
  rowValues = new Float64Array(0);
  #rowsPerFlow = new Int32Array(0);
  #batches: Batch[] = [];
  #pairs = new PairIndex();
  #trackIds = new Map<string, number>();

  constructor(
    readonly rules: TableRules,
    sources: RowSource[] = [],
  ) {
    super();
    this.fields = rules.fields;
    for (const source of sources) this.append(source);
  }

  get sources(): RowSource[] {
    return this.#batches.map((batch) => batch.source);
  }

  /** @param whole All the rows that `source` is the first slice of, for checking field names. */
  append(source: RowSource, whole = source): void {
    if (!source.length) return;
    const firstRow = this.rowCount;
    refuseIfTooMany(firstRow + source.length);
    const { timeField, mergeDuplicates } = this.rules;
    const fields = ENDS.map((end) => ({
      ...this.rules.fields[end],
      ...source.fields?.[end],
    })) as Ends<EndFields>;
    // A raw trip log has no value column: each row then counts as one.
    let { valueField } = this.rules;
    if (valueField && mergeDuplicates && !hasField(source, valueField)) valueField = undefined;
    if (!firstRow) {
      checkFields(whole, fields, { valueField, timeField });
      this.fields = fields;
    }

    this.#batches.push({ source, firstRow });
    this.rowCount += source.length;
    const capacity = this.count + source.length;
    this.ends = [grown(this.ends[0], capacity), grown(this.ends[1], capacity)];
    this.values = grown(this.values, capacity);
    this.firstRows = grown(this.firstRows, capacity);
    this.rowFlows = grown(this.rowFlows, this.rowCount);
    if (this.tracks) this.tracks = grown(this.tracks, capacity);
    if (timeField) this.rowTimes = grown(this.rowTimes, this.rowCount);
    if (mergeDuplicates) {
      this.rowValues = grown(this.rowValues, this.rowCount);
      this.#rowsPerFlow = grown(this.#rowsPerFlow, capacity);
    }
    for (let row = 0; row < source.length; row++) {
      this.rowFlows[firstRow + row] = this.#readRow(source, row, firstRow + row, fields, valueField);
    }
    this.forgetOrder();
  }

  /** The source that holds a row, and the row's index in it. */
  locate(row: number): [RowSource, number] {
    const { source, firstRow } = this.#batchOf(row);
    return [source, row - firstRow];
  }

  get(flow: number, field: string): unknown {
    if (this.rules.mergeDuplicates) {
      if (field === this.rules.valueField) return this.values[flow];
      if (field === COUNT_FIELD) return this.#rowsPerFlow[flow];
    }
    const row = this.firstRows[flow];
    const { source, firstRow } = this.#batchOf(row);
    return source.get(row - firstRow, field);
  }

  properties(flow: number): Properties {
    const row = this.firstRows[flow];
    const { source, firstRow } = this.#batchOf(row);
    const properties = Object.assign({}, source.properties(row - firstRow));
    if (this.rules.mergeDuplicates) {
      properties[COUNT_FIELD] = this.#rowsPerFlow[flow];
      if (this.rules.valueField) properties[this.rules.valueField] = this.values[flow];
    }
    return properties;
  }

  #batchOf(row: number): Batch {
    const batches = this.#batches;
    let low = 0;
    for (let high = batches.length - 1; low < high;) {
      const middle = (low + high + 1) >> 1;
      if (batches[middle].firstRow > row) high = middle - 1;
      else low = middle;
    }
    return batches[low];
  }

  #report(row: number, [field, value, reason]: Fault, skipped = false): number {
    this.problems.push({ row, field, value, reason, skipped });
    return -1;
  }

  /** Returns the flow that the row became or joined, or -1. */
  #readRow(source: RowSource, index: number, row: number, fields: Ends<EndFields>, valueField?: string) {
    const { rules, sites } = this;
    const line = source.line?.(index);
    const fault = source.fault?.(index);
    if (fault) return this.#report(row, fault, true);
    if (line && line.length < 2)
      return this.#report(row, ['geometry', line, 'a line needs two points'], true);
    const origin = readPosition(source, index, fields[0], line?.[0], rules);
    if (Array.isArray(origin)) return this.#report(row, origin, true);
    const destination = readPosition(source, index, fields[1], line?.at(-1), rules);
    if (Array.isArray(destination)) return this.#report(row, destination, true);

    let flow = this.count;
    for (const end of ENDS) {
      const known = sites.length;
      const id = source.get(index, fields[end].id);
      const site = this.places.intern(id, end ? destination : origin, flow, end);
      const place = sites[site.place];
      if (place.name === place.key && place.firstFlow[end] === flow) {
        place.name = toKey(source.get(index, fields[end].name)) ?? place.key;
      }
      if (site.index === known && site !== place) {
        this.#report(row, [fields[end].id, id, 'this id also stands at another position']);
      }
      this.ends[end][flow] = site.index;
    }

    const value = valueField ? toNumber(source.get(index, valueField)) : 1;
    if (value !== value) this.#doubt(source, index, row, valueField!, 'value', 'not a number');
    if (rules.timeField) {
      const time = (this.rowTimes[row] = toTime(source.get(index, rules.timeField)));
      if (time !== time) this.#doubt(source, index, row, rules.timeField, 'time', 'not a number or ISO time');
    }
    if (rules.mergeDuplicates) {
      flow = this.#pairs.claim(this.siteAt(flow, 0).place, this.siteAt(flow, 1).place, flow);
      this.rowValues[row] = value;
      this.#rowsPerFlow[flow]++;
      if (flow < this.count) {
        if (value === value) this.values[flow] = (this.values[flow] || 0) + value;
        return flow;
      }
    }

    this.values[flow] = value;
    this.firstRows[flow] = row;
    this.#readTrack(flow, toKey(source.get(index, TRACK_FIELD)));
    if (source.stored && line && line.length > 2) {
      const inner = line.slice(1, -1).map((point) => readPosition(source, index, fields[0], point, rules));
      const bad = inner.find(Array.isArray);
      if (bad) this.#report(row, bad as Fault);
      else this.waypoints.set(row, inner as LatLngLike[]);
    }
    return this.count++;
  }

  #doubt(source: RowSource, index: number, row: number, field: string, what: string, reason: string): void {
    const value = source.get(index, field);
    this.#report(row, [field, value, isBlank(value) ? `missing ${what}` : reason]);
  }

  #readTrack(flow: number, key: string | undefined): void {
    if (key !== undefined) {
      this.tracks ??= new Int32Array(this.values.length).fill(-1);
      if (!this.#trackIds.has(key)) this.#trackIds.set(key, this.#trackIds.size);
    }
    if (this.tracks) this.tracks[flow] = this.#trackIds.get(key as string) ?? -1;
  }
}

/** A field that no row has is a slip in the options, not a fault of the rows. */
function checkFields(source: RowSource, fields: Ends<EndFields>, others: Record<string, string | undefined>) {
  const needed = { ...others };
  let hasLines = false;
  for (let row = 0; row < source.length && !hasLines; row++) hasLines = !!source.line?.(row);
  for (const end of source.fields ? [] : ENDS) {
    const { id, x, y } = fields[end];
    const name = END_NAMES[end];
    if (id !== DEFAULT_FIELDS[end].id) needed[`${name}UniqueIdField`] = id;
    if (!hasLines) Object.assign(needed, { [`${name}Geometry.x`]: x, [`${name}Geometry.y`]: y });
  }
  for (const [option, field] of Object.entries(needed)) {
    if (field && !hasField(source, field)) failMissingField(option, field, fieldNames(source));
  }
}
