import type { Map as LeafletMap } from 'leaflet';
import type { View } from '../../frame/View.js';
import type { Content } from '../../paint/Painter.js';
import { sheetOf } from '../../paint/PaintJob.js';
import { placeView, type ZoomTarget } from '../view.js';

/** One canvas on the map. It remembers the view it was painted for, and stays in place as the map moves. */
export class MapCanvas {
  readonly canvas = document.createElement('canvas');
  /** Null where there is no canvas to paint on, as in a simulated DOM. */
  readonly context = this.canvas.getContext('2d');
  #view?: View;

  constructor(
    readonly map: LeafletMap,
    name: string,
  ) {
    this.canvas.className = `leaflet-zoom-animated leaflet-flowmap-${name}`;
    this.canvas.style.cssText =
      'position:absolute;left:0;top:0;max-width:none;transform-origin:0 0;display:none';
  }

  /** With no content the canvas is hidden: even a blank one costs the compositor time in every frame. */
  show(view?: View, content?: Content): void {
    const { canvas, context } = this;
    this.#view = content && view;
    canvas.style.display = this.#view ? '' : 'none';
    if (!this.#view) return;
    const { width, height, ratio } = sheetOf(this.#view);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.style.width = `${width / ratio}px`;
    canvas.style.height = `${height / ratio}px`;
    if (context) content!.present(context);
    this.place();
  }

  place(target?: ZoomTarget): void {
    if (!this.#view) return;
    const { x, y, scale } = placeView(this.map, this.#view, target);
    this.canvas.style.transform = `translate3d(${x}px,${y}px,0) scale(${scale})`;
  }

  remove(): void {
    // Safari frees a canvas's memory only when it is shrunk.
    this.canvas.width = 0;
    this.canvas.remove();
  }
}
