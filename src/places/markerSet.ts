// Which markers there are, and in which order. Neither depends on how the rows were split into batches.
import type { Clusters } from '../data/clustering.js';
import type { FeatureFactory } from '../data/FeatureFactory.js';
import { ENDS } from '../data/fields.js';
import type { PlaceTotals } from '../data/PlaceTotals.js';
import type { RowTable } from '../data/RowTable.js';
import type { MarkerFeature } from '../data/types.js';
import type { MakingRules } from '../options/markerRules.js';
import { ascendingOrder, itemsWhere } from '../util/arrays.js';
import { endOfKey, firstFlowOf, keyOf, placeOfKey } from './keys.js';

/** A marker that a page can get hold of. The page may have written to its feature. */
export interface Made {
  feature: MarkerFeature;
}

/** Makes a marker for a page, whose `pointToLayer` may decline. */
export type Make<M> = (
  table: RowTable,
  key: number,
  feature: MarkerFeature,
  rules: MakingRules,
) => M | undefined;

export interface MarkerSet<M extends Made = Made> {
  table: RowTable;
  rules: MakingRules;
  /** Origins in the order of their first rows, then destinations. */
  keys: Int32Array;
  /** By key: whether `filter` and `pointToLayer` have been asked, and what they said. */
  verdicts: Uint8Array;
  /** By key. Markers that can wait are put here when they are made. */
  made: Map<number, M>;
}

const ACCEPTED = 1;
const FILTERED = 2;
/** By `pointToLayer`. */
const DECLINED = 3;

/** Whether no callback of the page has a say in how a marker is made or looks, so that making it can wait. */
export function canWait({ pointToLayer, onEachFeature, hasOwnStyle }: MakingRules): boolean {
  return !pointToLayer && !onEachFeature && !hasOwnStyle;
}

/** Asks the page's callbacks about the places that are new since `last`. */
export function chooseMarkers<M extends Made>(
  last: MarkerSet<M> | undefined,
  table: RowTable,
  rules: MakingRules,
  features: FeatureFactory,
  make: Make<M> | undefined,
): MarkerSet<M> {
  const known = last?.table.lineage === table.lineage && last.rules === rules ? last : undefined;
  const made = new Map(known?.made);
  const verdicts = new Uint8Array(table.sites.count * 2);
  verdicts.set(known?.verdicts ?? []);
  const { filter } = rules;
  const judge = (key: number, flow: number) => {
    const waits = !make || canWait(rules);
    if (waits) return !filter || filter(features.passing(table, flow, endOfKey(key))) ? ACCEPTED : FILTERED;
    const feature = features.live(table, flow, endOfKey(key));
    if (filter && !filter(feature)) return FILTERED;
    const marker = make(table, key, feature, rules);
    if (marker) made.set(key, marker);
    return marker ? ACCEPTED : DECLINED;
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
      if (end && rules.onePerPlace && verdicts[keyOf(place, 0)] === ACCEPTED) {
        made.delete(key);
        continue;
      }
      verdicts[key] ||= judge(key, flow);
      if (verdicts[key] === ACCEPTED) keys[count++] = key;
    }
  }
  return { table, rules, keys: keys.subarray(0, count), verdicts, made };
}

/** Whether `filter` would now judge any marker differently. */
export function filtersAnew({ table, rules, verdicts }: MarkerSet, features: FeatureFactory): boolean {
  const passes = (key: number) =>
    !!rules.filter!(features.passing(table, firstFlowOf(table, key), endOfKey(key)));
  return !!rules.filter && verdicts.some((verdict, key) => verdict && passes(key) === (verdict === FILTERED));
}

/** The markers that are shown. */
export interface MarkerOrder {
  /** Bottom first. */
  keys: Int32Array;
  /** By key: its index in `keys`, or -1 while its place is part of another's cluster. */
  ranks: Int32Array;
}

function largestFirst(keys: Int32Array, { magnitude }: PlaceTotals): Int32Array {
  const sizes = new Float64Array(keys.length).map((_, i) => -magnitude[placeOfKey(keys[i])]);
  return ascendingOrder(sizes).map((i) => keys[i]);
}

/** @param sizes If circles are sized, small ones go on top, where they can still be clicked. */
export function orderMarkers(
  set: MarkerSet,
  sizes: PlaceTotals | undefined,
  clusters: Clusters | undefined,
): MarkerOrder {
  const shown = clusters
    ? itemsWhere(set.keys, (key) => clusters.heads[placeOfKey(key)] === placeOfKey(key))
    : set.keys;
  const keys = sizes ? largestFirst(shown, sizes) : shown;
  const ranks = new Int32Array(set.verdicts.length).fill(-1);
  for (let rank = 0; rank < keys.length; rank++) ranks[keys[rank]] = rank;
  return { keys, ranks };
}
