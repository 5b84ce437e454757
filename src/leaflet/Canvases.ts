import type { Map as LeafletMap } from 'leaflet';
import type { Motion } from '../frame/motion.js';
import type { FeatureFactory } from '../data/FeatureFactory.js';
import { choosePainter, paintPlans, type PainterKind } from '../paint/PainterPool.js';
import type { Painter } from '../paint/Painter.js';
import type { Frame, Work } from '../frame/Frame.js';
import {
  basePlans,
  motionPlans,
  raisedPlans,
  type HighlightRules,
  type DrawList,
} from '../frame/DrawList.js';
import type { View } from '../frame/View.js';
import { MapCanvas } from './MapCanvas.js';
import type { ZoomTarget } from './view.js';

/** Puts finished paint on screen. */
export type Present = () => void;

/** The layer's three canvases: flows at rest, raised highlights and animation. Each repaints without the others. */
export class Canvases {
  readonly element = document.createElement('div');
  /** Further canvases that must move as these do. */
  readonly followers = new Set<MapCanvas>();
  #base: MapCanvas;
  #raised: MapCanvas;
  #motion: MapCanvas;
  #motionPlans = new WeakMap<Frame, { plans: [DrawList[], DrawList[]]; kind: PainterKind }>();

  constructor(
    map: LeafletMap,
    readonly features: FeatureFactory,
  ) {
    const { element } = this;
    element.className = 'leaflet-flowmap';
    element.style.cssText = 'position:absolute;left:0;top:0;pointer-events:none';
    [this.#base, this.#raised, this.#motion] = ['flows', 'highlights', 'animation'].map(
      (name) => new MapCanvas(map, element, name),
    );
  }

  *paintBase(picture: Frame, rules: HighlightRules): Work<Present> {
    const painter = yield* this.#paint(this.#base, picture.view, basePlans(picture, rules, this.features));
    return () => this.#base.show(picture.view, painter);
  }

  *paintRaised(picture: Frame, rules: HighlightRules): Work<Present> {
    const painter = yield* this.#paint(
      this.#raised,
      picture.view,
      raisedPlans(picture, rules, this.features),
    );
    return () => {
      this.#raised.show(picture.view, painter);
      this.#base.canvas.style.opacity = picture.emphasis.dims && rules.raised ? `${rules.dimOpacity}` : '';
    };
  }

  /** Paints and shows one frame of the animation. */
  *animate(picture: Frame, motion: Motion, dimOpacity: number): Work {
    if (!this.#motionPlans.has(picture)) {
      const plans = motionPlans(picture);
      this.#motionPlans.set(picture, { plans, kind: choosePainter(plans.flat()) });
    }
    const { plans, kind } = this.#motionPlans.get(picture)!;
    const painter = this.#prepare(this.#motion, kind, picture.view);
    if (painter) {
      yield* paintPlans(painter, plans[0], motion);
      if (plans[0].length) painter.fade(dimOpacity);
      yield* paintPlans(painter, plans[1], motion);
    }
    this.#motion.show(picture.view, painter);
  }

  hideAnimation(): void {
    this.#motion.show();
  }

  place(target?: ZoomTarget): void {
    for (const surface of [this.#base, this.#raised, this.#motion, ...this.followers]) surface.place(target);
  }

  remove(): void {
    for (const surface of [this.#base, this.#raised, this.#motion]) surface.remove();
    this.element.remove();
  }

  #prepare(surface: MapCanvas, kind: PainterKind, view: View): Painter | undefined {
    if (kind !== 'none' && surface.context && view.width && view.height)
      return surface.painters.prepare(kind, view);
  }

  *#paint(surface: MapCanvas, view: View, plans: DrawList[]): Work<Painter | undefined> {
    const painter = this.#prepare(surface, choosePainter(plans), view);
    if (painter) yield* paintPlans(painter, plans);
    return painter;
  }
}
