import { clamp, extent } from '../../util/values.js';
import { inBatches, type Work } from '../../util/work.js';
import type { Ground } from '../Ground.js';
import type { DirectionGrid } from './DirectionGrid.js';

/** How far apart the points of a flow are, as a share of a typical flow's length. */
export const SPACING = 1 / 11;
const BATCH = 4096;
const FEWEST_SPANS = 5;
const MOST_SPANS = 40;
/** A flow leaves its chord at no more than this slope, and by no more than this share of its length. */
const STEEPEST = 2.5;
const FURTHEST = 0.4;
/** The largest flow pulls this many times as hard as the smallest. */
const HEAVIEST = 4;

/** How far apart the ends of the chords lie along an axis, without the few that are far from the rest. */
function spreadOf(chords: Float64Array, axis: number): number {
  const ends = new Float64Array(chords.length / 3)
    .map((_, i) => chords[(i >> 1) * 6 + axis] + (i & 1) * chords[(i >> 1) * 6 + 2 + axis])
    .sort();
  const few = Math.floor(ends.length * 0.02);
  return (ends[ends.length - 1 - few] - ends[few]) * 1.25;
}

/** The flows as strings of points that are evenly spaced along their chords, and can only move across them. */
export class Strings {
  /** By index in the list: x and y of the origin and of the chord, then the chord's length and its direction. */
  readonly chords: Float64Array;
  readonly weights: Float32Array;
  /** By index in the list: where its points begin in `sides`. Both ends are among them. */
  readonly starts: Int32Array;
  /** How far each point lies to the right of its chord. */
  sides = new Float32Array(0);
  /** Half of all the ink is in flows that are longer. */
  typicalLength = 0;
  extent = 0;
  #moved = new Float64Array(MOST_SPANS + 1);

  constructor(readonly flows: Int32Array) {
    this.chords = new Float64Array(flows.length * 6);
    this.weights = new Float32Array(flows.length);
    this.starts = new Int32Array(flows.length + 1);
  }

  /** Flows that `maxFlows` hides at first follow the others, and have no say themselves. */
  *measure(ground: Ground): Work {
    const { flows, chords, weights, starts } = this;
    const lengths = new Float64Array(flows.length);
    yield* inBatches(flows.length, BATCH, (first, stop) => {
      for (let i = first; i < stop; i++) {
        const [{ x, y }, chord, length] = [
          ground.originOf(flows[i]),
          ground.chordOf(flows[i]),
          ground.length(flows[i]),
        ];
        chords.set([x, y, chord.x, chord.y, length, Math.atan2(chord.y, chord.x) / (2 * Math.PI) + 1], i * 6);
        lengths[i] = ground.isLeading[flows[i]] * length;
        weights[i] = ground.sizeOf(flows[i]);
      }
    });
    const largest = extent(weights)[1] || 1;
    for (let i = 0; i < flows.length; i++)
      weights[i] = ground.isLeading[flows[i]] * (1 + (HEAVIEST - 1) * Math.sqrt(weights[i] / largest));
    for (const axis of [0, 1]) {
      yield;
      this.extent = Math.hypot(this.extent, spreadOf(chords, axis));
    }
    yield;
    let rest = lengths.sort().reduce((total, length) => total + length, 0) / 2;
    this.typicalLength = lengths.find((length) => (rest -= length) < 0) ?? chords[4];
    for (let i = 0; i < flows.length; i++) {
      const spans = Math.round(chords[i * 6 + 4] / (this.typicalLength * SPACING));
      starts[i + 1] = starts[i] + clamp(spans, FEWEST_SPANS, MOST_SPANS) + 1;
    }
    this.sides = new Float32Array(starts[flows.length]);
  }

  /** Adds a flow to the grid, or else moves it to where the grid says. */
  visit(index: number, grid: DirectionGrid, isAdding: boolean): void {
    const { chords, sides } = this;
    const moved = this.#moved;
    const weight = isAdding ? this.weights[index] : 0;
    if (isAdding && !weight) return;
    const first = this.starts[index];
    const spans = this.starts[index + 1] - first - 1;
    const at = index * 6;
    const dx = chords[at + 2];
    const dy = chords[at + 3];
    const length = chords[at + 4];
    for (let i = 1; i < spans; i++) {
      const side = sides[first + i];
      const slope = ((sides[first + i + 1] - sides[first + i - 1]) * spans) / (2 * length);
      const x = chords[at] + (dx * i) / spans - (dy * side) / length;
      const y = chords[at + 1] + (dy * i) / spans + (dx * side) / length;
      // Close to the arc tangent for the slopes that occur.
      const turn = slope / (1 + 0.28 * slope * slope) / (2 * Math.PI);
      const room = length * Math.min(FURTHEST, (STEEPEST * Math.min(i, spans - i)) / spans);
      moved[i] = clamp(side + 1.5 * grid.visit(x, y, chords[at + 5] + turn, weight), -room, room);
    }
    if (isAdding) return;
    moved[spans] = 0;
    for (let i = 1; i < spans; i++) sides[first + i] = moved[i] * 0.7 + (moved[i - 1] + moved[i + 1]) * 0.15;
  }
}
