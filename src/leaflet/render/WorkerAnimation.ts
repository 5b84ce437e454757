import type { View } from '../../frame/View.js';
import type { Animation } from '../../paint/worker/messages.js';
import { WorkerChannel } from '../../paint/worker/WorkerChannel.js';
import { equal } from '../../util/equality.js';
import type { Work } from '../../util/work.js';
import type { Canvases } from './Canvases.js';
import type { MapCanvas } from './MapCanvas.js';

interface Outlet {
  view: View;
  canvas: MapCanvas;
  channel: WorkerChannel;
}

/**
 * An animation that a worker runs on a canvas of its own. The page cannot tell when that canvas changes, so it
 * would slip if it were moved to a new view. Each view therefore gets a new canvas, shown with its first frame.
 */
export class WorkerAnimation {
  #shown?: Outlet;

  constructor(
    readonly canvases: Canvases,
    readonly onLost: () => void,
  ) {}

  /** Returns whether the worker has taken over from the page's own canvas. */
  *play(animation: Animation, view: View): Work<boolean> {
    const kept = equal(this.#shown?.view, view) ? this.#shown : undefined;
    if (kept) return !!(yield* kept.channel.ask({ type: 'play', ...animation }));
    const channel = WorkerChannel.open('dashes', this.onLost);
    if (!channel) return false;
    const outlet = { view, channel, canvas: this.canvases.add('animation') };
    try {
      if (!(yield* channel.ask({ type: 'play', ...animation, canvas: outlet.canvas.handOver(view) })))
        return false;
      this.remove();
      this.#shown = outlet;
      this.canvases.animation.show();
      this.canvases.animation.canvas.remove();
      outlet.canvas.reveal(view);
      return true;
    } finally {
      if (this.#shown !== outlet) this.#close(outlet);
    }
  }

  /** Leaves the last frame on screen. */
  halt(): void {
    this.#shown?.channel.halt();
  }

  /** Puts the page's own canvas back. */
  remove(): void {
    if (!this.#shown) return;
    this.#shown.canvas.canvas.before(this.canvases.animation.canvas);
    this.#close(this.#shown);
    this.#shown = undefined;
  }

  #close({ channel, canvas }: Outlet): void {
    channel.close();
    this.canvases.delete(canvas);
  }
}
