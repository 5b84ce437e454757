// Questions about places, answered from the derived data.
import type { Clusters } from '../data/clustering.js';
import type { End } from '../data/fields.js';
import type { PlaceTotals } from '../data/PlaceTotals.js';
import { positionAt } from '../data/SiteColumns.js';
import type { FlowLocation } from '../data/types.js';
import { indicesWhere, itemsWhere } from '../util/arrays.js';
import { rememberEach } from '../util/Memo.js';
import type { Data } from './deriveData.js';

/** The places, or with clustering the largest place of each cluster. */
export function placesOf({ state, clusters }: Data): number[] {
  const heads = clusters?.heads ?? state.table.sites.places;
  return indicesWhere(heads.length, (site) => heads[site] === site);
}

/** The places or clusters that a present flow touches, largest total first. */
export const rankPlaces = rememberEach((totals: PlaceTotals) =>
  itemsWhere(totals.largestFirst(), (place) => totals.used[place]),
);

export function locationOf({ state, home, totals, clusters }: Data, place: number): FlowLocation {
  const { table } = state;
  const members = clusters?.members.get(place)?.map((member) => table.sites.id(member));
  return {
    id: table.sites.id(place),
    name: table.placeName(place),
    latlng: positionAt(home, place),
    incoming: totals.incoming[place],
    outgoing: totals.outgoing[place],
    internal: totals.internal[place],
    ...(members && { members }),
  };
}

/** The present flows at one end of a place or cluster. */
export function presentFlowsAt({ present: { flows, alpha } }: Data, place: number, end: End): number[] {
  return flows.flowsAt([place], end).filter((flow) => alpha?.[flow] !== 0);
}

/** The places of the cluster that a place heads, or else the place alone. */
export function membersOf(clusters: Clusters | undefined, place: number): number[] {
  return clusters?.members.get(place) ?? [place];
}
