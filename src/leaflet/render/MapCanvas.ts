import type { Map as LeafletMap } from 'leaflet';
import type { View } from '../../frame/View.js';
import type { Content } from '../../paint/Painter.js';
import { sheetOf } from '../../paint/PaintJob.js';
import { canPaint, IN_MEMORY } from '../canPaint.js';
import { placeView, type ZoomTarget } from '../view.js';

/** One canvas on the map. It remembers the view it was painted for, and stays in place as the map moves. */
export class MapCanvas {
  readonly canvas = document.createElement('canvas');
  #context?: CanvasRenderingContext2D | null;
  #view?: View;

  constructor(
    readonly map: LeafletMap,
    name: string,
  ) {
    this.canvas.className = `leaflet-zoom-animated leaflet-flowmap-${name}`;
    this.canvas.style.cssText =
      'position:absolute;left:0;top:0;max-width:none!important;max-height:none!important;transform-origin:0 0;display:none';
  }

  /** Null where there is no canvas to paint on, as in a simulated DOM. */
  get context(): CanvasRenderingContext2D | null {
    if (this.#context === undefined)
      this.#context = canPaint() ? this.canvas.getContext('2d', IN_MEMORY) : null;
    return this.#context;
  }

  /** With no content the canvas is hidden: even a blank one costs the compositor time in every frame. */
  show(view?: View, content?: Content): void {
    if (view && content) {
      this.#resize(view);
      if (this.context) content.present(this.context);
    }
    this.reveal(content && view);
  }

  /** Gives the pixels to another thread, for good. Only a canvas that has never been painted on can do that. */
  handOver(view: View): OffscreenCanvas {
    this.#resize(view);
    return this.canvas.transferControlToOffscreen();
  }

  /** Shows the canvas as a picture of a view, or hides it. */
  reveal(view?: View): void {
    this.#view = view;
    this.canvas.style.display = view ? '' : 'none';
    this.place();
  }

  place(target?: ZoomTarget): void {
    if (!this.#view) return;
    const { x, y, scale } = placeView(this.map, this.#view, target);
    this.canvas.style.transform = `translate3d(${x}px,${y}px,0) scale(${scale})`;
  }

  remove(): void {
    // Safari frees a canvas's memory only when it is shrunk.
    if (this.#context) this.canvas.width = 0;
    this.canvas.remove();
  }

  #resize(view: View): void {
    const { canvas } = this;
    const { width, height, ratio } = sheetOf(view);
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    canvas.style.width = `${width / ratio}px`;
    canvas.style.height = `${height / ratio}px`;
  }
}
