import type { XY } from '../geometry/curves.js';
import { Spot } from '../geometry/ScreenPaths.js';
import { ListTracer } from '../paint/ListTracer.js';
import { headLength } from '../style/Stroke.js';
import type { Frame } from './Frame.js';
import { toContainer } from './View.js';

/** @param share How far along the flow it is, from 0 to 1. @param reach How far the flow's ink lies from it. */
type Visit = (point: XY, reach: number, share: number, flow: number) => void;

/**
 * Visits points along flows of a frame, in pixels of the container.
 * @param beyond How far outside the frame they are followed.
 */
export function walkFlows(
  { main, view }: Frame,
  flows: Int32Array,
  step: number,
  visit: Visit,
  beyond = 0,
): void {
  const { left, top, right, bottom } = main.curves.clip;
  const clip = { left: left - beyond, top: top - beyond, right: right + beyond, bottom: bottom + beyond };
  const tracer = new ListTracer({ curves: { ...main.curves, clip }, flows }, 1);
  const [{ paths }, spot] = [tracer, new Spot()];
  flows.forEach((flow, index) => {
    const style = main.scene.styles[main.scene.styleOf[flow]];
    const halfWidth = style?.halfWidth ?? 0;
    const head = style?.main.arrow ? headLength(style.main, style.main.width) : 0;
    const inset = main.curves.insets?.[main.curves.ends[1][flow]] ?? 0;
    paths.clear();
    tracer.add(index);
    for (let path = 0; path < paths.count; path++) {
      const length = paths.lengths[path];
      for (let piece = paths.firstPieces[path]; piece < paths.firstPieces[path + 1]; piece++) {
        for (let along = paths.starts[piece]; along < paths.end(piece); along += step) {
          if (!paths.locate(path, along, spot)) continue;
          const reach = along > length - inset - head - step ? Math.max(halfWidth, head / 2) : halfWidth;
          visit(toContainer(view, spot.x, spot.y), reach, along / length, flow);
        }
      }
    }
  });
}
