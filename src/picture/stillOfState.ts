import type { Measurer } from '../frame/labelLayout.js';
import { viewpointOf, type View } from '../frame/View.js';
import { findLayout } from '../layout/findLayout.js';
import type { Layout } from '../layout/Layout.js';
import type { LegendSource } from '../legend/types.js';
import type { Settings } from '../options/settings.js';
import { listCircles, radiiOf } from '../places/CircleList.js';
import { plainStyleOf, UNSTYLED } from '../places/looks.js';
import { planMarkers } from '../places/markerPlan.js';
import { toMarkerStyle } from '../places/markerSymbols.js';
import type { LayoutPlan } from '../state/layoutPlan.js';
import type { State } from '../state/State.js';
import { Store } from '../state/Store.js';
import { Memo } from '../util/Memo.js';
import { finish } from '../util/work.js';
import { markerFigures } from './figures.js';
import { composeStill, type Still } from './Still.js';

/** Finds what a layer would show, without a layer. What one picture has derived, the next uses again. */
export class Studio {
  #store?: Store<Settings>;
  #routed?: { plan: LayoutPlan; layout?: Layout };

  /** Its markers are the default circles. @param measurer Without one there are no labels. */
  shoot(state: State<Settings>, view: View, measurer?: Measurer, withAnimation = false) {
    const store = (this.#store ??= new Store(state.settings, () => ({ effects: [], events: [] })));
    store.update(() => ({ ...state, wraps: view.worldWidth > 0, map: viewpointOf(view) }));
    const { snapshot, features } = store;
    const markers = planMarkers(snapshot, new Memo(), features);
    const circles = listCircles(markers, UNSTYLED);
    const radii = radiiOf(circles, markers.rules.making.onePerPlace);
    const { plan } = snapshot;
    if (plan && plan !== this.#routed?.plan)
      this.#routed = { plan, layout: finish(findLayout(plan, () => radii)) };
    const layout = plan && this.#routed!.layout;
    const figures = markerFigures(circles, view);
    const still = composeStill(snapshot, { view, radii, layout, figures, measurer, withAnimation });
    const legend: LegendSource = {
      snapshot,
      findDrawn: () => still.frame.main,
      markerSymbols: markers.symbols,
      markerStyle: (end, symbol) => ({
        ...plainStyleOf(markers.rules, end, UNSTYLED),
        ...toMarkerStyle(symbol),
      }),
    };
    return { still, legend };
  }
}

export function stillOfState(state: State<Settings>, view: View, measurer: Measurer): Still {
  return new Studio().shoot(state, view, measurer, true).still;
}
