import type { Measurer } from '../frame/labelLayout.js';
import { viewpointOf, type View } from '../frame/View.js';
import { findLayout } from '../layout/findLayout.js';
import type { Settings } from '../options/settings.js';
import { listCircles, radiiOf } from '../places/CircleList.js';
import { UNSTYLED } from '../places/looks.js';
import { planMarkers } from '../places/markerPlan.js';
import type { State } from '../state/State.js';
import { Store } from '../state/Store.js';
import { Memo } from '../util/Memo.js';
import { finish } from '../util/work.js';
import { markerFigures } from './figures.js';
import { composeStill, type Still } from './Still.js';

/** What a layer in this state would show in a view, found without a layer. Its markers are the default circles. */
export function stillOfState(state: State<Settings>, view: View, measurer: Measurer): Still {
  const store = new Store(state.settings, () => ({ effects: [], events: [] }));
  store.update(() => ({ ...state, wraps: view.worldWidth > 0, map: viewpointOf(view) }));
  const { snapshot, features } = store;
  const markers = planMarkers(snapshot, new Memo(), features);
  const circles = listCircles(markers, UNSTYLED);
  const radii = radiiOf(circles, markers.rules.making.onePerPlace);
  const { plan } = snapshot;
  const layout = plan && finish(findLayout(plan, () => radii));
  const figures = markerFigures(circles, view);
  return composeStill(snapshot, { view, radii, layout, figures, measurer, withAnimation: true });
}
