import { TRACE, type DensityJob, type DensityRules, type WeightedList } from '../paint/density/DensityJob.js';
import { sheetOf } from '../paint/PaintJob.js';
import { makeRamp } from '../style/color.js';
import { rememberEach } from '../util/Memo.js';
import { extent } from '../util/values.js';
import type { Frame, Part } from './Frame.js';

const largestOf = rememberEach((values: Float64Array) => {
  const [least, most] = extent(values);
  return Math.max(-least, most, 0);
});

/** Sizes are summed, as widths show them: flows of opposite signs do not hide each other. */
function weightedList({ scene, curves, flows }: Part, unit: number): WeightedList {
  const { alpha, graph } = scene;
  const { values } = graph;
  const weights = new Float32Array(flows.length);
  for (let i = 0; i < flows.length; i++) {
    const size = Math.abs(values[flows[i]]) / unit;
    weights[i] = (Number.isNaN(size) ? TRACE : size) * (alpha ? alpha[flows[i]] : 1);
  }
  return { curves, flows, weights };
}

/** All the flows of a frame, highlighted or not. Gives undefined if there is nothing to paint. */
export function densityJob({ view, parts }: Frame, rules: DensityRules): DensityJob | undefined {
  const sheet = sheetOf(view);
  if (!sheet.width || !sheet.height || !parts.some(({ flows }) => flows.length)) return;
  const unit = Math.max(...parts.map(({ scene }) => largestOf(scene.graph.values))) || 1;
  const greatest = rules.greatest && rules.greatest / unit;
  return {
    sheet,
    unit,
    greatest,
    lists: parts.map((part) => weightedList(part, unit)),
    ramp: makeRamp(rules.colors),
  };
}
