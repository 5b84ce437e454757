// Selection and highlight are each one byte of flags for each flow of the table. No array is ever changed.
import { sameItems } from '../util/equality.js';
import { rememberEach } from '../util/Memo.js';
import { oneOf } from '../util/messages.js';
import { matchPairs, pairsOf } from './grouping.js';
import type { RowTable } from './RowTable.js';
import type { SelectionMode } from './types.js';

/** Selected, and so shown; or highlighted. */
export const ON = 1;
/** Selected by name rather than with everything else, and so outlined. */
export const CHOSEN = 2;

const MODES: SelectionMode[] = ['SELECTION_NEW', 'SELECTION_ADD', 'SELECTION_SUBTRACT'];

export function checkMode(mode: unknown): SelectionMode {
  return oneOf('selection mode', mode, MODES);
}

/** Visits the flows that have exactly these flags. Mostly there are few, and the native search is quick. */
export function forEachWith(flags: Uint8Array, bits: number, visit: (flow: number) => void): void {
  for (let flow = flags.indexOf(bits); flow >= 0; flow = flags.indexOf(bits, flow + 1)) visit(flow);
}

export function countOn(flags: Uint8Array): number {
  if (!flags.includes(0)) return flags.length;
  let count = 0;
  for (const bits of [ON, ON | CHOSEN]) forEachWith(flags, bits, () => count++);
  return count;
}

/** Each pair's flags: those that any of its rows has. */
function flagsOfPairs(table: RowTable, flags: Uint8Array): Uint8Array {
  const { count, groupOf } = pairsOf(table);
  const ofPair = new Uint8Array(count);
  for (let flow = 0; flow < flags.length; flow++) ofPair[groupOf[flow]] |= flags[flow];
  return ofPair;
}

function sharedWithinPairs(table: RowTable, flags: Uint8Array): Uint8Array {
  const ofPair = flagsOfPairs(table, flags);
  const { groupOf } = pairsOf(table);
  return flags.map((_, flow) => ofPair[groupOf[flow]]);
}

/** Merged rows are one flow, so they share their flags. */
function pooled(table: RowTable, flags: Uint8Array): Uint8Array {
  return table.rules.mergeDuplicates ? sharedWithinPairs(table, flags) : flags;
}

/** The flags as a comparison reads them. The rows keep their own, for when it is lifted. */
export const flagsAsPairs = rememberEach((table: RowTable) =>
  rememberEach((flags: Uint8Array) => sharedWithinPairs(table, flags)),
);

/** Sets or clears `bits` on flows as the mode says. Gives `flags` itself if nothing changes. */
export function applyMode(
  table: RowTable,
  flags: Uint8Array,
  flows: number[],
  mode: SelectionMode,
  bits: number,
): Uint8Array {
  const named = new Uint8Array(flags.length);
  for (const flow of flows) named[flow] = bits;
  const next = pooled(table, named);
  for (let flow = 0; mode !== 'SELECTION_NEW' && flow < next.length; flow++) {
    next[flow] = mode === 'SELECTION_ADD' ? flags[flow] | next[flow] : flags[flow] & ~next[flow];
  }
  return sameItems(next, flags) ? flags : next;
}

/** The flags of a table that has grown. A row that joins a merged flow is as that flow is. */
export function extendFlags(flags: Uint8Array, table: RowTable, usual: number): Uint8Array {
  const next = new Uint8Array(table.count).fill(usual, flags.length);
  next.set(flags);
  if (!table.rules.mergeDuplicates) return next;
  const { groupOf, firsts } = pairsOf(table);
  for (let flow = flags.length; flow < next.length; flow++) next[flow] = next[firsts[groupOf[flow]]];
  return next;
}

/** The flags of the same rows, read again. */
export function carryByRow(flags: Uint8Array, previous: RowTable, next: RowTable, usual: number): Uint8Array {
  const ofRow = new Uint8Array(next.rowCount).fill(usual);
  previous.contents.rows.forEach((row, flow) => (ofRow[row] = flags[flow]));
  const { rows } = next.contents;
  return pooled(
    next,
    new Uint8Array(next.count).map((_, flow) => ofRow[rows[flow]]),
  );
}

/**
 * The flags of new data: a pair of ids that is still there keeps its state. If it has as many rows as
 * before, each takes the state of the row in its position.
 */
export function carryByPair(
  flags: Uint8Array,
  previous: RowTable,
  next: RowTable,
  usual: number,
): Uint8Array {
  const carried = new Uint8Array(next.count).fill(usual);
  if (flags.every((own) => own === usual)) return carried;
  const { count, groupOf } = pairsOf(previous);
  const ofPair = flagsOfPairs(previous, flags);
  const pairOfNew = matchPairs(previous, next);
  const surplus = new Int32Array(count);
  const nextOfPair = new Int32Array(count);
  const following = new Int32Array(previous.count);
  for (let flow = previous.count - 1; flow >= 0; flow--) {
    surplus[groupOf[flow]]++;
    following[flow] = nextOfPair[groupOf[flow]];
    nextOfPair[groupOf[flow]] = flow;
  }
  for (const pair of pairOfNew) if (pair >= 0) surplus[pair]--;
  pairOfNew.forEach((pair, flow) => {
    if (pair < 0) return;
    carried[flow] = surplus[pair] ? ofPair[pair] : flags[nextOfPair[pair]];
    nextOfPair[pair] = following[nextOfPair[pair]];
  });
  return pooled(next, carried);
}
