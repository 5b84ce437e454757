import type { LatLng } from 'leaflet';
import { ENDS } from '../../data/fields.js';
import { middleOf } from '../../frame/picking.js';
import { visibleBox } from '../../frame/View.js';
import { highlight, hover } from '../../state/changes.js';
import { labelOf, locationOf, rankPlaces } from '../../state/places.js';
import type { Store } from '../../state/Store.js';
import type { Settings } from '../../options/settings.js';
import { sameItems } from '../../util/equality.js';
import { clamp } from '../../util/values.js';
import type { PageOptions } from '../PageOptions.js';
import type { RenderLoop } from '../render/RenderLoop.js';
import { L } from '../versions.js';
import { fromView, wrapper } from '../view.js';
import type { KeyboardMessages } from '../../options/keyboardMessages.js';
import { FocusRing } from './FocusRing.js';
import type { Selector } from './Selector.js';
import { toElement } from './tooltips.js';

/** The map pans to a place that is within this share of its edge. */
const EDGE = 0.05;

/** One tab stop from which places and flows can be walked. Each step is spoken, and shown in a tooltip. */
export class Keyboard {
  #ring: FocusRing;
  /** The tooltip of the current step, and what it was made from. */
  #tooltip?: { content?: HTMLElement; inputs: unknown[] };
  /** Whether Escape has put the tooltip away until the next step. */
  #isDismissed = false;

  constructor(
    readonly loop: RenderLoop,
    readonly page: Pick<PageOptions, 'pointer'>,
    readonly store: Store<Settings>,
    readonly selector: Selector,
  ) {
    const ring = (this.#ring = new FocusRing(loop.map));
    ring.element.onkeydown = (event) => this.#onKey(event);
    ring.element.onfocus = () => {
      ring.setShown(true);
      this.#visit(0);
    };
    ring.element.onblur = () => {
      ring.setShown(false);
      this.#hover([]);
    };
    loop.map.on('move', this.place);
  }

  /** Takes on the words of the present options. */
  follow(): void {
    this.#ring.explain(this.#messages.help);
  }

  remove(): void {
    this.loop.map.off('move', this.place);
    this.#ring.remove();
  }

  /** Puts the ring on the current place, and the tooltip there or on the current flow. */
  place = (): void => {
    const place = this.#ring.isShown ? this.#place() : -1;
    const position = place < 0 ? undefined : this.#positionOf(place);
    this.#ring.moveTo(position);
    if (!position || this.#isDismissed) return this.#ring.showTooltip(undefined, undefined);
    const flow = this.#flow();
    const { scene, totals, state } = this.store.snapshot;
    const inputs = [place, flow, scene, totals, state.settings];
    if (!this.#tooltip || !sameItems(inputs, this.#tooltip.inputs))
      this.#tooltip = { content: this.#tooltipOf(place, flow), inputs };
    this.#ring.showTooltip(this.#tooltip.content, this.#middleOf(flow) ?? position);
  };

  get #messages(): Required<KeyboardMessages> {
    return this.store.state.settings.options.messages;
  }

  /** The current place, or the cluster that it has become part of, or -1. */
  #place(): number {
    const { state, clusters } = this.store.snapshot;
    const place = state.table.sites.placeOf(this.selector.placeKey);
    return clusters?.heads[place] ?? place;
  }

  /** The current flow of the scene, or -1 at the place itself. */
  #flow(): number {
    const { state, scene } = this.store.snapshot;
    const own = state.isHoverByKeyboard
      ? state.hovered.find((flow) => scene.fromTable(flow) >= 0)
      : undefined;
    return own === undefined ? -1 : scene.fromTable(own);
  }

  #positionOf(site: number): LatLng {
    const { scene, state } = this.store.snapshot;
    const wrapped = wrapper(this.loop.map, state.settings.shape.wrap);
    return new L.LatLng(scene.positions.lats[site], wrapped(scene.positions.lngs[site]));
  }

  /** By pixels, since a map's bounds are those of its view only in an upright Mercator. */
  #isInView(site: number, edge = 0): boolean {
    const { map } = this.loop;
    const { x, y } = map.latLngToContainerPoint(this.#positionOf(site)).unscaleBy(map.getSize());
    return Math.min(x, y, 1 - x, 1 - y) >= edge;
  }

  /** Known only once the picture on screen has the flow. */
  #middleOf(flow: number): LatLng | undefined {
    const { map, picture } = this.loop;
    if (flow < 0 || picture?.frame.main.scene.graph !== this.store.snapshot.scene.graph) return;
    const { main, view } = picture.frame;
    const middle = middleOf(main, flow, visibleBox(view));
    const point = middle && fromView(map, view, middle);
    return point && map.containerPointToLatLng([point.x, point.y]);
  }

  /** A place's drawn flows, largest first. Those that `maxFlows` hides count, since the focus draws them. */
  #flowsAt(place: number): number[] {
    const { scene, state } = this.store.snapshot;
    const { graph } = scene;
    const { endsInView } = state.settings.shape;
    const hasEndsInView = (flow: number) =>
      ENDS.filter((end) => this.#isInView(graph.ends[end][flow])).length >= endsInView;
    const touches = (flow: number) => graph.placeAt(flow, 0) === place || graph.placeAt(flow, 1) === place;
    const size = (flow: number) => Math.abs(graph.values[flow] || 0);
    return Array.from(
      scene.flows.filter((flow) => touches(flow) && (!endsInView || hasEndsInView(flow))),
    ).sort((a, b) => size(b) - size(a) || a - b);
  }

  #describePlace(place: number): string {
    const { snapshot } = this.store;
    const places = rankPlaces(snapshot.totals);
    const { label, outgoing, incoming } = locationOf(snapshot, place);
    const rank = places.indexOf(place) + 1;
    // A filter or the time may have taken its flows while it had the focus.
    if (!rank) return this.#messages.noFlows({ name: label });
    return this.#messages.place({ name: label, outgoing, incoming, rank, count: places.length });
  }

  #endsOf(flow: number): { from: string; to: string; isBothWays: boolean } {
    const {
      scene: { graph },
      state,
    } = this.store.snapshot;
    const [from, to] = ENDS.map((end) => labelOf(state, graph.names, graph.placeAt(flow, end)));
    return { from, to, isBothWays: state.settings.style.twoWayFlows === 'sum' };
  }

  #describeFlow(flow: number, among: number[]): string {
    const { graph } = this.store.snapshot.scene;
    // Without a valueField, a sum has the number of its rows.
    const hasValues = graph.table.valueField || !graph.isTable;
    return this.#messages.flow({
      ...this.#endsOf(flow),
      value: hasValues && graph.hasValue(flow) ? graph.values[flow] : undefined,
      rank: among.indexOf(flow) + 1,
      count: among.length,
    });
  }

  /** What the pointer would show of a flow, or else what is spoken. */
  #tooltipOf(place: number, flow: number): HTMLElement | undefined {
    const { flowTooltip } = this.page.pointer;
    const { features, snapshot } = this.store;
    const { map } = this.loop;
    if (flow < 0) return toElement(this.#describePlace(place), map);
    if (flowTooltip) return toElement(flowTooltip(features.of(snapshot.scene.graph, flow)), map);
    return toElement(this.#describeFlow(flow, this.#flowsAt(place)), map);
  }

  #hover(flows: number[]): void {
    this.store.update((state) => hover(state, flows, true));
  }

  #onKey(event: KeyboardEvent): void {
    const actions: Record<string, () => void> = {
      ArrowRight: () => this.#visit(1),
      ArrowLeft: () => this.#visit(-1),
      Home: () => this.#visit(-Infinity),
      End: () => this.#visit(Infinity),
      ArrowDown: () => this.#visitFlow(1),
      ArrowUp: () => this.#visitFlow(-1),
      Enter: () => this.#choose(),
      Escape: () => this.#clear(),
    };
    if (!actions[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    this.#isDismissed = event.key === 'Escape';
    actions[event.key]();
    this.place();
  }

  #visit(step: number): void {
    const { map } = this.loop;
    const { snapshot } = this.store;
    const places = rankPlaces(snapshot.totals);
    const place = places[clamp(places.indexOf(this.#place()) + step, 0, places.length - 1)];
    this.selector.placeKey = places.length ? snapshot.state.table.sites.key(place) : undefined;
    this.#isDismissed = false;
    this.#hover([]);
    if (!places.length) return this.#ring.say(this.#messages.noPlaces);
    if (!this.#isInView(place, EDGE)) map.panTo(this.#positionOf(place));
    this.#ring.say(this.#describePlace(place));
    // A place control opens first, so that the tooltip can keep clear of it.
    this.selector.attendTo(place);
    this.place();
  }

  #visitFlow(step: number): void {
    const place = this.#place();
    const flows = this.#flowsAt(place);
    if (place >= 0 && !flows.length && step > 0)
      return this.#ring.say(this.#messages.noFlows({ name: this.#labelOf(place) }));
    const flow = flows[Math.min(flows.length - 1, flows.indexOf(this.#flow()) + step)];
    if (flow === undefined) return this.#visit(0);
    const spoken = this.#describeFlow(flow, flows);
    this.#hover(this.store.snapshot.scene.graph.toTable([flow]));
    this.#ring.say(spoken);
  }

  #labelOf(place: number): string {
    return locationOf(this.store.snapshot, place).label;
  }

  #choose(): void {
    const { scene, merged } = this.store.snapshot;
    const [place, flow] = [this.#place(), this.#flow()];
    if (place < 0) return;
    const chosen = flow < 0 ? this.selector.flowsOf(place, ENDS) : scene.graph.toTable([flow]);
    const { size } = new Set(chosen.map((own) => merged.flows.fromTable(own)));
    const ends = flow >= 0 && { flow: this.#endsOf(flow) };
    this.selector.choose(chosen);
    this.selector.attendTo(place);
    this.#ring.say(this.#messages.selected({ name: this.#labelOf(place), count: size, ...ends }));
  }

  #clear(): void {
    this.selector.choose([]);
    this.store.update((state) => highlight(state, [], 'SELECTION_NEW'));
    this.selector.attendTo(-1);
    this.#ring.say(this.#messages.cleared);
  }
}
