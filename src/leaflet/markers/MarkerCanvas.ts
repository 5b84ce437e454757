import type { Bounds, Canvas, CircleMarker, Layer, Map as LeafletMap, Point, RendererOptions } from 'leaflet';
import { canPaint, withQuietCanvas } from '../canPaint.js';
import { copiesOf } from '../../frame/View.js';
import { clear } from '../../paint/canvas/clear.js';
import { CirclePainter, type CircleStyle } from '../../paint/raster/CirclePainter.js';
import { bindMethods } from '../../util/proxies.js';
import { circleStyleOf, drawnRadius } from './circleStyle.js';
import { containerPointOf, isInMetres, isLeaflet1, L } from '../versions.js';
import { PointerGate } from '../input/PointerGate.js';
import { dependsOnPage, PageColors } from '../PageColors.js';
import { worldWidth } from '../view.js';

// Leaflet has no public way to extend a renderer. These are the private members relied on here; the
// browser tests run them on Leaflet 1.2, 1.9 and 2.0.
type DrawnPath = CircleMarker & {
  _point?: Point;
  _order?: DrawOrder;
  _update(): void;
  _updatePath(): void;
  _containsPoint(point: Point): boolean;
};
interface DrawOrder {
  layer: DrawnPath;
  prev?: DrawOrder;
  next?: DrawOrder;
  /** Ours: the marker as the fast painter sees it, or null if that cannot draw it. */
  style?: CircleStyle | null;
  /** Ours: the page has brought it to the front. */
  isRaised?: boolean;
}
type PrivateMap = LeafletMap & {
  _fireDOMEvent(event: Event, type: string, targets?: object[]): void;
  _draggableMoved(layer: object): boolean;
};
interface PrivateCanvas {
  _map: PrivateMap;
  _container?: HTMLCanvasElement;
  _ctx?: CanvasRenderingContext2D;
  _bounds: Bounds;
  _zoom: number;
  _drawFirst?: DrawOrder;
  _drawLast?: DrawOrder;
  _drawing: boolean;
  _postponeUpdatePaths?: boolean;
  _updateStyle(layer: DrawnPath): void;
  _bringToFront(layer: DrawnPath): void;
  _initContainer(): void;
  _fillStroke(context: CanvasRenderingContext2D, layer: Pick<DrawnPath, 'options'>): void;
  onAdd(map: LeafletMap): void;
  onRemove(map: LeafletMap): void;
  getEvents(): Record<string, () => void>;
}
const Base = L.Canvas as unknown as new (options: RendererOptions) => PrivateCanvas & Pick<Canvas, 'options'>;

/** While most markers have no layer, a crowd paints and finds them, those with a layer included. */
export interface CrowdHooks {
  has(layer: Layer): boolean;
  layerAt(containerPoint: Point, slack: number): Layer | undefined;
  /** A path has changed. */
  touch(): void;
}

/** Up to this many markers are drawn by Leaflet's own code. */
const FEW = 200;
const TOUCH_SLACK = 8;
const onMap = new WeakMap<LeafletMap, Set<MarkerCanvas>>();

/** Whether a canvas marker of any flow layer is under the pointer. */
export function isOverMarker(map: LeafletMap, event: MouseEvent): boolean {
  return [...(onMap.get(map) ?? [])].some((canvas) => canvas._layerAt(event));
}

/** Leaflet's canvas renderer, made sharp at any pixel ratio, fast with many circles, and open to clicks beneath it. */
export class MarkerCanvas extends Base {
  #crowd?: CrowdHooks;
  #colors = new PageColors();
  #repeats = false;
  #gate?: PointerGate<DrawnPath>;
  #painter?: CirclePainter;
  #frame = 0;

  constructor(options: RendererOptions) {
    super(options);
    bindMethods(
      this,
      'onAdd',
      'onRemove',
      '_layerAt',
      '_updateStyle',
      '_bringToFront',
      '_fillStroke',
      '_requestRedraw',
      '_redraw',
    );
  }

  override _initContainer(): void {
    withQuietCanvas(() => super._initContainer());
    // Leaflet's transform is never used, and setting it makes the browser allocate a canvas that may stay blank.
    // Where there is no context, Leaflet still calls both.
    this._ctx ??= { scale() {} } as unknown as CanvasRenderingContext2D;
    this._ctx.translate = () => {};
  }

  override onAdd(map: LeafletMap): void {
    super.onAdd(map);
    onMap.set(map, (onMap.get(map) ?? new Set()).add(this));
    this.#gate = new PointerGate(
      map,
      this._container!,
      (event) => this._layerAt(event),
      (now, before, event) => {
        // Leaflet 2 fires these by itself.
        if (now === before || !isLeaflet1) return;
        if (before) this._map._fireDOMEvent(event, 'mouseout', [before]);
        if (now) this._map?._fireDOMEvent(event, 'mouseover', [now]);
      },
    );
  }

  override onRemove(map: LeafletMap): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    this.#gate?.remove();
    this.#painter?.release();
    this.#gate = this.#painter = undefined;
    onMap.get(map)?.delete(this);
    super.onRemove(map);
    // Leaflet 2 looks for `this` in its list, where a map in a proxy shows it only a proxy of this.
    const own = map as { _canvases?: PrivateCanvas[] };
    own._canvases &&= own._canvases.filter((canvas) => canvas._container);
  }

  /** Whether to draw the markers on every copy of the world. */
  setRepeats(repeats: boolean): void {
    if (repeats !== this.#repeats) this._requestRedraw();
    this.#repeats = repeats;
  }

  get hasCrowd(): boolean {
    return !!this.#crowd;
  }

  setCrowd(crowd: CrowdHooks | undefined): void {
    if (crowd === this.#crowd) return;
    this.#crowd = crowd;
    this._requestRedraw();
  }

  /** Paints now what would wait for the next frame, so that markers and curves move as one. */
  flush(): void {
    if (this.#frame) this._redraw();
  }

  /** Finds what is under a resting pointer now. */
  lookAgain(): void {
    this.#gate?.refresh();
  }

  _layerAt(event: MouseEvent, isClick = false): DrawnPath | undefined {
    const map = this._map;
    const containerPoint = containerPointOf(map, event);
    const point = map.containerPointToLayerPoint(containerPoint);
    const shifts = this.#shifts();
    let slack = (event as PointerEvent).pointerType === 'touch' || this.#gate?.isTouch ? TOUCH_SLACK : 0;
    let near: DrawnPath | undefined;
    for (let order = this._drawLast; order; order = order.prev) {
      const { layer } = order;
      const radius = layer.getRadius?.();
      if (!layer.options.interactive || radius === 0 || this.#isInCrowd(order)) continue;
      for (const shift of shifts) {
        const centre = layer._point;
        const gap =
          centre && !isInMetres(layer)
            ? Math.hypot(centre.x + shift - point.x, centre.y - point.y) - radius
            : NaN;
        if (gap > slack + (layer.options.weight ?? 0)) continue;
        if (layer._containsPoint(point.subtract([shift, 0])))
          return isClick && map._draggableMoved(layer) ? undefined : layer;
        if (gap < slack) [near, slack] = [layer, gap];
      }
    }
    near = (this.#crowd?.layerAt(containerPoint, slack) as DrawnPath | undefined) ?? near;
    return near && isClick && map._draggableMoved(near) ? undefined : near;
  }

  _onClick(event: MouseEvent): void {
    const layer = this._layerAt(event, event.type === 'click');
    // Before Leaflet 1.8 the event also bubbles to the map, which must be told that it was handled.
    const { fakeStop } = L.DomEvent as { fakeStop?: (event: Event) => void };
    if (layer) fakeStop?.(event);
    if (layer || !fakeStop) this._map._fireDOMEvent(event, event.type, layer && [layer]);
  }

  _onMouseMove(event: MouseEvent): void {
    if (this._map && !event.buttons) this._onClick(event);
  }

  override _updateStyle(layer: DrawnPath): void {
    if (layer._order) layer._order.style = undefined;
    super._updateStyle(layer);
  }

  override _bringToFront(layer: DrawnPath): void {
    if (layer._order && this.#crowd) layer._order.isRaised = true;
    super._bringToFront(layer);
    this._requestRedraw();
  }

  override _fillStroke(context: CanvasRenderingContext2D, layer: DrawnPath): void {
    const { options } = layer;
    if (!dependsOnPage(options.color) && !dependsOnPage(options.fillColor))
      return super._fillStroke(context, layer);
    const [color, fillColor] = [options.color, options.fillColor].map(
      (css) => css && this.#colors.color(css),
    );
    super._fillStroke(context, { options: Object.assign(Object.create(options), { color, fillColor }) });
  }

  /** The whole canvas is repainted each time, so no dirty area is kept. */
  _extendRedrawBounds(): void {}

  _requestRedraw(): void {
    this.#crowd?.touch();
    if (this._map) this.#frame ||= requestAnimationFrame(() => this._redraw());
  }

  _updatePaths(): void {
    if (this._postponeUpdatePaths) return;
    for (let order = this._drawFirst; order; order = order.next)
      if (!order.layer._point) order.layer._update();
    this._redraw();
  }

  _draw(): void {
    this._redraw();
  }

  _redraw(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = 0;
    const { _container: canvas, _ctx: context, _bounds: bounds } = this;
    if (!canvas || !context || !bounds || !this._map || !canPaint()) return;
    const ratio = window.devicePixelRatio || 1;
    const { x: width, y: height } = bounds.getSize().multiplyBy(ratio).ceil();
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${width / ratio}px`, height: `${height / ratio}px` });
    const own = this.#ownPaths();
    this.#colors.refresh(this._map.getContainer());
    // It still takes the pointer's events, but the compositor can pass it over.
    canvas.style.opacity = this.#crowd && !own.length ? '0' : '';
    if (width && height && !canvas.style.opacity && !this.#paintFast(own, context, ratio))
      this.#paintAsLeaflet(own, context, ratio);
    this.#gate?.refresh();
  }

  #isInCrowd(order: DrawOrder): boolean {
    return !!this.#crowd?.has(order.layer) && !!stampOf(order.layer);
  }

  #ownPaths(): DrawOrder[] {
    const own = [];
    for (let order = this._drawFirst; order; order = order.next) if (!this.#isInCrowd(order)) own.push(order);
    return own;
  }

  #shifts(): number[] {
    return copiesOf(
      { width: this._bounds.getSize().x, worldWidth: worldWidth(this._map, this._zoom) },
      this.#repeats,
    );
  }

  #paintAsLeaflet(paths: DrawOrder[], context: CanvasRenderingContext2D, ratio: number): void {
    const bounds = this._bounds;
    clear(context);
    this._drawing = true;
    for (const shift of this.#shifts()) {
      // Leaflet skips a marker that lies outside these bounds.
      this._bounds = new L.Bounds(bounds.min!.subtract([shift, 0]), bounds.max!.subtract([shift, 0]));
      context.setTransform(ratio, 0, 0, ratio, (shift - bounds.min!.x) * ratio, -bounds.min!.y * ratio);
      for (const order of paths) {
        if (order.layer.getRadius?.() !== 0) order.layer._updatePath();
      }
    }
    this._bounds = bounds;
    this._drawing = false;
  }

  #paintFast(paths: DrawOrder[], context: CanvasRenderingContext2D, ratio: number): boolean {
    if (paths.length <= FEW || !paths.every(styleOf)) return false;
    const painter = (this.#painter ??= new CirclePainter());
    painter.begin({ width: context.canvas.width, height: context.canvas.height, ratio });
    const { min, max } = this._bounds as Required<Bounds>;
    for (const shift of this.#shifts()) {
      for (const order of paths) {
        const style = order.style!;
        const x = order.layer._point!.x + shift;
        const y = order.layer._point!.y;
        const reach = style.radius + style.weight;
        if (
          style.radius &&
          x > min.x - reach &&
          x < max.x + reach &&
          y > min.y - reach &&
          y < max.y + reach
        ) {
          painter.circle(x - min.x, y - min.y, style);
        }
      }
    }
    painter.present(context);
    return true;
  }
}

const PLAIN_CIRCLE = (L.CircleMarker.prototype as DrawnPath)._updatePath;

/** How a crowd paints a marker that has a layer; null if it is off the map, or is left to its renderer. */
export function stampOf(layer: Layer): CircleStyle | null {
  const order = (layer as DrawnPath)._order;
  return order && !order.isRaised ? styleOf(order) : null;
}

/** A path as the fast painter sees it, or null if that cannot draw it. */
function styleOf(order: DrawOrder): CircleStyle | null {
  const { layer } = order;
  if (!layer._point || isInMetres(layer) || layer._updatePath !== PLAIN_CIRCLE) return null;
  if (order.style?.radius !== drawnRadius(layer.getRadius()))
    order.style = circleStyleOf(layer.options, layer.getRadius());
  return order.style;
}
