import type { Work } from '../util/work.js';
import { additionsTo } from './additions.js';
import { Backend } from './Backend.js';
import { contentOf, type Content } from './Painter.js';
import { SURELY_LARGE, workOf, WORTH_A_WORKER, type PaintJob } from './PaintJob.js';
import { isPortable, WorkerChannel } from './worker/WorkerChannel.js';

/** Paints the pictures of one canvas, here or in a worker, and only what is new in each where it can. */
export class PaintChannel {
  #backend = new Backend();
  #remote?: WorkerChannel;
  /** The job whose picture is still held, and by which worker if not here. */
  #painted?: { job: PaintJob; remote?: WorkerChannel };
  #spare?: ArrayBuffer;

  /** Starts the worker for a scene of this many flows, while the page is still busy with the job. */
  expect(count: number): void {
    if (count > SURELY_LARGE) this.#remote ??= WorkerChannel.open('curves');
  }

  /** What it returns is good until the next call. */
  *paint(job: PaintJob, mayUseWorker: boolean, showRough?: (content: Content) => void): Work<Content> {
    const isForWorker = mayUseWorker && workOf(job) > WORTH_A_WORKER && isPortable(job);
    const remote =
      isForWorker && !this.#remote?.isLost ? (this.#remote ??= WorkerChannel.open('curves')) : undefined;
    const painted = this.#painted;
    const next = (painted && painted.remote === remote && additionsTo(painted.job, job)) || job;
    this.#painted = undefined;
    let content: Content;
    if (remote) {
      const order = { type: 'paint', job: next, wantsRough: !!showRough, spare: this.#spare } as const;
      this.#spare = undefined;
      const answer = yield* remote.ask(order, (rough) => showRough?.(contentOf(rough, job)));
      if (!answer) return yield* this.paint(job, false, showRough);
      content = contentOf((this.#spare = answer.pixels!), job);
    } else {
      content = yield* this.#backend.paint(next, undefined, showRough);
    }
    this.#painted = { job, remote };
    return content;
  }

  /** Lets go of the last job, when the canvas has nothing to show. */
  forget(): void {
    this.#painted = undefined;
  }

  release(): void {
    this.#remote?.close();
    this.#remote = this.#painted = this.#spare = undefined;
    this.#backend.release();
  }
}
