import { grown, indicesWhere } from '../util/arrays.js';
import type { FlowGraph } from './FlowGraph.js';
import type { FlowTable } from './FlowTable.js';
import { oneOf } from '../util/messages.js';
import { PairIndex } from './PairIndex.js';
import type { SelectionMode } from './types.js';

/** Shown on the map. */
export const SELECTED = 1;
/** Selected by name rather than with everything else, and so outlined. */
export const CHOSEN = 2;
/** Outlined while the other flows dim. */
export const HIGHLIGHTED = 4;

const MODES: SelectionMode[] = ['SELECTION_NEW', 'SELECTION_ADD', 'SELECTION_SUBTRACT'];

export function checkMode(mode: unknown): SelectionMode {
  return oneOf('selection mode', mode, MODES);
}

/** For each flow of `next`, the first flow of `previous` between the same two ids, or -1. */
export function matchPairs(previous: FlowGraph, next: FlowGraph): Int32Array {
  const pairs = new PairIndex(previous.count);
  for (let flow = 0; flow < previous.count; flow++) {
    pairs.claim(previous.siteAt(flow, 0).place, previous.siteAt(flow, 1).place, flow);
  }
  const placeByKey = new Map(previous.sites.map((site) => [site.key, site.place]));
  const oldPlaces = Int32Array.from(next.sites, (site) => placeByKey.get(site.key) ?? -1);
  const [from, to] = next.ends;
  return new Int32Array(next.count).map((_, flow) => pairs.get(oldPlaces[from[flow]], oldPlaces[to[flow]]));
}

/** Which flows of a table are selected and highlighted, as one byte of flags a flow. */
export class Selection {
  flags = new Uint8Array(0);
  #count = 0;

  /** @param admitsNew Whether flows that arrive later start selected. */
  constructor(public admitsNew: boolean) {}

  extendTo(count: number): void {
    this.flags = grown(this.flags, count).fill(this.admitsNew ? SELECTED : 0, this.#count, count);
    this.#count = count;
  }

  flowsWith(flag: number): number[] {
    const { flags } = this;
    return indicesWhere(this.#count, (flow) => flags[flow] & flag);
  }

  /** Sets or clears `bits` as the mode says. Returns the bits that changed on any flow. */
  apply(flows: Iterable<number>, mode: SelectionMode, bits: number): number {
    const next = this.flags.slice();
    if (mode === 'SELECTION_NEW') for (let flow = 0; flow < this.#count; flow++) next[flow] &= ~bits;
    for (const flow of flows)
      next[flow] = mode === 'SELECTION_SUBTRACT' ? next[flow] & ~bits : next[flow] | bits;
    return this.#replace(next);
  }

  selectAll(): number {
    return this.#replace(this.flags.map((flags) => (flags & HIGHLIGHTED) | SELECTED));
  }

  /** The selection for new data: a pair that is still there keeps its state. */
  carriedOver(previous: FlowTable, next: FlowTable): Selection {
    const carried = new Selection(this.admitsNew);
    carried.extendTo(next.count);
    const usual = this.admitsNew ? SELECTED : 0;
    if (this.flags.subarray(0, this.#count).every((flags) => flags === usual)) return carried;

    const ofPair = new Uint8Array(previous.count);
    matchPairs(previous, previous).forEach((first, flow) => (ofPair[first] |= this.flags[flow]));
    matchPairs(previous, next).forEach((first, flow) => (carried.flags[flow] = ofPair[first] ?? usual));
    return carried;
  }

  #replace(next: Uint8Array<ArrayBuffer>): number {
    let changed = 0;
    for (let flow = 0; flow < this.#count; flow++) changed |= next[flow] ^ this.flags[flow];
    this.flags = next;
    return changed;
  }
}
