import KDBush from 'kdbush';
import { itemsWhere } from '../util/arrays.js';
import type { Flows, PlaceNames } from './Flows.js';
import { endsOfGroups, groupByEnds } from './grouping.js';
import type { PlaceTotals } from './PlaceTotals.js';
import type { Groups } from './SummedFlows.js';

/** Places merged at one zoom level. It depends on all the data, so a filter never regroups them. */
export interface Clusters extends Groups {
  /** For each site, the largest place of its cluster, which gives the cluster its name and position. */
  heads: Int32Array;
  /** Each cluster's places, largest first, by its head. */
  members: Map<number, number[]>;
  names: PlaceNames;
}

/** The largest place takes all within `radius` pixels, then the largest of the rest, and so on. */
export function clusterPlaces(
  flows: Flows,
  totals: PlaceTotals,
  radius: number,
  pixelOf: (site: number) => { x: number; y: number },
): Clusters {
  const { sites } = flows.table;
  const places = itemsWhere(totals.largestFirst(), (site) => sites.places[site] === site);
  const points = Array.from(places, pixelOf);
  const tree = new KDBush(points.length);
  for (const { x, y } of points) tree.add(x, y);
  tree.finish();

  const heads = new Int32Array(sites.count).fill(-1);
  const members = new Map<number, number[]>();
  places.forEach((place, rank) => {
    if (heads[place] < 0) {
      heads[place] = place;
      members.set(place, []);
      for (const near of tree.within(points[rank].x, points[rank].y, radius)) {
        if (heads[places[near]] < 0) heads[places[near]] = place;
      }
    }
    members.get(heads[place])!.push(place);
  });
  sites.places.forEach((place, site) => (heads[site] = heads[place]));

  const grouping = groupByEnds(flows, heads);
  const names = { ...flows.names, others: (place: number) => (members.get(place)?.length ?? 1) - 1 };
  return { ...grouping, ends: endsOfGroups(flows, grouping, heads), heads, members, names };
}
