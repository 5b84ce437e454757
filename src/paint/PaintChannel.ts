import type { Work } from '../util/work.js';
import { additionsTo } from './additions.js';
import { Backend } from './Backend.js';
import type { Content } from './Painter.js';
import type { PaintJob } from './PaintJob.js';
import { isPortable, WorkerChannel } from './worker/WorkerChannel.js';

/** Up to this many flows a picture takes a frame or two, and the way to a worker and back would only delay it. */
export const LARGE_SCENE = 25_000;

const contentOf = (pixels: ImageData): Content => ({
  present: (target) => target.putImageData(pixels, 0, 0),
});

/** Paints the pictures of one canvas, here or in a worker, and only what is new in each where it can. */
export class PaintChannel {
  #backend = new Backend();
  #remote?: WorkerChannel;
  /** The job whose picture is still held, and by which worker if not here. */
  #painted?: { job: PaintJob; remote?: WorkerChannel };

  *paint(job: PaintJob, mayUseWorker: boolean, showRough?: (content: Content) => void): Work<Content> {
    const isForWorker = mayUseWorker && job.count > LARGE_SCENE && isPortable(job);
    const remote =
      isForWorker && !this.#remote?.isLost ? (this.#remote ??= WorkerChannel.open('curves')) : undefined;
    const painted = this.#painted;
    const next = (painted && painted.remote === remote && additionsTo(painted.job, job)) || job;
    this.#painted = undefined;
    let content: Content;
    if (remote) {
      const order = { type: 'paint', job: next, wantsRough: !!showRough } as const;
      const answer = yield* remote.ask(order, (rough) => showRough?.(contentOf(rough)));
      if (!answer) return yield* this.paint(job, false, showRough);
      content = contentOf(answer.pixels!);
    } else {
      content = yield* this.#backend.paint(next, undefined, showRough);
    }
    this.#painted = { job, remote };
    return content;
  }

  release(): void {
    this.#remote?.close();
    this.#remote = this.#painted = undefined;
    this.#backend.release();
  }
}
