import type { Stroke } from '../style/Stroke.js';
import type { Work } from '../util/work.js';
import { CanvasPainter } from './canvas/CanvasPainter.js';
import { drawLists } from './drawing.js';
import { strokesIn } from './DrawList.js';
import type { Motion } from './motion.js';
import type { Painter } from './Painter.js';
import { listsOf, type PaintJob } from './PaintJob.js';
import { RasterPainter } from './raster/RasterPainter.js';

/** Paints the jobs of one canvas, on any thread. Its buffers and stamps serve picture after picture. */
export class Backend {
  #raster?: RasterPainter;
  #canvas?: CanvasPainter;
  #lastJob?: WeakRef<PaintJob>;
  #lastStrokes = new Set<Stroke>();

  /** Returns the painter, which holds the picture until the next job begins. */
  *paint(job: PaintJob, motion?: Motion): Work<Painter> {
    const painter = this.#painterFor(job);
    if (!job.adds) painter.begin(job.sheet);
    if (job.dimmed) {
      yield* drawLists(painter, job.dimmed.lists, motion);
      painter.fade(job.dimmed.opacity);
    }
    yield* drawLists(painter, job.lists, motion);
    return painter;
  }

  /** Gives back the memory. The backend can still be used. */
  release(): void {
    this.#raster?.release();
    this.#raster = this.#canvas = undefined;
  }

  #painterFor(job: PaintJob): Painter {
    if (job.painter === 'canvas') return (this.#canvas ??= new CanvasPainter());
    this.#raster ??= new RasterPainter();
    if (job !== this.#lastJob?.deref() && job.count) {
      // There is only so much room for stamps, and those of a look that has gone would keep it.
      const strokes = strokesIn(listsOf(job));
      if (!strokes.some((stroke) => this.#lastStrokes.has(stroke))) this.#raster.forgetStrokes();
      [this.#lastJob, this.#lastStrokes] = [new WeakRef(job), new Set(strokes)];
    }
    return this.#raster;
  }
}
