import type { Map as LeafletMap } from 'leaflet';
import { canPaint } from '../canPaint.js';
import type { ZoomTarget } from '../view.js';
import { serveLeafletImage } from './leafletImage.js';
import { MapCanvas } from './MapCanvas.js';

/** The layer's canvases, which move as one: flows at rest, raised highlights, animation, and any others. */
export class Canvases {
  readonly element = document.createElement('div');
  readonly flows: MapCanvas;
  readonly highlights: MapCanvas;
  readonly animation: MapCanvas;
  #all = new Set<MapCanvas>();

  constructor(readonly map: LeafletMap) {
    // Warns in a simulated DOM, where a map has no size and so may never come to paint.
    canPaint();
    serveLeafletImage(map);
    this.element.className = 'leaflet-flowmap';
    this.element.style.cssText = 'position:absolute;left:0;top:0;pointer-events:none';
    [this.flows, this.highlights, this.animation] = ['flows', 'highlights', 'animation'].map((name) =>
      this.add(name),
    );
  }

  add(name: string): MapCanvas {
    const canvas = new MapCanvas(this.map, name);
    this.element.append(canvas.canvas);
    this.#all.add(canvas);
    return canvas;
  }

  delete(canvas: MapCanvas): void {
    this.#all.delete(canvas);
    canvas.remove();
  }

  place(target?: ZoomTarget): void {
    for (const canvas of this.#all) canvas.place(target);
  }

  remove(): void {
    for (const canvas of this.#all) this.delete(canvas);
    this.element.remove();
  }
}
