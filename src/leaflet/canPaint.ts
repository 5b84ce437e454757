import { warn } from '../util/messages.js';

let hasCanvas: boolean | undefined;

/** False in a simulated DOM such as jsdom, where all but the picture works. It says so once. */
export function canPaint(): boolean {
  if (hasCanvas === undefined) {
    hasCanvas = !!document.createElement('canvas').getContext?.('2d');
    if (!hasCanvas) warn('there is no 2D canvas here, so nothing is painted.');
  }
  return hasCanvas;
}
