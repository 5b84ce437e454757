import type { Map as LeafletMap, Renderer } from 'leaflet';
import { L } from './leaflet.js';
import { MarkerCanvas } from './MarkerCanvas.js';
import { PADDING } from './view.js';

type PrivateRenderer = Renderer & {
  _map?: LeafletMap;
  _container?: HTMLElement;
  _layers: object;
  _removePath(layer: object): void;
};

/** Leaflet's stylesheet puts SVG at 200 and canvas at 100, so order in the page alone cannot lift one over the other. */
const FRONT = '200';
const BACK = '99';

/** Keeps the layer's elements together in their pane: curves, then markers, then labels. */
export class Stack {
  readonly canvas: MarkerCanvas & Renderer;
  readonly svg: Renderer;
  #curves?: HTMLElement;
  #labels?: HTMLElement;
  #zIndex = FRONT;

  constructor(readonly pane: string) {
    this.canvas = new MarkerCanvas({ pane, padding: PADDING }) as MarkerCanvas & Renderer;
    this.svg = new L.SVG({ pane });
    for (const renderer of this.#renderers()) {
      renderer.on('add', () => this.#arrange());
      // Leaflet leaves a renderer on the map for good. Ours go with their last marker, whoever removes it.
      const removePath = renderer._removePath;
      let isChecking = false;
      renderer._removePath = (layer) => {
        removePath.call(renderer, layer);
        if (isChecking) return;
        isChecking = true;
        queueMicrotask(() => {
          isChecking = false;
          this.dropIdleRenderers();
        });
      };
    }
  }

  mount(pane: HTMLElement, curves: HTMLElement): void {
    this.#curves = curves;
    if (this.#zIndex === BACK) pane.prepend(curves);
    else pane.append(curves);
    this.#arrange();
  }

  unmount(): void {
    this.#curves = this.#labels = undefined;
    this.dropIdleRenderers();
  }

  setLabels(labels?: HTMLElement): void {
    this.#labels = labels;
    this.#arrange();
  }

  move(toFront: boolean): void {
    this.#zIndex = toFront ? FRONT : BACK;
    const pane = this.#curves?.parentElement;
    if (pane) this.mount(pane, this.#curves!);
  }

  dropIdleRenderers(): void {
    for (const renderer of this.#renderers()) if (!Object.keys(renderer._layers).length) renderer.remove();
  }

  #renderers(): PrivateRenderer[] {
    return [this.canvas, this.svg] as unknown as PrivateRenderer[];
  }

  #arrange(): void {
    if (!this.#curves) return;
    const renderers = this.#renderers().map((renderer) => renderer._map && renderer._container);
    const above = [...renderers, this.#labels].filter((element) => !!element);
    for (const element of [this.#curves, ...above]) element.style.zIndex = this.#zIndex;
    this.#curves.after(...above);
  }
}
