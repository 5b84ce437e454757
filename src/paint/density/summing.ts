import { CurveBuilder } from '../../geometry/CurveBuilder.js';
import { inBatches, type Work } from '../../util/work.js';
import type { DensityJob, Share } from './DensityJob.js';
import { SumGrid } from './SumGrid.js';

const BATCH = 512;

/** For each device pixel, the sum of the weights that pass through it. */
export function* sumFlows(
  { sheet, lists }: DensityJob,
  share: Share = { index: 0, of: 1 },
): Work<Float32Array<ArrayBuffer>> {
  const grid = new SumGrid(sheet);
  for (const { curves, flows, weights } of lists) {
    const builder = new CurveBuilder(curves);
    yield* inBatches(Math.ceil((flows.length - share.index) / share.of), BATCH, (first, stop) => {
      for (let i = first; i < stop; i++) {
        const index = i * share.of + share.index;
        grid.weight = weights[index];
        builder.trace(flows[index]);
        builder.someCopy(grid.add);
      }
    });
  }
  return grid.sums;
}
