import type { Map as LeafletMap } from 'leaflet';
import { ENDS } from '../../data/fields.js';
import { highlight, hover } from '../../state/changes.js';
import { locationOf, presentFlowsAt, rankPlaces } from '../../state/places.js';
import type { Store } from '../../state/Store.js';
import type { Settings } from '../../options/settings.js';
import { wrapper } from '../view.js';
import type { KeyboardMessages } from '../../options/keyboardMessages.js';
import type { Selector } from './Selector.js';

const RING = 28;

/** One tab stop from which places and flows can be walked, with a live region that speaks each step. */
export class Keyboard {
  /** Takes the focus, and is the ring around the current place. */
  #ring = document.createElement('div');
  #speech = document.createElement('div');
  /** The current place's key, which outlives a change of data or of order. */
  #placeKey?: string;
  /** The current flow's rank among the place's flows; -1 is the place itself. */
  #flowRank = -1;

  constructor(
    readonly map: LeafletMap,
    readonly store: Store<Settings>,
    readonly selector: Selector,
  ) {
    const ring = this.#ring;
    ring.className = 'leaflet-flowmap-focus';
    ring.tabIndex = 0;
    ring.setAttribute('role', 'application');
    this.follow();
    ring.style.cssText =
      `position:absolute;z-index:700;left:0;top:0;width:${RING}px;height:${RING}px;border-radius:50%;` +
      'pointer-events:none;opacity:0;outline:2px solid #000;box-shadow:0 0 0 4px #fff,inset 0 0 0 2px #fff';
    ring.onkeydown = (event) => this.#onKey(event);
    ring.onfocus = () => {
      ring.style.opacity = '1';
      this.#visit(0);
    };
    ring.onblur = () => {
      ring.style.opacity = '0';
      this.#hover([]);
    };
    this.#speech.setAttribute('aria-live', 'polite');
    this.#speech.style.cssText =
      'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
    map.getContainer().append(ring, this.#speech);
    map.on('move', this.place);
  }

  /** Takes on the words of the present options. */
  follow(): void {
    this.#ring.setAttribute('aria-label', this.#messages.help);
  }

  remove(): void {
    this.map.off('move', this.place);
    this.#ring.onblur = null;
    this.#ring.remove();
    this.#speech.remove();
  }

  /** Puts the ring on the current place. It stays inside the container, which would otherwise scroll to it. */
  place = (): void => {
    const position = this.#ring.style.opacity === '1' && this.#position();
    const size = this.map.getSize();
    const { x, y } = position ? this.map.latLngToContainerPoint(position) : { x: 0, y: 0 };
    const inside = (value: number, limit: number) =>
      `${Math.max(0, Math.min(limit - RING, value - RING / 2))}px`;
    Object.assign(this.#ring.style, { left: inside(x, size.x), top: inside(y, size.y) });
  };

  get #messages(): KeyboardMessages {
    return this.store.state.settings.options.messages;
  }

  /** The current place, or -1. */
  #place(): number {
    return this.store.state.table.sites.placeOf(this.#placeKey);
  }

  #position(): [number, number] | undefined {
    const { scene, state } = this.store.snapshot;
    const place = this.#place();
    if (place < 0) return;
    return [
      scene.positions.lats[place],
      wrapper(this.map, state.settings.shape.wrap)(scene.positions.lngs[place]),
    ];
  }

  /** The current place's flows in both directions, largest first. */
  #flows(): number[] {
    const { snapshot } = this.store;
    const { values } = snapshot.present.flows;
    const flows = new Set(ENDS.flatMap((end) => presentFlowsAt(snapshot, this.#place(), end)));
    return [...flows].sort((a, b) => Math.abs(values[b] || 0) - Math.abs(values[a] || 0));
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
      Escape: () => {
        this.selector.choose([]);
        this.store.update((state) => highlight(state, [], 'SELECTION_NEW'));
        this.#speech.textContent = this.#messages.cleared;
      },
    };
    if (!actions[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  }

  #visit(step: number): void {
    const { map, store } = this;
    const { snapshot } = store;
    const places = rankPlaces(snapshot.totals);
    const rank = Math.max(0, Math.min(places.length - 1, places.indexOf(this.#place()) + step));
    this.#placeKey = places.length ? snapshot.state.table.sites.key(places[rank]) : undefined;
    this.#flowRank = -1;
    this.#hover([]);
    const position = this.#position();
    if (!position) return void (this.#speech.textContent = this.#messages.noPlaces);
    if (!map.getBounds().pad(-0.05).contains(position)) map.panTo(position);
    this.place();
    const { name, outgoing, incoming } = locationOf(snapshot, places[rank]);
    this.#speech.textContent = this.#messages.place({
      name,
      outgoing,
      incoming,
      rank: rank + 1,
      count: places.length,
    });
  }

  #visitFlow(step: number): void {
    const flows = this.#flows();
    this.#flowRank = Math.min(flows.length - 1, this.#flowRank + step);
    if (this.#flowRank < 0) return this.#visit(0);
    const graph = this.store.snapshot.present.flows;
    const flow = flows[this.#flowRank];
    const [from, to] = ENDS.map((end) => graph.table.placeName(graph.placeAt(flow, end)));
    const value = graph.table.valueField && !isNaN(graph.values[flow]) ? graph.values[flow] : undefined;
    this.#hover(graph.toTable([flow]));
    this.#speech.textContent = this.#messages.flow({
      from,
      to,
      isBothWays: this.store.state.settings.style.twoWayFlows === 'sum',
      value,
      rank: this.#flowRank + 1,
      count: flows.length,
    });
  }

  #choose(): void {
    const { present, merged, state } = this.store.snapshot;
    const place = this.#place();
    if (place < 0) return;
    const flow = this.#flows()[this.#flowRank];
    const chosen = flow === undefined ? this.selector.flowsOf(place, ENDS) : present.flows.toTable([flow]);
    const { size } = new Set(chosen.map((own) => merged.flows.fromTable(own)));
    this.selector.choose(chosen);
    this.#speech.textContent = this.#messages.selected({ name: state.table.placeName(place), count: size });
  }
}
