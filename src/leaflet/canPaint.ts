import { warn } from '../util/messages.js';

let hasCanvas: boolean | undefined;

/**
 * WebKitGTK stops showing a canvas that lives on the GPU once its element has been moved or hidden, until it is
 * drawn on again. This keeps a canvas in main memory, where our pictures come from anyway.
 */
export const IN_MEMORY: CanvasRenderingContext2DSettings = { willReadFrequently: true };

/** False in a simulated DOM such as jsdom, where all but the picture works. It says so once. */
export function canPaint(): boolean {
  if (hasCanvas === undefined) {
    // jsdom logs an error whenever a context is asked for.
    const isBareJsdom = /jsdom/.test(window.navigator.userAgent) && !('CanvasRenderingContext2D' in window);
    hasCanvas = !isBareJsdom && !!document.createElement('canvas').getContext?.('2d', IN_MEMORY);
    if (!hasCanvas) warn('there is no 2D canvas here, so nothing is painted.');
  }
  return hasCanvas;
}
