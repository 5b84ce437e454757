import type { Work } from '../util/work.js';
import { additionsTo } from './additions.js';
import { Backend } from './Backend.js';
import type { Content } from './Painter.js';
import type { PaintJob } from './PaintJob.js';

/** Paints the pictures of one canvas, and only what is new in each where it can. */
export class PaintChannel {
  #backend = new Backend();
  /** The job whose picture the backend holds. */
  #painted?: PaintJob;

  *paint(job: PaintJob, showRough?: (content: Content) => void): Work<Content> {
    const additions = this.#painted && additionsTo(this.#painted, job);
    this.#painted = undefined;
    const content = yield* this.#backend.paint(additions ?? job, undefined, showRough);
    this.#painted = job;
    return content;
  }

  release(): void {
    this.#painted = undefined;
    this.#backend.release();
  }
}
