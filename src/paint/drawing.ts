import type { ScreenPaths } from '../geometry/ScreenPaths.js';
import { inBatches, type Work } from '../util/work.js';
import type { DrawList } from './DrawList.js';
import { ListDrawer } from './ListDrawer.js';
import { ListTracer } from './ListTracer.js';
import type { Motion } from './motion.js';
import type { Pen } from './Painter.js';
import { thin } from './thinning.js';

/** The animation draws a list again and again, so its paths are kept for as long as the list is. */
const animatedPaths = new WeakMap<DrawList, ScreenPaths>();

/** Draws the flows of a list from index `from` up to `to`, or every `step`th of them. */
export function* drawAtRest(pen: Pen, list: DrawList, from = 0, to = list.flows.length, step = 1): Work {
  const tracer = new ListTracer(list, pen.batch, pen.hiddenTest?.(list.looks.flat()));
  const { paths } = tracer;
  const drawer = new ListDrawer(pen, list, paths);
  yield* inBatches(Math.ceil((to - from) / step), pen.batch, (first, stop) => {
    paths.clear();
    for (let i = first; i < stop; i++) tracer.add(from + i * step);
    drawer.draw(0, paths.count);
    pen.pause?.();
  });
}

/** The paths to animate of a list: all, or those that its budget allows. */
export function* traceAnimated(list: DrawList): Work<ScreenPaths> {
  const known = animatedPaths.get(list);
  if (known) return known;
  const chosen = list.budget && (yield* thin(list, list.budget));
  const { length } = chosen ?? list.flows;
  const tracer = new ListTracer(list, length);
  yield* inBatches(length, 1024, (first, stop) => {
    for (let i = first; i < stop; i++) tracer.add(chosen ? chosen[i] : i);
  });
  animatedPaths.set(list, tracer.paths);
  return tracer.paths;
}

/** Draws lists at rest, or at an instant of the animation. */
export function* drawLists(pen: Pen, lists: DrawList[], motion?: Motion): Work {
  for (const list of lists) {
    if (!motion) {
      yield* drawAtRest(pen, list);
      continue;
    }
    const paths = yield* traceAnimated(list);
    const drawer = new ListDrawer(pen, list, paths, motion);
    yield* inBatches(paths.count, pen.batch, (first, stop) => {
      drawer.draw(first, stop);
      pen.pause?.();
    });
  }
}
