import { warn } from '../util/messages.js';

let hasCanvas: boolean | undefined;

/** jsdom logs an error whenever a context is asked for. While `use` runs, it just gives none. */
export function withQuietCanvas<T>(use: () => T): T {
  const isBareJsdom = /jsdom/.test(window.navigator.userAgent) && !('CanvasRenderingContext2D' in window);
  if (!isBareJsdom) return use();
  const { prototype } = window.HTMLCanvasElement;
  const { getContext } = prototype;
  prototype.getContext = () => null;
  try {
    return use();
  } finally {
    prototype.getContext = getContext;
  }
}

/** False in a simulated DOM such as jsdom, where all but the picture works. It says so once. */
export function canPaint(): boolean {
  if (hasCanvas === undefined) {
    hasCanvas = !!withQuietCanvas(() => document.createElement('canvas').getContext?.('2d'));
    if (!hasCanvas) warn('there is no 2D canvas here, so nothing is painted.');
  }
  return hasCanvas;
}
