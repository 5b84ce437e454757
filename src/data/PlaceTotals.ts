import { ascendingOrder } from '../util/arrays.js';
import type { Flows } from './Flows.js';

interface Sums {
  incoming: Float64Array;
  outgoing: Float64Array;
  internal: Float64Array;
  used: Uint8Array;
}

function sum(
  { count, ends: [from, to], values }: Flows,
  alpha: Float32Array | undefined,
  heads: Int32Array,
): Sums {
  const [incoming, outgoing, internal] = [0, 1, 2].map(() => new Float64Array(heads.length));
  const used = new Uint8Array(heads.length);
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
  return { incoming, outgoing, internal, used };
}

/** Sums by place, indexed as the sites are. They are added up when first read, which many maps never do. */
export class PlaceTotals {
  #sums: () => Sums;

  /** @param heads For each site, the place or cluster that it counts towards. */
  constructor(flows: Flows, alpha: Float32Array | undefined, heads: Int32Array) {
    let sums: Sums | undefined;
    this.#sums = () => (sums ??= sum(flows, alpha, heads));
  }

  get incoming(): Float64Array {
    return this.#sums().incoming;
  }

  get outgoing(): Float64Array {
    return this.#sums().outgoing;
  }

  get internal(): Float64Array {
    return this.#sums().internal;
  }

  /** Whether any flow that is present touches the place. */
  get used(): Uint8Array {
    return this.#sums().used;
  }

  total(place: number): number {
    const { incoming, outgoing, internal } = this.#sums();
    return incoming[place] + outgoing[place] + internal[place];
  }

  all(): Float64Array {
    return this.incoming.map((_, place) => this.total(place));
  }

  /** All sites by their totals. Equal ones stay in order. */
  largestFirst(): Int32Array {
    return ascendingOrder(this.all().map((total) => -total));
  }
}
