import { grown } from '../util/arrays.js';

/** An arrowhead: the middle of its base, its unit direction and its size. */
export interface Head {
  x: number;
  y: number;
  dx: number;
  dy: number;
  length: number;
  halfWidth: number;
  /** Only its left half is drawn. Its axis then runs along the line's right edge. */
  isHalf: boolean;
}

/** A flattened stretch of a path. One instance is filled again and again. */
export class Polyline {
  /** Triples of x, y and the arc length from the path's origin. */
  points = new Float64Array(192);
  count = 0;
  /** The length of the whole path, which gradients and tapers run over. */
  pathLength = 0;
  /** The path that it was cut from. */
  path = 0;
  head?: Head;

  add(x: number, y: number, along: number): void {
    const at = this.count++ * 3;
    if (at === this.points.length) this.points = grown(this.points, at * 2);
    this.points[at] = x;
    this.points[at + 1] = y;
    this.points[at + 2] = along;
  }

  /** Becomes the points of another line from `first` up to `stop`. */
  copy(line: Polyline, first: number, stop: number): this {
    const { points } = line;
    this.count = 0;
    for (let at = first * 3; at < stop * 3; at += 3) this.add(points[at], points[at + 1], points[at + 2]);
    this.pathLength = line.pathLength;
    this.head = stop === line.count ? line.head : undefined;
    return this;
  }

  /** How far along the whole path a point is, from 0 to 1. */
  fraction(point: number): number {
    return Math.min(1, this.points[point * 3 + 2] / this.pathLength) || 0;
  }

  /** For each point, the x and y of a step to the right of travel that keeps a unit distance from both legs. */
  normals(): number[] {
    const { points, count } = this;
    const leg = (i: number) => {
      const at = Math.max(0, Math.min(count - 2, i)) * 3;
      const [dx, dy] = [points[at + 3] - points[at], points[at + 4] - points[at + 1]];
      const length = Math.sqrt(dx * dx + dy * dy);
      return length ? [-dy / length, dx / length] : [0, 1];
    };
    const normals = [];
    for (let i = 0, before = leg(0); i < count; i++) {
      const after = leg(i);
      const mitre = 1 / Math.max(0.5, 1 + before[0] * after[0] + before[1] * after[1]);
      normals.push((before[0] + after[0]) * mitre, (before[1] + after[1]) * mitre);
      before = after;
    }
    return normals;
  }

  /** Moves the line sideways, so that it runs parallel to where it was. */
  offset(distance: number): void {
    const { points, head } = this;
    this.normals().forEach((normal, i) => (points[(i >> 1) * 3 + (i & 1)] += normal * distance));
    if (head) {
      head.x -= head.dy * distance;
      head.y += head.dx * distance;
    }
  }
}
