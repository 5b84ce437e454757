// Which places are merged: those that are close on screen, or those of one of the page's zones.
import { clusterPlaces, type Clusters } from '../data/clustering.js';
import type { Flows } from '../data/Flows.js';
import { PlaceTotals } from '../data/PlaceTotals.js';
import type { RowTable } from '../data/RowTable.js';
import { positionAt, type Positions } from '../data/SiteColumns.js';
import type { FlowLocation } from '../data/types.js';
import { clusterZones, zonesByName, zonesInColumns, type Zoning } from '../data/zones.js';
import { equal } from '../util/equality.js';
import type { Memo } from '../util/Memo.js';
import type { ClusterRules, Projection, State } from './State.js';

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

/** A place as it is without zones, a filter or a time. */
function plainLocation(table: RowTable, totals: PlaceTotals, place: number): FlowLocation {
  const name = table.placeName(place);
  const latlng = positionAt(table.sites, place);
  return { id: table.sites.id(place), name, label: name, latlng, ...totals.of(place) };
}

/** It goes by the positions in the data, so that dragging a zone does not move a place out of it. */
function zoningOf(
  table: RowTable,
  totals: PlaceTotals,
  by: NonNullable<ClusterRules['by']>,
  isGeographic: boolean,
): Zoning {
  if (typeof by === 'object') return by.zonesAt(table.sites, isGeographic);
  if (typeof by === 'function')
    return zonesByName(table.sites, (place) => by(plainLocation(table, totals, place)));
  return zonesInColumns(table, by);
}

/** Whether the page's function would now put any place into another zone. */
export function zonesAnew({ table, settings, isGeographic }: State, zoning: Zoning | undefined): boolean {
  const totals = new PlaceTotals(table, undefined, table.sites.places);
  return !equal(zoning, zoningOf(table, totals, settings.cluster!.by!, isGeographic));
}

function causeOfNoZones(by: ClusterRules['by']): string {
  if (typeof by === 'object') return 'Polygons need the coordinates of the places, longitude first.';
  if (typeof by === 'string') return 'Its column is empty.';
  return "The function returned no name. It gets a place's entry in getLocations(), which lacks the data's own columns; for one of those, give its name as by.";
}

export const doubtOfNoZones = (by: ClusterRules['by']) =>
  `cluster.by puts no place into a zone. ${causeOfNoZones(by)}`;

const isClustered = ({ by, maxZoom }: ClusterRules, { map }: State) => (map ? map.zoom <= maxZoom : !!by);

/** @param totals Those of all the rows, by place. */
export function deriveClusters(
  state: State,
  flows: Flows,
  totals: PlaceTotals,
  home: Positions,
  memo: Memo,
): { clusters?: Clusters; zoning?: Zoning } {
  const { table, map, isGeographic } = state;
  const { cluster } = state.settings;
  // Zones that cannot be found are refused now, and not at a later zoom.
  const zoning = cluster?.by ? memo.run(zoningOf, table, totals, cluster.by, isGeographic) : undefined;
  if (!cluster || !isClustered(cluster, state)) return { zoning };
  if (zoning) return { zoning, clusters: memo.run(clusterZones, flows, totals, zoning, isGeographic) };
  return { clusters: memo.run(clustersAt, flows, totals, home, cluster.radius, map!.projection, map!.zoom) };
}
