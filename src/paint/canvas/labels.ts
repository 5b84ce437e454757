import { HALO_WIDTH, type Label } from '../../geometry/labels.js';
import type { Context } from '../Painter.js';

export function drawLabels(
  context: Context,
  labels: Label[],
  { font, color, haloColor }: Record<'font' | 'color' | 'haloColor', string>,
): void {
  const pen = { font, fillStyle: color, strokeStyle: haloColor, lineWidth: HALO_WIDTH };
  Object.assign(context, pen, { lineJoin: 'round', textAlign: 'left', direction: 'ltr' });
  for (const { text, left, baseline } of labels) {
    context.strokeText(text, left, baseline);
    context.fillText(text, left, baseline);
  }
}
