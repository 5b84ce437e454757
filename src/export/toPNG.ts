import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { parseColor } from '../style/color.js';
import { toCss } from '../style/rgba.js';
import { fail } from '../util/messages.js';
import { requireNumber } from '../util/values.js';
import { finishInSlices } from '../util/work.js';
import { Easel, SLICE } from './Easel.js';
import { drawPlaces, warnOfOmitted } from './placesCanvas.js';
import { stillOfLayer } from './stillOfLayer.js';
import type { SvgOptions } from './toSVG.js';

export interface PngOptions extends SvgOptions {
  /** Image pixels for each CSS pixel. Default 1. */
  scale?: number;
}

/** The layer's present view as a PNG, painted afresh at the scale asked for and without the base map. */
export async function toPNG(layer: CanvasFlowmapLayer, given?: PngOptions): Promise<Blob> {
  const options = given ?? {};
  const internals = internalsOf(layer);
  const scale = requireNumber('scale', options.scale ?? 1, 0.01);
  const still = stillOfLayer(
    internals,
    options.animation ?? true,
    Math.max(scale, window.devicePixelRatio || 1),
  );
  const easel = new Easel(still.frame.view, scale);
  const output = easel.blank();
  if (options.background)
    easel.fill(output, toCss(parseColor(internals.withColors({ color: options.background }).color)));
  await finishInSlices(easel.paint(output, still.passes), SLICE);
  easel.release();
  warnOfOmitted('PNG', await drawPlaces(output, still));
  return (
    (await new Promise<Blob | null>((resolve) => output.canvas.toBlob(resolve))) ??
    fail('the browser could not encode the image.')
  );
}
