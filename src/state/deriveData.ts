import { SummedFlows } from '../data/SummedFlows.js';
import { clusterPlaces, type Clusters } from '../data/clustering.js';
import type { FeatureFactory } from '../data/FeatureFactory.js';
import { ON } from '../data/flags.js';
import type { Flows, Present } from '../data/Flows.js';
import { allPairsOf, MergedFlows } from '../data/MergedFlows.js';
import { PlaceTotals } from '../data/PlaceTotals.js';
import { opacitiesOf, testRows } from '../data/presence.js';
import type { RowTable } from '../data/RowTable.js';
import { positionAt, type Positions } from '../data/SiteColumns.js';
import type { Memo } from '../util/Memo.js';
import { lookUpPositions, moveTowards } from './positions.js';
import type { Projection, Rules, State } from './State.js';
import { TwoWayFlows, twoWayPairsOf, type TwoWayMode } from '../data/TwoWayFlows.js';

/** What follows from a state before any renderer is asked. */
export interface Data<R extends Rules = Rules> {
  state: State<R>;
  /** Positions after edits, before morphing. */
  home: Positions;
  clusters?: Clusters;
  /** With a filter, by flow of the table: whether it passes. */
  passed?: Uint8Array;
  /** The table's flows, or their pairs, after the filter and the time. */
  merged: Present;
  /** The same, or their sums between clusters. */
  directed: Present;
  /** The same, or their sums over both directions: the flows that pages see. */
  present: Present;
  totals: PlaceTotals;
  /** The same without filter and time: what the scales are fitted to. */
  whole: { flows: Flows; totals: PlaceTotals };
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
  table: RowTable,
  alpha: Float32Array | undefined,
  clusters: Clusters | undefined,
): PlaceTotals {
  return new PlaceTotals(table, alpha, clusters?.heads ?? table.sites.places);
}

function clustersAt(
  flows: Flows,
  totals: PlaceTotals,
  home: Positions,
  radius: number,
  projection: Projection,
  zoom: number,
): Clusters {
  return clusterPlaces(flows, totals, radius, (site) =>
    projection.latLngToPoint(positionAt(home, site), zoom),
  );
}

const needsUntimed = ({ scalesToView, shape, style }: Rules) =>
  scalesToView || shape.fans || shape.layout || style.twoWayFlows;

export function deriveData<R extends Rules>(state: State<R>, memo: Memo, features: FeatureFactory): Data<R> {
  const { table, filter, map } = state;
  const { cluster } = state.settings;
  const home = memo.run(
    moveTowards,
    table.sites,
    memo.run(lookUpPositions, table.sites, state.edits.moved),
    1,
  );
  const all = memo.run(merge, table, undefined);
  const unclustered = memo.run(totalsOf, table, undefined, undefined);
  const clusters =
    cluster && map && map.zoom <= cluster.maxZoom
      ? memo.run(clustersAt, all.flows, unclustered, home, cluster.radius, map.projection, map.zoom)
      : undefined;

  const { twoWayFlows } = state.settings.style;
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

  const verdicts = filter && memo.resume(testRows, table, filter, features);
  const alpha = memo.run(opacitiesOf, table, verdicts?.passed, state.time.window);
  const merged = memo.run(merge, table, alpha);
  const shown = memo.run(onlySelected, merged, state.selection);
  const filtered = needsUntimed(state.settings)
    ? memo.run(merge, table, memo.run(opacitiesOf, table, verdicts?.passed, undefined))
    : undefined;
  const selected = filtered && memo.run(onlySelected, filtered, state.selection);
  return {
    state,
    home,
    clusters,
    passed: verdicts?.passed,
    merged,
    directed: memo.run(sumBetween, clusters, merged),
    present: summed(merged, filtered),
    totals: memo.run(totalsOf, table, alpha, clusters),
    whole: {
      flows: summed(all).flows,
      totals: memo.run(totalsOf, table, undefined, clusters),
    },
    shown,
    drawn: isNet ? netOf(merged, shown, 'net') : summed(shown, selected),
    untimed: selected && (isNet ? netOf(filtered, selected, 'net') : summed(selected)),
    netBound: isNet && state.time.window ? netOf(filtered!, selected!, 'larger') : undefined,
  };
}
