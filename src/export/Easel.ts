import type { View } from '../frame/View.js';
import { Backend } from '../paint/Backend.js';
import { paintDensity } from '../paint/density/shading.js';
import { contentOf, type Content, type Sheet } from '../paint/Painter.js';
import { makeJob, sheetOf } from '../paint/PaintJob.js';
import type { Pass } from '../picture/passes.js';
import { fail } from '../util/messages.js';
import type { Work } from '../util/work.js';

const MAX_SIDE = 16_384;
const MAX_AREA = 120e6;
/** Milliseconds of work between two turns of the page. */
export const SLICE = 25;

/** Paints the passes of a view on canvases of the map's size. */
export class Easel {
  readonly width: number;
  readonly height: number;
  #sheet: Sheet;
  #scratch: CanvasRenderingContext2D;
  #backend = new Backend();

  /** @param scale Image pixels for each CSS pixel. */
  constructor(
    readonly view: View,
    readonly scale: number,
  ) {
    const { x, y } = view.container.size;
    [this.width, this.height] = [Math.round(x * scale), Math.round(y * scale)];
    if (!this.width || !this.height) fail('the map has no size, so there is nothing to export.');
    this.#sheet = sheetOf({ ...view, ratio: scale });
    this.#scratch = this.#contextOfSize(this.#sheet);
  }

  /** A clear canvas, on which one draws in CSS pixels. */
  blank(settings?: CanvasRenderingContext2DSettings): CanvasRenderingContext2D {
    const context = this.#contextOfSize(this, settings);
    context.scale(this.scale, this.scale);
    return context;
  }

  /** Fills a whole canvas with a colour, over what it has. */
  fill(output: CanvasRenderingContext2D, color: string): void {
    output.save();
    output.resetTransform();
    output.fillStyle = color;
    output.fillRect(0, 0, this.width, this.height);
    output.restore();
  }

  *paint(output: CanvasRenderingContext2D, passes: Pass[]): Work {
    const [a, b, c, d, e, f] = this.view.container.matrix;
    for (const pass of passes) {
      const content = yield* this.#contentOf(pass);
      if (!content) continue;
      content.present(this.#scratch);
      output.save();
      output.globalAlpha = pass.opacity;
      output.setTransform(a, b, c, d, Math.round(e * this.scale), Math.round(f * this.scale));
      output.drawImage(this.#scratch.canvas, 0, 0);
      output.restore();
    }
  }

  release(): void {
    this.#backend.release();
  }

  *#contentOf({ lists, density, motion }: Pass): Work<Content | undefined> {
    const sheet = this.#sheet;
    if (density) return contentOf((yield* paintDensity({ ...density, sheet })).pixels.buffer, { sheet });
    const job = makeJob(sheet, lists);
    return job && (yield* this.#backend.paint(job, motion));
  }

  #contextOfSize(
    { width, height }: Pick<Sheet, 'width' | 'height'>,
    settings?: CanvasRenderingContext2DSettings,
  ): CanvasRenderingContext2D {
    const isTooLarge = Math.max(width, height) > MAX_SIDE || width * height > MAX_AREA;
    const context = isTooLarge
      ? null
      : Object.assign(document.createElement('canvas'), { width, height }).getContext('2d', settings);
    // Beyond a browser's own limit there is no context, or one that stays blank.
    context?.fillRect(0, 0, 1, 1);
    if (!context?.getImageData(0, 0, 1, 1).data[3])
      return fail(
        `scale ${this.scale} needs a larger canvas than browsers allow. Use a smaller scale, or toSVG.`,
      );
    context.clearRect(0, 0, 1, 1);
    return context;
  }
}
