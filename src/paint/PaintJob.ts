import { countFlows, strokesIn, type DrawList } from './DrawList.js';
import type { Band, Sheet } from './Painter.js';
import { RasterPainter } from './raster/RasterPainter.js';

/** All that one canvas shows. It is plain data, so it can go to a worker. */
export interface PaintJob {
  sheet: Sheet;
  painter: 'canvas' | 'raster';
  /** Painted first, and faded as a whole. */
  dimmed?: { lists: DrawList[]; opacity: number };
  lists: DrawList[];
  /** How many flows all the lists hold. */
  count: number;
  /** Paints over the last picture instead of a blank one. */
  adds?: boolean;
  /** Only these rows are wanted, and the others may hold anything. */
  band?: Band;
}

/** Canvas 2D paints up to this many flows; it is quick enough there, and it is the reference. */
const SMALL_SCENE = 100;

/** The bitmap for an area that is given in CSS pixels. */
export function sheetOf({ width, height, ratio }: Sheet): Sheet {
  return { width: Math.round(width * ratio), height: Math.round(height * ratio), ratio };
}

export function listsOf({ dimmed, lists }: Pick<PaintJob, 'dimmed' | 'lists'>): DrawList[] {
  return [...(dimmed?.lists ?? []), ...lists];
}

/** Gives undefined if there is nothing to paint. */
export function makeJob(sheet: Sheet, lists: DrawList[], dimmed?: PaintJob['dimmed']): PaintJob | undefined {
  const all = listsOf({ dimmed, lists });
  const count = countFlows(all);
  if (!count || !sheet.width || !sheet.height) return;
  const strokes = strokesIn(all);
  // Only the fast painter joins legs without blots and bends a gradient with its curve.
  const prefersRaster =
    count > SMALL_SCENE || all.some((list) => list.curves.legs) || strokes.some((stroke) => stroke.ramp);
  const painter = prefersRaster && strokes.every(RasterPainter.canDraw) ? 'raster' : 'canvas';
  return { sheet, painter, dimmed, lists, count };
}

/** Less work than this takes a few frames, and the way to a worker and back would only delay it. */
export const WORTH_A_WORKER = 5e6;
/** This many flows are nearly always more. */
export const SURELY_LARGE = 80_000;
/** Setting up a flow costs about as much as this many pixels of it. */
const FLOW_COST = 30;
const SAMPLES = 64;

/** About how many device pixels of line a job has at rest, judged by a few of its flows. */
export function workOf({
  lists,
  sheet,
}: {
  lists: Pick<DrawList, 'curves' | 'flows'>[];
  sheet: Sheet;
}): number {
  let work = 0;
  for (const {
    flows,
    curves: { ends, points },
  } of lists) {
    for (let i = 0; flows.length && i < SAMPLES; i++) {
      const [from, to] = ends.map((sites) => sites[flows[Math.floor((i * flows.length) / SAMPLES)]] * 2);
      const span = Math.hypot(points[to] - points[from], points[to + 1] - points[from + 1]) * sheet.ratio;
      work += ((Math.min(span, sheet.width) + FLOW_COST) * flows.length) / SAMPLES;
    }
  }
  return work;
}
