import { grown } from '../util/arrays.js';

export interface Box {
  left: number;
  top: number;
  right: number;
  bottom: number;
}

/** Cubic Beziers end to end: a start point, then two control points and an end for each, as x, y. */
export class Chain {
  points = new Float64Array(8);
  /** How many numbers of `points` are in use. */
  size = 0;

  start(x: number, y: number): this {
    this.points[0] = x;
    this.points[1] = y;
    this.size = 2;
    return this;
  }

  curveTo(x1: number, y1: number, x2: number, y2: number, x: number, y: number): this {
    const at = this.size;
    if ((this.size += 6) > this.points.length) this.points = grown(this.points, this.size);
    const { points } = this;
    points[at] = x1;
    points[at + 1] = y1;
    points[at + 2] = x2;
    points[at + 3] = y2;
    points[at + 4] = x;
    points[at + 5] = y;
    return this;
  }

  shift(dx: number, dy: number): void {
    for (let i = 0; i < this.size; i += 2) {
      this.points[i] += dx;
      this.points[i + 1] += dy;
    }
  }

  length(): number {
    let length = 0;
    for (let at = 0; at + 2 < this.size; at += 6) length += cubicLength(this.points, at);
    return length;
  }

  crosses(box: Box): boolean {
    for (let at = 0; at + 2 < this.size; at += 6) if (cubicCrosses(this.points, at, box, 0)) return true;
    return false;
  }
}

// The functions below read one cubic as eight numbers of `c`, starting at `at`.
type Numbers = Float64Array | Float32Array;

/** One coordinate at `t`: x from `at`, y from `at + 1`. */
export function cubicAt(c: Numbers, at: number, t: number): number {
  const u = 1 - t;
  return u * u * (u * c[at] + 3 * t * c[at + 2]) + t * t * (3 * u * c[at + 4] + t * c[at + 6]);
}

export function cubicSlope(c: Numbers, at: number, t: number): number {
  const u = 1 - t;
  return (
    3 * (u * u * (c[at + 2] - c[at]) + 2 * u * t * (c[at + 4] - c[at + 2]) + t * t * (c[at + 6] - c[at + 4]))
  );
}

/** The arc length up to each step of the last cubic measured. */
export const stepLengths = new Float64Array(64);

/** Measures a cubic in even steps of its parameter, each by two-point Gauss quadrature. */
export function cubicLength(c: Float64Array, at: number, steps = cubicSize(c, at) > 5000 ? 64 : 8): number {
  // A third of the derivative is (a t + b) t + c.
  const cx = c[at + 2] - c[at];
  const cy = c[at + 3] - c[at + 1];
  const bx = 2 * (c[at + 4] - c[at + 2] - cx);
  const by = 2 * (c[at + 5] - c[at + 3] - cy);
  const ax = c[at + 6] - c[at + 4] - bx - cx;
  const ay = c[at + 7] - c[at + 5] - by - cy;
  let length = 0;
  for (let i = 0; i < steps * 2; i++) {
    const t = ((i >> 1) + 0.2113248654 + (i & 1) * 0.5773502692) / steps;
    const dx = (ax * t + bx) * t + cx;
    const dy = (ay * t + by) * t + cy;
    stepLengths[i >> 1] = length += (Math.sqrt(dx * dx + dy * dy) * 1.5) / steps;
  }
  return length;
}

export function lowest(c: Numbers, at: number): number {
  return Math.min(c[at], c[at + 2], c[at + 4], c[at + 6]);
}

export function highest(c: Numbers, at: number): number {
  return Math.max(c[at], c[at + 2], c[at + 4], c[at + 6]);
}

/** The longer side of the box around the control points. */
export function cubicSize(c: Numbers, at: number): number {
  return Math.max(highest(c, at) - lowest(c, at), highest(c, at + 1) - lowest(c, at + 1));
}

/** False only if the cubic is surely outside the box, or is not finite. */
export function mayTouch(c: Numbers, at: number, box: Box): boolean {
  return (
    lowest(c, at) <= box.right &&
    highest(c, at) >= box.left &&
    lowest(c, at + 1) <= box.bottom &&
    highest(c, at + 1) >= box.top
  );
}

export const MAX_DEPTH = 48;
/** Room for two halves at each depth of a recursion, so that splitting allocates nothing. */
export const halves = new Float64Array((MAX_DEPTH + 1) * 14);

/** Splits a cubic in two, into `halves` at the returned offset and six numbers later. */
export function halve(c: Numbers, at: number, depth: number): number {
  const out = depth * 14;
  for (let axis = 0; axis < 2; axis++) {
    const i = at + axis;
    const o = out + axis;
    const middle = (c[i + 2] + c[i + 4]) / 2;
    halves[o] = c[i];
    halves[o + 2] = (c[i] + c[i + 2]) / 2;
    halves[o + 4] = (halves[o + 2] + middle) / 2;
    halves[o + 12] = c[i + 6];
    halves[o + 10] = (c[i + 4] + c[i + 6]) / 2;
    halves[o + 8] = (halves[o + 10] + middle) / 2;
    halves[o + 6] = (halves[o + 4] + halves[o + 8]) / 2;
  }
  return out;
}

function cubicCrosses(c: Numbers, at: number, box: Box, depth: number): boolean {
  if (!mayTouch(c, at, box)) return false;
  if (c[at] >= box.left && c[at] <= box.right && c[at + 1] >= box.top && c[at + 1] <= box.bottom) return true;
  if (cubicSize(c, at) < 1) return true;
  if (depth === MAX_DEPTH) return false;
  const half = halve(c, at, depth);
  return cubicCrosses(halves, half, box, depth + 1) || cubicCrosses(halves, half + 6, box, depth + 1);
}
