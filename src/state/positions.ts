// Where places are shown, which edits and morphing make differ from where the data has them.
import type { Flows } from '../data/Flows.js';
import type { RowTable } from '../data/RowTable.js';
import { positionAt, type Positions, type SiteColumns } from '../data/SiteColumns.js';
import type { LatLngLike, PlaceId } from '../data/types.js';
import { fail, quote } from '../util/messages.js';
import { mix, toNumber } from '../util/values.js';

export type MorphPosition = LatLngLike | { lat: number; lon: number } | readonly number[];
export type MorphTarget = ReadonlyMap<PlaceId, MorphPosition> | Readonly<Record<PlaceId, MorphPosition>>;
export type PositionsByKey = ReadonlyMap<string, LatLngLike>;

export interface Edits {
  moved: PositionsByKey;
  /** Waypoints by row. A merged flow keeps them under its first row. */
  bent: ReadonlyMap<number, LatLngLike[]>;
}

export const NO_EDITS: Edits = { moved: new Map(), bent: new Map() };

export function readMorphTarget(target: MorphTarget | null): PositionsByKey {
  const entries: [PlaceId, MorphPosition][] =
    target instanceof Map ? [...target] : Object.entries(target ?? {});
  return new Map(
    entries.map(([id, position]) => {
      const given = position as Partial<LatLngLike & { lon: number }> | null;
      const [lat, lng] = (Array.isArray(position) ? position : [given?.lat, given?.lng ?? given?.lon]).map(
        toNumber,
      );
      if (Number.isNaN(lat + lng)) fail(`the morph target of ${quote(id)} is not [lat, lng] or {lat, lng}.`);
      return [String(id), { lat, lng }];
    }),
  );
}

/** The position that each site has under its key, or NaN; undefined if there are none. */
export function lookUpPositions(sites: SiteColumns, byKey: PositionsByKey): Positions | undefined {
  if (!byKey.size) return;
  const [lats, lngs] = [new Float64Array(sites.count).fill(NaN), new Float64Array(sites.count).fill(NaN)];
  for (const [key, { lat, lng }] of byKey) {
    const place = sites.placeOf(key);
    if (place >= 0) [lats[place], lngs[place]] = [lat, lng];
  }
  return pickPositions({ lats, lngs }, sites.places);
}

/** The positions at a list of indices, and NaN for -1. */
export function pickPositions({ lats, lngs }: Positions, indices: Int32Array): Positions {
  const pick = (column: Float64Array) =>
    new Float64Array(indices.length).map((_, i) => column[indices[i]] ?? NaN);
  return { lats: pick(lats), lngs: pick(lngs) };
}

/** Positions a share of the way to their targets. Those whose target is NaN stay. */
export function moveTowards(from: Positions, targets: Positions | undefined, share: number): Positions {
  if (!targets || !share) return from;
  const move = (own: Float64Array, target: Float64Array) =>
    own.map((value, site) => {
      if (Number.isNaN(target[site])) return value;
      return share === 1 ? target[site] : mix(value, target[site], share);
    });
  return { lats: move(from.lats, targets.lats), lngs: move(from.lngs, targets.lngs) };
}

/** The waypoints of a flow of the table: edited, or else stored. */
export function waypointsOf(table: RowTable, bent: Edits['bent'], flow: number): LatLngLike[] {
  const row = table.contents.rows[flow];
  return bent.get(row) ?? table.contents.waypoints.get(row) ?? [];
}

export type Waypoints = (flow: number) => LatLngLike[] | undefined;

/** Gives each flow's waypoints, carried along as its ends move from `home` to `positions`. */
export function shownWaypoints(
  table: RowTable,
  bent: Edits['bent'],
  flows: Flows,
  home: Positions,
  positions: Positions,
): Waypoints | undefined {
  if (!bent.size && !table.contents.waypoints.size) return;
  const driftOf = (site: number) => {
    const [before, now] = [positionAt(home, site), positionAt(positions, site)];
    return { lat: now.lat - before.lat, lng: now.lng - before.lng };
  };
  return (flow) => {
    const waypoints = waypointsOf(table, bent, flows.routeOf(flow));
    if (!waypoints.length) return;
    const [from, to] = flows.ends.map((sites) => driftOf(sites[flow]));
    return waypoints.map(({ lat, lng }, i) => {
      const t = (i + 1) / (waypoints.length + 1);
      return { lat: lat + mix(from.lat, to.lat, t), lng: lng + mix(from.lng, to.lng, t) };
    });
  };
}
