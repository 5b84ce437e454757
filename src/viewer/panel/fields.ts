// The panel's kinds of field. Templates keep users' text as text.
import { html, noChange, nothing, type TemplateResult } from 'lit-html';
import { Directive, directive, type PropertyPart } from 'lit-html/directive.js';
import { live } from 'lit-html/directives/live.js';
import { equal } from '../../util/equality.js';

export type Choices<Value> = readonly (readonly [value: Value, text: string])[];

export const listed = (names: readonly string[]): Choices<string> => names.map((name) => [name, name]);
const inputOf = (event: Event) => event.target as HTMLInputElement;

/** Fields with text that the user has not yet entered. A map that plays must not wipe it. */
const unentered = new WeakSet<Element>();

const unlessUnentered = directive(
  class extends Directive {
    render = (value: string) => value;

    override update({ element }: PropertyPart, [value]: [string]) {
      const input = element as HTMLInputElement;
      if (!unentered.has(input) && input.value !== value) input.value = value;
      return noChange;
    }
  },
);

/** One that is disabled keeps the keyboard's focus, so its action must be harmless. */
export const button = (text: string, onClick: () => unknown, { label = '', disabled = false } = {}) =>
  html`<button
    type="button"
    aria-label=${label || nothing}
    aria-disabled=${disabled || nothing}
    @click=${onClick}
  >
    ${text}
  </button>`;

export const buttons = (...parts: unknown[]) => html`<div class="buttons">${parts}</div>`;
export const pair = (...parts: unknown[]) => html`<div class="pair">${parts}</div>`;
export const hint = (text: string) => html`<p class="hint">${text}</p>`;
export const when = (condition: unknown, part: () => unknown) => (condition ? part() : nothing);

/** A choice that has been made, with a button that takes it back. */
export const removable = (text: string, onRemove: () => unknown, content: unknown = text) =>
  html`<div class="removable">
    <div>${content}</div>
    ${button('×', onRemove, { label: `Remove ${text}` })}
  </div>`;

/** A value that is not among the choices, as one from a saved page may be, shows as a choice of its own. */
export function select<Value>(
  label: string,
  value: Value,
  given: Choices<Value>,
  onPick: (value: Value) => unknown,
) {
  const ownText = typeof value === 'object' ? 'As on the map' : `${value}`;
  const choices = given.some(([own]) => equal(own, value)) ? given : [...given, [value, ownText] as const];
  const chosen = choices.findIndex(([own]) => equal(own, value));
  const onChange = ({ target }: Event) => onPick(choices[(target as HTMLSelectElement).selectedIndex][0]);
  return html`<label
    ><span>${label}</span
    ><select @change=${onChange}>
      ${choices.map(([, text], i) => html`<option .selected=${live(i === chosen)}>${text}</option>`)}
    </select></label
  >`;
}

export function check(label: string, isOn: boolean, onToggle: (isOn: boolean) => unknown) {
  const onChange = (event: Event) => onToggle(inputOf(event).checked);
  return html`<label class="check"
    ><input type="checkbox" .checked=${live(isOn)} @change=${onChange} /><span>${label}</span></label
  >`;
}

/** Takes effect with each letter. */
export function words(label: string, value: string, onType: (text: string) => unknown, placeholder = '') {
  const onInput = (event: Event) => onType(inputOf(event).value);
  return html`<label
    ><span>${label}</span
    ><input type="text" dir="auto" placeholder=${placeholder} .value=${live(value)} @input=${onInput}
  /></label>`;
}

interface EntryOptions {
  type?: 'text' | 'number' | 'search';
  placeholder?: string;
  /** The id of a datalist. */
  list?: string;
}

/** Takes effect with Enter, on leaving it, or with a choice from its list. */
export function entry(
  label: string,
  value: string,
  onEnter: (text: string) => unknown,
  options: EntryOptions = {},
) {
  const { type = 'text', placeholder = '', list } = options;
  function enter(event: Event) {
    if (unentered.delete(inputOf(event))) onEnter(inputOf(event).value.trim());
  }
  function onInput(event: Event) {
    unentered.add(inputOf(event));
    const { inputType } = event as InputEvent;
    // A choice from the list, and the button that empties a search, are inputs without a key.
    if (list && (!inputType || inputType === 'insertReplacementText' || !inputOf(event).value)) enter(event);
  }
  return html`<label
    ><span>${label}</span
    ><input
      type=${type}
      step="any"
      list=${list ?? nothing}
      autocomplete="off"
      placeholder=${placeholder}
      .value=${unlessUnentered(value)}
      @input=${onInput}
      @change=${enter}
      @blur=${enter}
  /></label>`;
}

export function number(
  label: string,
  value: unknown,
  onEnter: (value?: number) => unknown,
  placeholder = '',
) {
  const text = typeof value === 'number' ? `${value}` : '';
  return entry(label, text, (own) => onEnter(own ? +own : undefined), { type: 'number', placeholder });
}

export function fileButton(label: string, onFiles: (files: File[]) => unknown): TemplateResult {
  function onChange(event: Event) {
    const input = inputOf(event);
    if (input.files!.length) onFiles([...input.files!]);
    // This lets the same file be chosen again once it is mended.
    input.value = '';
  }
  return html`<label class="button">${label}<input type="file" multiple @change=${onChange} /></label>`;
}
