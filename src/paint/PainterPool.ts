import type { Motion } from '../frame/motion.js';
import type { Work } from '../frame/Frame.js';
import type { DrawList } from '../frame/DrawList.js';
import type { View } from '../frame/View.js';
import type { Stroke } from '../style/Stroke.js';
import { CanvasPainter } from './canvas/CanvasPainter.js';
import { drawPlans } from './drawLists.js';
import type { Painter, Sheet } from './Painter.js';
import { RasterPainter } from './raster/RasterPainter.js';

/** Canvas 2D paints up to this many paths; it is quick enough there, and it is the reference. */
const SMALL_SCENE = 100;

export function sheetOf({ width, height, ratio }: View): Sheet {
  return { width: Math.round(width * ratio), height: Math.round(height * ratio), ratio };
}

export type PainterKind = 'canvas' | 'raster' | 'none';

export function choosePainter(plans: DrawList[]): PainterKind {
  let count = 0;
  // Only the fast painter joins legs without blots and bends a gradient with its curve.
  let prefersRaster = false;
  let last: Stroke[] | undefined;
  for (const { part, paths, strokes } of plans) {
    count += paths.length;
    prefersRaster ||= !!part.legs;
    for (let i = 0; i < paths.length; i++) {
      if (last === (last = strokes(part.paths.flows[paths[i]]))) continue;
      for (const stroke of last) {
        if (!RasterPainter.canDraw(stroke)) return 'canvas';
        prefersRaster ||= !!stroke.ramp;
      }
    }
  }
  return !count ? 'none' : prefersRaster || count > SMALL_SCENE ? 'raster' : 'canvas';
}

/** Holds the painters of one canvas, so that their buffers and stamps serve picture after picture. */
export class PainterPool {
  #raster?: RasterPainter;
  #canvas?: CanvasPainter;

  /** Returns a blank painter. */
  prepare(kind: 'canvas' | 'raster', view: View): Painter {
    const painter =
      kind === 'raster' ? (this.#raster ??= new RasterPainter()) : (this.#canvas ??= new CanvasPainter());
    painter.begin(sheetOf(view));
    return painter;
  }
}

export function* paintPlans(painter: Painter, plans: DrawList[], motion?: Motion): Work {
  const drawing = drawPlans(painter, plans, painter.batch, motion);
  while (!drawing.next().done) {
    painter.pause();
    yield;
  }
}
