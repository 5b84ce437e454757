import type { Label } from '../../geometry/labels.js';
import type { Context } from '../Painter.js';

export function drawLabels(
  context: Context,
  labels: Label[],
  { font, color, haloColor }: Record<'font' | 'color' | 'haloColor', string>,
): void {
  const pen = { font, fillStyle: color, strokeStyle: haloColor };
  Object.assign(context, pen, { lineJoin: 'round', textAlign: 'left', direction: 'ltr' });
  for (const { text, left, baseline, haloWidth } of labels) {
    context.lineWidth = haloWidth;
    context.strokeText(text, left, baseline);
    context.fillText(text, left, baseline);
  }
}
