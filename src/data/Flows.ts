import { ascendingOrder, indicesWhere } from '../util/arrays.js';
import { extent } from '../util/values.js';
import { AFTER_FIELD, BEFORE_FIELD, type End, type EndFields, type Ends } from './fields.js';
import type { SiteColumns } from './SiteColumns.js';
import type { PlaceId, Properties } from './types.js';

/** What all flows that come from one table have in common. */
export interface TableFacts {
  /** Shared by a table and those that append to it, in which its flows and sites keep their indices. */
  readonly lineage: object;
  readonly count: number;
  readonly sites: SiteColumns;
  /** The field names in force, which the first rows may have dictated. */
  readonly fields: Ends<EndFields>;
  readonly valueField?: string;
  placeName(place: number): string;
}

/** What the places at the ends of some flows are called. Between clusters, a place stands for its cluster. */
export interface PlaceNames {
  id(place: number): PlaceId;
  name(place: number): string;
  /** How many places it stands for that its name does not cover. */
  others(place: number): number;
}

/** By flow: its values at the two times of a comparison. */
export interface Compared {
  before: Float64Array;
  after: Float64Array;
}

/** Sums that differ by less than this share of their size differ by rounding: 0.1 and 0.2 against 0.3. */
const ROUNDING = 1e-12;

export function differenceOf(a: number, b: number): number {
  return Math.abs(a - b) < Math.max(Math.abs(a), Math.abs(b)) * ROUNDING ? 0 : a - b;
}

/** Flows as columns of numbers that never change: the table that was read, or sums of its flows. */
export abstract class Flows {
  abstract readonly table: TableFacts;
  abstract readonly count: number;
  /** The site at each end of each flow. */
  abstract readonly ends: Ends<Int32Array>;
  /** Each flow's `valueField`, NaN where it is missing, or the number of its rows without one. */
  abstract readonly values: Float64Array;
  /** Each flow's track, or -1; absent when no flow is a leg of one. */
  abstract readonly tracks?: Int32Array;
  /** With a `splitField`: a number for each flow's category. No sum has flows of two. */
  abstract readonly kinds?: Int32Array;
  /** An object that all `Flows` share in which the same index is the same way. */
  abstract readonly numbering: object;
  /** Present under a comparison, when `values` are changes. */
  readonly compared?: Compared;
  #order?: Int32Array;

  abstract get(flow: number, field: string): unknown;

  /** False if its value is missing, or that of all that it sums. */
  hasValue(flow: number): boolean {
    return !Number.isNaN(this.values[flow]);
  }

  /** A fresh object that the caller may keep and change. */
  abstract properties(flow: number): Properties;

  /** The properties that only a compared flow has. */
  protected comparedProperties(flow: number): Properties | undefined {
    const { compared } = this;
    return compared && { [BEFORE_FIELD]: compared.before[flow], [AFTER_FIELD]: compared.after[flow] };
  }

  /** The table's flows that any of `flows` stands for. */
  abstract toTable(flows: number[]): number[];

  /** The flow that a flow of the table is part of. */
  abstract fromTable(tableFlow: number): number;

  /** The same, or -1 if it has no part in that flow's value at present. */
  countedIn(tableFlow: number): number {
    return this.fromTable(tableFlow);
  }

  /** The table's flow whose selection state a flow shows. */
  abstract sampleOf(flow: number): number;

  /** The table's flow whose waypoints a flow follows, or -1 if it has no way of its own. */
  abstract routeOf(flow: number): number;

  /** For a flow between clusters or a two-way flow, the flows that it sums. */
  membersOf?(flow: number): [Flows, number[]];

  /** An object that all `Flows` share in which this flow is one and the same. */
  abstract ownerOf(flow: number): object;

  get names(): PlaceNames {
    const { table } = this;
    return { id: (place) => table.sites.id(place), name: (place) => table.placeName(place), others: () => 0 };
  }

  get isTable(): boolean {
    return (this.table as object) === this;
  }

  placeAt(flow: number, end: End): number {
    return this.table.sites.places[this.ends[end][flow]];
  }

  /** The flows that have one of `places` at the given end. */
  flowsAt(places: Iterable<number>, end: End): number[] {
    const { sites } = this.table;
    const isWanted = new Uint8Array(sites.count);
    for (const place of places) isWanted[place] = 1;
    const column = this.ends[end];
    return indicesWhere(this.count, (flow) => isWanted[sites.places[column[flow]]]);
  }

  /** All flows, smallest magnitude first. */
  order(): Int32Array {
    const { values } = this;
    return (this.#order ??= ascendingOrder(extent(values)[0] < 0 ? values.map(Math.abs) : values));
  }
}

/** Flows, and how much of each is there. */
export interface Present {
  flows: Flows;
  /** Each flow's opacity, where 0 is absent; undefined when all are fully there. */
  alpha?: Float32Array;
}
