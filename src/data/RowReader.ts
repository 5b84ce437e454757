import type { Position } from 'geojson';
import { grown } from '../util/arrays.js';
import { toKey, toNumber, toTime } from '../util/values.js';
import { inBatches, type Work } from '../util/work.js';
import { isOnGlobe, OUT_OF_RANGE, readPosition } from './coordinates.js';
import { TRACK_FIELD, type End, type EndFields, type Ends } from './fields.js';
import { RowTable, type Batch, type TableRules } from './RowTable.js';
import { SiteCollector } from './SiteCollector.js';
import type { Fault, RowSource } from './RowSource.js';
import type { DataProblem, LatLngLike } from './types.js';

export const ROWS_AT_ONCE = 4096;

/** The field names for a source's rows, which may dictate some. */
export function fieldsOf(source: RowSource, { fields }: TableRules): Ends<EndFields> {
  return fields.map((own, end) => ({ ...own, ...source.fields?.[end] })) as Ends<EndFields>;
}

/** Reads rows into columns. It only writes beyond the table that it appends to, which therefore stays true. */
export class RowReader {
  #rules: TableRules;
  #sites = new SiteCollector();
  #count = 0;
  #ends = [new Int32Array(0), new Int32Array(0)];
  #rows = new Int32Array(0);
  #values = new Float64Array(0);
  #times = new Float64Array(0);
  #tracks?: Int32Array;
  #trackIds = new Map<string, number>();
  #trackCount = new WeakMap<RowTable, number>();
  #waypoints = new Map<number, LatLngLike[]>();
  #faults: DataProblem[] = [];
  #hasValues = false;
  #leavesGlobe = false;

  constructor(rules: TableRules) {
    this.#rules = rules;
  }

  /** The table that all others of this reader grow from. */
  empty(): RowTable {
    return this.#table([]);
  }

  /** @param table The last of this reader's tables that was kept. Any that came after it are void. */
  *append(table: RowTable, given: RowSource, rules: TableRules): Work<RowTable> {
    const source = given.valuedBy?.(rules.valueField) ?? given;
    this.#rules = rules;
    this.#rewind(table);
    this.#reserve(table.count + source.length);
    const batch = { source, firstRow: table.rowCount, fields: fieldsOf(source, rules) };
    yield* inBatches(source.length, ROWS_AT_ONCE, (first, stop) => {
      for (let index = first; index < stop; index++) this.#read(batch, index);
    });
    return this.#table([...table.contents.batches, batch]);
  }

  #rewind(table: RowTable): void {
    const { sites, faults, waypoints, tracks, hasValues, leavesGlobe } = table.contents;
    const trackCount = this.#trackCount.get(table)!;
    if (this.#trackIds.size > trackCount) this.#trackIds = new Map([...this.#trackIds].slice(0, trackCount));
    if (!tracks) this.#tracks = undefined;
    this.#sites.rewind(sites);
    this.#count = table.count;
    this.#faults = [...faults];
    this.#waypoints = new Map(waypoints);
    this.#hasValues = hasValues;
    this.#leavesGlobe = leavesGlobe;
  }

  #reserve(capacity: number): void {
    this.#ends = this.#ends.map((column) => grown(column, capacity));
    this.#rows = grown(this.#rows, capacity);
    this.#values = grown(this.#values, capacity);
    if (this.#rules.timeField) this.#times = grown(this.#times, capacity);
    if (this.#tracks) this.#tracks = grown(this.#tracks, capacity);
  }

  #table(batches: Batch[]): RowTable {
    const count = this.#count;
    const table = new RowTable(this, this.#rules, {
      batches,
      sites: this.#sites.columns(),
      ends: [this.#ends[0].subarray(0, count), this.#ends[1].subarray(0, count)],
      rows: this.#rows.subarray(0, count),
      values: this.#values.subarray(0, count),
      times: this.#times.subarray(0, count),
      tracks: this.#tracks?.subarray(0, count),
      waypoints: this.#waypoints,
      faults: this.#faults,
      hasValues: this.#hasValues,
      leavesGlobe: this.#leavesGlobe,
    });
    this.#trackCount.set(table, this.#trackIds.size);
    return table;
  }

  #report(row: number, [field, value, reason]: Fault, skipped: boolean): void {
    this.#faults.push({ row, field, value, reason, skipped });
  }

  #read(batch: Batch, index: number): void {
    const { source } = batch;
    if (source.omits?.(index)) return;
    const row = batch.firstRow + index;
    const line = source.line?.(index);
    const fault = source.fault?.(index);
    if (fault) return this.#report(row, fault, true);
    if (line && line.length < 2)
      return this.#report(row, ['geometry', line, 'a line needs two points'], true);
    const origin = this.#position(batch, index, 0, line?.[0]);
    if (Array.isArray(origin)) return this.#report(row, origin, true);
    const destination = this.#position(batch, index, 1, line?.at(-1));
    if (Array.isArray(destination)) return this.#report(row, destination, true);

    const { valueField, timeField } = this.#rules;
    const flow = this.#count++;
    const value = valueField ? toNumber(source.get(index, valueField)) : 1;
    this.#rows[flow] = row;
    this.#ends[0][flow] = this.#site(batch, index, 0, origin);
    this.#ends[1][flow] = this.#site(batch, index, 1, destination);
    this.#values[flow] = value;
    if (valueField && value === value) this.#hasValues = true;
    if (timeField) this.#times[flow] = toTime(source.get(index, timeField));
    this.#readTrack(flow, toKey(source.get(index, TRACK_FIELD)));
    if (source.stored && line && line.length > 2) this.#readWaypoints(batch, index, line);
  }

  #position({ source, fields }: Batch, index: number, end: End, point?: Position): LatLngLike | Fault {
    const found = readPosition(source, index, fields[end], point, this.#rules);
    this.#leavesGlobe ||= Array.isArray(found)
      ? found[2].startsWith(OUT_OF_RANGE)
      : !isOnGlobe(found.lng, found.lat);
    return found;
  }

  #site({ source, fields, firstRow }: Batch, index: number, end: End, { lat, lng }: LatLngLike): number {
    const sites = this.#sites;
    const known = sites.count;
    const id = source.get(index, fields[end].id);
    const site = sites.intern(id, lat, lng);
    if (site === known && !sites.isPlace(site)) {
      this.#report(firstRow + index, [fields[end].id, id, 'this id also stands at another position'], false);
    }
    return site;
  }

  #readTrack(flow: number, key: string | undefined): void {
    if (key !== undefined) {
      this.#tracks ??= new Int32Array(this.#values.length).fill(-1);
      if (!this.#trackIds.has(key)) this.#trackIds.set(key, this.#trackIds.size);
    }
    if (this.#tracks) this.#tracks[flow] = key === undefined ? -1 : this.#trackIds.get(key)!;
  }

  #readWaypoints(batch: Batch, index: number, line: Position[]): void {
    const inner = line.slice(1, -1).map((point) => this.#position(batch, index, 0, point));
    const fault = inner.find(Array.isArray);
    if (fault) this.#report(batch.firstRow + index, fault as Fault, false);
    else this.#waypoints.set(batch.firstRow + index, inner as LatLngLike[]);
  }
}
