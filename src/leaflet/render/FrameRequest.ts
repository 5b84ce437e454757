import { nextTask } from '../../util/work.js';

/** Milliseconds after which a frame that somebody waits for is taken to be withheld, as in a hidden iframe. */
const OVERDUE = 500;
/** How often a hidden page looks whether a worker or a tween has got further. */
const POLL = 20;

/** Asks for one call at the next frame. A browser gives a hidden page no frames, so a promise needs other means. */
export class FrameRequest {
  #frame = 0;
  #timer?: ReturnType<typeof setTimeout>;
  #task?: Promise<void>;

  constructor(readonly onFrame: (start: number) => void) {}

  ask(): void {
    this.#frame ||= requestAnimationFrame(this.#run);
  }

  /** Makes the call even if no frame comes. @param hasWork Whether to hurry: a hidden tab's timers may take a second. */
  insist(hasWork: boolean): void {
    this.ask();
    this.#timer ??= setTimeout(() => this.#run(performance.now()), document.hidden ? POLL : OVERDUE);
    if (hasWork && document.hidden) this.hurry();
  }

  /** Makes the call as soon as the events that are due have run, unless a frame comes first. */
  hurry(): void {
    if (this.#task) return;
    const task: Promise<void> = nextTask().then(() => {
      if (this.#task === task) this.#run(performance.now());
    });
    this.#task = task;
  }

  cancel(): void {
    cancelAnimationFrame(this.#frame);
    clearTimeout(this.#timer);
    [this.#frame, this.#timer, this.#task] = [0, undefined, undefined];
  }

  #run = (start: number): void => {
    this.cancel();
    this.onFrame(start);
  };
}
