// Questions about places, answered from the derived data.
import type { Clusters } from '../data/clustering.js';
import { linkOf } from '../data/FeatureFactory.js';
import type { End, Ends } from '../data/fields.js';
import type { PlaceNames } from '../data/Flows.js';
import type { PlaceTotals } from '../data/PlaceTotals.js';
import { positionAt } from '../data/SiteColumns.js';
import type { FlowFeature, FlowLocation, PlaceId } from '../data/types.js';
import { indicesWhere, itemsWhere } from '../util/arrays.js';
import { rememberEach } from '../util/Memo.js';
import type { Data } from './deriveData.js';
import type { State } from './State.js';

/** The places, or with clustering the head of each cluster. */
export function placesOf({ state, clusters }: Data): number[] {
  const heads = clusters?.heads ?? state.table.sites.places;
  return indicesWhere(heads.length, (site) => heads[site] === site);
}

/** The places or clusters that a present flow touches, largest total first. */
export const rankPlaces = rememberEach((totals: PlaceTotals) =>
  itemsWhere(totals.largestFirst(), (place) => totals.used[place]),
);

/** The place or zone with an id, or the cluster that it is part of; -1 if there is none. */
export function placeWithId({ state, clusters }: Data, id: PlaceId): number {
  const place = state.table.sites.placeOf(String(id));
  if (place < 0) return clusters?.zoneHeads?.get(String(id)) ?? -1;
  return clusters?.heads[place] ?? place;
}

export function labelOf({ settings }: State, names: PlaceNames, place: number): string {
  const [name, others] = [names.name(place), names.others(place)];
  return others ? settings.clusterLabel({ name, others }) : name;
}

/** The labels of a flow's two ends. Those of a sum's member are its own places', not their clusters'. */
export function endLabelsOf(state: State, feature: FlowFeature): Ends<string> {
  const { lineage, sites, ends, sum } = linkOf(feature)!;
  const { table } = state;
  const labelAt = (site: number) => {
    if (sum) return labelOf(state, sum.flows.names, sites.places[site]);
    const place = lineage === table.lineage ? sites.places[site] : table.sites.placeOf(sites.key(site));
    return place < 0 ? sites.key(site) : table.placeName(place);
  };
  return [labelAt(ends[0]), labelAt(ends[1])];
}

export function locationOf({ state, home, totals, clusters }: Data, place: number): FlowLocation {
  const { table } = state;
  const { names } = clusters ?? table;
  const members = clusters?.members.get(place)?.map((member) => table.sites.id(member));
  return {
    id: names.id(place),
    name: names.name(place),
    label: labelOf(state, names, place),
    latlng: positionAt(home, place),
    ...totals.of(place),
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
