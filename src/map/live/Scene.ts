import type { Layer, LeafletEvent, Map as LeafletMap } from 'leaflet';
import { make } from '../../controls/dom.js';
import type { FlowLocation, MarkerFeature, PlaceId } from '../../data/types.js';
import { FlowEditor } from '../../edit/index.js';
import { CanvasFlowmapLayer, type FlowmapOptions } from '../../index.js';
import { ATTENTION, CHOICE } from '../../leaflet/events.js';
import { internalsOf } from '../../leaflet/internals.js';
import { locationOf, placeWithId } from '../../state/places.js';
import { equal } from '../../util/equality.js';
import { periodOf } from '../data/periods.js';
import { withChanges } from '../look/edits.js';
import { optionsFor } from '../look/options.js';
import type { MapPlan } from '../look/plan.js';
import type { FlowMapSpec } from '../spec/types.js';
import { Controls } from './Controls.js';
import type { Arrangement, Frame } from './Frame.js';
import { Notes } from './Notes.js';
import { flowText, placeText } from './tooltips.js';

export type UsersChange = Pick<FlowMapSpec, 'view' | 'time' | 'place' | 'edits'>;

const INPUT = { selectOn: 'click', highlightOnHover: true, keyboard: true } as const;

/** A layer of one plan's rows, with its controls. It tells what the user does in the words of the spec. */
export class Scene {
  readonly layer: CanvasFlowmapLayer;
  readonly editor: FlowEditor;
  #parts?: { controls: Controls; notes: Notes };
  /** The plan whose time, edits and place the layer has. */
  #applied?: MapPlan;
  #isApplying = false;
  /** The keyboard tells of each place that it reaches. It has chosen one if the highlight changed just before. */
  #hasNewHighlight = false;

  /** It touches no map, so a plan that the layer refuses leaves the last one standing. */
  constructor(
    public plan: MapPlan,
    readonly onChange: (change: UsersChange) => void,
  ) {
    this.layer = new CanvasFlowmapLayer(plan.data, this.#optionsOf(plan, 0));
    this.layer.bindTooltip((marker: Layer) => {
      const { location } = (marker as Layer & { feature: MarkerFeature }).feature;
      return make('div', 'white-space:pre', placeText(location, this.plan.spec));
    });
    this.editor = new FlowEditor(this.layer).on('dragend remove', this.#onEdit);
    this.layer.on('timechange', this.#onTime).on('highlightchange', this.#onHighlight);
    this.layer.on(
      'click',
      ({ location }: { location?: FlowLocation }) => location && this.#tellPlace(location.id),
    );
    this.layer
      .on(ATTENTION, this.#onAttention)
      .on(CHOICE, (event) => this.#tellPlace(idOf(event), isAlone(event)));
  }

  addTo(map: LeafletMap, frame: Frame): void {
    this.layer.addTo(map);
    this.#parts = {
      controls: new Controls(this.layer, map, frame),
      notes: new Notes(this.layer, map, frame),
    };
  }

  /** Takes on a plan of the same rows. If the layer refuses it, nothing has changed. */
  restyle(plan: MapPlan, width: number): void {
    this.#quietly(() => this.layer.setOptions(this.#optionsOf(plan, width)));
    this.plan = plan;
  }

  /** Takes on a plan that follows from what the user has done, and so is on screen already. */
  follow(plan: MapPlan): void {
    if (plan.edits !== this.plan.edits) internalsOf(this.layer).setEdits(plan.edits);
    if (!equal(plan.notes, this.plan.notes)) this.#parts!.notes.show(plan);
    this.plan = this.#applied = plan;
  }

  /** Makes the controls, the time, the edits and the chosen place those of the plan. Returns whether a panel may have panned. */
  show(arrangement: Arrangement): boolean {
    const [plan, last] = [this.plan, this.#applied];
    const { controls, notes } = this.#parts!;
    this.#applied = plan;
    return this.#quietly(() => {
      const hasNewPanel = controls.show(plan, arrangement);
      this.#setTime();
      if (plan.edits !== last?.edits) internalsOf(this.layer).setEdits(plan.edits);
      notes.show(plan);
      const hasNewPlace =
        hasNewPanel || plan.place !== last?.place || !equal(plan.spec.place, last?.spec.place);
      if (hasNewPlace) this.#setPlace();
      return hasNewPlace && !!controls.panel && plan.place !== undefined;
    });
  }

  settleLegend(): void {
    this.#parts!.controls.settle();
  }

  remove(): void {
    this.#isApplying = true;
    this.editor.disable();
    this.#parts?.controls.remove();
    this.#parts?.notes.remove();
    this.layer.remove();
  }

  #quietly<T>(change: () => T): T {
    this.#isApplying = true;
    try {
      return change();
    } finally {
      this.#isApplying = false;
    }
  }

  #optionsOf(plan: MapPlan, width: number): FlowmapOptions {
    return { ...optionsFor(plan, width), ...INPUT, flowTooltip: this.#describeFlow };
  }

  #describeFlow: FlowmapOptions['flowTooltip'] = (flow) => {
    const { spec, options } = this.plan;
    return flowText(flow, spec, !!options.colorField);
  };

  #setTime(): void {
    const { window, comparison } = this.plan.time;
    const internals = internalsOf(this.layer);
    const now = internals.snapshot.state.time;
    internals.setTimeZone(this.plan.spec.time?.timeZone);
    if (comparison) {
      const [before, after] = comparison.map(({ from, to }) => [from, to] as const);
      this.layer.setComparison(before, after);
    } else if (window && (window.from !== now.window?.from || window.to !== now.window.to)) {
      // The control knows a window of its cycle by its own folding.
      internals.setWindow({ ...window, folding: window.folding && (now.window?.folding ?? window.folding) });
    }
  }

  #setPlace(): void {
    const { place, highlight, spec } = this.plan;
    const { panel } = this.#parts!.controls;
    const { selector, snapshot } = internalsOf(this.layer);
    const isCluster = Array.isArray(spec.place) && highlight.length > 0;
    if (panel && !isCluster) return void panel.setPlace(highlight.length ? place! : null);
    selector.placeKey = place;
    selector.choose(highlight);
    if (panel) selector.attendTo(placeWithId(snapshot, place!));
  }

  #tell(change: UsersChange): void {
    if (!this.#isApplying) this.onChange(change);
  }

  /** @param isAlone Whether the user means a place itself, and not the cluster that it is in. */
  #tellPlace(id: PlaceId | undefined, isAlone = false): void {
    const { place: chosen, spec } = this.plan;
    const place = id === undefined || isAlone ? id?.toString() : this.#withCluster(id);
    if (!equal(place, Array.isArray(spec.place) ? spec.place : chosen)) this.#tell({ place });
  }

  /** Clusters change with the zoom, so the spec lists the places. A zone has a name. */
  #withCluster(id: PlaceId): string | string[] {
    const { snapshot } = internalsOf(this.layer);
    const members = this.plan.zoning ? [] : (locationOf(snapshot, placeWithId(snapshot, id)).members ?? []);
    return members.length > 1 ? [...new Set([id, ...members].map(String))] : `${id}`;
  }

  #onAttention = (event: LeafletEvent): void => {
    if (this.#hasNewHighlight || idOf(event) === undefined) this.#tellPlace(idOf(event));
  };

  #onHighlight = (): void => {
    this.#hasNewHighlight = true;
    queueMicrotask(() => (this.#hasNewHighlight = false));
  };

  #onTime = (): void => {
    const { window } = internalsOf(this.layer).snapshot.state.time;
    const { given, timing, time } = this.plan;
    if (!window || !timing?.hasControl || (window.from === time.window?.from && window.to === time.window.to))
      return;
    this.#tell({ time: { ...given.time, at: periodOf(window, timing.calendar) } });
  };

  #onEdit = (): void => {
    const { given, sums, data, edits } = this.plan;
    const now = internalsOf(this.layer).snapshot.state.edits;
    const changed = withChanges(given.edits, sums, data.flows, edits, now);
    if (!equal(changed, given.edits ?? {})) this.#tell({ edits: changed });
  };
}

const idOf = (event: LeafletEvent) => (event as { id?: PlaceId }).id;
const isAlone = (event: LeafletEvent) => (event as { isAlone?: boolean }).isAlone;
