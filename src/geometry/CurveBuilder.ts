import { Chain, type Box } from './Chain.js';
import { arc, classic, loop, spline, through } from './curves.js';

export const Shape = {
  NONE: 0,
  CLASSIC: 1,
  STRAIGHT: 2,
  ARC: 3,
  LOOP: 4,
  THROUGH: 5,
  CUBIC: 6,
  SPLINE: 7,
} as const;

/** The curves of a scene's flows on screen, as plain data of a few bytes each. */
export interface Curves {
  /** The site at each end of each flow. */
  ends: [Int32Array, Int32Array];
  /** x and y by site. */
  points: Float64Array;
  /** By flow. */
  shapes: Uint8Array;
  /** By flow: a loop's radius, or how far any other curve keeps to its own side. */
  room: Float32Array;
  /** By flow: on which copy of the world it ends. Absent unless flows take the short way. */
  turns?: Int8Array;
  /** By flow: where its inner points begin in `inner`, as their count and then x and y of each. */
  innerAt?: Int32Array;
  inner: Float64Array;
  bend: number;
  /** Whether to draw on every copy of the world, and how far apart those are. */
  repeats: boolean;
  worldWidth: number;
  /** Beyond this box a curve cannot paint into the view. */
  clip: Box;
  /** By site: how far short of it an arrow stops. */
  insets?: Float32Array;
  /** By flow: its track or -1, the length of the legs before it, and that of its whole track. */
  legs?: { tracks: Int32Array; before: Float64Array; total: Float64Array };
}

/** Turns flows into cubics, one at a time. That is quicker than keeping them, and takes no memory. */
export class CurveBuilder {
  /** The curve of the flow traced last. */
  readonly chain = new Chain();

  constructor(readonly curves: Curves) {}

  trace(flow: number): Chain {
    const { chain } = this;
    const { ends, points, shapes, room, turns, bend, worldWidth } = this.curves;
    const x0 = points[ends[0][flow] * 2];
    const y0 = points[ends[0][flow] * 2 + 1];
    const x1 = points[ends[1][flow] * 2] + (turns ? turns[flow] * worldWidth : 0);
    const y1 = points[ends[1][flow] * 2 + 1];
    const shape = shapes[flow];
    if (shape === Shape.CLASSIC) classic(chain, x0, y0, x1, y1);
    else if (shape <= Shape.ARC) arc(chain, x0, y0, x1, y1, shape === Shape.ARC ? bend : 0);
    else if (shape === Shape.LOOP) loop(chain, x0, y0, room[flow]);
    else this.#traceInner(flow, x0, y0, x1, y1);
    if (room[flow] && shape !== Shape.LOOP) {
      const aside = room[flow] / Math.hypot(x1 - x0, y1 - y0);
      chain.shift((y1 - y0) * aside, (x0 - x1) * aside);
    }
    return chain;
  }

  /** Calls `visit` with the chain on each copy of the world where it may show, until it returns true. */
  someCopy(visit: (chain: Chain) => boolean | void): boolean {
    const { chain } = this;
    const { repeats, worldWidth, clip } = this.curves;
    if (!repeats) return !!visit(chain);
    let [left, right] = [Infinity, -Infinity];
    for (let i = 0; i < chain.size; i += 2) {
      left = Math.min(left, chain.points[i]);
      right = Math.max(right, chain.points[i]);
    }
    const last = Math.floor((clip.right - left) / worldWidth);
    for (let copy = Math.ceil((clip.left - right) / worldWidth), at = 0; copy <= last; at = copy++) {
      if (copy !== at) chain.shift((copy - at) * worldWidth, 0);
      if (visit(chain)) return true;
    }
    return false;
  }

  /** False only if a flow surely stays `distance` away from a point. It costs far less than tracing. */
  mayReach(flow: number, x: number, y: number, distance: number): boolean {
    const { ends, points, shapes, room, turns, worldWidth, repeats, bend } = this.curves;
    if (shapes[flow] === Shape.SPLINE) return this.#splineMayReach(flow, y, distance);
    if (shapes[flow] > Shape.ARC) return true;
    const x0 = points[ends[0][flow] * 2] - x;
    const y0 = points[ends[0][flow] * 2 + 1] - y;
    const x1 = points[ends[1][flow] * 2] + (turns ? turns[flow] * worldWidth : 0) - x;
    const y1 = points[ends[1][flow] * 2 + 1] - y;
    const bulge = shapes[flow] === Shape.ARC ? Math.abs(bend) : 0;
    const width = Math.abs(x1 - x0);
    const height = Math.abs(y1 - y0);
    const reach = distance + room[flow];
    if (Math.abs(y0 + y1) / 2 > height / 2 + reach + bulge * width) return false;
    const middle = (x0 + x1) / 2;
    const nearest = repeats ? middle - Math.round(middle / worldWidth) * worldWidth : middle;
    return Math.abs(nearest) <= width / 2 + reach + bulge * height;
  }

  /** A spline stays between the highest and the lowest of its points. */
  #splineMayReach(flow: number, y: number, distance: number): boolean {
    const { ends, points, inner, innerAt } = this.curves;
    const at = innerAt![flow];
    let top = Math.min(points[ends[0][flow] * 2 + 1], points[ends[1][flow] * 2 + 1]);
    let bottom = Math.max(points[ends[0][flow] * 2 + 1], points[ends[1][flow] * 2 + 1]);
    for (let i = 1; i <= inner[at]; i++) {
      top = Math.min(top, inner[at + i * 2]);
      bottom = Math.max(bottom, inner[at + i * 2]);
    }
    return y >= top - distance && y <= bottom + distance;
  }

  #traceInner(flow: number, x0: number, y0: number, x1: number, y1: number): void {
    const { inner, innerAt, shapes } = this.curves;
    const at = innerAt![flow];
    if (shapes[flow] === Shape.SPLINE)
      return spline(this.chain.start(x0, y0), inner, at + 1, inner[at], x1, y1);
    if (shapes[flow] === Shape.CUBIC) {
      this.chain.start(x0, y0).curveTo(inner[at + 1], inner[at + 2], inner[at + 3], inner[at + 4], x1, y1);
      return;
    }
    const points = [{ x: x0, y: y0 }];
    for (let i = 0; i < inner[at]; i++) points.push({ x: inner[at + 1 + i * 2], y: inner[at + 2 + i * 2] });
    through(this.chain, [...points, { x: x1, y: y1 }]);
  }
}
