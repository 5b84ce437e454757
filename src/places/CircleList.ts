// The markers as a draw list. The screen, picking, the radii that flows keep clear of and export all go by it.
import { ENDS } from '../data/fields.js';
import type { RowTable } from '../data/RowTable.js';
import type { Positions } from '../data/SiteColumns.js';
import type { LatLngLike } from '../data/types.js';
import type { MarkerStyle } from '../options/types.js';
import { endOfKey, placeOfKey } from './keys.js';
import { clearanceOf, lookOf, plainStyleOf, type MarkerLook } from './looks.js';
import { dataStyleOf, highlightOf, type MarkerPlan } from './markerPlan.js';

export interface CircleList extends Pick<MarkerPlan, 'wrap'> {
  table: RowTable;
  /** The markers, bottom first. */
  keys: Int32Array;
  /** In the same order. A marker that is no circle of this list has none. Equal looks are mostly one object. */
  looks: (MarkerLook | undefined)[];
  /** By site. */
  positions: Positions;
  /** By key: where the page has put a marker instead. */
  moved?: Map<number, LatLngLike>;
}

/** The default markers' circles. @param unstyled Leaflet's defaults, or `UNSTYLED` where there is no Leaflet. */
export function listCircles(plan: MarkerPlan, unstyled: MarkerStyle): CircleList {
  const { set, order, positions, wrap } = plan;
  const plain = ENDS.map((end) => plainStyleOf(plan.rules, end, unstyled));
  // By the style from the data, then by role and whether highlighted.
  const known = new Map<MarkerStyle, MarkerLook[]>();
  const looks = new Array<MarkerLook>(order.keys.length);
  order.keys.forEach((key, rank) => {
    const fromData = dataStyleOf(plan, key);
    const highlight = highlightOf(plan, key);
    let variants = known.get(fromData);
    if (!variants) known.set(fromData, (variants = []));
    const variant = endOfKey(key) + 2 * (highlight ? 1 + plan.rules.highlights.indexOf(highlight) : 0);
    looks[rank] = variants[variant] ??= highlighted({ ...plain[endOfKey(key)], ...fromData }, highlight);
  });
  return { table: set.table, keys: order.keys, looks, positions, wrap };
}

function highlighted(resting: MarkerStyle, highlight: MarkerStyle | undefined): MarkerLook {
  const style = { ...resting, ...highlight };
  return lookOf(style, style.radius!, clearanceOf(resting));
}

/** What has become of a marker that a page can get hold of. */
export interface CircleChange {
  /** Its index in the list. */
  rank: number;
  /** Absent if it is off the map, or if Leaflet draws it. */
  look?: MarkerLook;
  movedTo?: LatLngLike;
  /** Above 0 if it was brought to the front and below 0 if to the back; the later, the further. */
  lift?: number;
}

export function withChanges(list: CircleList, changes: CircleChange[]): CircleList {
  if (!changes.length) return list;
  const looks = list.looks.slice();
  const moved = new Map<number, LatLngLike>();
  const lifts = new Map<number, number>();
  for (const { rank, look, movedTo, lift } of changes) {
    looks[rank] = look;
    if (movedTo) moved.set(list.keys[rank], movedTo);
    if (lift) lifts.set(rank, lift);
  }
  if (!lifts.size) return { ...list, looks, moved };
  const ranks = Array.from(list.keys.keys()).sort((a, b) => (lifts.get(a) ?? 0) - (lifts.get(b) ?? 0));
  const keys = Int32Array.from(ranks, (rank) => list.keys[rank]);
  return { ...list, keys, looks: ranks.map((rank) => looks[rank]), moved };
}

/** The clearance of each place's circle, as an origin and as a destination. */
export function radiiOf({ table, keys, looks }: CircleList, onePerPlace: boolean): Float32Array[] {
  const asOrigin = new Float32Array(table.sites.count);
  const radii = [asOrigin, onePerPlace ? asOrigin : asOrigin.slice()];
  keys.forEach((key, i) => (radii[endOfKey(key)][placeOfKey(key)] = looks[i]?.clearance ?? 0));
  return radii;
}
