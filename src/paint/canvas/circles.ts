import type { CircleLook } from '../Circles.js';
import type { Context } from '../Painter.js';

export function drawCircle(context: Context, x: number, y: number, look: CircleLook): void {
  const { color = '#000', dashArray } = look;
  context.beginPath();
  context.arc(x, y, look.radius, 0, 2 * Math.PI);
  if (look.fill) {
    context.globalAlpha = look.fillOpacity ?? 1;
    context.fillStyle = look.fillColor || color;
    context.fill();
  }
  if (!look.weight) return;
  context.setLineDash(dashArray ? `${dashArray}`.split(/[, ]+/).map(Number) : []);
  context.lineDashOffset = Number(look.dashOffset ?? 0);
  context.lineCap = look.lineCap as CanvasLineCap;
  context.globalAlpha = look.opacity ?? 1;
  context.strokeStyle = color;
  context.lineWidth = look.weight;
  context.stroke();
}
