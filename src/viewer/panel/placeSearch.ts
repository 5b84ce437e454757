// Fields that take a place by a part of its name, or by its id.
import { html } from 'lit-html';
import { findPlace } from '../../map/data/placeNames.js';
import type { MapPlan } from '../../map/look/plan.js';
import type { PlaceName, Sums } from '../../map/spec/types.js';
import { fold } from '../../read/text.js';
import { rememberEach } from '../../util/Memo.js';
import { fail, quote } from '../../util/messages.js';
import { entry } from './fields.js';
import type { Form } from './Form.js';

const MOST_SUGGESTED = 20;
const LIST = 'suggestions';

/** Namesakes are told apart by their ids. */
const labelsOf = rememberEach(({ id, name }: Sums['places']) => {
  const counts = new Map<string, number>();
  for (const own of name) counts.set(own, (counts.get(own) ?? 0) + 1);
  const labels = name.map((own, i) => (counts.get(own)! > 1 ? `${own} (${id[i]})` : own));
  return { labels, folded: labels.map(fold) };
});

/** Whole names and ids first, then names that start with the text, then those that have it. */
function search(places: Sums['places'], text: string): number[] {
  const wanted = fold(text.trim());
  const ranks: number[][] = [[], [], []];
  labelsOf(places).folded.forEach((name, place) => {
    const at = name.indexOf(wanted);
    if (name === wanted || places.id[place].toLowerCase() === wanted) ranks[0].push(place);
    else if (at >= 0) ranks[at ? 2 : 1].push(place);
  });
  return ranks.flat().slice(0, MOST_SUGGESTED);
}

/** A zone is named as it is. */
export function placeName({ input: { rows } }: MapPlan, id: PlaceName): string {
  return labelsOf(rows.places).labels[findPlace(rows.places, id) ?? -1] ?? `${id}`.replace(/^zone:/, '');
}

function placeIdFor({ input: { rows } }: MapPlan, text: string): string {
  return rows.places.id[search(rows.places, text)[0]] ?? fail(`no place has ${quote(text)} in its name.`);
}

/** The name of the zone, or the id of the place, that a text means. */
const idFor = (plan: MapPlan, text: string) =>
  plan.zoning?.find((name) => name && fold(name) === fold(text)) ?? placeIdFor(plan, text);

/** Fills the one list of suggestions for the field that is being typed in. */
export function suggest({ input: { rows } }: MapPlan, { list, value }: HTMLInputElement): void {
  if (list?.id !== LIST) return;
  const { labels } = labelsOf(rows.places);
  list.replaceChildren(...search(rows.places, value).map((place) => new Option('', labels[place])));
}

export const suggestions = html`<datalist id=${LIST}></datalist>`;

/** @param onFind Gets undefined when the field is emptied. */
export function placeEntry(
  form: Form,
  label: string,
  id: PlaceName | undefined,
  onFind: (id?: string) => unknown,
  { placesOnly = false } = {},
) {
  const { plan, session } = form;
  const find = placesOnly ? placeIdFor : idFor;
  function onEnter(text: string) {
    try {
      onFind(text ? find(plan, text) : undefined);
    } catch (error) {
      session.refuse(error);
    }
  }
  return entry(label, id === undefined ? '' : placeName(plan, id), onEnter, { type: 'search', list: LIST });
}

/** Takes one place, or several with commas or semicolons between them. */
export function placesEntry({ plan, session }: Form, label: string, onFind: (ids: string[]) => unknown) {
  function onEnter(text: string) {
    const isOne = search(plan.input.rows.places, text).length > 0;
    const parts = isOne ? [text] : text.split(text.includes(';') ? ';' : ',');
    try {
      onFind(parts.filter((part) => part.trim()).map((part) => placeIdFor(plan, part.trim())));
    } catch (error) {
      session.refuse(error);
    }
  }
  const placeholder = 'One, or several with commas';
  return entry(label, '', (text) => text && onEnter(text), { type: 'search', list: LIST, placeholder });
}
