import { SummedFlows } from '../data/SummedFlows.js';
import type { Clusters } from '../data/clustering.js';
import { ComparedFlows, type Comparison } from '../data/ComparedFlows.js';
import type { FeatureFactory } from '../data/FeatureFactory.js';
import { COUNT_FIELD } from '../data/fields.js';
import { flagsAsPairs, ON } from '../data/flags.js';
import type { Flows, Present } from '../data/Flows.js';
import { allPairsOf, MergedFlows } from '../data/MergedFlows.js';
import { PlaceTotals } from '../data/PlaceTotals.js';
import { opacitiesOf, testRows } from '../data/presence.js';
import type { RowTable } from '../data/RowTable.js';
import type { Positions } from '../data/SiteColumns.js';
import type { Zoning } from '../data/zones.js';
import type { StyleRules } from '../style/Styling.js';
import type { Memo } from '../util/Memo.js';
import { deriveClusters } from './deriveClusters.js';
import { lookUpPositions, moveTowards } from './positions.js';
import type { Rules, State } from './State.js';
import { TwoWayFlows, twoWayPairsOf, type TwoWayMode } from '../data/TwoWayFlows.js';

/** What follows from a state before any renderer is asked. */
export interface Data<R extends Rules = Rules> {
  state: State<R>;
  /** The rules of the settings, as a comparison changes them. */
  style: StyleRules;
  /** Positions after edits, before morphing. */
  home: Positions;
  clusters?: Clusters;
  /** With `cluster.by`, at any zoom. */
  zoning?: Zoning;
  /** With a filter, by flow of the table: whether it passes. */
  passed?: Uint8Array;
  /** The table's flows, or their pairs, after the filter and the time. */
  merged: Present;
  /** The same, or their sums between clusters. */
  directed: Present;
  /** The same, or their sums over both directions: the flows that pages see. */
  present: Present;
  totals: PlaceTotals;
  /** The same without filter and time, but with a comparison: what the scales are fitted to. */
  whole: Present & { totals: PlaceTotals };
  /** `merged` and `present`, after the selection too. */
  shown: Present;
  drawn: Present;
  /** `drawn` at all times together, for what must stay as it is while the time runs. */
  untimed?: Present;
  /** While a time is set: flows that no net flow can exceed at any time. */
  netBound?: Present;
}

function merge(table: RowTable, alpha?: Float32Array): Present {
  if (!table.rules.mergeDuplicates) return { flows: table, alpha };
  const flows = alpha ? new MergedFlows(table, alpha) : allPairsOf(table);
  return { flows, alpha: flows.alpha };
}

function compare(table: RowTable, comparison: Comparison, passed?: Uint8Array): Present {
  const flows = new ComparedFlows(table, comparison, passed);
  return { flows, alpha: flows.alpha };
}

/** A comparison has the look even without values, since it then counts rows. */
function styleOfChanges(style: StyleRules): StyleRules {
  return { ...style, valueField: style.valueField ?? COUNT_FIELD, diverges: true };
}

/** By flow of the table. Under a comparison, a pair has the flags of any of its rows. */
export function flagsOf(state: State, set: 'selection' | 'highlight'): Uint8Array {
  return state.time.comparison ? flagsAsPairs(state.table)(state[set]) : state[set];
}

function sumBetween(clusters: Clusters | undefined, members: Present): Present {
  if (!clusters) return members;
  const flows = new SummedFlows(clusters, members);
  return { flows, alpha: flows.alpha };
}

function joinDirections(...inputs: ConstructorParameters<typeof TwoWayFlows>): Present {
  const flows = new TwoWayFlows(...inputs);
  return { flows, alpha: flows.alpha };
}

function onlySelected(present: Present, selection: Uint8Array): Present {
  if (!selection.includes(0)) return present;
  const { flows } = present;
  const alpha = new Float32Array(flows.count);
  for (let flow = 0; flow < flows.count; flow++) {
    if (selection[flows.sampleOf(flow)] & ON) alpha[flow] = present.alpha ? present.alpha[flow] : 1;
  }
  return { flows, alpha };
}

/** The sums that have any of `some` among their members. Each stays whole. */
function sumsWithAny(sums: Present, some: Present): Present {
  const { flows } = sums;
  const alpha = new Float32Array(flows.count);
  for (let row = 0; row < flows.table.count; row++) {
    const sum = flows.fromTable(row);
    if (some.alpha?.[some.flows.fromTable(row)] !== 0) alpha[sum] = sums.alpha?.[sum] ?? 1;
  }
  return { flows, alpha };
}

function totalsOf(
  flows: Flows,
  alpha: Float32Array | undefined,
  clusters: Clusters | undefined,
): PlaceTotals {
  return new PlaceTotals(flows, alpha, clusters?.heads ?? flows.table.sites.places);
}

/** The flows before clusters, and what places' totals are summed from. */
interface Narrowed {
  /** Without the filter or a window of time. */
  all: Present;
  passed?: Uint8Array;
  /** After the filter, if anything needs it. */
  filtered?: Present;
  /** After the time too. */
  merged: Present;
  /** The rows that are present, or the changes of their pairs. */
  counted: Present;
}

function narrow(state: State, memo: Memo, features: FeatureFactory): Narrowed {
  const { table, filter } = state;
  const { window, comparison } = state.time;
  const all = comparison
    ? memo.run(compare, table, comparison, undefined)
    : memo.run(merge, table, undefined);
  const sums = filter?.on === 'sums' && all.flows instanceof MergedFlows ? all.flows : undefined;
  const passed = filter && memo.resume(testRows, table, filter, features, sums).passed;
  const isWanted = needsUntimed(state.settings);
  if (comparison) {
    const merged = memo.run(compare, table, comparison, passed);
    return { all, passed, filtered: isWanted ? merged : undefined, merged, counted: merged };
  }
  const alpha = memo.run(opacitiesOf, table, passed, window);
  const filtered = isWanted
    ? memo.run(merge, table, memo.run(opacitiesOf, table, passed, undefined))
    : undefined;
  return { all, passed, filtered, merged: memo.run(merge, table, alpha), counted: { flows: table, alpha } };
}

const needsUntimed = ({ scalesToView, shape, style }: Rules) =>
  scalesToView || shape.fans || shape.layout || style.twoWayFlows;

export function deriveData<R extends Rules>(state: State<R>, memo: Memo, features: FeatureFactory): Data<R> {
  const { table } = state;
  const { style } = state.settings;
  const { comparison } = state.time;
  const home = memo.run(
    moveTowards,
    table.sites,
    memo.run(lookUpPositions, table.sites, state.edits.moved),
    1,
  );
  const { all, passed, filtered, merged, counted } = narrow(state, memo, features);
  // Any two comparisons have the same pairs, and so the same clusters.
  const grouped = comparison ? allPairsOf(table) : all.flows;
  const unclustered = memo.run(totalsOf, table, undefined, undefined);
  const { clusters, zoning } = deriveClusters(state, grouped, unclustered, home, memo);

  const { twoWayFlows } = style;
  const twoWayPairs = twoWayFlows && memo.run(twoWayPairsOf, memo.run(sumBetween, clusters, all).flows);
  const summed = (members: Present, atAllTimes = members, mode: TwoWayMode | 'larger' = twoWayFlows!) => {
    const sums = memo.run(sumBetween, clusters, members);
    const guide = mode === 'sum' ? memo.run(sumBetween, clusters, atAllTimes) : sums;
    return twoWayPairs ? memo.run(joinDirections, twoWayPairs, sums, mode, guide) : sums;
  };

  // The net of a selection could point against the true one. So a selection only says which net flows are drawn.
  const netOf = (members: Present, selected: Present, mode: 'net' | 'larger') => {
    const sums = summed(members, members, mode);
    return selected === members ? sums : memo.run(sumsWithAny, sums, selected);
  };
  const isNet = twoWayFlows === 'net';

  const selection = flagsOf(state, 'selection');
  const shown = memo.run(onlySelected, merged, selection);
  const selected = filtered && memo.run(onlySelected, filtered, selection);
  return {
    state,
    style: comparison ? memo.run(styleOfChanges, style) : style,
    home,
    clusters,
    zoning,
    passed,
    merged,
    directed: memo.run(sumBetween, clusters, merged),
    present: summed(merged, filtered),
    totals: memo.run(totalsOf, counted.flows, counted.alpha, clusters),
    whole: {
      ...summed(all),
      totals: memo.run(totalsOf, comparison ? all.flows : table, all.alpha, clusters),
    },
    shown,
    drawn: isNet ? netOf(merged, shown, 'net') : summed(shown, selected),
    untimed: selected && (isNet ? netOf(filtered, selected, 'net') : summed(selected)),
    netBound: isNet && state.time.window ? netOf(filtered!, selected!, 'larger') : undefined,
  };
}
