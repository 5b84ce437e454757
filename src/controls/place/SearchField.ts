import { L } from '../../leaflet/versions.js';
import { make } from '../dom.js';
import { MARKED, QUIET, setAttributes, showIf } from './parts.js';
import type { Match } from './search.js';
import type { PlaceMessages } from './words.js';

export interface SearchHost {
  find(text: string): Match[];
  choose(match: Match): void;
  /** The list of matches has opened or closed. */
  toggled(): void;
}

/** Browsers give a placeholder one grey, whatever lies behind it. */
const PLACEHOLDER_ON_DARK = '#b4bfca';

/** A combobox, after the pattern of WAI-ARIA: the focus stays in the field, and the arrow keys move in its list. */
export class SearchField {
  readonly input = make(
    'input',
    'box-sizing:border-box;width:100%;flex:none;margin:0;padding:5px 8px;border:1px solid #888;border-radius:4px;' +
      'background:none;color:inherit;font:inherit',
  );
  readonly list = make('div', 'display:none;margin-top:4px;min-height:0;overflow-y:auto');
  readonly note = make('div', 'flex:none');
  isOpen = false;
  #matches: Match[] = [];
  #active = 0;
  #isDark = false;

  constructor(
    readonly messages: PlaceMessages,
    readonly host: SearchHost,
  ) {
    const { input, list, note } = this;
    list.id = `leaflet-flowmap-places-${L.Util.stamp(this)}`;
    setAttributes(list, { role: 'listbox', 'aria-label': messages.search });
    setAttributes(note, { role: 'status' });
    setAttributes(input, {
      type: 'text',
      role: 'combobox',
      placeholder: messages.search,
      autocomplete: 'off',
      spellcheck: false,
      enterkeyhint: 'search',
      'aria-label': messages.search,
      'aria-autocomplete': 'list',
      'aria-controls': list.id,
      'aria-expanded': false,
    });
    input.oninput = input.onfocus = () => this.#search(input.value);
    input.onblur = () => this.#search('');
    input.onkeydown = (event) => this.#onKey(event);
    // The field would lose the focus, and close the list before the click.
    list.onmousedown = (event) => event.preventDefault();
  }

  setDark(isDark: boolean): void {
    this.#isDark = isDark;
    this.#colorPlaceholder();
  }

  /** Without a stylesheet, this is the one colour that reaches a placeholder. */
  #colorPlaceholder(): void {
    const { style, value } = this.input;
    style.setProperty('-webkit-text-fill-color', this.#isDark && !value ? PLACEHOLDER_ON_DARK : '');
  }

  #search(text: string): void {
    this.#colorPlaceholder();
    this.isOpen = !!text.trim();
    const matches = (this.#matches = this.isOpen ? this.host.find(text) : []);
    this.list.replaceChildren(...matches.map((match, i) => this.#optionOf(match, i)));
    showIf(this.list, matches.length);
    setAttributes(this.input, { 'aria-expanded': matches.length > 0 });
    const isVain = this.isOpen && !matches.length;
    this.note.replaceChildren(isVain ? make('div', 'padding:8px 8px 2px', this.messages.noMatch) : '');
    this.host.toggled();
    this.#activate(0);
  }

  #optionOf(match: Match, index: number): HTMLElement {
    const option = make(
      'div',
      'display:flex;justify-content:space-between;align-items:baseline;gap:8px;padding:6px 8px;border-radius:4px;' +
        'overflow-wrap:anywhere;cursor:pointer',
      make('bdi', '', match.name),
    );
    // The id tells places of one name apart.
    if (`${match.id}` !== match.name)
      option.append(' ', make('bdi', `${QUIET};flex:none;max-width:40%`, `${match.id}`));
    setAttributes(option, { role: 'option', id: `${this.list.id}-${index}` });
    option.onmousemove = () => this.#activate(index);
    option.onclick = (event) => {
      // Leaflet would take a click on an element that has left the control for one on the map.
      event.stopPropagation();
      this.#choose(match);
      // A phone's keyboard would cover the answer.
      this.input.blur();
    };
    return option;
  }

  #activate(index: number): void {
    const options = [...this.list.children] as HTMLElement[];
    this.#active = index;
    options.forEach((option, i) => {
      setAttributes(option, { 'aria-selected': i === index });
      option.style.background = i === index ? MARKED : '';
    });
    if (options[index]) setAttributes(this.input, { 'aria-activedescendant': options[index].id });
    else this.input.removeAttribute('aria-activedescendant');
  }

  #clear(): void {
    this.input.value = '';
    this.#search('');
  }

  #choose(match: Match): void {
    this.#clear();
    this.host.choose(match);
  }

  #step(step: number): void {
    const { length } = this.#matches;
    this.#activate((this.#active + step + length) % length);
    this.list.children[this.#active].scrollIntoView({ block: 'nearest' });
  }

  #onKey(event: KeyboardEvent): void {
    const match = this.#matches[this.#active];
    if (event.isComposing) return;
    if (event.key === 'Escape' && this.input.value) this.#clear();
    else if (event.key === 'ArrowDown' && match) this.#step(1);
    else if (event.key === 'ArrowUp' && match) this.#step(-1);
    else if (event.key !== 'Enter') return;
    else if (match) this.#choose(match);
    // Enter must not submit a form that the map lies in.
    event.preventDefault();
    event.stopPropagation();
  }
}
