import type { Map as LeafletMap } from 'leaflet';
import type { View } from '../../../frame/View.js';
import { L } from '../../../leaflet/versions.js';
import { placeView, viewOf, type ZoomTarget } from '../../../leaflet/view.js';
import { BORDER_WIDTH, type BaseMap, type ThemeName } from '../BaseMap.js';

/** The share of the map's size that is drawn beyond each edge, so that a drag seldom needs a new picture. */
const PADDING = 0.25;
/** iOS leaves a larger canvas blank. */
const MOST_PIXELS = 16e6;

/** Shows a base map on a canvas under a map's layers. It brings its own styles, so it works in a shadow root. */
export class BaseLayer {
  #canvas = document.createElement('canvas');
  #shown?: { base: BaseMap; theme: ThemeName };
  #view?: View;
  #credit?: string;
  #events = {
    'moveend viewreset resize': () => this.#draw(),
    move: () => this.#follow(),
    zoomanim: (target: unknown) => this.#place(target as ZoomTarget),
  };

  constructor(readonly map: LeafletMap) {
    this.#canvas.className = 'leaflet-flowmap-base leaflet-zoom-animated';
    this.#canvas.style.cssText = 'position:absolute;left:0;top:0;transform-origin:0 0;pointer-events:none';
    for (const [types, listener] of Object.entries(this.#events)) map.on(types, listener);
  }

  /** The map needs a view first, and the CRS of the base map's projection. */
  show(base: BaseMap, theme: ThemeName): void {
    if (base === this.#shown?.base && theme === this.#shown.theme) return;
    this.#shown = { base, theme };
    this.map.getPane('tilePane')!.prepend(this.#canvas);
    this.#draw();
  }

  remove(): void {
    for (const [types, listener] of Object.entries(this.#events)) this.map.off(types, listener);
    this.#canvas.remove();
    this.#showCredit(undefined);
    this.map.getContainer().style.background = '';
  }

  #showCredit(credit: string | undefined): void {
    if (credit === this.#credit) return;
    if (this.#credit) this.map.attributionControl?.removeAttribution(this.#credit);
    if (credit) this.map.attributionControl?.addAttribution(credit);
    this.#credit = credit;
  }

  #draw(): void {
    if (!this.#shown) return;
    const { base, theme } = this.#shown;
    const inner = viewOf(this.map);
    const pad = { x: Math.round(inner.width * PADDING), y: Math.round(inner.height * PADDING) };
    const size = { x: inner.width + 2 * pad.x, y: inner.height + 2 * pad.y };
    const origin = { x: inner.origin.x - pad.x, y: inner.origin.y - pad.y };
    const ratio = Math.min(inner.ratio, Math.sqrt(MOST_PIXELS / (size.x * size.y)));
    this.#view = { ...inner, origin, width: size.x, height: size.y };
    this.map.getContainer().style.background = base.backgroundAt(inner.zoom, theme);
    this.#showCredit(base.creditAt(inner.zoom));
    Object.assign(this.#canvas, { width: Math.round(size.x * ratio), height: Math.round(size.y * ratio) });
    Object.assign(this.#canvas.style, { width: `${size.x}px`, height: `${size.y}px` });
    this.#place();
    const context = this.#canvas.getContext('2d');
    if (!context) return;
    context.scale(ratio, ratio);
    Object.assign(context, { lineWidth: BORDER_WIDTH, lineJoin: 'round' });
    for (const { fill, stroke, trace } of base.coatsIn({ scale: inner.scale, origin, size }, theme)) {
      context.beginPath();
      trace(context);
      Object.assign(context, { fillStyle: fill, strokeStyle: stroke });
      if (fill) context.fill();
      if (stroke) context.stroke();
    }
  }

  /** During a drag or a flight: draws again only once the picture no longer fills the map. */
  #follow(): void {
    if (!this.#view) return;
    const { x, y, scale } = placeView(this.map, this.#view);
    const from = this.map.layerPointToContainerPoint([x, y]);
    const size = this.map.getSize();
    const reaches =
      from.x + this.#view.width * scale >= size.x && from.y + this.#view.height * scale >= size.y;
    const isDragged = scale === 1;
    if (isDragged && !(from.x <= 0 && from.y <= 0 && reaches)) this.#draw();
    else this.#place();
  }

  #place(target?: ZoomTarget): void {
    if (!this.#view) return;
    const { x, y, scale } = placeView(this.map, this.#view, target);
    L.DomUtil.setTransform(this.#canvas, new L.Point(x, y), scale);
  }
}
