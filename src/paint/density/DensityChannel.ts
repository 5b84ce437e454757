import { inBatches, together, type Work } from '../../util/work.js';
import { SURELY_LARGE, workOf, WORTH_A_WORKER } from '../PaintJob.js';
import type { Role } from '../worker/PaintWorker.js';
import { WorkerChannel } from '../worker/WorkerChannel.js';
import type { DensityJob } from './DensityJob.js';
import { paintDensity, shade, type DensityImage } from './shading.js';

const ROLES: Role[] = ['curves', 'more curves'];

/** Paints the densities of one canvas. Sums can be taken in any order, so two workers share a large one. */
export class DensityChannel {
  #remotes?: (WorkerChannel | undefined)[];

  /** Starts the workers for a scene of this many flows, while the page is still busy with the job. */
  expect(count: number): void {
    if (count > SURELY_LARGE) this.#open();
  }

  *paint(job: DensityJob, mayUseWorker: boolean): Work<DensityImage> {
    const isForWorkers = mayUseWorker && workOf(job) > WORTH_A_WORKER;
    const sums = isForWorkers ? yield* this.#sumInWorkers(job) : undefined;
    return yield* sums ? shade(job, sums) : paintDensity(job);
  }

  release(): void {
    for (const remote of this.#remotes ?? []) remote?.close();
    this.#remotes = undefined;
  }

  #open(): (WorkerChannel | undefined)[] {
    return (this.#remotes ??= ROLES.map((role) => WorkerChannel.open(role)));
  }

  /** Gives undefined if there are no workers, or one is lost. */
  *#sumInWorkers(job: DensityJob): Work<Float32Array | undefined> {
    const remotes = this.#open();
    if (!remotes.every((remote) => remote?.isLost === false)) return;
    const answers = yield* together(
      remotes.map((remote, index) => remote!.ask({ type: 'sum', job, share: { index, of: remotes.length } })),
    );
    if (!answers.every(Boolean)) return;
    const [sums, more] = answers.map((answer) => new Float32Array(answer!.pixels!));
    yield* inBatches(sums.length, 1 << 18, (first, stop) => {
      for (let i = first; i < stop; i++) sums[i] += more[i];
    });
    return sums;
  }
}
