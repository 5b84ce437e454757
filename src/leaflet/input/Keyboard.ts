import type { Map as LeafletMap } from 'leaflet';
import { ENDS } from '../../data/fields.js';
import type { Engine } from '../Engine.js';
import { wrapper } from '../view.js';

const HELP = 'Flow map. Left and right: places. Up and down: their flows. Enter selects, Escape clears.';
const RING = 28;

const format = (value: number) => value.toLocaleString(undefined, { maximumFractionDigits: 2 });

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
    readonly engine: Engine,
    readonly map: LeafletMap,
  ) {
    const ring = this.#ring;
    ring.className = 'leaflet-flowmap-focus';
    ring.tabIndex = 0;
    ring.setAttribute('role', 'application');
    ring.setAttribute('aria-label', HELP);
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
      engine.selector.hover([]);
    };
    this.#speech.setAttribute('aria-live', 'polite');
    this.#speech.style.cssText =
      'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)';
    map.getContainer().append(ring, this.#speech);
    map.on('move', this.place);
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

  #site() {
    return this.engine.model.table.places.place(this.#placeKey);
  }

  #position(): [number, number] | undefined {
    const { engine, map } = this;
    const site = this.#site();
    if (!site) return;
    const { lat, lng } = engine.model.positions()[site.index];
    return [lat, wrapper(map, engine.settings.shape)(lng)];
  }

  /** The current place's flows in both directions, largest first. */
  #flows(): number[] {
    const { model } = this.engine;
    const site = this.#site();
    const { values } = model.graph;
    const flows = site ? new Set(ENDS.flatMap((end) => model.flowsAt(site.index, end))) : [];
    return [...flows].sort((a, b) => (values[b] || 0) - (values[a] || 0));
  }

  #onKey(event: KeyboardEvent): void {
    const { selector } = this.engine;
    const actions: Record<string, () => void> = {
      ArrowRight: () => this.#visit(1),
      ArrowLeft: () => this.#visit(-1),
      Home: () => this.#visit(-Infinity),
      End: () => this.#visit(Infinity),
      ArrowDown: () => this.#visitFlow(1),
      ArrowUp: () => this.#visitFlow(-1),
      Enter: () => this.#choose(),
      Escape: () => {
        selector.choose([]);
        selector.highlight([], 'SELECTION_NEW');
        this.#speech.textContent = 'Selection cleared.';
      },
    };
    if (!actions[event.key] || event.altKey || event.ctrlKey || event.metaKey) return;
    event.preventDefault();
    event.stopPropagation();
    actions[event.key]();
  }

  #visit(step: number): void {
    const { engine, map } = this;
    const { model } = engine;
    const places = model.rankedPlaces().filter(({ index }) => model.totals.used[index]);
    const current = places.findIndex(({ key }) => key === this.#placeKey);
    const rank = Math.max(0, Math.min(places.length - 1, current + step));
    this.#placeKey = places[rank]?.key;
    this.#flowRank = -1;
    engine.selector.hover([]);
    const position = this.#position();
    if (!position) return void (this.#speech.textContent = 'No places.');
    if (!map.getBounds().pad(-0.05).contains(position)) map.panTo(position);
    this.place();
    const { name, outgoing, incoming } = model.location(this.#placeKey)!;
    const totals = `${format(outgoing)} outgoing, ${format(incoming)} incoming`;
    this.#speech.textContent = `${name}: ${totals}. Place ${rank + 1} of ${places.length}.`;
  }

  #visitFlow(step: number): void {
    const { model, selector } = this.engine;
    const flows = this.#flows();
    this.#flowRank = Math.min(flows.length - 1, this.#flowRank + step);
    if (this.#flowRank < 0) return this.#visit(0);
    const { graph } = model;
    const flow = flows[this.#flowRank];
    const [from, to] = ENDS.map((end) => graph.sites[graph.siteAt(flow, end).place].name);
    const value =
      model.rules.valueField && !isNaN(graph.values[flow]) ? `: ${format(graph.values[flow])}` : '';
    selector.hover(model.tableFlows(graph, [flow]));
    this.#speech.textContent = `${from} to ${to}${value}. Flow ${this.#flowRank + 1} of ${flows.length}.`;
  }

  #choose(): void {
    const { model, selector } = this.engine;
    const site = this.#site();
    if (!site) return;
    const flow = this.#flows()[this.#flowRank];
    const flows =
      flow === undefined
        ? new Set(selector.flowsOf(site.index, ENDS))
        : model.tableFlows(model.graph, [flow]);
    const chosen = [...flows];
    selector.choose(chosen);
    this.#speech.textContent = `Selected ${format(chosen.length)} ${chosen.length === 1 ? 'flow' : 'flows'} of ${site.name}.`;
  }
}
