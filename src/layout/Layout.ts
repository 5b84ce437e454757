import type { Flows } from '../data/Flows.js';
import type { XY } from '../geometry/curves.js';
import type { LayoutTraits } from '../state/State.js';
import { grown } from '../util/arrays.js';

/**
 * The routes that a layout has found. Their points are relative to each flow's chord, as shares of its length along
 * it and to its left, so they fit the flow at any zoom and while its ends move.
 */
export class Layout {
  /** By flow: where its points begin, or -1 if it has no route. The first number there is their count. */
  readonly starts: Int32Array;
  /** The places that trees grow from. */
  readonly roots = new Set<number>();
  /** By flow: how many pixels it keeps to the left of its route, if flows share theirs. */
  margins?: Float32Array;
  points = new Float32Array(0);
  #size = 0;

  /** @param spans By flow: how far to the east its destination lay, in pixels at zoom 0. */
  constructor(
    readonly kind: LayoutTraits,
    readonly flows: Flows,
    readonly spans: Float32Array,
  ) {
    this.starts = new Int32Array(flows.count).fill(-1);
  }

  /** @param points Along and to the left, for each point between the two ends. */
  add(flows: Iterable<number>, points: ArrayLike<number>): void {
    const at = this.#size;
    this.points = grown(this.points, (this.#size += 1 + points.length));
    this.points[at] = points.length / 2;
    this.points.set(points, at + 1);
    for (const flow of flows) this.starts[flow] = at;
  }

  /** A flow's points when its ends are these. */
  between(flow: number, from: XY, to: XY): XY[] {
    const { points } = this;
    const first = this.starts[flow] + 1;
    const [dx, dy] = [to.x - from.x, to.y - from.y];
    const placed = [];
    for (let at = first; at < first + points[first - 1] * 2; at += 2) {
      const [along, left] = [points[at], points[at + 1]];
      placed.push({ x: from.x + along * dx + left * dy, y: from.y + along * dy - left * dx });
    }
    return placed;
  }
}
