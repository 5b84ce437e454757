// Which markers there are, and in which order. Neither depends on how the rows were split into batches.
import type { Clusters } from '../../data/clustering.js';
import type { FeatureFactory } from '../../data/FeatureFactory.js';
import { ENDS } from '../../data/fields.js';
import type { PlaceTotals } from '../../data/PlaceTotals.js';
import type { RowTable } from '../../data/RowTable.js';
import type { MarkerFeature } from '../../data/types.js';
import { ascendingOrder, itemsWhere } from '../../util/arrays.js';
import type { MakingRules } from '../../options/markerRules.js';
import { endOfKey, keyOf, PlaceMarker, placeOfKey } from './PlaceMarker.js';

export interface Roster {
  table: RowTable;
  rules: MakingRules;
  /** Origins in the order of their first rows, then destinations. */
  keys: Int32Array;
  /** By key: whether `filter` and `pointToLayer` have been asked, and what they said. */
  verdicts: Uint8Array;
  /** By key. Markers that can wait are put here when they are made. */
  made: Map<number, PlaceMarker>;
}

const ACCEPTED = 1;
const REFUSED = 2;

/** The first flow with a marker's place in the marker's role, which gives it its feature and its position. */
export function firstFlowOf(table: RowTable, key: number): number {
  return table.firstFlows[endOfKey(key)][placeOfKey(key)];
}

export function siteOfKey(table: RowTable, key: number): number {
  return table.ends[endOfKey(key)][firstFlowOf(table, key)];
}

export function featureOfKey(table: RowTable, key: number, features: FeatureFactory): MarkerFeature {
  return features.live(table, firstFlowOf(table, key), endOfKey(key));
}

/** Whether no callback of the page has a say in how a marker is made or looks, so that making it can wait. */
export function canWait({ pointToLayer, onEachFeature, hasOwnStyle }: MakingRules): boolean {
  return !pointToLayer && !onEachFeature && !hasOwnStyle;
}

/** Asks the page's callbacks about the places that are new since `last`. */
export function enrol(
  last: Roster | undefined,
  table: RowTable,
  rules: MakingRules,
  features: FeatureFactory,
): Roster {
  const known = last?.table.lineage === table.lineage && last.rules === rules ? last : undefined;
  const made = new Map(known?.made);
  const verdicts = new Uint8Array(table.sites.count * 2);
  verdicts.set(known?.verdicts ?? []);
  const { filter } = rules;
  const waits = canWait(rules);
  const judge = (key: number) => {
    if (waits)
      return !filter || filter(features.passing(table, firstFlowOf(table, key), endOfKey(key)))
        ? ACCEPTED
        : REFUSED;
    const feature = featureOfKey(table, key, features);
    const marker =
      (!filter || filter(feature)) && PlaceMarker.make(key, siteOfKey(table, key), feature, rules);
    if (marker) made.set(key, marker);
    return marker ? ACCEPTED : REFUSED;
  };

  // A marker on every waypoint would bury a track.
  const tracks = rules.pointToLayer || rules.hasOwnStyle || rules.hasRenderers ? undefined : table.tracks;
  const keys = new Int32Array(verdicts.length);
  let count = 0;
  for (const end of ENDS) {
    // Sorting the places' first flows is far less work than looking at every flow.
    for (const flow of table.firstFlows[end].slice().sort()) {
      if (flow < 0 || (tracks && tracks[flow] >= 0)) continue;
      const place = table.placeAt(flow, end);
      const key = keyOf(place, end);
      if (end && rules.onePerPlace && verdicts[keyOf(place, 0)] === ACCEPTED) made.delete(key);
      else if ((verdicts[key] ||= judge(key)) === ACCEPTED) keys[count++] = key;
    }
  }
  return { table, rules, keys: keys.subarray(0, count), verdicts, made };
}

/** The markers that are shown. */
export interface Stacking {
  roster: Roster;
  /** Bottom first. */
  keys: Int32Array;
  /** By key: its index in `keys`, or -1 while its place is part of another's cluster. */
  ranks: Int32Array;
}

/** @param sizes If circles are sized, small ones go on top, where they can still be clicked. */
export function stack(
  roster: Roster,
  sizes: PlaceTotals | undefined,
  clusters: Clusters | undefined,
): Stacking {
  const shown = clusters
    ? itemsWhere(roster.keys, (key) => clusters.heads[placeOfKey(key)] === placeOfKey(key))
    : roster.keys;
  const keys = sizes
    ? ascendingOrder(
        new Float64Array(shown.length).map((_, i) => -sizes.magnitude[placeOfKey(shown[i])]),
      ).map((i) => shown[i])
    : shown;
  const ranks = new Int32Array(roster.verdicts.length).fill(-1);
  for (let rank = 0; rank < keys.length; rank++) ranks[keys[rank]] = rank;
  return { roster, keys, ranks };
}
