import { Clock, sharedTime } from '../../util/Clock.js';
import { finishInSlices, type Work } from '../../util/work.js';
import { Backend } from '../Backend.js';
import { sumFlows } from '../density/summing.js';
import { traceAnimated } from '../drawing.js';
import type { Painter } from '../Painter.js';
import { listsOf } from '../PaintJob.js';
import type { Animation, Answer, Order } from './messages.js';

/** Milliseconds between two looks at the messages, which may cancel the work. */
const SLICE = 8;
/** A frame of animation is cut only if it is very slow. */
const FRAME_SLICE = 50;

const nextFrame = () => new Promise(requestAnimationFrame);

function* prepare({ job }: Animation): Work<boolean> {
  for (const list of listsOf(job)) yield* traceAnimated(list);
  return true;
}

/** The worker's end of one channel. */
export class ChannelServer {
  #backend = new Backend();
  #order?: Order;
  #playing?: Animation;
  #context?: OffscreenCanvasRenderingContext2D;

  async serve(order: Order, answer: (answer: Answer) => void): Promise<void> {
    this.#order = order;
    const isCurrent = () => this.#order === order;
    if (order.type === 'paint') {
      let { spare } = order;
      const send = (painter: Painter, isRough: boolean) => {
        const size = order.job.sheet.width * order.job.sheet.height * 4;
        const pixels = spare?.byteLength === size ? spare : new ArrayBuffer(size);
        spare = undefined;
        painter.copyTo(new Uint8ClampedArray(pixels));
        answer({ pixels, isRough });
      };
      const showRough = (painter: Painter) => send(painter, true);
      const painting = this.#backend.paint(order.job, undefined, order.wantsRough ? showRough : undefined);
      const painter = await finishInSlices(painting, SLICE, isCurrent);
      if (painter) send(painter, false);
    } else if (order.type === 'sum') {
      const sums = await finishInSlices(sumFlows(order.job, order.share), SLICE, isCurrent);
      if (sums) answer({ pixels: sums.buffer });
    } else if (order.type === 'play') {
      this.#context ??= order.canvas!.getContext('2d')!;
      // The animation before goes on meanwhile.
      if (await finishInSlices(prepare(order), SLICE, isCurrent)) await this.#play(order, () => answer({}));
    } else if (order.type !== 'cancel') {
      this.#playing = undefined;
      if (order.type === 'close') this.#backend.release();
    }
  }

  async #play(animation: Animation, onFirstFrame: () => void): Promise<void> {
    const { job, motion, cue } = (this.#playing = animation);
    const isPlaying = () => this.#playing === animation;
    const clock = new Clock(cue);
    for (let time = performance.now(), isFirst = true; isPlaying(); isFirst = false) {
      const painting = this.#backend.paint(job, { ...motion, progress: clock.progressAt(sharedTime(time)) });
      const painter = await finishInSlices(painting, FRAME_SLICE, isPlaying);
      painter?.present(this.#context!);
      time = await nextFrame();
      if (isFirst) onFirstFrame();
    }
  }
}
