import { CurveBuilder } from '../geometry/CurveBuilder.js';
import { inBatches, type Work } from '../util/work.js';
import { drawAtRest } from './drawing.js';
import { countFlows, type DrawList } from './DrawList.js';
import { ListDrawer } from './ListDrawer.js';
import { ListTracer } from './ListTracer.js';
import type { Band } from './Painter.js';
import type { Hairlines } from './raster/Hairlines.js';
import type { RasterPainter } from './raster/RasterPainter.js';

/** The flows of the first layer. Each is twice the one before, up to the largest, as each costs a pass over the bitmap. */
const FIRST_LAYER = 4096;
const LARGEST_LAYER = 32_768;
const ROUGH_FLOWS = 2500;

/** Like `drawAtRest`, but plain hairlines, which most of a crowd is, are neither measured nor shaded. */
function* drawLayer(
  painter: RasterPainter,
  hairlines: Hairlines,
  list: DrawList,
  from: number,
  to: number,
): Work {
  const { curves, flows, looks, lookOf, alpha } = list;
  const plain = looks.map(([stroke, more]) =>
    stroke && !more && hairlines.canDraw(stroke) ? stroke : undefined,
  );
  const builder = new CurveBuilder(curves);
  const tracer = new ListTracer(list, 1, painter.hiddenTest(looks.flat()));
  const drawer = new ListDrawer(painter, list, tracer.paths);
  yield* inBatches(to - from, painter.batch, (first, stop) => {
    for (let index = from + first; index < from + stop; index++) {
      const stroke = plain[lookOf[index]];
      if (stroke) {
        hairlines.use(stroke, alpha ? alpha[index] : 1);
        builder.trace(flows[index]);
        builder.someCopy(hairlines.add);
      } else {
        tracer.paths.clear();
        tracer.add(index);
        drawer.draw(0, tracer.paths.count);
      }
    }
  });
}

/** Paints in layers from the top down, and leaves out the ink that would fall where all is opaque already. */
export function* drawFrontToBack(painter: RasterPainter, lists: DrawList[], band?: Band): Work {
  const cover = painter.beginBeneath();
  if (band) yield* cover.hideAllBut(band);
  const hairlines = painter.hairlines();
  let size = FIRST_LAYER;
  for (const list of [...lists].reverse()) {
    for (let to = list.flows.length; to > 0; to -= size, size = Math.min(LARGEST_LAYER, size * 2)) {
      if (cover.hidesAny) hairlines.cover = cover;
      yield* drawLayer(painter, hairlines, list, Math.max(0, to - size), to);
      yield* cover.absorb();
    }
  }
  painter.endBeneath();
}

/** Paints an even sample, and the topmost flows over it, to stand in until the picture is whole. */
export function* drawRough(painter: RasterPainter, lists: DrawList[]): Work {
  const step = Math.ceil(countFlows(lists) / ROUGH_FLOWS);
  for (const list of lists) {
    const top = Math.max(0, list.flows.length - ROUGH_FLOWS / 10);
    yield* drawAtRest(painter, list, 0, top, step);
    yield* drawAtRest(painter, list, top);
  }
}
