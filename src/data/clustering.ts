import KDBush from 'kdbush';
import { itemsWhere } from '../util/arrays.js';
import type { Flows, PlaceNames } from './Flows.js';
import { endsOfGroups, groupByEnds, splitByKind } from './grouping.js';
import type { PlaceTotals } from './PlaceTotals.js';
import type { SiteColumns } from './SiteColumns.js';
import type { Groups } from './SummedFlows.js';

/** Places merged at one zoom level, or into zones. It depends on all the data, so a filter never regroups them. */
export interface Clusters extends Groups {
  /** For each site, the place that stands for its cluster and gives it its position: the largest, or a zone's middle. */
  heads: Int32Array;
  /** Each cluster's places, largest first, by its head. */
  members: Map<number, number[]>;
  names: PlaceNames;
  /** The heads of zones, by the zones' ids as text. */
  zoneHeads?: Map<string, number>;
}

/** All places, largest first. */
export function rankedPlaces(sites: SiteColumns, totals: PlaceTotals): Int32Array {
  return itemsWhere(totals.largestFirst(), (site) => sites.places[site] === site);
}

export function clustersOf(flows: Flows, members: Clusters['members'], names: PlaceNames): Clusters {
  const { places } = flows.table.sites;
  const headOfPlace = new Int32Array(places.length);
  for (const [head, own] of members) for (const place of own) headOfPlace[place] = head;
  const heads = places.map((place) => headOfPlace[place]);
  const grouping = splitByKind(flows, groupByEnds(flows, heads));
  return { ...grouping, ends: endsOfGroups(flows, grouping, heads), heads, members, names };
}

/** The largest place takes all within `radius` pixels, then the largest of the rest, and so on. */
export function clusterPlaces(
  flows: Flows,
  totals: PlaceTotals,
  radius: number,
  pixelOf: (site: number) => { x: number; y: number },
): Clusters {
  const { sites } = flows.table;
  const places = rankedPlaces(sites, totals);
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
  const others = (place: number) => (members.get(place)?.length ?? 1) - 1;
  return clustersOf(flows, members, { ...flows.names, others });
}
