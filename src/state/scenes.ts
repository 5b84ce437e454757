import type { FeatureFactory } from '../data/FeatureFactory.js';
import type { Flows, Present } from '../data/Flows.js';
import type { Positions } from '../data/SiteColumns.js';
import type { FlowStyle } from '../style/Styling.js';
import { itemsWhere, sequence } from '../util/arrays.js';
import type { Waypoints } from './positions.js';

/** Which flows are drawn, and how, wherever their places may be. */
export interface Visible {
  graph: Flows;
  /** The visible flows, bottom first. */
  flows: Int32Array;
  /** By flow; absent when all are fully opaque. */
  alpha?: Float32Array;
  styles: FlowStyle[];
  styleOf: Int32Array;
  /** The flow that shows a flow of the table, or -1 if the filter, the time or the selection hides it. */
  fromTable(tableFlow: number): number;
}

/** What is to be drawn, before any view of it. A scene is never changed, so slow work can rely on it. */
export interface Scene extends Visible {
  /** By site, after edits and morphing. */
  positions: Positions;
  waypoints?: Waypoints;
  /** By flow: how far it keeps from the other flows of its pair. */
  lanes?: Float32Array;
  /** By flow: whether it is drawn even if `maxFlows` has no room for it. */
  exempt?: Uint8Array;
  /** The radius of the circle at a place. Present if flows that their circles would hide bow out. */
  clearanceAt?: (place: number) => number;
  /** For the page's functions that shape a flow. */
  features: FeatureFactory;
}

/** The flows that are present, bottom first. @param isRanked Whether larger flows lie on top. */
export function stackOf({ flows, alpha }: Present, isRanked: boolean): Int32Array {
  // Legs stay in the order of their tracks, which is what lets them join.
  const order = isRanked && !flows.tracks ? flows.order() : sequence(flows.count);
  return alpha ? itemsWhere(order, (flow) => alpha[flow]) : order;
}

/**
 * @param shown The flows of the table, or their pairs, that are present and selected.
 * @param drawn The same, or their sums between clusters.
 */
export function visibleOf(
  shown: Present,
  drawn: Present,
  styles: FlowStyle[],
  styleOf: Int32Array,
  stack: Int32Array,
  fades: boolean,
): Visible {
  const { flows: graph, alpha } = drawn;
  const flows = styleOf.includes(-1) ? itemsWhere(stack, (flow) => styleOf[flow] >= 0) : stack;
  const fromTable = (flow: number) =>
    flow < graph.table.count && shown.alpha?.[shown.flows.fromTable(flow)] !== 0 ? graph.fromTable(flow) : -1;
  return { graph, flows, alpha: fades ? alpha : undefined, styles, styleOf, fromTable };
}

export function sceneOf(
  visible: Visible,
  positions: Positions,
  features: FeatureFactory,
  waypoints?: Waypoints,
  lanes?: Float32Array,
  exempt?: Uint8Array,
  clearanceAt?: Scene['clearanceAt'],
): Scene {
  return { ...visible, positions, features, waypoints, lanes, exempt, clearanceAt };
}
