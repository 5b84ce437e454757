import { ENDS } from '../../data/fields.js';
import type { Radii } from '../../frame/CurvePlacer.js';
import type { View } from '../../frame/View.js';
import type { LayerInternals } from '../../leaflet/internals.js';
import type { MarkerStyle } from '../../options/types.js';
import { markerFigures, type Figure } from '../../picture/figures.js';
import { radiiOf, type CircleList } from '../../places/CircleList.js';
import { endOfKey } from '../../places/keys.js';
import { clearanceOf, lookOf, type MarkerLook } from '../../places/looks.js';
import { dataStyleOf, highlightOf, type MarkerPlan } from '../../places/markerPlan.js';
import { isInPixels, layerFigures, leafletFigures } from '../layerFigures.js';
import { mapOf } from '../stillOfLayer.js';

/** A layer's markers as they are at one moment, whose circles can take the styles of another. */
export class MarkerCopies {
  #asTheyAre: Figure[];
  #list: CircleList;
  /** In the list's order: a circle's options before the data has its say. */
  #plain: (MarkerStyle | undefined)[];
  /** By key: the markers that are no circles. */
  #others = new Map<number, Figure[]>();

  constructor(
    readonly internals: LayerInternals,
    readonly view: View,
  ) {
    const [{ markers }, map] = [internals, mapOf(internals)];
    const { keys, looks } = markers.circles;
    const moved = new Map(markers.circles.moved);
    const unmade = ENDS.map((end) => internals.markerStyle(end, {}));
    this.#asTheyAre = layerFigures(internals, map, view);
    this.#list = { ...markers.circles, moved };
    this.#plain = Array.from(keys, (key, i) => {
      const marker = markers.made(key);
      if (looks[i]) return marker?.plainOptions ?? unmade[endOfKey(key)];
      const { layer } = marker!;
      if (!map.hasLayer(layer)) return;
      if (!isInPixels(layer))
        return void this.#others.set(key, leafletFigures(internals, map, view, key, [0]));
      moved.set(key, layer.getLatLng());
      return marker!.plainOptions;
    });
  }

  /** There are radii only if they may differ from the layer's. */
  styledBy(plan: MarkerPlan): { figures: Figure[]; radii?: Radii } {
    if (!plan.symbols.styles) return { figures: this.#asTheyAre };
    const looks = this.#plain.map((plain, i) => plain && this.#lookOf(plain, plan, this.#list.keys[i]));
    const list = { ...this.#list, looks };
    return {
      figures: markerFigures(list, this.view, (key) => this.#others.get(key) ?? []),
      radii: radiiOf(list, plan.rules.making.onePerPlace),
    };
  }

  #lookOf(plain: MarkerStyle, plan: MarkerPlan, key: number): MarkerLook {
    // A marker's options inherit Leaflet's defaults, which spreading them would lose.
    const style: MarkerStyle = Object.assign(Object.create(plain), dataStyleOf(plan, key));
    const clearance = clearanceOf(style);
    Object.assign(style, highlightOf(plan, key));
    return lookOf(this.internals.withColors(style), style.radius!, clearance);
  }
}
