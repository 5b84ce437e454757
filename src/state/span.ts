import type { Flows } from '../data/Flows.js';
import type { Positions } from '../data/SiteColumns.js';
import { nearestTurn } from '../geometry/curves.js';
import { ascendingOrder } from '../util/arrays.js';
import type { Waypoints } from './positions.js';

/**
 * The narrowest range of longitudes that holds all flows when each takes the short way. The west is from -180
 * to 180, and the east may lie beyond. It is what the widest gap between the flows leaves of the circle.
 */
export function narrowestSpan(
  { count, ends }: Flows,
  { lngs }: Positions,
  waypoints?: Waypoints,
): [west: number, east: number] {
  const [wests, easts] = [new Float64Array(count), new Float64Array(count)];
  for (let flow = 0; flow < count; flow++) {
    let lng = lngs[ends[0][flow]];
    let [west, east] = [lng, lng];
    for (const next of [...(waypoints?.(flow) ?? []).map((point) => point.lng), lngs[ends[1][flow]]]) {
      lng = nearestTurn(next, lng);
      [west, east] = [Math.min(west, lng), Math.max(east, lng)];
    }
    const shift = 360 * Math.floor((west + 180) / 360);
    [wests[flow], easts[flow]] = [west - shift, east - shift];
  }
  // The sweep starts with what the flows that cross the antimeridian cover of the west.
  let reached = easts.reduce((most, east) => Math.max(most, east), -Infinity) - 360;
  let [widest, span]: [number, [number, number]] = [0, [-180, 180]];
  for (const flow of ascendingOrder(wests)) {
    if (wests[flow] - reached > widest)
      [widest, span] = [wests[flow] - reached, [wests[flow], reached + 360]];
    reached = Math.max(reached, easts[flow]);
  }
  return span;
}
