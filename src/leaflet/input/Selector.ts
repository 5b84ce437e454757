import type { GeoJSON, LeafletEvent, LeafletMouseEvent } from 'leaflet';
import { ENDS, type End } from '../../data/fields.js';
import { highlight, select } from '../../state/changes.js';
import { locationOf, membersOf, presentFlowsAt } from '../../state/places.js';
import type { Store } from '../../state/Store.js';
import { ATTENTION } from '../events.js';
import type { PlaceMarker } from '../markers/PlaceMarker.js';
import type { Settings } from '../../options/settings.js';
import { isHeard, OUT, OVER } from '../versions.js';

/** Tells the page which flows a marker's event is about, and turns the user's choices into a selection or highlight. */
export class Selector {
  /** The place that the keyboard is at, or goes on from. A key outlives a change of data or of order. */
  placeKey?: string;
  /** The last click that landed on a marker or a flow. It bubbles on to the map, where it must not clear. */
  #claimedClick?: Event;
  #types: string[] = [];

  constructor(
    readonly layer: GeoJSON,
    readonly store: Store<Settings>,
    readonly markerOf: (layer: LeafletEvent['propagatedFrom']) => PlaceMarker | undefined,
  ) {}

  /** What a user's choice does: it selects in 'selection' mode and highlights in 'all' mode. */
  choose(flows: number[]): void {
    this.store.update((state) =>
      (state.settings.showsAll ? highlight : select)(state, flows, 'SELECTION_NEW'),
    );
  }

  /** Tells the controls which place or cluster the user has turned to without clicking it; -1 is none. */
  attendTo(place: number): void {
    const id = place < 0 ? undefined : locationOf(this.store.snapshot, place).id;
    this.layer.fire(ATTENTION, { id });
  }

  /** The table flows of a place or cluster, present or not, so that the choice outlasts a change of filter. */
  flowsOf(place: number, ends: End[]): number[] {
    const { state, clusters } = this.store.snapshot;
    return ends.flatMap((end) => state.table.flowsAt(membersOf(clusters, place), end));
  }

  /** Makes a marker's events carry its flows before any listener runs, the marker's own included. */
  adopt({ layer }: PlaceMarker): void {
    const { fire } = layer;
    layer.fire = (type, data, propagate) => {
      const carries = (type === 'click' || type === OVER || type === 'mouseover') && isHeard(layer, type);
      const marker = carries && this.markerOf(layer);
      return fire.call(layer, type, marker ? { ...data, ...this.#describe(marker) } : data, propagate);
    };
  }

  /** Listens to markers only while `selectOn` needs it, since each event gathers the marker's flows. */
  listenFor(selectOn: Settings['options']['selectOn']): void {
    for (const type of this.#types) this.layer.off(type, this.#onMarker);
    this.#types = selectOn === 'mouseover' ? ['click', OVER, OUT] : selectOn ? ['click'] : [];
    for (const type of this.#types) this.layer.on(type, this.#onMarker);
  }

  /** A click on a flow that is dimmed counts as one beside the flows, since a busy map has no empty spot. */
  onFlowClick(click: Event, isDimmed: boolean): void {
    this.#claimedClick = click;
    if (isDimmed && this.store.state.settings.showsAll) this.#onClickBeside();
  }

  onMapClick = (event: LeafletEvent): void => {
    const { originalEvent } = event as LeafletMouseEvent;
    if (!originalEvent || originalEvent !== this.#claimedClick) this.#onClickBeside();
  };

  #onClickBeside(): void {
    if (!this.#types.length) return;
    this.choose([]);
    this.attendTo(-1);
  }

  #onMarker = (event: LeafletEvent): void => {
    const marker = this.markerOf(event.propagatedFrom ?? event.layer);
    if (!marker) return;
    if (event.type === 'click') this.#claimedClick = (event as LeafletMouseEvent).originalEvent;
    this.choose(event.type === OUT ? [] : this.flowsOf(marker.place, this.#chosenEndsOf(marker)));
  };

  /** Where a page styles only origins, a destination's default dot lies in the middle of one, and is part of it. */
  #chosenEndsOf(marker: PlaceMarker): End[] {
    const { table, settings } = this.store.state;
    const { onePerPlace, renderers } = settings.markers.symbols;
    const isPartOfOrigin = renderers[0] && !renderers[1] && table.firstFlows[0][marker.place] >= 0;
    return isPartOfOrigin && !onePerPlace ? [0] : this.#endsOf(marker);
  }

  #endsOf(marker: PlaceMarker): End[] {
    return this.store.state.settings.markers.making.onePerPlace ? ENDS : [marker.end];
  }

  #describe(marker: PlaceMarker): object {
    const { snapshot, features } = this.store;
    const [sharedOriginFeatures, sharedDestinationFeatures] = ENDS.map((end) =>
      this.#endsOf(marker).includes(end)
        ? presentFlowsAt(snapshot, marker.place, end).map((flow) => features.of(snapshot.present.flows, flow))
        : [],
    );
    const isOriginFeature = !marker.end || sharedOriginFeatures.length > 0;
    return {
      isOriginFeature,
      sharedOriginFeatures,
      sharedDestinationFeatures,
      location: marker.feature.location,
    };
  }
}
