import type { Work } from '../util/work.js';
import { drawAtRest } from './drawing.js';
import { countFlows, type DrawList } from './DrawList.js';
import type { RasterPainter } from './raster/RasterPainter.js';

/** The flows of the first layer. Each is twice the one before, up to the largest, as each costs a pass over the bitmap. */
const FIRST_LAYER = 4096;
const LARGEST_LAYER = 32_768;
const ROUGH_FLOWS = 2500;

/** Paints in layers from the top down, and leaves out the ink that would fall where all is opaque already. */
export function* drawFrontToBack(painter: RasterPainter, lists: DrawList[]): Work {
  const cover = painter.beginBeneath();
  let size = FIRST_LAYER;
  for (const list of [...lists].reverse()) {
    for (let to = list.flows.length; to > 0; to -= size, size = Math.min(LARGEST_LAYER, size * 2)) {
      yield* drawAtRest(painter, list, Math.max(0, to - size), to);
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
