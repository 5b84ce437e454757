import type { XY } from '../../geometry/curves.js';
import type { Link, Place } from '../links.js';

/** A line that others have to get past. */
export interface Obstacle {
  /** x and y along it. */
  readonly points: Float64Array;
  readonly width: number;
  /** How many flows cross whatever crosses it. */
  readonly weight: number;
  /** The middle of its arrowhead, and the places that this points from and at. */
  readonly head?: XY & { radius: number; from: Place; to: Place };
}

const SEGMENTS = 14;

/** How far a bow lies to the left of its chord at a share of the way, for a bend of 1. */
export const height = (along: number, skew: number) => 4 * along * (1 - along) * (1 + skew * (1 - 2 * along));

/** The slope of that. */
export const slope = (along: number, skew: number) =>
  4 * (1 - 2 * along + skew * (1 - 6 * along * (1 - along)));

/** A bow's length, less 1, as a share of its chord's. The series is good to a bend of 0.4. */
export function addedLength(bend: number, skew: number): number {
  const square = bend * bend * (1 + 0.6 * skew * skew);
  return ((8 / 3) * square) / (1 + 2 * square);
}

/** Where a bow is tested against the rim of the world. */
const TESTED = [0.1, 0.3, 0.5, 0.7, 0.9];

/** Whether a bow over a chord stays within an area that has no dents. */
export function staysWithin(
  holds: (x: number, y: number) => boolean,
  from: XY,
  chord: XY,
  bend: number,
  skew: number,
): boolean {
  return TESTED.every((along) => {
    const left = bend * height(along, skew);
    return holds(from.x + along * chord.x + left * chord.y, from.y + along * chord.y - left * chord.x);
  });
}

/** A link as a cubic that has only two numbers to choose. */
export class Bow implements Obstacle {
  readonly points = new Float64Array((SEGMENTS + 1) * 2);
  readonly length: number;
  readonly width: number;
  head?: Obstacle['head'];
  /** How far its middle lies to the left, as a share of its chord. */
  bend = 0;
  /** Moves its widest part towards the origin, or if negative the destination. */
  skew = 0;

  /** @param stiffness From 0 for the smallest flow to 1 for the largest. */
  constructor(
    readonly link: Link,
    readonly stiffness: number,
    readonly weight = 1,
  ) {
    this.length = Math.hypot(link.chord.x, link.chord.y);
    this.width = link.width;
    this.shape(0, 0);
  }

  shape(bend: number, skew: number): void {
    const { from, to, head } = this.link;
    [this.bend, this.skew] = [bend, skew];
    for (let i = 0; i <= SEGMENTS; i++) {
      const { x, y } = this.#at(i / SEGMENTS);
      this.points[i * 2] = x;
      this.points[i * 2 + 1] = y;
    }
    const setBack = (to.radius + head * 0.75) / Math.hypot(1, bend * slope(1, skew));
    if (head)
      this.head = { ...this.#at(Math.max(0.5, 1 - setBack / this.length)), radius: head * 0.45, from, to };
  }

  /** Its two control points, along the chord and to its left. */
  controls(): number[] {
    const side = (this.bend * 4) / 3;
    return [1 / 3, side * (1 + this.skew), 2 / 3, side * (1 - this.skew)];
  }

  #at(along: number): XY {
    const { from, chord } = this.link;
    const left = this.bend * height(along, this.skew);
    return { x: from.x + along * chord.x + left * chord.y, y: from.y + along * chord.y - left * chord.x };
  }
}
