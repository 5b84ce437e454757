import type { Context } from '../Painter.js';

/**
 * Chromium prints a freshly cleared canvas by playing its calls back onto the page, where the clearing erases
 * all that lies beneath. Writing a pixel makes it print the bitmap instead.
 */
export function clear(context: Context): void {
  context.resetTransform();
  context.clearRect(0, 0, context.canvas.width, context.canvas.height);
  context.putImageData(context.createImageData(1, 1), 0, 0);
}
