// The chosen place and pinned notes.
import { findPlace } from '../../map/data/placeNames.js';
import type { MapNote } from '../../map/spec/types.js';
import { editList, set, unset } from '../document/Doc.js';
import { shownBy } from '../shown.js';
import { button, buttons, entry, pair, removable, when } from './fields.js';
import type { Form } from './Form.js';
import { placeEntry } from './placeSearch.js';
import { zones } from './zones.js';

export function places(form: Form) {
  const { plan } = form;
  const chosen = [plan.spec.place ?? []].flat();
  const place = chosen.at(0);
  const isPlace = place !== undefined && findPlace(plan.sums.places, place) !== undefined;
  const showOnly = () => form.change(set('filter.places', chosen));
  return [
    placeEntry(form, 'Find a place', place, (id) => form.change(set('place', id))),
    plan.spec.filter?.places
      ? buttons(button('Show the flows of all places', () => form.change(unset('filter.places'))))
      : when(isPlace, () => buttons(button('Show only its flows', showOnly))),
    form.check('A panel of the place’s partners', 'panel'),
    zones(form),
  ];
}

function note(form: Form, own: MapNote, index: number) {
  const edit = (change: (last: MapNote) => MapNote) =>
    form.change(
      editList<MapNote>('notes', (all) => all.map((last, i) => (i === index ? change(last) : last))),
    );
  const remove = () => form.change(editList('notes', (all) => all.filter((_, i) => i !== index)));
  const [from, to] = 'place' in own ? [own.place] : [own.origin, own.dest];
  const pin = (origin = from, dest?: typeof from) =>
    edit(({ text }) => (dest === undefined ? { text, place: origin } : { text, origin, dest }));
  const name = `Note ${index + 1}`;
  return removable(name, remove, [
    entry(name, own.text, (text) => (text ? edit((last) => ({ ...last, text })) : remove())),
    pair(
      placeEntry(form, 'At', from, (id) => pin(id, to)),
      placeEntry(form, 'Or on its flow to', to, (id) => pin(from, id)),
    ),
  ]);
}

/** A new note is pinned to the chosen place, or else to the largest flow. */
function addNote(form: Form, text: string) {
  const { place, sums } = form.plan;
  const flow = place === undefined ? shownBy(form.plan).largest : undefined;
  const pin = flow ? { origin: flow.from.id, dest: flow.to.id } : { place: place ?? sums.places.id[0] };
  return form.change(editList('notes', (all) => [...all, { text, ...pin }]));
}

export function notes(form: Form) {
  return [
    (form.plan.spec.notes ?? []).map((own, index) => note(form, own, index)),
    entry('A new note', '', (text) => text && addNote(form, text), { placeholder: 'Its words, then Enter' }),
  ];
}
