import { inBatches, together, type Work } from '../../util/work.js';
import { SURELY_LARGE, workOf, WORTH_A_WORKER } from '../PaintJob.js';
import { CurveWorkers } from '../worker/CurveWorkers.js';
import type { DensityJob } from './DensityJob.js';
import { paintDensity, shade, type DensityImage } from './shading.js';

/** Paints the densities of one canvas. Sums can be taken in any order, so two workers share a large one. */
export class DensityChannel {
  #workers = new CurveWorkers();

  /** Starts the workers for a scene of this many flows, while the page is still busy with the job. */
  expect(count: number): void {
    if (count > SURELY_LARGE) this.#workers.take(2);
  }

  *paint(job: DensityJob, mayUseWorker: boolean): Work<DensityImage> {
    const remotes = mayUseWorker && workOf(job) > WORTH_A_WORKER ? this.#workers.take(2) : [];
    const answers = yield* together(
      remotes.map((remote, index) => remote.ask({ type: 'sum', job, share: { index, of: remotes.length } })),
    );
    if (!answers.length || !answers.every(Boolean)) return yield* paintDensity(job);
    const [sums, more] = answers.map((answer) => new Float32Array(answer!.pixels!));
    yield* inBatches(sums.length, 1 << 18, (first, stop) => {
      for (let i = first; i < stop; i++) sums[i] += more[i];
    });
    return yield* shade(job, sums);
  }

  release(): void {
    this.#workers.release();
  }
}
