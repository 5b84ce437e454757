import { together, type Work } from '../util/work.js';
import { additionsTo } from './additions.js';
import { Backend, isSlow } from './Backend.js';
import { halvesOf } from './bands.js';
import { contentOf, type Band, type Content } from './Painter.js';
import { SURELY_LARGE, workOf, WORTH_A_WORKER, type PaintJob } from './PaintJob.js';
import { CurveWorkers } from './worker/CurveWorkers.js';
import { isPortable, type WorkerChannel } from './worker/WorkerChannel.js';

/** Paints the pictures of one canvas, here or in workers, and only what is new in each where it can. */
export class PaintChannel {
  #backend = new Backend();
  #workers = new CurveWorkers();
  /** The job whose picture is still held, by how many workers, and in which bands if by two. */
  #painted?: { job: PaintJob; workers: number; bands?: Band[] };
  #spares: ArrayBuffer[] = [];

  /** Starts the worker for a scene of this many flows, while the page is still busy with the job. */
  expect(count: number): void {
    if (count > SURELY_LARGE) this.#workers.take(1);
  }

  /** What it returns is good until the next call. */
  *paint(job: PaintJob, mayUseWorker: boolean, showRough?: (content: Content) => void): Work<Content> {
    const isForWorker = mayUseWorker && workOf(job) > WORTH_A_WORKER && isPortable(job);
    const remotes = isForWorker ? this.#workers.take(isSlow(job) ? 2 : 1) : [];
    const painted = this.#painted;
    const additions = painted?.workers === remotes.length ? additionsTo(painted.job, job) : undefined;
    const halves = remotes.length > 1 ? halvesOf(job) : undefined;
    const bands = additions ? painted!.bands : halves;
    this.#painted = undefined;
    const content = yield* remotes.length
      ? this.#ask(remotes, additions ?? job, bands, showRough)
      : this.#backend.paint(additions ?? job, undefined, showRough);
    if (!content) return yield* this.paint(job, false, showRough);
    this.#painted = { job, workers: remotes.length, bands };
    return content;
  }

  /** Lets go of the last job, when the canvas has nothing to show. */
  forget(): void {
    this.#painted = undefined;
  }

  release(): void {
    this.#workers.release();
    this.#painted = undefined;
    this.#spares = [];
    this.#backend.release();
  }

  /** Gives undefined if a worker is lost. */
  *#ask(
    remotes: WorkerChannel[],
    job: PaintJob,
    bands?: Band[],
    showRough?: (content: Content) => void,
  ): Work<Content | undefined> {
    const spares = this.#spares.splice(0);
    const onRough = (rough: ArrayBuffer) => showRough?.(contentOf(rough, job));
    const answers = yield* together(
      remotes.map((remote, i) => {
        const own = { ...job, band: bands?.[i] };
        return remote.ask(
          { type: 'paint', job: own, wantsRough: !i && !!showRough, spare: spares[i] },
          onRough,
        );
      }),
    );
    if (!answers.every(Boolean)) return;
    const [pixels, lower] = (this.#spares = answers.map((answer) => answer!.pixels!));
    if (bands) {
      const cut = bands[1].top * job.sheet.width;
      new Int32Array(pixels).set(new Int32Array(lower).subarray(cut), cut);
    }
    return contentOf(pixels, job);
  }
}
