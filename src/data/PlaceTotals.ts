import { ascendingOrder } from '../util/arrays.js';
import type { Flows } from './Flows.js';

interface Sums {
  incoming: Float64Array;
  outgoing: Float64Array;
  internal: Float64Array;
  magnitude: Float64Array;
  used: Uint8Array;
}

function sum(
  { count, ends: [from, to], values }: Flows,
  alpha: Float32Array | undefined,
  heads: Int32Array,
): Sums {
  const [incoming, outgoing, internal, magnitude] = [0, 1, 2, 3].map(() => new Float64Array(heads.length));
  const used = new Uint8Array(heads.length);
  for (let flow = 0; flow < count; flow++) {
    if (alpha && !alpha[flow]) continue;
    const origin = heads[from[flow]];
    const destination = heads[to[flow]];
    const value = values[flow] || 0;
    used[origin] = used[destination] = 1;
    magnitude[origin] += Math.abs(value);
    if (origin === destination) {
      internal[origin] += value;
    } else {
      outgoing[origin] += value;
      incoming[destination] += value;
      magnitude[destination] += Math.abs(value);
    }
  }
  return { incoming, outgoing, internal, magnitude, used };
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

  of(place: number): { incoming: number; outgoing: number; internal: number } {
    const { incoming, outgoing, internal } = this.#sums();
    return { incoming: incoming[place], outgoing: outgoing[place], internal: internal[place] };
  }

  total(place: number): number {
    const { incoming, outgoing, internal } = this.#sums();
    return incoming[place] + outgoing[place] + internal[place];
  }

  /** The total of the values without their signs, by which places are sized and ranked. */
  get magnitude(): Float64Array {
    return this.#sums().magnitude;
  }

  /** All sites by their magnitudes. Equal ones stay in order. */
  largestFirst(): Int32Array {
    return ascendingOrder(this.magnitude.map((size) => -size));
  }
}
