import type { LeafletEvent, Renderer } from 'leaflet';
import { rememberEach } from '../util/Memo.js';
import { L } from './versions.js';
import { ShapeCanvas } from './markers/ShapeCanvas.js';

type PrivateRenderer = Renderer & { _container?: HTMLElement; _layers: object };

/** Leaflet's stylesheet puts SVG at 200 and canvas at 100, so order in the page alone cannot lift one over the other. */
const FRONT = '200';
const BACK = '99';

const isOnMap = (renderer: Renderer) => !!Reflect.get(renderer, '_map');

function removeIfIdle(renderer: PrivateRenderer): void {
  if (!Object.keys(renderer._layers).length) renderer.remove();
}

/** Leaflet leaves a renderer on the map for good. Ours go with their last marker, whoever removes it. */
function adopt(renderer: PrivateRenderer): void {
  let check: Promise<void> | undefined;
  const layerremove = () => (check ??= Promise.resolve().then(() => (check = void removeIfIdle(renderer))));
  const getEvents = renderer.getEvents!.bind(renderer);
  // A map in a proxy cannot take a renderer's listeners off again, and calls them on a proxy of the renderer.
  const guard = rememberEach((listener: (event: LeafletEvent) => void) => (event: LeafletEvent) => {
    if (isOnMap(renderer)) listener.call(renderer, event);
  });
  renderer.getEvents = () =>
    Object.fromEntries(
      Object.entries({ ...getEvents(), layerremove }).map(([type, on]) => [type, guard(on)]),
    );
}

/** Keeps the layer's elements together in their pane: curves, then markers, then labels. */
export class PaneOrder {
  readonly canvas: ShapeCanvas & Renderer;
  readonly svg: Renderer;
  #curves?: HTMLElement;
  #extras: { circles?: HTMLElement; labels?: HTMLElement } = {};
  /** A renderer of the page's own that markers are on. */
  #foreign?: Renderer;
  #zIndex?: string;

  constructor(readonly pane: string) {
    this.canvas = new ShapeCanvas({ pane }) as unknown as ShapeCanvas & Renderer;
    this.svg = new L.SVG({ pane });
    for (const renderer of this.#renderers()) {
      renderer.on('add', () => {
        // A pane has no width, so a reset's `max-width: 100%` would shrink the renderer to nothing.
        renderer._container?.style.setProperty('max-width', 'none', 'important');
        this.arrange();
      });
      adopt(renderer);
    }
  }

  mount(pane: HTMLElement, curves: HTMLElement): void {
    this.#curves = curves;
    if (this.#zIndex === BACK) pane.prepend(curves);
    else pane.append(curves);
    this.arrange();
  }

  unmount(): void {
    this.#curves = undefined;
    this.#extras = {};
    this.#renderers().forEach(removeIfIdle);
  }

  /** Takes in the canvas of the circles or of the labels, or lets it go. */
  setExtra(name: 'circles' | 'labels', element?: HTMLElement): void {
    this.#extras[name] = element;
    element?.style.setProperty('pointer-events', 'none');
    if (element) this.#curves?.after(element);
    this.arrange();
  }

  move(toFront: boolean): void {
    this.#zIndex = toFront ? FRONT : BACK;
    const pane = this.#curves?.parentElement;
    if (pane) this.mount(pane, this.#curves!);
  }

  include(renderer?: Renderer): void {
    if (renderer && renderer !== this.canvas && renderer !== this.svg) this.#foreign = renderer;
  }

  /** Has Leaflet redraw its markers for the map's present view, in the middle of a gesture. */
  follow(): void {
    for (const renderer of this.#renderers().filter(isOnMap)) {
      const { zoomend, moveend } = renderer.getEvents!() as Record<string, () => void>;
      zoomend.call(renderer);
      moveend.call(renderer);
    }
  }

  #renderers(): PrivateRenderer[] {
    return [this.canvas, this.svg] as unknown as PrivateRenderer[];
  }

  /** Also to be called with each picture, by when a renderer of the page's own has its element. */
  arrange(): void {
    if (!this.#curves) return;
    const renderers = [...this.#renderers(), this.#foreign as PrivateRenderer | undefined];
    const { circles, labels } = this.#extras;
    const above = [circles, ...renderers.map((renderer) => renderer?._container), labels].filter(
      (element) => element?.parentNode === this.#curves!.parentNode,
    ) as HTMLElement[];
    // Raising the page's own canvas unasked would make it swallow the clicks meant for SVG layers.
    const zIndex = this.#zIndex ?? (this.#foreign instanceof L.Canvas ? '100' : FRONT);
    for (const element of [this.#curves, ...above]) element.style.zIndex = zIndex;
    // Only those that are out of place: WebKitGTK blanks a canvas of the page's own whenever it is moved.
    let beneath = this.#curves;
    for (const element of above) {
      if (beneath.nextSibling !== element) beneath.after(element);
      beneath = element;
    }
  }
}
