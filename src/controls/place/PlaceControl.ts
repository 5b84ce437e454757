import type { Control, ControlOptions, LeafletEvent, Map as LeafletMap } from 'leaflet';
import { ENDS } from '../../data/fields.js';
import type { TimeWindow } from '../../data/presence.js';
import type { FlowLocation, PlaceId } from '../../data/types.js';
import type { CanvasFlowmapLayer } from '../../leaflet/CanvasFlowmapLayer.js';
import { ATTENTION, CHOICE, RECOUNT } from '../../leaflet/events.js';
import { internalsOf } from '../../leaflet/internals.js';
import { L } from '../../leaflet/versions.js';
import { wrapper } from '../../leaflet/view.js';
import { comparedTimesOf } from '../../state/comparedTimes.js';
import type { Theme } from '../../style/themes.js';
import { fail, quote } from '../../util/messages.js';
import { bindMethods } from '../../util/proxies.js';
import { withDefaults } from '../../util/values.js';
import { Berth } from '../Berth.js';
import { applyTheme, make, panel, showWithLayer } from '../dom.js';
import { isSmall } from '../Fold.js';
import { csvOf } from './csv.js';
import { figuresOf, flowsOf, scopeOf, type Figures, type Subject } from './figures.js';
import { showIf } from './parts.js';
import { PlaceCard } from './PlaceCard.js';
import { DOCK_HEIGHT, heightFor, isDocked, reveal } from './room.js';
import { findPlaces, prepareSearch } from './search.js';
import { SearchField } from './SearchField.js';
import { Spotlight } from './Spotlight.js';
import { Words, type WordOptions } from './words.js';

export interface PlaceControlOptions extends ControlOptions, WordOptions {}

const MAX_MATCHES = 8;
/** In pixels: with a place, with the search field alone, and what is left for the margins and the zoom buttons. */
const WIDTH = { open: 320, closed: 190, beside: 64 };
/** Milliseconds for which a browser may still be reading a download. */
const URL_LIFETIME = 60_000;
/** From incoming to outgoing, where the usual blue and orange mean something else on the map. */
const NEUTRAL_WAYS: Theme['balance'] = ['#8889', '#8889', 'currentColor'];

const Base: typeof Control = L.Control;

/** The totals and partners of the place that is clicked, reached by keyboard, or found in its search field. */
export class PlaceControl extends Base {
  declare options: PlaceControlOptions & Control['options'];
  #layer: CanvasFlowmapLayer;
  #words: Words;
  #search: SearchField;
  #card: PlaceCard;
  #spotlight: Spotlight;
  #speech = make('div', 'position:absolute;width:1px;height:1px;overflow:hidden;clip-path:inset(50%)');
  #column: HTMLElement;
  #shown?: Berth;
  #subject?: Subject;
  #figures?: Figures;
  /** The time that the figures are of. */
  #window?: TimeWindow;

  constructor(layer: CanvasFlowmapLayer, options?: PlaceControlOptions) {
    super(withDefaults<PlaceControlOptions>({ position: 'topright' }, options));
    internalsOf(layer);
    bindMethods(this, 'onAdd', 'onRemove', 'getPlace', 'setPlace', 'toCSV');
    this.#layer = layer;
    this.#words = new Words(options ?? {});
    this.#spotlight = new Spotlight(layer);
    this.#search = new SearchField(this.#words.messages, {
      find: (text) => findPlaces(internalsOf(layer).snapshot, text, MAX_MATCHES),
      choose: (match) => this.#choose(match),
      toggled: this.#fit,
    });
    this.#card = new PlaceCard(this.#words, {
      close: () => this.#close(),
      download: () => this.#download(),
      widen: () => this.#widen(),
      pointed: () => this.#point(),
    });
    const { input, list, note } = this.#search;
    input.addEventListener('focus', () => void prepareSearch(internalsOf(layer).snapshot.state.table));
    const parts = [input, list, note, this.#card.element, this.#speech];
    this.#column = make('div', 'display:flex;flex-direction:column', ...parts);
    this.#column.onkeydown = (event) => this.#onKey(event);
    this.#speech.setAttribute('role', 'status');
  }

  override onAdd(map: LeafletMap): HTMLElement {
    const box = panel('leaflet-flowmap-place', this.#words.messages.place);
    box.style.boxSizing = 'border-box';
    box.style.cursor = 'auto';
    box.append(this.#column);
    this.#shown = new Berth(map, box, '.leaflet-flowmap-time', this.#fit);
    for (const [type, listener] of this.#listeners) this.#layer.on(type, listener);
    this.#update();
    return box;
  }

  override onRemove(): void {
    for (const [type, listener] of this.#listeners) this.#layer.off(type, listener);
    this.#shown?.release();
    this.#shown = undefined;
    this.#card.reset();
    this.#spotlight.release();
  }

  /** The id of the place, cluster or zone that is shown, or null. */
  getPlace(): PlaceId | null {
    return this.#figuresOf(this.#subject)?.location.id ?? null;
  }

  /** Shows a place or zone as if the user had found it. Null closes it. */
  setPlace(id: PlaceId | null): this {
    const subject = id == null ? undefined : { id, isAlone: true };
    if (subject && !scopeOf(internalsOf(this.#layer).snapshot, subject))
      fail(`no place or zone has the id ${quote(id)}.`);
    this.#choose(subject);
    return this;
  }

  /** All partners in the direction that the table shows. */
  toCSV(): string {
    return csvOf(this.#figuresOf(this.#subject), this.#card.way);
  }

  get #listeners(): [string, (event: LeafletEvent) => void][] {
    return [
      ['click', this.#onClick],
      [ATTENTION, this.#onAttention],
      [`${RECOUNT} stylechange add remove`, this.#update],
    ];
  }

  get #theme(): Theme {
    const { theme } = internalsOf(this.#layer).snapshot.state.settings.markers.symbols;
    return this.#layer.options.colorField ? { ...theme, balance: NEUTRAL_WAYS } : theme;
  }

  #figuresOf(subject: Subject | undefined): Figures | undefined {
    const { snapshot, features } = internalsOf(this.#layer);
    return subject && figuresOf(snapshot, features, subject);
  }

  /** Layers that a page has added to the group have no location. */
  #onClick = (event: LeafletEvent): void => {
    const { location } = event as { location?: FlowLocation };
    if (!location) return;
    this.#show({ id: location.id, isAlone: false });
    this.#announce();
  };

  /** The keyboard speaks for itself. */
  #onAttention = (event: LeafletEvent): void => {
    const { id } = event as { id?: PlaceId };
    this.#show(id === undefined ? undefined : { id, isAlone: false });
  };

  /** Shows a place, and does to the map what a click on it would. */
  #choose(subject: Subject | undefined): void {
    this.#show(subject);
    this.#announce();
    const { snapshot, selector } = internalsOf(this.#layer);
    const { table, settings } = snapshot.state;
    const places = (subject && scopeOf(snapshot, subject)?.places) ?? [];
    if (settings.options.selectOn) selector.choose(ENDS.flatMap((end) => table.flowsAt(places, end)));
    this.#layer.fire(CHOICE, { ...subject });
  }

  #show(subject: Subject | undefined): void {
    this.#subject = subject;
    // What was said of an earlier place no longer holds.
    this.#speech.textContent = '';
    this.#card.reset();
    this.#update();
    const { map, snapshot, selector } = internalsOf(this.#layer);
    if (!map || !this.#shown || !this.#figures) return;
    const { lats, lngs } = snapshot.scene.positions;
    const { site } = this.#figures;
    selector.placeKey = snapshot.state.table.sites.key(site);
    const wrapped = wrapper(map, snapshot.state.settings.shape.wrap);
    reveal(map, [lats[site], wrapped(lngs[site])], this.#shown.box);
  }

  #announce(): void {
    const text = this.#shown && this.#figures ? this.#card.summary : '';
    if (text !== this.#speech.textContent) this.#speech.textContent = text;
  }

  /** What was said must stay true. Running time would talk without end, so it only takes the words away. */
  #reviseSpeech(window: TimeWindow | undefined): void {
    if (window && window !== this.#window) this.#speech.textContent = '';
    else if (this.#speech.textContent) this.#announce();
    this.#window = window;
  }

  #update = (): void => {
    if (!this.#shown) return;
    const { map, snapshot } = internalsOf(this.#layer);
    const figures = (this.#figures = map && this.#figuresOf(this.#subject));
    const { window, comparison } = snapshot.state.time;
    const comparedTimes = figures && comparedTimesOf(snapshot.state, this.options.locale);
    if (figures)
      this.#card.show({ figures, theme: this.#theme, isTimed: !!(window ?? comparison), comparedTimes });
    else this.#card.reset();
    this.#reviseSpeech(window);
    this.#search.setDark(this.#layer.options.theme === 'dark');
    showWithLayer(this.#shown.box, this.#layer);
    applyTheme(this.#shown.box, this.#layer.options.theme);
    this.#fit();
    this.#point();
  };

  #fit = (): void => {
    if (!this.#shown) return;
    const { map, box } = this.#shown;
    const { isOpen, input } = this.#search;
    showIf(this.#card.element, this.#figures && !isOpen, 'flex');
    if (isDocked(box)) this.#fillDock(box);
    else this.#shareMap(this.#shown);
    // iOS zooms the page in on a field with smaller text.
    input.style.fontSize = isSmall(map) ? '16px' : '13px';
  };

  #fillDock({ style }: HTMLElement): void {
    style.width = style.maxWidth = '';
    this.#column.style.maxHeight = `var(${DOCK_HEIGHT})`;
  }

  #shareMap(berth: Berth): void {
    const { map, box } = berth;
    const { x, y } = map.getSize();
    box.style.width = `${this.#figures || this.#search.isOpen ? WIDTH.open : WIDTH.closed}px`;
    box.style.maxWidth = x ? `${x - WIDTH.beside}px` : '';
    this.#column.style.maxHeight = y ? `${Math.round(heightFor(map, berth.settle()))}px` : '';
  }

  #point(): void {
    const row = this.#card.table.pointed;
    if (row) this.#spotlight.show(flowsOf(row.partner, this.#card.way), this.#theme);
    else this.#spotlight.release();
  }

  /** The button that had the focus goes, so the focus moves to the control itself, where it opens no keyboard. */
  #keepFocus(): void {
    this.#column.tabIndex = -1;
    this.#column.style.outline = 'none';
    this.#column.focus({ preventScroll: true });
  }

  #close(): void {
    this.#keepFocus();
    this.#choose(undefined);
  }

  #widen(): void {
    this.#keepFocus();
    this.#choose({ id: this.#figures!.within!.id, isAlone: false });
  }

  #onKey(event: KeyboardEvent): void {
    if (event.key !== 'Escape' || !this.#figures) return;
    event.preventDefault();
    event.stopPropagation();
    this.#search.input.focus();
    this.#choose(undefined);
  }

  #download(): void {
    // Without the mark at its start, Excel would not read it as UTF-8.
    const href = URL.createObjectURL(new Blob(['\ufeff', this.toCSV()], { type: 'text/csv;charset=utf-8' }));
    Object.assign(make('a', ''), { href, download: `${this.#figures!.location.label}.csv` }).click();
    setTimeout(() => URL.revokeObjectURL(href), URL_LIFETIME);
  }
}
