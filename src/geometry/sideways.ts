import type { XY } from './curves.js';

/** Points moved to the left of a chord. @param distanceAt Is given a point's share of the way. */
export function movedLeft(points: XY[], from: XY, to: XY, distanceAt: (share: number) => number): XY[] {
  const span = Math.hypot(to.x - from.x, to.y - from.y);
  const [leftX, leftY] = [(to.y - from.y) / span, (from.x - to.x) / span];
  return points.map(({ x, y }, i) => {
    const distance = distanceAt((i + 1) / (points.length + 1));
    return { x: x + leftX * distance, y: y + leftY * distance };
  });
}

/** A curve's inner points, moved so that its middle lies `lane` pixels further from its chord. */
export function fanned(points: XY[], from: XY, to: XY, lane: number, isCubic: boolean): XY[] {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const span = Math.hypot(dx, dy);
  const left =
    points.reduce((sum, { x, y }) => sum + (x - from.x) * dy - (y - from.y) * dx, 0) / span / points.length;
  // Very many lanes close up, so that a fan stays in proportion to its length.
  const limit = Math.max(40, span * 0.6);
  const middle = limit * Math.tanh(lane / limit) * (left < -1.5 ? -1 : 1);
  return movedLeft(
    points,
    from,
    to,
    (share) => middle * (isCubic ? 4 / 3 : 2 * Math.sqrt(share * (1 - share))),
  );
}
