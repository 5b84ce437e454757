import { figureOf } from './figure/figureOf.js';
import { figureGif, figurePng } from './figure/images.js';
import type { FlowMapExportOptions, FlowMapFormat } from './live/types.js';
import type { MapPlan } from './look/plan.js';
import { writePage } from './page/writePage.js';

export async function exportAs(
  format: FlowMapFormat,
  plan: MapPlan,
  options: FlowMapExportOptions,
): Promise<Blob> {
  if (format === 'png') return figurePng(plan, options);
  if (format === 'gif') return figureGif(plan, options);
  if (format === 'html') return new Blob([await writePage(plan, undefined, options)], { type: 'text/html' });
  return new Blob([(await figureOf(plan, options)).svg()], { type: 'image/svg+xml' });
}
