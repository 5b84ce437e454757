import { fail } from '../util/messages.js';
import { requireNumber } from '../util/values.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { Backend } from '../paint/Backend.js';
import { paintDensity } from '../paint/density/shading.js';
import { contentOf, type Content, type Sheet } from '../paint/Painter.js';
import type { Pass } from '../picture/passes.js';
import { makeJob, sheetOf } from '../paint/PaintJob.js';
import { finishInSlices, type Work } from '../util/work.js';
import { parseColor } from '../style/color.js';
import { toCss } from '../style/rgba.js';
import { drawPlaces } from './placesCanvas.js';
import { mapOf, stillOfLayer } from './stillOfLayer.js';
import type { SvgOptions } from './toSVG.js';

export interface PngOptions extends SvgOptions {
  /** Image pixels for each CSS pixel. Default 1. */
  scale?: number;
}

const MAX_SIDE = 16_384;
const MAX_AREA = 120e6;
const SLICE = 25;

function contextOfSize(width: number, height: number, scale: number): CanvasRenderingContext2D {
  const isTooLarge = Math.max(width, height) > MAX_SIDE || width * height > MAX_AREA;
  const context = isTooLarge
    ? null
    : Object.assign(document.createElement('canvas'), { width, height }).getContext('2d');
  // Beyond a browser's own limit there is no context, or one that stays blank.
  context?.fillRect(0, 0, 1, 1);
  if (!context?.getImageData(0, 0, 1, 1).data[3])
    return fail(`scale ${scale} needs a larger canvas than browsers allow. Use a smaller scale, or toSVG.`);
  context.clearRect(0, 0, 1, 1);
  return context;
}

function* paintPass(
  { lists, density, motion }: Pass,
  sheet: Sheet,
  backend: Backend,
): Work<Content | undefined> {
  if (density) return contentOf((yield* paintDensity({ ...density, sheet })).pixels.buffer, { sheet });
  const job = makeJob(sheet, lists);
  return job && (yield* backend.paint(job, motion));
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
  const view = { ...still.frame.view, ratio: scale };
  const sheet = sheetOf(view);
  const size = mapOf(internals).getSize();
  const { x: width, y: height } = size.multiplyBy(scale).round();
  if (!width || !height) fail('the map has no size, so there is nothing to export.');

  const scratch = contextOfSize(sheet.width, sheet.height, scale);
  const output = contextOfSize(width, height, scale);
  if (options.background) {
    output.fillStyle = toCss(parseColor(internals.withColors({ color: options.background }).color));
    output.fillRect(0, 0, width, height);
  }
  const [a, b, c, d, e, f] = view.container.matrix;
  const backend = new Backend();
  for (const pass of still.passes) {
    const content = await finishInSlices(paintPass(pass, sheet, backend), SLICE);
    if (!content) continue;
    content.present(scratch);
    output.globalAlpha = pass.opacity;
    output.setTransform(a, b, c, d, Math.round(e * scale), Math.round(f * scale));
    output.drawImage(scratch.canvas, 0, 0);
  }
  backend.release();
  output.setTransform(scale, 0, 0, scale, 0, 0);
  await drawPlaces(output, still);
  return (
    (await new Promise<Blob | null>((resolve) => output.canvas.toBlob(resolve))) ??
    fail('the browser could not encode the image.')
  );
}
