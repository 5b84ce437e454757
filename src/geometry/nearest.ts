import { halve, halves, highest, lowest, type Chain } from './Chain.js';

const FLAT = 0.02;

function segmentDistance(c: ArrayLike<number>, at: number, x: number, y: number): number {
  const dx = c[at + 6] - c[at];
  const dy = c[at + 7] - c[at + 1];
  const px = x - c[at];
  const py = y - c[at + 1];
  const t = Math.max(0, Math.min(1, (px * dx + py * dy) / (dx * dx + dy * dy) || 0));
  return Math.sqrt((px - t * dx) ** 2 + (py - t * dy) ** 2);
}

/** The distance from a point to a cubic if that is less than `limit`, else `limit`. */
function cubicDistance(c: Float64Array, at: number, x: number, y: number, limit: number, depth = 0): number {
  if (lowest(c, at) - x > limit || x - highest(c, at) > limit) return limit;
  if (lowest(c, at + 1) - y > limit || y - highest(c, at + 1) > limit) return limit;
  // A cubic lies as close to its chord as its control points do.
  const stray = Math.max(
    segmentDistance(c, at, c[at + 2], c[at + 3]),
    segmentDistance(c, at, c[at + 4], c[at + 5]),
  );
  const toChord = segmentDistance(c, at, x, y);
  if (toChord - stray >= limit) return limit;
  if (stray < FLAT || depth > 24) return Math.min(limit, toChord);
  const half = halve(c, at, depth);
  return cubicDistance(
    halves,
    half + 6,
    x,
    y,
    cubicDistance(halves, half, x, y, limit, depth + 1),
    depth + 1,
  );
}

/** The distance from a point to a chain if that is less than `limit`, else `limit`. */
export function distanceTo({ points, size }: Chain, x: number, y: number, limit: number): number {
  for (let at = 0; at + 2 < size; at += 6) limit = cubicDistance(points, at, x, y, limit);
  return limit;
}
