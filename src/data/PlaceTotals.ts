import { ascendingOrder } from '../util/arrays.js';
import type { Flows } from './Flows.js';

/** Sums by place, indexed as the sites are. */
export class PlaceTotals {
  readonly incoming: Float64Array;
  readonly outgoing: Float64Array;
  readonly internal: Float64Array;
  /** Whether any flow that is present touches the place. */
  readonly used: Uint8Array;

  /** @param heads For each site, the place or cluster that it counts towards. */
  constructor({ count, ends, values }: Flows, alpha: Float32Array | undefined, heads: Int32Array) {
    const incoming = (this.incoming = new Float64Array(heads.length));
    const outgoing = (this.outgoing = new Float64Array(heads.length));
    const internal = (this.internal = new Float64Array(heads.length));
    const used = (this.used = new Uint8Array(heads.length));
    const [from, to] = ends;
    for (let flow = 0; flow < count; flow++) {
      if (alpha && !alpha[flow]) continue;
      const origin = heads[from[flow]];
      const destination = heads[to[flow]];
      const value = values[flow] || 0;
      used[origin] = used[destination] = 1;
      if (origin === destination) {
        internal[origin] += value;
      } else {
        outgoing[origin] += value;
        incoming[destination] += value;
      }
    }
  }

  total(place: number): number {
    return this.incoming[place] + this.outgoing[place] + this.internal[place];
  }

  all(): Float64Array {
    return this.incoming.map((_, place) => this.total(place));
  }

  /** All sites by their totals. Equal ones stay in order. */
  largestFirst(): Int32Array {
    return ascendingOrder(this.all().map((total) => -total));
  }
}
