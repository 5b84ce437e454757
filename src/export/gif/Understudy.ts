import type { TimeWindow } from '../../data/presence.js';
import type { Radii } from '../../frame/CurvePlacer.js';
import type { Measurer } from '../../frame/labelLayout.js';
import type { View } from '../../frame/View.js';
import { findLayout } from '../../layout/findLayout.js';
import type { Layout } from '../../layout/Layout.js';
import type { LayerInternals } from '../../leaflet/internals.js';
import type { Settings } from '../../options/settings.js';
import { composeStill, type Still } from '../../picture/Still.js';
import { planMarkers } from '../../places/markerPlan.js';
import type { State } from '../../state/State.js';
import { Store } from '../../state/Store.js';
import { Memo } from '../../util/Memo.js';
import { LONG_STEP, type Work } from '../../util/work.js';
import { MarkerCopies } from './MarkerCopies.js';

/**
 * Shows what a layer would at other times, from a store of its own. The layer is read only once, and never
 * changed, so its page may go on as it likes.
 */
export class Understudy {
  #state: State<Settings>;
  #store: Store<Settings>;
  #memo = new Memo();
  #markers: MarkerCopies;
  #radii: Radii;
  #measurer?: Measurer;
  #layout?: Layout;

  constructor(
    internals: LayerInternals,
    readonly view: View,
  ) {
    this.#state = { ...internals.snapshot.state, hovered: [], transition: undefined };
    this.#store = new Store(this.#state.settings, () => ({ effects: [], events: [] }));
    this.#markers = new MarkerCopies(internals, view);
    this.#radii = internals.markerRadii();
    this.#measurer = internals.measurer;
  }

  *stillAt(window: TimeWindow): Work<Still> {
    this.#store.update(() => ({ ...this.#state, time: { window } }));
    const { snapshot, features } = this.#store;
    yield LONG_STEP;
    this.#memo = new Memo(this.#memo);
    const plan = planMarkers(snapshot, this.#memo, features);
    this.#memo.close();
    const { figures, radii = this.#radii } = this.#markers.styledBy(plan);
    // The time has no say in a layout, so one serves all steps.
    if (snapshot.plan) this.#layout ??= yield* findLayout(snapshot.plan, () => this.#radii);
    yield LONG_STEP;
    const inputs = { view: this.view, layout: this.#layout, measurer: this.#measurer, withAnimation: false };
    return composeStill(snapshot, { ...inputs, radii, figures });
  }
}
