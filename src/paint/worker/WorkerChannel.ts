import type { Work } from '../../util/work.js';
import { strokesIn } from '../DrawList.js';
import { listsOf, type PaintJob } from '../PaintJob.js';
import type { Answer, Order } from './messages.js';
import { pack } from './packing.js';
import { PaintWorker, type Client, type Role } from './PaintWorker.js';

/** Copying more strokes than this to a worker would itself be a long task. */
const MAX_STROKES = 5000;

let lastId = 0;

/** A CanvasGradient or a pattern cannot leave the page. */
export function isPortable(job: PaintJob): boolean {
  const strokes = strokesIn(listsOf(job));
  return strokes.length <= MAX_STROKES && !strokes.some((stroke) => stroke.native);
}

/** The page's end of a channel to a worker, which serves one canvas. */
export class WorkerChannel implements Client {
  isLost = false;
  #id = ++lastId;
  #ticket = 0;
  #isAsking = false;
  #isPlaying = false;
  #answers: Answer[] = [];
  #wake?: () => void;

  constructor(
    readonly worker: PaintWorker,
    readonly onLost?: () => void,
  ) {
    worker.channels.set(this.#id, this);
    worker.watch();
  }

  static open(role: Role, onLost?: () => void): WorkerChannel | undefined {
    const worker = PaintWorker.for(role);
    return worker && new WorkerChannel(worker, onLost);
  }

  get isBusy(): boolean {
    return this.#isAsking || this.#isPlaying;
  }

  /** Gives undefined if the worker is lost before it answers. Dropping the work cancels the order. */
  *ask(
    order: Extract<Order, { job: object }>,
    onRough?: (pixels: ArrayBuffer) => void,
  ): Work<Answer | undefined> {
    const { job, buffers } = yield* pack(order.job);
    const gift = order.type === 'play' ? order.canvas : order.type === 'paint' && order.spare;
    this.#isAsking = true;
    this.#isPlaying ||= order.type === 'play';
    this.#send({ ...order, job } as Order, gift ? [gift, ...buffers] : buffers);
    try {
      while (!this.isLost) {
        const answer = this.#answers.shift();
        if (!answer) yield new Promise<void>((resolve) => (this.#wake = resolve));
        else if (answer.isRough) onRough?.(answer.pixels!);
        else return answer;
      }
    } finally {
      this.#isAsking = false;
      this.#send({ type: 'cancel' });
    }
  }

  /** Stops the animation, and leaves its last frame. */
  halt(): void {
    this.#isPlaying = false;
    this.#send({ type: 'halt' });
  }

  close(): void {
    this.worker.channels.delete(this.#id);
    this.#send({ type: 'close' });
    this.isLost = true;
  }

  receive(ticket: number, answer: Answer): void {
    if (ticket !== this.#ticket) return;
    this.#isAsking = !!answer.isRough;
    this.#answers.push(answer);
    this.#wake?.();
  }

  lose(): void {
    this.isLost = true;
    this.#wake?.();
    this.onLost?.();
  }

  #send(order: Order, transfer?: Transferable[]): void {
    if (this.isLost) return;
    this.#answers = [];
    this.worker.post({ ...order, channel: this.#id, ticket: ++this.#ticket }, transfer);
    this.worker.watch();
  }
}
