import type { Theme } from '../../style/themes.js';
import { make } from '../dom.js';
import { netOf, rowsOf, type Figures, type Way } from './figures.js';
import { colorOfWay, PartnerTable } from './PartnerTable.js';
import { button, link, MARKED, numeral, QUIET, RULE, setAttributes, showIf } from './parts.js';
import type { Words } from './words.js';

export interface CardHost {
  close(): void;
  download(): void;
  /** Goes from a place to the cluster or zone that it is part of. */
  widen(): void;
  pointed(): void;
}

export interface CardContent {
  figures: Figures;
  theme: Theme;
  isTimed: boolean;
  comparedTimes?: { from: string; to: string };
}

const WAYS: Way[] = ['both', 'outgoing', 'incoming'];

/** One place's name, totals and partners. All but the line with the name scrolls. */
export class PlaceCard {
  readonly element = make('div', 'display:none;flex-direction:column;min-height:0;margin-top:4px');
  readonly table: PartnerTable;
  way: Way = 'both';
  #name = make('bdi', 'font-size:14px;font-weight:600;line-height:1.25;overflow-wrap:anywhere');
  #within = link(() => this.host.widen());
  #caption = make('div', QUIET);
  #totals = make('dl', 'flex-wrap:wrap;justify-content:space-between;gap:2px 8px;margin:0 0 7px');
  #ways = WAYS.map((way) => button('flex:auto;padding:0 4px', () => this.#turn(way)));
  #switch = make('div', `margin-bottom:4px;border:${RULE};border-radius:4px`, ...this.#ways);
  #note = make('div', 'padding:4px 0');
  #scroller = make('div', 'min-height:0;overflow:auto;overscroll-behavior:contain');
  #download = button('flex:none;height:28px;padding:0 4px;font-size:11px;text-decoration:underline', () =>
    this.host.download(),
  );
  #content?: CardContent;

  constructor(
    readonly words: Words,
    readonly host: CardHost,
  ) {
    const { messages } = words;
    const table = (this.table = new PartnerTable(words, () => host.pointed()));
    const close = button('flex:none;width:28px;height:28px;font-size:18px;line-height:1', () => host.close());
    close.append('×');
    setAttributes(close, { 'aria-label': messages.close, title: messages.close });
    this.#download.append('CSV');
    setAttributes(this.#download, { 'aria-label': messages.download, title: messages.download });
    this.#ways.forEach((own, i) => own.append(messages[WAYS[i]]));
    this.#scroller.append(this.#within, this.#caption, this.#totals, this.#switch, this.#note, table.element);
    this.#scroller.append(table.more);
    const title = make('div', 'flex:auto;align-self:center', this.#name);
    const head = make('div', 'display:flex;flex:none;gap:4px', title, this.#download, close);
    this.element.append(head, this.#scroller);
  }

  /** The name and the totals, for a screen reader. */
  get summary(): string {
    const { figures } = this.#content!;
    const totals = this.#totalsOf(figures).map(([key, text]) => `${this.words.messages[key]} ${text}`);
    const subject = [figures.location.label, this.#caption.textContent].filter(Boolean).join('. ');
    return `${subject}: ${figures.hasFlows ? totals.join(', ') : this.#note.textContent}`;
  }

  reset(): void {
    this.table.reset();
    this.#scroller.scrollTop = 0;
  }

  show(content: CardContent): void {
    const { figures, theme, isTimed, comparedTimes } = (this.#content = content);
    const { location, within, hasFlows, isCompared, partners } = figures;
    const { messages } = this.words;
    const rows = rowsOf(figures, this.way);
    this.#name.textContent = location.label;
    this.#within.textContent = within ? messages.partOf(within.label) : '';
    this.#caption.textContent = comparedTimes ? messages.comparison(comparedTimes) : '';
    this.#showTotals(content);
    this.#ways.forEach((own, i) => {
      setAttributes(own, { 'aria-pressed': WAYS[i] === this.way });
      Object.assign(
        own.style,
        WAYS[i] === this.way
          ? { background: MARKED, fontWeight: 600 }
          : { background: 'none', fontWeight: 400 },
      );
    });
    const noFlows = isTimed ? messages.noFlowsAtTime : messages.noFlows;
    this.#note.textContent = rows.length ? '' : hasFlows ? messages.noPartners : noFlows;
    this.table.show({ rows, way: this.way, isCompared, theme });
    showIf(this.#within, within);
    showIf(this.#totals, hasFlows, 'flex');
    showIf(this.#switch, partners.length, 'flex');
    showIf(this.#note, !rows.length);
    showIf(this.#download, rows.length);
  }

  #totalsOf({ location: { outgoing, incoming, internal }, isCompared }: Figures) {
    const { words } = this;
    const write = (value: number) => (isCompared ? words.change(value) : words.value(value));
    return [
      ['outgoing', write(outgoing)],
      ['incoming', write(incoming)],
      ['net', words.change(netOf({ outgoing, incoming }))],
      ['internal', write(internal)],
    ] as const;
  }

  /** The two directions carry the key to the bars' colours. */
  #showTotals({ figures, theme }: CardContent): void {
    const entries = this.#totalsOf(figures).map(([key, text]) => {
      const term = make('dt', 'font-weight:400', make('span', QUIET, this.words.messages[key]));
      if (!figures.isCompared && (key === 'outgoing' || key === 'incoming')) {
        const swatch = 'display:inline-block;width:8px;height:8px;margin-inline-end:4px';
        term.prepend(make('span', `${swatch};background:${colorOfWay(key, theme)}`));
      }
      return make(
        'div',
        '',
        term,
        make('dd', 'margin:0;font-size:13px;font-weight:600;line-height:1.2', numeral(text)),
      );
    });
    this.#totals.replaceChildren(...entries);
  }

  #turn(way: Way): void {
    this.way = way;
    this.table.reset();
    this.show(this.#content!);
    this.host.pointed();
  }
}
