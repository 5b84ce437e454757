import type { Bounds, CircleMarker, Map as LeafletMap, Point, Renderer, RendererOptions } from 'leaflet';
import { copiesOf } from '../../frame/View.js';
import { CirclePick } from '../../places/CirclePick.js';
import { bindMethods } from '../../util/proxies.js';
import { canPaint, IN_MEMORY } from '../canPaint.js';
import { PageColors } from '../PageColors.js';
import { isInMetres, L } from '../versions.js';
import { fitCanvas, worldWidth } from '../view.js';
import { MarkerPointer } from './MarkerPointer.js';

// Leaflet has no public way to extend a renderer. The browser tests run these members on 1.2, 1.9 and 2.0.
type Shape = CircleMarker & { _point: Point; _updatePath(): void; _containsPoint(point: Point): boolean };
type DrawOrder = { layer: Shape; next?: DrawOrder };
interface PrivateCanvas {
  options: RendererOptions;
  _map?: LeafletMap;
  _container: HTMLCanvasElement;
  _ctx: object;
  _bounds: Bounds;
  _drawFirst?: DrawOrder;
  _drawing: boolean;
  _redrawRequest: null;
  _update(): void;
  _fillStroke(context: object, shape: Pick<Shape, 'options'>): void;
  onRemove(map: LeafletMap): void;
}
const Base = L.Canvas as unknown as new (options: RendererOptions) => PrivateCanvas;

/** What Leaflet gets while it resizes the canvas. A real context would allocate the canvas at Leaflet's own size. */
const IDLE_CONTEXT = { scale() {}, translate() {}, setTransform() {} };

/**
 * Leaflet's canvas renderer, for the paths that the list of circles cannot hold, such as an L.Circle. It is sharp
 * at any pixel ratio, repeats with the world, and is open to clicks beneath it. It is on no map until one needs it.
 */
export class ShapeCanvas extends Base {
  #repeats = false;
  #colors = new PageColors();
  #pointer?: MarkerPointer;

  constructor(options: RendererOptions) {
    super(options);
    bindMethods(this, 'onAdd', 'onRemove', '_fillStroke', '_redraw');
  }

  _initContainer(): void {
    this._container = document.createElement('canvas');
    this._container.className = 'leaflet-zoom-animated';
    this._ctx = IDLE_CONTEXT;
  }

  onAdd(map: LeafletMap): void {
    this.options.padding = fitCanvas(map.getSize()).padding;
    // Not the canvas renderer's own, which on Leaflet 2 would have the map pick as well.
    L.Renderer.prototype.onAdd.call(this as unknown as Renderer, map);
    this.#pointer = new MarkerPointer(map, this._container, (...at) => this.#shapeAt(...at));
    this._redraw();
  }

  override onRemove(map: LeafletMap): void {
    this.#pointer = void this.#pointer?.remove();
    super.onRemove(map);
  }

  setRepeats(repeats: boolean): void {
    if (repeats === this.#repeats) return;
    this.#repeats = repeats;
    this._redraw();
  }

  override _update(): void {
    this._ctx = IDLE_CONTEXT;
    super._update();
  }

  override _fillStroke(context: object, shape: Shape): void {
    const { color, fillColor } = shape.options;
    const colors = { color: this.#colors.color(color!), fillColor: this.#colors.color(fillColor!) };
    const options = Object.assign(Object.create(shape.options), colors);
    super._fillStroke(context, Object.assign(Object.create(shape), { options }));
  }

  _redraw(): void {
    this._redrawRequest = null;
    if (!this.#pointer || !canPaint()) return;
    const { _container: canvas, _bounds: bounds } = this;
    const size = bounds.getSize();
    // Leaflet's rounding of the bounds must not cost the canvas its sharpness.
    const { ratio } = fitCanvas(size.subtract([1, 1]));
    const { x: width, y: height } = size.multiplyBy(ratio).floor();
    Object.assign(canvas, { width, height });
    Object.assign(canvas.style, { width: `${width / ratio}px`, height: `${height / ratio}px` });
    this.#colors.refresh(this._map!.getContainer());
    const context = canvas.getContext('2d', IN_MEMORY)!;
    [this._ctx, this._drawing] = [context, true];
    for (const shift of this.#shifts()) {
      // Leaflet skips a shape that lies outside these bounds.
      const corner = bounds.min!.subtract([shift, 0]);
      this._bounds = new L.Bounds(corner, corner.add(size));
      context.setTransform(ratio, 0, 0, ratio, -corner.x * ratio, -corner.y * ratio);
      for (const shape of this.#shapes()) shape._updatePath();
    }
    [this._drawing, this._bounds] = [false, bounds];
    // Plugins draw on it between pictures.
    context.setTransform(ratio, 0, 0, ratio, -bounds.min!.x * ratio, -bounds.min!.y * ratio);
    this.#pointer.refresh();
  }

  /** Bottom first, without those that a radius of zero hides. */
  #shapes(): Shape[] {
    const shapes = [];
    for (let order = this._drawFirst; order; order = order.next) shapes.push(order.layer);
    return shapes.filter((shape) => shape.getRadius?.() !== 0);
  }

  #shifts(): number[] {
    return copiesOf({ width: this._bounds.getSize().x, worldWidth: worldWidth(this._map!) }, this.#repeats);
  }

  /** Circle markers are picked as those of the list are. Any other shape hides what lies beneath it. */
  #shapeAt(containerPoint: Point, slack: number): Shape | undefined {
    const point = this._map!.containerPointToLayerPoint(containerPoint);
    const copies = this.#shifts().map((shift) => point.subtract([shift, 0]));
    const pick = new CirclePick<Shape>(slack);
    for (const shape of this.#shapes().reverse()) {
      if (!shape.options.interactive) continue;
      const isUnder = copies.some((copy) => shape._containsPoint(copy));
      if (shape.getRadius && !isInMetres(shape)) {
        const distance = Math.min(...copies.map((copy) => copy.distanceTo(shape._point)));
        // The shape knows best what it covers, since a plugin may draw it as no circle.
        pick.offer(shape, distance, isUnder ? Infinity : Math.min(shape.getRadius(), distance - 1));
      } else if (isUnder) return pick.isHit ? pick.best : shape;
    }
    return pick.best;
  }
}
