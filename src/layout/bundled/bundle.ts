// curve: 'bundled'. Points along each flow move sideways to where the flows of their direction run, in rounds
// that look less and less far. It goes by the size of the data, so no zoom changes it.
import { itemsWhere } from '../../util/arrays.js';
import { inBatches, type Work } from '../../util/work.js';
import type { Ground } from '../Ground.js';
import type { Layout } from '../Layout.js';
import { DirectionGrid } from './DirectionGrid.js';
import { SPACING, Strings } from './Strings.js';

const ROUNDS = 11;
const BATCH = 256;
// These are shares of a typical flow's length.
const FIRST_REACH = 0.28;
const LAST_REACH = 0.02;

/** The two directions of a corridor each keep to the left, with this many pixels between them. */
const MEDIAN_STRIP = 2.5;

export function* bundle(ground: Ground, layout: Layout): Work {
  const strength = ground.plan.bundleStrength;
  const flows = itemsWhere(ground.flows, (flow) => !ground.isPinned(flow));
  if (!flows.length) return;
  const strings = new Strings(flows);
  yield* strings.measure(ground);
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

  const { halfWidths } = ground.plan.sizes;
  const margins = (layout.margins = new Float32Array(layout.starts.length));
  for (const flow of flows) margins[flow] = halfWidths[flow] + MEDIAN_STRIP / 2;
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
