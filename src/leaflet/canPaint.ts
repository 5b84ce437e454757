import { warn } from '../util/messages.js';

let hasCanvas: boolean | undefined;

/**
 * WebKitGTK stops showing a canvas that lives on the GPU once its element has been moved or hidden, until it is
 * drawn on again. This keeps a canvas in main memory, where our pictures come from anyway.
 */
export const IN_MEMORY: CanvasRenderingContext2DSettings = { willReadFrequently: true };

/** While `use` runs, a canvas gives a context in memory, or none in jsdom, which would log an error. */
export function withQuietCanvas<T>(use: () => T): T {
  const isBareJsdom = /jsdom/.test(window.navigator.userAgent) && !('CanvasRenderingContext2D' in window);
  const { prototype } = window.HTMLCanvasElement;
  const { getContext } = prototype;
  prototype.getContext = function (this: HTMLCanvasElement) {
    return isBareJsdom ? null : getContext?.call(this, '2d', IN_MEMORY);
  } as typeof getContext;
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
