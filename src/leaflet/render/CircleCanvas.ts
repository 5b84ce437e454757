import type { View } from '../../frame/View.js';
import type { XY } from '../../geometry/curves.js';
import { CirclePainter } from '../../paint/CirclePainter.js';
import type { CircleList } from '../../places/CircleList.js';
import { circleAt, placeCircles, type CirclesInView } from '../../places/circlesInView.js';
import { Cropping } from '../../places/cropping.js';
import { sameItems } from '../../util/equality.js';
import { finish, LONG_STEP, type Work } from '../../util/work.js';
import { MarkerPointer } from '../markers/MarkerPointer.js';
import type { Markers } from '../markers/Markers.js';
import { PageColors } from '../PageColors.js';
import { toView } from '../view.js';
import type { Canvases } from './Canvases.js';
import type { MapCanvas } from './MapCanvas.js';
import { Repainter } from './Repainter.js';

/** Up to this many circles are painted in one step, so that they never lag behind the curves. */
const AT_ONCE = 3000;

/** Shows the markers' list of circles, and leads the pointer to them. It has a canvas only while it has a circle. */
export class CircleCanvas {
  readonly repainter = new Repainter<[CircleList, View]>({
    paint: (inputs) => this.#paint(...inputs),
    isSame: sameItems,
  });
  #colors = new PageColors();
  #cropping = new Cropping();
  #painter?: CirclePainter;
  #canvas?: MapCanvas;
  #pointer?: MarkerPointer;
  #shown?: CirclesInView;
  #isHeldBack = true;
  /** What the canvas holds. */
  #area?: View;

  constructor(
    readonly canvases: Canvases,
    readonly markers: Markers,
  ) {}

  /** Until this is first called, the circles are painted but not shown. */
  reveal(): void {
    if (this.#isHeldBack) this.#canvas?.reveal(this.#area);
    this.#isHeldBack = false;
  }

  release(): void {
    this.repainter.drop();
    this.#clear();
  }

  #clear(): void {
    this.#painter?.release();
    this.#pointer?.remove();
    if (this.#canvas) this.canvases.delete(this.#canvas);
    this.#canvas = this.#pointer = this.#shown = undefined;
  }

  *#paint(list: CircleList, view: View): Work {
    // Markers may be handed over while one is pressed, and the browser drops a click whose element has gone.
    const isNeeded = list.looks.some(Boolean) || (this.markers.isHandedOver && !!this.#canvas);
    if (!view.width || !view.height || !isNeeded) return this.#clear();
    const work = this.#repaint(list, view);
    if (list.keys.length > AT_ONCE) yield* work;
    else finish(work);
  }

  *#repaint(list: CircleList, view: View): Work {
    if (this.#colors.refresh(this.canvases.map.getContainer())) this.#painter = void this.#painter?.release();
    this.#painter ??= new CirclePainter((css) => this.#colors.color(css));
    const circles = yield* placeCircles(list, view, this.#shown);
    const [inArea, area] = list.keys.length > AT_ONCE ? [circles, view] : this.#cropping.apply(circles, view);
    const content = yield* this.#painter.paint(inArea, area);
    if (!this.#canvas) {
      // Memory that is touched for the first time is slow.
      yield LONG_STEP;
      this.#canvas = this.canvases.add('markers');
      const { canvas } = this.#canvas;
      this.markers.paneOrder.setExtra('circles', canvas);
      this.#pointer = new MarkerPointer(this.canvases.map, canvas, (...at) => this.#layerAt(...at));
    }
    this.#canvas.show((this.#area = area), content);
    if (this.#isHeldBack) this.#canvas.reveal();
    this.#shown = circles;
    this.#pointer!.refresh();
  }

  /** It goes by what is on screen, which may be of an older list. */
  #layerAt(point: XY, slack: number) {
    const shown = this.#shown!;
    if (shown.list.table.lineage !== this.markers.circles.table.lineage) return;
    const key = circleAt(shown, toView(this.canvases.map, shown.view, point), slack);
    return key === undefined ? undefined : this.markers.layerOf(key);
  }
}
