import type { Present } from '../data/Flows.js';
import type { PlaceTotals } from '../data/PlaceTotals.js';
import type { Positions } from '../data/SiteColumns.js';
import { headLength } from '../style/Stroke.js';
import type { FlowStyle } from '../style/Styling.js';
import { sameItems } from '../util/equality.js';
import type { Waypoints } from './positions.js';
import type { LayoutTraits, Projection, ShapeRules } from './State.js';

/** By flow, in pixels: all that a layout needs of the styles. */
export interface FlowSizes {
  /** NaN for a flow that has no symbol. */
  halfWidths: Float64Array;
  /** The length of the arrowhead, or 0. */
  heads: Float64Array;
}

/** All that a layout goes by, and no more: a change to any member means finding the routes again. */
export interface LayoutPlan extends Pick<ShapeRules, 'wrap' | 'maxFlows' | 'fans' | 'bundleStrength'> {
  kind: LayoutTraits;
  /** Stands for the sizes of the markers, if the layout keeps clear of them. */
  markers?: object;
  untimed: Present;
  isTimed: boolean;
  sizes: FlowSizes;
  totals: PlaceTotals;
  positions: Positions;
  waypoints?: Waypoints;
  projection: Projection;
  zoom: number;
}

export function sizesOf(styles: FlowStyle[], styleOf: Int32Array): FlowSizes {
  const byFlow = (sizes: number[]) => new Float64Array(styleOf.length).map((_, flow) => sizes[styleOf[flow]]);
  return {
    halfWidths: byFlow(styles.map(({ halfWidth }) => halfWidth)),
    heads: byFlow(styles.map(({ main }) => headLength(main, main.width))),
  };
}

/** The last plan, if the new one has the same parts. */
export function keptPlan(last: LayoutPlan | undefined, plan: LayoutPlan): LayoutPlan {
  return last && sameItems(Object.values(last), Object.values(plan)) ? last : plan;
}
