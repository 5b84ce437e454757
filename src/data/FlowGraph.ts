import { ascendingOrder, indicesWhere } from '../util/arrays.js';
import type { End, Ends } from './fields.js';
import { PairIndex } from './PairIndex.js';
import type { Site } from './Sites.js';
import type { Properties } from './types.js';

/** Flows as columns of numbers: the table that was read, or sums derived from it. */
export abstract class FlowGraph {
  count = 0;
  /** The site at each end of each flow. Columns may be longer than `count`. */
  ends: Ends<Int32Array> = [new Int32Array(0), new Int32Array(0)];
  /** Each flow's `valueField`, NaN where it is missing, or the number of its rows without one. */
  values: Float64Array = new Float64Array(0);
  /** Each flow's track, or -1; absent when no flow is a leg of one. */
  tracks?: Int32Array;
  abstract readonly sites: Site[];
  #order?: Int32Array;
  #twoWay?: Uint8Array;

  abstract get(flow: number, field: string): unknown;

  /** A fresh object that the caller may keep and change. */
  abstract properties(flow: number): Properties;

  siteAt(flow: number, end: End): Site {
    return this.sites[this.ends[end][flow]];
  }

  /** The flows that have one of `places` at the given end. */
  flowsAt(places: Iterable<number>, end: End): number[] {
    const wanted = new Set(places);
    const matches = Uint8Array.from(this.sites, (site) => +wanted.has(site.place));
    const column = this.ends[end];
    return indicesWhere(this.count, (flow) => matches[column[flow]]);
  }

  /** All flows, smallest value first. */
  order(): Int32Array {
    if (this.#order?.length !== this.count) this.#order = ascendingOrder(this.values, this.count);
    return this.#order;
  }

  /** Whether some flow runs the other way between the same two sites. */
  isTwoWay(flow: number): boolean {
    if (this.#twoWay?.length !== this.count) {
      const [from, to] = this.ends;
      const pairs = new PairIndex(this.count);
      for (let i = 0; i < this.count; i++) pairs.claim(from[i], to[i], i);
      this.#twoWay = new Uint8Array(this.count).map((_, i) => +(pairs.get(to[i], from[i]) >= 0));
    }
    return !!this.#twoWay[flow];
  }

  protected forgetOrder(): void {
    this.#order = undefined;
  }
}
