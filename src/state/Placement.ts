import type { FlowTable } from '../data/FlowTable.js';
import { fail, quote } from '../util/messages.js';
import type { Site } from '../data/Sites.js';
import type { LatLngLike, PlaceId } from '../data/types.js';
import { mix, toNumber } from '../util/values.js';

export type MorphPosition = LatLngLike | { lat: number; lon: number } | readonly number[];
export type MorphTarget = ReadonlyMap<PlaceId, MorphPosition> | Readonly<Record<PlaceId, MorphPosition>>;

export function between(from: LatLngLike, to: LatLngLike, t: number): LatLngLike {
  return t === 1 ? to : { lat: mix(from.lat, to.lat, t), lng: mix(from.lng, to.lng, t) };
}

/** Where places are shown, which edits and morphing make differ from where the data has them. */
export class Placement {
  /** Edited positions by place key. */
  readonly moved = new Map<string, LatLngLike>();
  /** Edited waypoints by each flow's first row. */
  readonly bent = new Map<number, LatLngLike[]>();
  morphFactor = 0;
  #morphTarget = new Map<string, LatLngLike>();

  setMorphTarget(target: MorphTarget | null): void {
    const entries: [PlaceId, MorphPosition][] =
      target instanceof Map ? [...target] : Object.entries(target ?? {});
    this.#morphTarget = new Map(
      entries.map(([id, position]) => {
        const given = position as Partial<LatLngLike & { lon: number }> | null;
        const [lat, lng] = (Array.isArray(position) ? position : [given?.lat, given?.lng ?? given?.lon]).map(
          toNumber,
        );
        if (Number.isNaN(lat + lng))
          fail(`the morph target of ${quote(id)} is not [lat, lng] or {lat, lng}.`);
        return [String(id), { lat, lng }];
      }),
    );
  }

  /** The position after edits, before morphing. */
  home(site: Site): LatLngLike {
    return this.moved.get(site.key) ?? site;
  }

  positions(sites: Site[]): LatLngLike[] {
    if (!this.moved.size && !this.morphFactor) return sites;
    return sites.map((site) => {
      const target = this.morphFactor && this.#morphTarget.get(site.key);
      return target ? between(this.home(site), target, this.morphFactor) : this.home(site);
    });
  }

  waypoints(table: FlowTable, flow: number): LatLngLike[] {
    const row = table.firstRows[flow];
    return this.bent.get(row) ?? table.waypoints.get(row) ?? [];
  }

  /** A flow's waypoints, carried along as its ends move from home to `positions`. */
  shownWaypoints(table: FlowTable, flow: number, positions: LatLngLike[]): LatLngLike[] | undefined {
    const waypoints = this.waypoints(table, flow);
    if (!waypoints.length) return;
    const [from, to] = [table.siteAt(flow, 0), table.siteAt(flow, 1)];
    return waypoints.map((waypoint, i) => {
      const t = (i + 1) / (waypoints.length + 1);
      const home = between(this.home(from), this.home(to), t);
      const now = between(positions[from.index], positions[to.index], t);
      return { lat: waypoint.lat + now.lat - home.lat, lng: waypoint.lng + now.lng - home.lng };
    });
  }
}
