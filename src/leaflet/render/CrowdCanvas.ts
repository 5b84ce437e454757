import { copiesOf, type View } from '../../frame/View.js';
import { nearestTurn, type XY } from '../../geometry/curves.js';
import { projectSites, type WorldPoints } from '../../layout/worldPoints.js';
import { sheetOf } from '../../paint/PaintJob.js';
import { CirclePainter, type CircleStyle } from '../../paint/raster/CirclePainter.js';
import { sameItems } from '../../util/equality.js';
import { inBatches, LONG_STEP, type Work } from '../../util/work.js';
import type { Crowd } from '../markers/Crowd.js';
import { stampOf } from '../markers/MarkerCanvas.js';
import type { MarkerLayer } from '../markers/PlaceMarker.js';
import { siteOfKey } from '../../places/keys.js';
import { toView } from '../view.js';
import type { Canvases } from './Canvases.js';
import type { MapCanvas } from './MapCanvas.js';
import { Repainter } from './Repainter.js';

/** What was painted. */
interface Circles {
  crowd: Crowd;
  view: View;
  /** The copies of the world, as distances to the right. */
  shifts: number[];
  /** By rank: x, y and how far the circle reaches, which is 0 for one that takes no pointer. */
  spots: Float32Array;
  /** The keys of the markers that need a layer to paint them. */
  unstampable: number[];
}

const BATCH = 2048;

/** Paints a crowd of markers in slices, and finds the one under the pointer. */
export class CrowdCanvas {
  readonly circles = new Repainter<[Crowd | undefined, View]>({
    paint: (inputs) => this.#paint(...inputs),
    isSame: (a, b) => sameItems(a, b) || (!a[0] && !b[0]),
  });
  #canvas?: MapCanvas;
  #painter = new CirclePainter();
  #world?: WorldPoints;
  #shown?: Circles;

  /** @param onShown Is told of the element after each picture, or that there is none. */
  constructor(
    readonly canvases: Canvases,
    readonly current: () => Crowd | undefined,
    readonly onShown: (element: HTMLElement | undefined) => void,
  ) {}

  /** The topmost marker at a container point, or else the nearest within `slack`. It is made if need be. */
  layerAt(point: XY, slack: number): MarkerLayer | undefined {
    const current = this.current();
    if (!this.#shown || !current?.plan.rules.making.interactive) return;
    const { crowd, view, shifts, spots } = this.#shown;
    const { keys } = crowd.plan.order;
    if (crowd.plan.set.table.lineage !== current.plan.set.table.lineage) return;
    const { x, y } = toView(this.canvases.map, view, point);
    let nearest = -1;
    for (let rank = keys.length - 1; rank >= 0 && slack >= 0; rank--) {
      const reach = spots[rank * 3 + 2];
      if (!reach || Math.abs(spots[rank * 3 + 1] - y) > reach + slack) continue;
      for (const shift of shifts) {
        const gap = Math.hypot(spots[rank * 3] + shift - x, spots[rank * 3 + 1] - y) - reach;
        if (gap <= slack) [nearest, slack] = [rank, gap > 0 ? gap : -1];
      }
    }
    return current.plan.order.ranks[keys[nearest]] >= 0 ? current.make(keys[nearest]).layer : undefined;
  }

  release(): void {
    this.circles.drop();
    this.#clear();
  }

  #clear(): void {
    if (this.#canvas) this.canvases.delete(this.#canvas);
    this.#canvas = this.#shown = this.#world = undefined;
    this.#painter.release();
  }

  *#paint(crowd: Crowd | undefined, view: View): Work {
    if (!crowd || !view.width || !view.height) {
      this.#clear();
      return this.onShown(undefined);
    }
    const { order, positions, wrap } = crowd.plan;
    const { points } = (this.#world = yield* projectSites(this.#world, positions, view.projection));
    const shifts = copiesOf(view, wrap === 'shortest');
    const circles = {
      crowd,
      view,
      shifts,
      spots: new Float32Array(order.keys.length * 3),
      unstampable: [],
    };
    yield;
    this.#painter.begin(sheetOf(view));
    yield;
    yield* inBatches(order.keys.length, BATCH, (first, stop) => {
      for (let rank = first; rank < stop; rank++) this.#paintOne(circles, rank, points);
    });
    if (!this.#canvas) {
      // Memory that is touched for the first time is slow, so the painter's and the canvas's get a step each.
      this.#painter.present({ putImageData() {} });
      yield LONG_STEP;
    }
    this.#canvas ??= this.canvases.add('markers');
    this.#canvas.show(view, this.#painter);
    this.#shown = circles;
    if (crowd === this.current()) circles.unstampable.forEach(crowd.make);
    this.onShown(this.#canvas.canvas);
  }

  #paintOne(circles: Circles, rank: number, points: Float64Array): void {
    const { crowd, view } = circles;
    const { set, order, positions, wrap } = crowd.plan;
    const key = order.keys[rank];
    const style = crowd.made(key) ? null : crowd.lookOf(key).circle;
    if (style) {
      const site = siteOfKey(set.table, key);
      const lng = positions.lngs[site];
      const turns = wrap === 'none' ? 0 : (nearestTurn(lng, view.centreLng) - lng) / 360;
      const x = points[site * 2] * view.scale + turns * view.worldWidth;
      return this.#stamp(circles, rank, x, points[site * 2 + 1] * view.scale, style, true);
    }
    // The page may have changed a marker that has a layer.
    const layer = crowd.made(key)?.layer;
    if (!layer) return void circles.unstampable.push(key);
    const own = stampOf(layer);
    if (!own) return;
    const { x, y } = view.projection.latLngToPoint(layer.getLatLng!(), view.zoom);
    this.#stamp(circles, rank, x, y, own, !!layer.options.interactive);
  }

  #stamp(
    { view, shifts, spots }: Circles,
    rank: number,
    worldX: number,
    worldY: number,
    style: CircleStyle,
    isInteractive: boolean,
  ): void {
    const x = Math.round(worldX) - view.origin.x;
    const y = Math.round(worldY) - view.origin.y;
    const reach = style.radius + style.weight;
    if (!style.radius || y < -reach || y > view.height + reach) return;
    spots[rank * 3] = x;
    spots[rank * 3 + 1] = y;
    spots[rank * 3 + 2] = isInteractive ? style.radius + style.weight / 2 : 0;
    for (let copy = 0; copy < shifts.length; copy++) {
      if (x + shifts[copy] > -reach && x + shifts[copy] < view.width + reach)
        this.#painter.circle(x + shifts[copy], y, style);
    }
  }
}
