import { positionAt, type Positions } from '../data/SiteColumns.js';
import type { Projection } from '../state/State.js';
import { inBatches, type Work } from '../util/work.js';

/** Where the sites lie, in pixels of the whole world at zoom 0. No pan or zoom changes that. */
export interface WorldPoints {
  positions: Positions;
  projection: Projection;
  /** x and y by site. */
  points: Float64Array;
}

/** The curves and the markers of one state go by the same points. */
const projected = new WeakMap<Positions, WorldPoints>();

/** Projects the sites that are new, or have moved, since `last`. */
export function* projectSites(
  last: WorldPoints | undefined,
  positions: Positions,
  projection: Projection,
): Work<WorldPoints> {
  const known = [projected.get(positions), last].find((world) => world?.projection === projection);
  if (known?.positions === positions) return known;
  const { lats, lngs } = positions;
  const points = new Float64Array(lats.length * 2);
  if (known) points.set(known.points.subarray(0, points.length));
  yield* inBatches(lats.length, 2048, (first, stop) => {
    for (let site = first; site < stop; site++) {
      if (known?.positions.lats[site] === lats[site] && known.positions.lngs[site] === lngs[site]) continue;
      const { x, y } = projection.latLngToPoint(positionAt(positions, site), 0);
      points[site * 2] = x;
      points[site * 2 + 1] = y;
    }
  });
  projected.set(positions, { positions, projection, points });
  return projected.get(positions)!;
}
