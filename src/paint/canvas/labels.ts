import { LEADER_HALO_WIDTH, LEADER_WIDTH, type Label } from '../../geometry/labels.js';
import type { Context } from '../Painter.js';

function traceLeaders(context: Context, labels: Label[]): void {
  context.beginPath();
  for (const { leader } of labels) {
    if (!leader) continue;
    context.moveTo(leader[0].x, leader[0].y);
    context.lineTo(leader[1].x, leader[1].y);
  }
}

export function drawLabels(
  context: Context,
  labels: Label[],
  { font, color, haloColor }: Record<'font' | 'color' | 'haloColor', string>,
): void {
  traceLeaders(context, labels);
  Object.assign(context, { lineCap: 'butt', strokeStyle: haloColor, lineWidth: LEADER_HALO_WIDTH }).stroke();
  Object.assign(context, { strokeStyle: color, lineWidth: LEADER_WIDTH }).stroke();
  const pen = { font, fillStyle: color, strokeStyle: haloColor };
  Object.assign(context, pen, { lineJoin: 'round', textAlign: 'left', direction: 'ltr' });
  for (const { text, left, baseline, haloWidth } of labels) {
    context.lineWidth = haloWidth;
    context.strokeText(text, left, baseline);
    context.fillText(text, left, baseline);
  }
}
