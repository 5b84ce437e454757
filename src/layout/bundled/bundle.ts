// curve: 'bundled'. Points along each flow move sideways to where the flows of their direction run, in rounds
// that look less and less far. It goes by the size of the data, so no zoom changes it.
import { itemsWhere } from '../../util/arrays.js';
import { clamp, extent } from '../../util/values.js';
import { inBatches, type Work } from '../../util/work.js';
import type { Ground } from '../Ground.js';
import type { Layout } from '../Layout.js';
import { DirectionGrid } from './DirectionGrid.js';

const ROUNDS = 11;
const BATCH = 256;
// These are shares of a typical flow's length.
const SPACING = 1 / 11;
const FIRST_REACH = 0.28;
const LAST_REACH = 0.02;

const FEWEST_SPANS = 5;
const MOST_SPANS = 40;
/** A flow leaves its chord at no more than this slope, and by no more than this share of its length. */
const STEEPEST = 2.5;
const FURTHEST = 0.4;
/** The two directions of a corridor each keep to the left, with this many pixels between them. */
const MEDIAN_STRIP = 2.5;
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
class Strings {
  /** By index in the list: x and y of the origin and of the chord, then the chord's length and its direction. */
  readonly chords: Float64Array;
  readonly weights: Float32Array;
  /** By index in the list: where its points begin in `sides`. Both ends are among them. */
  readonly starts: Int32Array;
  /** How far each point lies to the right of its chord. */
  readonly sides: Float32Array;
  readonly typicalLength: number;
  readonly extent: number;
  #moved = new Float64Array(MOST_SPANS + 1);

  constructor(ground: Ground, flows: Int32Array) {
    const chords = (this.chords = new Float64Array(flows.length * 6));
    const sizes = Float64Array.from(flows, (flow) => ground.sizeOf(flow));
    const largest = extent(sizes)[1] || 1;
    flows.forEach((flow, i) => {
      const [{ x, y }, chord, length] = [ground.originOf(flow), ground.chordOf(flow), ground.length(flow)];
      chords.set([x, y, chord.x, chord.y, length, Math.atan2(chord.y, chord.x) / (2 * Math.PI) + 1], i * 6);
    });
    this.extent = Math.hypot(spreadOf(chords, 0), spreadOf(chords, 1));
    this.weights = Float32Array.from(
      flows,
      (flow, i) => ground.isLeading[flow] * (1 + (HEAVIEST - 1) * Math.sqrt(sizes[i] / largest)),
    );

    // Half of all the ink is in flows longer than the typical one.
    const lengths = Float64Array.from(flows, (flow, i) => ground.isLeading[flow] * chords[i * 6 + 4]).sort();
    let rest = lengths.reduce((total, length) => total + length, 0) / 2;
    this.typicalLength = lengths.find((length) => (rest -= length) < 0) ?? ground.length(flows[0]);
    this.starts = new Int32Array(flows.length + 1);
    for (let i = 0; i < flows.length; i++) {
      const spans = Math.round(chords[i * 6 + 4] / (this.typicalLength * SPACING));
      this.starts[i + 1] = this.starts[i] + clamp(spans, FEWEST_SPANS, MOST_SPANS) + 1;
    }
    this.sides = new Float32Array(this.starts[flows.length]);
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

export function* bundle(ground: Ground, layout: Layout): Work {
  const strength = ground.plan.shape.bundleStrength;
  const flows = itemsWhere(ground.flows, (flow) => !ground.isPinned(flow));
  if (!flows.length) return;
  const strings = new Strings(ground, flows);
  const { typicalLength, starts, sides, chords } = strings;
  const grid = new DirectionGrid();
  const firstReach = LAST_REACH + (FIRST_REACH - LAST_REACH) * strength;
  for (let round = 0; round < ROUNDS; round++) {
    yield;
    const reach = firstReach * (LAST_REACH / firstReach) ** (round / (ROUNDS - 1));
    grid.begin(strings.extent, typicalLength * Math.max(SPACING, reach), typicalLength * reach);
    for (const isAdding of [true, false]) {
      yield* inBatches(flows.length, BATCH, (first, stop) => {
        for (let i = first; i < stop; i++) strings.visit(i, grid, isAdding);
      });
    }
  }

  const { styles, styleOf } = ground.plan;
  const margins = (layout.margins = new Float32Array(layout.starts.length));
  for (const flow of flows) margins[flow] = styles[styleOf[flow]].halfWidth + MEDIAN_STRIP / 2;
  const share = Math.min(1, strength * 5);
  yield* inBatches(flows.length, BATCH, (first, stop) => {
    for (let i = first; i < stop; i++) {
      const spans = starts[i + 1] - starts[i] - 1;
      const points = [];
      for (let point = 1; point < spans; point++)
        points.push(point / spans, (-share * sides[starts[i] + point]) / chords[i * 6 + 4]);
      layout.add([flows[i]], points);
    }
  });
}
