import type { Clusters } from '../data/clustering.js';
import type { FeatureFactory } from '../data/FeatureFactory.js';
import { ENDS } from '../data/fields.js';
import { forEachWith, ON } from '../data/flags.js';
import type { RowTable } from '../data/RowTable.js';
import type { Positions } from '../data/SiteColumns.js';
import type { Snapshot } from '../state/deriveScenes.js';
import type { Scene } from '../state/scenes.js';
import type { Memo } from '../util/Memo.js';
import type { MarkerStyle } from '../options/types.js';
import type { Settings } from '../options/settings.js';
import type { MarkerRules } from '../options/markerRules.js';
import { isDataDriven, styleMarkers, type MarkerSymbols } from './markerSymbols.js';
import { endOfKey, placeOfKey } from './keys.js';
import {
  chooseMarkers,
  orderMarkers,
  type Made,
  type Make,
  type MarkerOrder,
  type MarkerSet,
} from './markerSet.js';

/** What the markers should be for one state. */
export interface MarkerPlan<M extends Made = Made> {
  rules: MarkerRules;
  set: MarkerSet<M>;
  order: MarkerOrder;
  symbols: MarkerSymbols;
  /** By place: bit 0 if a highlighted flow leaves it, and bit 1 if one arrives. Absent if none does. */
  roles?: Uint8Array;
  positions: Positions;
  wrap: Settings['shape']['wrap'];
}

const NO_STYLE: MarkerStyle = {};

function rolesOf(table: RowTable, highlight: Uint8Array, fromTable: Scene['fromTable'], clusters?: Clusters) {
  const heads = clusters?.heads ?? table.sites.places;
  let roles: Uint8Array | undefined;
  forEachWith(highlight, ON, (flow) => {
    if (fromTable(flow) < 0) return;
    roles ??= new Uint8Array(heads.length);
    for (const end of ENDS) roles[heads[table.ends[end][flow]]] |= 1 << end;
  });
  return roles;
}

/** @param make Absent where there is no page to make markers for. */
export function planMarkers<M extends Made>(
  snapshot: Snapshot<Settings>,
  memo: Memo,
  features: FeatureFactory,
  make?: Make<M>,
): MarkerPlan<M> {
  const { state, whole, totals, clusters, scene } = snapshot;
  const { markers: rules, shape } = state.settings;
  const set = memo.resume(chooseMarkers<M>, state.table, rules.making, features, make);
  const order = memo.run(orderMarkers, set, rules.making.sized ? whole.totals : undefined, clusters);
  const dependsOnTotals = isDataDriven(rules.symbols);
  const symbols = memo.run(
    styleMarkers,
    rules.symbols,
    set,
    order,
    whole.totals,
    dependsOnTotals ? totals : whole.totals,
    snapshot.circles?.shown,
    features,
  );
  const roles = memo.settle(rolesOf, state.table, state.highlight, scene.fromTable, clusters);
  return { rules, set, order, symbols, roles, positions: scene.positions, wrap: shape.wrap };
}

export function dataStyleOf({ symbols, order }: MarkerPlan, key: number): MarkerStyle {
  return symbols.styles?.[order.ranks[key]] ?? NO_STYLE;
}

export function highlightOf({ roles, rules }: MarkerPlan, key: number): MarkerStyle | undefined {
  const role = roles ? roles[placeOfKey(key)] & (rules.making.onePerPlace ? 3 : 1 << endOfKey(key)) : 0;
  return role ? rules.highlights[role & 1 ? 0 : 1] : undefined;
}
