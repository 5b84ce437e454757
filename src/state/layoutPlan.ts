import type { Present } from '../data/Flows.js';
import type { PlaceTotals } from '../data/PlaceTotals.js';
import type { Positions } from '../data/SiteColumns.js';
import type { LayoutName } from '../geometry/curves.js';
import type { FlowStyle } from '../style/Styling.js';
import { sameItems } from '../util/equality.js';
import type { Waypoints } from './positions.js';
import type { Projection, Rules, ShapeRules } from './State.js';

/** All that a layout goes by. No pan, hover, highlight or time has a say in it. */
export interface LayoutPlan {
  curve: LayoutName;
  shape: ShapeRules;
  /** Stands for the options of the markers, which a layout keeps clear of. */
  settings?: Rules;
  untimed: Present;
  isTimed: boolean;
  styles: FlowStyle[];
  styleOf: Int32Array;
  totals: PlaceTotals;
  positions: Positions;
  waypoints?: Waypoints;
  projection: Projection;
  zoom: number;
  wraps: boolean;
}

/** The last plan, if the new one has the same parts. */
export function keptPlan(last: LayoutPlan | undefined, plan: LayoutPlan): LayoutPlan {
  return last && sameItems(Object.values(last), Object.values(plan)) ? last : plan;
}
