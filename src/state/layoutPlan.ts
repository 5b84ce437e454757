import type { Present } from '../data/Flows.js';
import type { PlaceTotals } from '../data/PlaceTotals.js';
import type { Positions } from '../data/SiteColumns.js';
import { trueWidthOf, type Look } from '../style/look.js';
import type { CircleScale } from '../style/placeLook.js';
import { headLength } from '../style/Stroke.js';
import type { FlowStyle, Styling } from '../style/Styling.js';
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
export interface LayoutPlan extends Pick<
  ShapeRules,
  'wrap' | 'maxFlows' | 'fans' | 'bundleStrength' | 'bowsOut'
> {
  kind: LayoutTraits;
  /** Stands for the sizes of the markers, if the layout keeps clear of them. */
  markers?: object;
  /** Present if their totals size them. */
  circles?: CircleScale;
  untimed: Present;
  isTimed: boolean;
  sizes: FlowSizes;
  totals: PlaceTotals;
  positions: Positions;
  waypoints?: Waypoints;
  projection: Projection;
  zoom: number;
}

/** Strands overlap by a hair, or the background would show between them: by so many pixels, or a share at most. */
const OVERLAP = 0.3;
/** That share, and the least room for a strand. With less, the curves of neighbours would cross. */
const STRANDS = { ofRenderer: { share: 0.1, least: 0.2 }, ofLook: { share: 0.06, least: 0.1 } };
/** In the look, that least room may add no more than so many pixels to all trunks together. */
const MOST_SWELLING = 3;

const strandWidth = (width: number, { share, least }: typeof STRANDS.ofLook) =>
  Math.max(least, width - Math.min(OVERLAP, width * share));

function strandsOf(look: Look, styleOf: Int32Array, values: Float64Array): typeof STRANDS.ofLook {
  const { share, least } = STRANDS.ofLook;
  const thin = styleOf.filter((style, flow) => style >= 0 && trueWidthOf(look, values[flow]) < least);
  return { share, least: Math.min(least, MOST_SWELLING / thin.length) };
}

export function sizesOf(
  { styles, rules, look }: Styling,
  styleOf: Int32Array,
  values: Float64Array,
): FlowSizes {
  const byFlow = (sizeOf: (style: FlowStyle, flow: number) => number) =>
    new Float64Array(styleOf.length).map((_, flow) =>
      styleOf[flow] < 0 ? NaN : sizeOf(styles[styleOf[flow]], flow),
    );
  // In the look a strand has only the room that its value earns, so that a trunk is as wide as its sum.
  const strands = look && rules.packing === 'trunks' ? strandsOf(look, styleOf, values) : STRANDS.ofRenderer;
  const halfStrand = ({ halfWidth }: FlowStyle, flow: number) =>
    strandWidth(look ? trueWidthOf(look, values[flow]) : halfWidth * 2, strands) / 2;
  return {
    halfWidths: byFlow(rules.packing === 'trunks' ? halfStrand : ({ halfWidth }) => halfWidth),
    heads: byFlow(({ main }) => headLength(main, main.width)),
  };
}

/** The last plan, if the new one has the same parts. */
export function keptPlan(last: LayoutPlan | undefined, plan: LayoutPlan): LayoutPlan {
  return last && sameItems(Object.values(last), Object.values(plan)) ? last : plan;
}
