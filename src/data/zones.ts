// `cluster: {by}`: clusters that the page defines.
import { group, least } from 'd3-array';
import { fail, quote } from '../util/messages.js';
import { toKey } from '../util/values.js';
import type { Zone } from './Areas.js';
import { clustersOf, rankedPlaces, type Clusters } from './clustering.js';
import { ENDS } from './fields.js';
import type { Flows, PlaceNames } from './Flows.js';
import type { PlaceTotals } from './PlaceTotals.js';
import type { RowTable } from './RowTable.js';
import type { SiteColumns } from './SiteColumns.js';
import type { PlaceId } from './types.js';
import { zoneFieldsOf } from './zoneFields.js';

/** By place: its zone, if it has one. The places of one zone share one object. */
export type Zoning = (Zone | undefined)[];

/** @param answerFor Gives the name or number of a place's zone. Anything blank, or false, means none. */
export function zonesByName(sites: SiteColumns, answerFor: (place: number) => unknown): Zoning {
  const byName = new Map<string, Zone>();
  return Array.from(sites.places, (place, site) => {
    const answer = place === site && answerFor(place);
    if (answer && typeof answer === 'object')
      fail(
        `cluster.by gives an object for the zone of ${quote(sites.id(place))}. A zone is a name or a number.`,
      );
    const name = answer === false ? undefined : toKey(answer);
    if (name === undefined) return;
    if (!byName.has(name)) byName.set(name, { id: typeof answer === 'number' ? answer : name, name });
    return byName.get(name);
  });
}

/** A place's zone is in the first row that gives it one, at either end. */
export function zonesInColumns(table: RowTable, stem: string): Zoning {
  const fields = zoneFieldsOf(table, stem);
  const cells = new Array<unknown>(table.sites.count).fill(undefined);
  for (let flow = 0; flow < table.count; flow++) {
    for (const end of ENDS) {
      const place = table.placeAt(flow, end);
      if (cells[place] !== undefined) continue;
      const cell = table.get(flow, fields[end]);
      if (toKey(cell) !== undefined) cells[place] = cell;
    }
  }
  return zonesByName(table.sites, (place) => cells[place]);
}

/** A point in space, so that a mean is right across the antimeridian and near the poles. */
function onGlobe(lat: number, lng: number): number[] {
  const [phi, lambda] = [lat, lng].map((degrees) => (degrees * Math.PI) / 180);
  return [Math.cos(phi) * Math.cos(lambda), Math.cos(phi) * Math.sin(lambda), Math.sin(phi)];
}

/** The member nearest to the members' weighted centre. The centre itself could lie in the sea. */
function middleOf(members: number[], weights: Float64Array, pointOf: (place: number) => number[]): number {
  const points = members.map(pointOf);
  const total = members.reduce((sum, place) => sum + weights[place], 0);
  const shareOf = (place: number) => (total ? weights[place] / total : 1 / members.length);
  const centre = points[0].map((_, axis) =>
    members.reduce((sum, place, i) => sum + points[i][axis] * shareOf(place), 0),
  );
  // In single precision, members that are equally near stay so, and the larger wins.
  const distanceOf = (i: number) =>
    Math.fround(Math.hypot(...centre.map((mean, axis) => points[i][axis] - mean)));
  return members[least(members.keys(), distanceOf)!];
}

/** Puts "zone:" before an id for as long as a place, or another zone, has it. */
function freeId(wanted: PlaceId, sites: SiteColumns, taken: Map<string, number>): PlaceId {
  const key = String(wanted);
  return sites.placeOf(key) < 0 && !taken.has(key) ? wanted : freeId(`zone:${key}`, sites, taken);
}

export function clusterZones(
  flows: Flows,
  totals: PlaceTotals,
  zoning: Zoning,
  isGeographic: boolean,
): Clusters {
  const { sites } = flows.table;
  const { lats, lngs } = sites;
  const pointOf = (place: number) =>
    isGeographic ? onGlobe(lats[place], lngs[place]) : [lngs[place], lats[place]];
  const members = new Map<number, number[]>();
  const zones = new Map<number, Zone>();
  const zoneHeads = new Map<string, number>();
  for (const places of group(rankedPlaces(sites, totals), (place) => zoning[place] ?? place).values()) {
    const zone = zoning[places[0]];
    const head = zone ? middleOf(places, totals.magnitude, pointOf) : places[0];
    members.set(head, places);
    if (!zone) continue;
    const id = freeId(zone.id, sites, zoneHeads);
    zones.set(head, { id, name: zone.name });
    zoneHeads.set(String(id), head);
  }
  const own = flows.names;
  const names: PlaceNames = {
    id: (place) => zones.get(place)?.id ?? own.id(place),
    name: (place) => zones.get(place)?.name ?? own.name(place),
    others: () => 0,
  };
  return { ...clustersOf(flows, members, names), zoneHeads };
}
