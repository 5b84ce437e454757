import type { FlowTable } from './FlowTable.js';
import type { Presence } from './time.js';

/** Sums by place, indexed as the sites are. */
export class Totals {
  readonly incoming: Float64Array;
  readonly outgoing: Float64Array;
  readonly internal: Float64Array;
  /** Whether any flow that is present touches the place. */
  readonly used: Uint8Array;

  /** @param heads For each site, the place or cluster that it counts towards. */
  constructor(table: FlowTable, { alpha, values }: Presence, heads?: Int32Array) {
    const size = table.sites.length;
    heads ??= Int32Array.from(table.sites, (site) => site.place);
    this.incoming = new Float64Array(size);
    this.outgoing = new Float64Array(size);
    this.internal = new Float64Array(size);
    this.used = new Uint8Array(size);
    const [from, to] = table.ends;
    for (let flow = 0; flow < table.count; flow++) {
      if (alpha && !alpha[flow]) continue;
      const origin = heads[from[flow]];
      const destination = heads[to[flow]];
      const value = values[flow] || 0;
      this.used[origin] = this.used[destination] = 1;
      if (origin === destination) {
        this.internal[origin] += value;
      } else {
        this.outgoing[origin] += value;
        this.incoming[destination] += value;
      }
    }
  }

  total(place: number): number {
    return this.incoming[place] + this.outgoing[place] + this.internal[place];
  }

  all(): Float64Array {
    return this.incoming.map((_, place) => this.total(place));
  }
}
