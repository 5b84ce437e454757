import type { Curves } from '../geometry/CurveBuilder.js';
import type { Stroke } from '../style/Stroke.js';

/** Limits how many of a list's flows are animated. */
export interface Budget {
  flows: number;
  dashes: number;
  /** By index in the list: 2 for a flow that is animated whatever the budget, and 1 for one that comes first. */
  precedence: Uint8Array;
}

/** Flows to paint, bottom first. It is plain data, so it can go to a worker. */
export interface DrawList {
  curves: Curves;
  flows: Int32Array;
  /** The distinct sets of strokes, in the order of their first use. */
  looks: Stroke[][];
  /** By index in the list. */
  lookOf: Int32Array;
  /** By index in the list; absent when all are fully opaque. */
  alpha?: Float32Array;
  budget?: Budget;
}

export function countFlows(lists: DrawList[]): number {
  return lists.reduce((count, list) => count + list.flows.length, 0);
}

export function strokesIn(lists: DrawList[]): Stroke[] {
  return lists.flatMap((list) => list.looks.flat());
}
