import type { Theme } from '../../style/themes.js';
import { clamp } from '../../util/values.js';
import { make } from '../dom.js';
import { comparisonOf, type PartnerRow, type Way } from './figures.js';
import { button, link, MARKED, numeral, QUIET, RULE, showIf } from './parts.js';
import type { Words } from './words.js';

export interface Listing {
  rows: PartnerRow[];
  way: Way;
  isCompared: boolean;
  theme: Theme;
}

type Column = [heading: string, write: (row: PartnerRow) => string];

/** Rows at first, and further ones for each "more". A hub may have thousands. */
const FIRST_ROWS = 25;
const FURTHER_ROWS = 100;
/** It undoes what a page's rules for its own tables are likely to set. */
const CELL = 'border:0;background:none;vertical-align:middle';
const NUMBER = `${CELL};padding:2px;padding-inline-start:8px;text-align:end;white-space:nowrap`;

function columnsOf({ rows, way, isCompared }: Listing, words: Words): Column[] {
  const { messages } = words;
  if (isCompared) {
    return [
      [messages.before, ({ partner }) => words.value(comparisonOf(partner, way).before)],
      [messages.after, ({ partner }) => words.value(comparisonOf(partner, way).after)],
      [messages.change, ({ partner }) => words.change(comparisonOf(partner, way).change)],
    ];
  }
  const columns: Column[] = [];
  if (way !== 'incoming') columns.push([messages.out, ({ partner }) => words.value(partner.outgoing)]);
  if (way !== 'outgoing') columns.push([messages.in, ({ partner }) => words.value(partner.incoming)]);
  if (rows[0]?.share !== undefined) columns.push([messages.share, ({ share }) => words.share(share!)]);
  return columns;
}

/** The colour of a direction, as in `locationBalance`. */
export const colorOfWay = (way: Way, theme: Theme) => theme.balance[way === 'outgoing' ? 2 : 0];

function barOf({ bars }: PartnerRow, { isCompared, theme }: Listing): HTMLElement {
  const parts = bars.map(({ way, length, isNegative }) => {
    const color = isCompared ? theme[isNegative ? 'negative' : 'positive'][1] : colorOfWay(way, theme);
    // The colour is taken by the direction, so a negative value is hollow.
    const fill = isNegative && !isCompared ? `box-shadow:inset 0 0 0 1px ${color}` : `background:${color}`;
    return make('span', `width:${length * 100}%;min-width:${length ? 1 : 0}px;${fill}`);
  });
  return make('span', 'display:flex;height:4px;margin:1px 0 2px', ...parts);
}

/** The partners, as one tab stop. Its lines stay as their content changes, so the focus outlasts a running time. */
export class PartnerTable {
  #head = make('tr', '');
  #body = make('tbody', '');
  readonly element = make(
    'table',
    'width:100%;margin:0;border-collapse:collapse;font:inherit;color:inherit;font-variant-numeric:tabular-nums',
    make('thead', '', this.#head),
    this.#body,
  );
  readonly more = link(() => this.#showMore());
  #names: HTMLButtonElement[] = [];
  #listing?: Listing;
  #limit = FIRST_ROWS;
  #hovered = -1;
  #focused = -1;

  /** @param onPoint Called when `pointed` may have changed. */
  constructor(
    readonly words: Words,
    readonly onPoint: () => void,
  ) {
    this.#body.onpointerleave = () => this.#point(-1, this.#focused);
  }

  /** The row under the mouse, or else the one with the focus. */
  get pointed(): PartnerRow | undefined {
    return this.#listing?.rows[this.#pointedLine];
  }

  /** Back to the first rows, for another place or direction. */
  reset(): void {
    this.#limit = FIRST_ROWS;
    this.#keepLines(0);
  }

  show(listing: Listing): void {
    const { rows } = (this.#listing = listing);
    const { messages, count } = this.words;
    const columns = columnsOf(listing, this.words);
    const heading = (text: string, css: string) =>
      Object.assign(make('th', `${css};${QUIET};border-bottom:${RULE}`, text), { scope: 'col' });
    this.#head.replaceChildren(
      heading(messages.partner, `${CELL};width:100%;padding:2px;text-align:start`),
      ...columns.map(([text]) => heading(text, NUMBER)),
    );
    const shown = rows.slice(0, this.#limit);
    this.#keepLines(shown.length);
    shown.forEach((row, index) => {
      const line = this.#body.children[index] ?? this.#addLine(index);
      this.#names[index].replaceChildren(make('bdi', '', row.partner.label), barOf(row, listing));
      while (line.children.length > columns.length + 1) line.lastChild!.remove();
      columns.forEach(([, write], i) => {
        const cell = line.children[i + 1] ?? line.appendChild(make('td', NUMBER));
        cell.replaceChildren(numeral(write(row)));
      });
    });
    showIf(this.element, rows.length);
    showIf(this.more, rows.length > shown.length);
    this.more.textContent = messages.more(count(rows.length - shown.length));
    this.#mark();
  }

  get #pointedLine(): number {
    return this.#hovered < 0 ? this.#focused : this.#hovered;
  }

  #keepLines(count: number): void {
    if (this.#hovered >= count) this.#hovered = -1;
    if (this.#focused >= count) this.#focused = -1;
    for (const name of this.#names.splice(count)) {
      name.onblur = null;
      name.closest('tr')!.remove();
    }
  }

  #addLine(index: number): HTMLElement {
    const name = button(
      'display:block;width:100%;min-width:6em;padding:2px;text-align:start;overflow-wrap:anywhere',
      () => {},
    );
    const header = Object.assign(make('th', `${CELL};padding:0;font-weight:400`, name), { scope: 'row' });
    const line = make('tr', 'border:0;cursor:pointer', header);
    let wasFocused = false;
    name.onfocus = () => this.#point(-1, index);
    name.onblur = () => this.#point(this.#hovered, -1);
    name.onkeydown = (event) => this.#onKey(event, index);
    // Not on entering, which a list that scrolls under a resting mouse does too.
    line.onpointermove = ({ pointerType }) => {
      if (pointerType !== 'touch' && index !== this.#hovered) this.#point(index, this.#focused);
    };
    line.onpointerdown = () => void (wasFocused = this.#focused === index);
    // Safari gives a button no focus of its own accord. A second tap lets go.
    line.onclick = () => {
      if (wasFocused) name.blur();
      else name.focus();
      wasFocused = false;
    };
    this.#names.push(name);
    return this.#body.appendChild(line);
  }

  #point(hovered: number, focused: number): void {
    [this.#hovered, this.#focused] = [hovered, focused];
    this.#mark();
    this.onPoint();
  }

  #mark(): void {
    this.#names.forEach((name, index) => {
      name.tabIndex = index === Math.max(0, this.#focused) ? 0 : -1;
      name.closest('tr')!.style.background = index === this.#pointedLine ? MARKED : '';
    });
  }

  #showMore(): void {
    const first = this.#limit;
    this.#limit += FURTHER_ROWS;
    this.show(this.#listing!);
    this.#names[first].focus();
  }

  #onKey(event: KeyboardEvent, index: number): void {
    const target = { ArrowDown: index + 1, ArrowUp: index - 1, Home: 0, End: Infinity }[event.key];
    if (target === undefined) return;
    event.preventDefault();
    this.#names[clamp(target, 0, this.#names.length - 1)].focus();
  }
}
