// The quantities of the `valueField` look, in the order in which they depend on each other.
import type { Flows } from '../../data/Flows.js';
import type { Positions } from '../../data/SiteColumns.js';
import type { Look } from '../../style/look.js';
import type { CircleScale } from '../../style/placeLook.js';
import type { StyleRules } from '../../style/Styling.js';
import { GREATEST_SHARE, type WidthScale } from '../../style/widthScale.js';
import type { Memo } from '../../util/Memo.js';
import { clamp } from '../../util/values.js';
import type { Data } from '../deriveData.js';
import { circlesOf, givingWay } from './circles.js';
import { CLEAR, crowdingOf, overDensity, type Crowding } from './ink.js';
import { circlesOverDensity } from './overDensity.js';
import { lengthOf, peakOfPlaces, peaksOfFlows, type WindowLength } from './peaks.js';
import { foregroundOf, fullWidthInTrees, fullWidthOf, narrowingOn, WIDEST } from './room.js';

export interface Looks {
  /** At all times, in any view, and with room for every flow: what a layout goes by. */
  steady?: Look;
  shown?: Look;
  /** Whether the flows that leave the view step back. */
  recedes: boolean;
  /** Where circles are sized by their totals: the scale for all times together, and that of the present window. */
  circles?: { steady: CircleScale; shown: CircleScale };
}

/** The flows that the scales are fitted to. */
export interface Measured {
  /** What the steady scale goes by. */
  atAllTimes: Flows;
  /** The flows that are drawn, bottom first. */
  stack: Int32Array;
  loops?: Uint8Array;
  /** With `scaleTo: 'view'`. */
  inView?: Int32Array;
  positions: Positions;
}

/** A log scale spans this factor at least and at most. With a reference of the page's it is always the same. */
const LOG_SPANS = { least: 10, most: 1e6, fixed: 1e4 };
/** A twig is seen alone, so it is no thinner than this, although its trunk gives it only its true width. */
const THINNEST_STRAND = 1;

function scaleOf(
  { flowScale: type, reference: given }: StyleRules,
  values: Float64Array,
  loops: Uint8Array | undefined,
  only: Int32Array | undefined,
): Pick<Look, 'scale' | 'range'> {
  let [least, most, smallest] = [Infinity, -Infinity, Infinity];
  for (let i = 0; i < (only ?? values).length; i++) {
    const flow = only ? only[i] : i;
    const value = loops?.[flow] ? NaN : values[flow];
    if (value < least) least = value;
    if (value > most) most = value;
    if (value && Math.abs(value) < smallest) smallest = Math.abs(value);
  }
  const reference = given ?? (Math.max(-least, most, 0) || 1);
  const span = given ? LOG_SPANS.fixed : clamp(reference / smallest, LOG_SPANS.least, LOG_SPANS.most);
  // A flow just outside the view may be far larger than any within it.
  const greatest = only ? 1 : GREATEST_SHARE;
  const scale: WidthScale = { type, reference, base: type === 'log' ? reference / span : 0, greatest };
  return { scale, range: [least, most] };
}

/** A part of a sum can be as small as one row, and the legend keeps to the range. */
function downToRows({ scale, range: [least, most] }: Pick<Look, 'scale' | 'range'>, rows: Float64Array) {
  const smallest = rows.reduce(
    (found, value) => (value ? Math.min(found, Math.abs(value)) : found),
    Infinity,
  );
  const range: Look['range'] = [Math.min(least, smallest), Math.max(most, -smallest)];
  return { scale, range: least <= most ? range : ([least, most] as Look['range']) };
}

function lookOf(
  scaled: Pick<Look, 'scale' | 'range'>,
  fullWidth: number,
  isTree: boolean,
  crowding = CLEAR,
): Look {
  const { thinnest, faintest, solidFrom } = crowding;
  // Under a narrow full width the usual hairline would make all flows alike.
  const least = Math.min(isTree ? THINNEST_STRAND : thinnest, fullWidth * 0.6);
  return { ...scaled, fullWidth, thinnest: least, faintest, solidFrom };
}

/** Stages of their own, which keep their own earlier results. */
const shownLookOf: typeof lookOf = (...inputs) => lookOf(...inputs);
const clearLookOf: typeof lookOf = (...inputs) => lookOf(...inputs);
const shownCirclesOf = (circles: CircleScale, reference = circles.reference) => ({ ...circles, reference });

function deriveFullWidth(
  { state, style, whole, home }: Data,
  { loops }: Measured,
  foreground: Int32Array,
  memo: Memo,
) {
  // Two maps with one reference are to compare, so the data has no say in their widths.
  const given = style.flowWidth ?? (style.reference && WIDEST);
  if (given) return given;
  const { scale } = memo.run(scaleOf, style, whole.flows.values, loops, undefined);
  return style.packing === 'trunks'
    ? memo.run(fullWidthInTrees, whole.flows, loops, scale)
    : memo.run(fullWidthOf, whole.flows, foreground, home, scale, narrowingOn(state.map));
}

const headsOf = ({ clusters, state }: Data) => clusters?.heads ?? state.table.sites.places;

/** The values that the scale is fitted to: with a time window, the most that each flow has in any of its length. */
function deriveValues(data: Data, window: WindowLength | undefined, memo: Memo): Float64Array {
  const { state, whole, untimed, netBound, passed } = data;
  const isNet = state.settings.style.twoWayFlows === 'net';
  // A part of the data can have a greater net flow than the whole.
  const followsFilter = isNet || state.settings.scalesToView;
  if (!window) return (followsFilter ? (netBound ?? untimed!) : whole).flows.values;
  const heads = isNet ? headsOf(data) : undefined;
  return memo.run(peaksOfFlows, state.table, whole.flows, window, heads, followsFilter ? passed : undefined);
}

function deriveCrowding(
  { state, drawn }: Data,
  { stack, loops, positions }: Measured,
  look: Look,
  memo: Memo,
): Crowding {
  const { map, settings, wraps } = state;
  const { shape } = settings;
  if (!map || settings.style.packing === 'trunks') return CLEAR;
  if (settings.density) return overDensity(stack.length);
  return memo.settle(
    crowdingOf,
    look,
    drawn,
    stack,
    loops,
    positions,
    map,
    wraps ? shape.wrap : 'none',
    shape,
  );
}

function deriveCircles(
  data: Data,
  foreground: Int32Array | undefined,
  window: WindowLength | undefined,
  memo: Memo,
) {
  const { state, whole, home } = data;
  const { table, map } = state;
  const { balance } = state.settings.markers.symbols;
  const usual = memo.run(circlesOf, whole.totals);
  const amongFlows =
    foreground && map
      ? memo.settle(
          givingWay,
          usual,
          whole.totals,
          whole.flows,
          foreground,
          home,
          map.projection,
          map.zoom,
          balance,
        )
      : usual;
  const steady = state.settings.density && !balance ? memo.run(circlesOverDensity, usual) : amongFlows;
  const peak = window && memo.run(peakOfPlaces, table, headsOf(data), window);
  return { steady, shown: memo.settle(shownCirclesOf, steady, peak) };
}

export function deriveLook(data: Data, measured: Measured, memo: Memo): Looks {
  const { state, style, whole } = data;
  const { shape, markers } = state.settings;
  const { atAllTimes, loops, inView } = measured;
  const hasLook = style.valueField && !style.renderer;
  const foreground = hasLook ? memo.run(foregroundOf, whole.flows, loops, shape.maxFlows) : undefined;
  const window = hasLook ? memo.settle(lengthOf, state.time.window) : undefined;
  const circles = markers.symbols.sizesCircles ? deriveCircles(data, foreground, window, memo) : undefined;
  if (!foreground) return { recedes: false, circles };

  const fullWidth = deriveFullWidth(data, measured, foreground, memo);
  const isTree = style.packing === 'trunks';
  const steady = memo.settle(
    lookOf,
    memo.run(scaleOf, style, atAllTimes.values, loops, undefined),
    fullWidth,
    isTree,
  );
  const fitted = memo.run(scaleOf, style, deriveValues(data, window, memo), loops, inView);
  const showsPartialSums = !whole.flows.isTable && !style.diverges && !!(state.time.window ?? state.filter);
  const scaled = showsPartialSums ? memo.run(downToRows, fitted, state.table.values) : fitted;
  const crowding = deriveCrowding(data, measured, memo.run(clearLookOf, scaled, fullWidth, isTree), memo);
  const shown = memo.settle(shownLookOf, scaled, fullWidth, isTree, crowding);
  return { steady, shown, recedes: crowding.recedes, circles };
}
