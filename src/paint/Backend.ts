import type { Stroke } from '../style/Stroke.js';
import type { Work } from '../util/work.js';
import { CanvasPainter } from './canvas/CanvasPainter.js';
import { drawLists } from './drawing.js';
import { strokesIn } from './DrawList.js';
import { drawFrontToBack, drawRough } from './frontToBack.js';
import type { Motion } from './motion.js';
import type { Painter } from './Painter.js';
import { listsOf, type PaintJob } from './PaintJob.js';
import { RasterPainter } from './raster/RasterPainter.js';

/** With more flows than this, enough ink is hidden to make it worth looking. */
const DENSE = 40_000;
/** With more than this, a picture takes long enough for a rough one to be better than a stretched one, and for two workers to share. */
const SLOW = 150_000;
/** Firefox paints about this many shadows in a second. */
const MOST_SHADOWS = 500;

/** Whether it pays to paint from the front. Legs of tracks merge, and colours that are added hide nothing. */
function hidesMuch({ adds, count, lists }: PaintJob): boolean {
  if (adds || count <= DENSE || lists.some((list) => list.curves.legs)) return false;
  return strokesIn(lists).every((stroke) => stroke.composite === 'source-over');
}

export const isSlow = (job: PaintJob) => job.count > SLOW && job.painter === 'raster' && hidesMuch(job);

/** Paints the jobs of one canvas, on any thread. Its buffers and stamps serve picture after picture. */
export class Backend {
  #raster?: RasterPainter;
  #canvas?: CanvasPainter;
  #lastJob?: WeakRef<PaintJob>;
  #lastStrokes = new Set<Stroke>();

  /**
   * Returns the painter, which holds the picture until the next job begins.
   * @param showRough Is given a first, rough picture if the job is a very large one.
   */
  *paint(job: PaintJob, motion?: Motion, showRough?: (painter: Painter) => void): Work<Painter> {
    const painter = this.#painterFor(job);
    if (!job.adds) painter.begin(job.sheet, !!motion);
    if (!motion && hidesMuch(job) && painter instanceof RasterPainter) {
      if (showRough && isSlow(job)) {
        yield* drawRough(painter, job.lists);
        showRough(painter);
        painter.begin(job.sheet, false);
      }
      yield* drawFrontToBack(painter, job.lists, job.band);
      return painter;
    }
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
    if (job.painter === 'canvas') {
      this.#canvas ??= new CanvasPainter();
      this.#canvas.blursGlows = job.count <= MOST_SHADOWS;
      return this.#canvas;
    }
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
