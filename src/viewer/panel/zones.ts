// Zones from a column, from polygons, or from the user's own lists.
import { zoneStemsIn } from '../../data/zoneFields.js';
import type { PlaceName } from '../../map/spec/types.js';
import { set } from '../document/Doc.js';
import { addZone, assign, removeZone, renameZone } from '../document/groups.js';
import { button, buttons, entry, fileButton, removable, select, when, type Choices } from './fields.js';
import type { Form } from './Form.js';
import { placeName, placesEntry } from './placeSearch.js';
import { counted } from './wording.js';

/** What tells one place from another makes no zones. */
const OF_ONE_PLACE = /^(id|name|lat|lon|lng|latitude|longitude|x|y)$/i;

const sectionOf = (zone: string) => `zone ${zone}`;

function group(form: Form, zone: string, places: PlaceName[]) {
  function rename(name: string) {
    form.tools.openSections.add(sectionOf(name));
    form.change(renameZone(zone, name || zone));
  }
  const content = () => [
    placesEntry(form, `Add places to ${zone}`, (ids) => form.change(assign(ids, zone))),
    places.map((id) => removable(placeName(form.plan, id), () => form.change(assign([id])))),
    entry('Name of the zone', zone, rename),
    buttons(
      button('Remove the zone', () => form.change(removeZone(zone)), { label: `Remove the zone ${zone}` }),
    ),
  ];
  return form.section(`${zone}: ${counted(places.length, 'place')}`, content, sectionOf(zone));
}

function groups(form: Form, given: Record<string, PlaceName[]>) {
  function add(zone: string) {
    form.tools.openSections.add(sectionOf(zone));
    form.change(addZone(zone));
  }
  return [
    entry('A new zone', '', (zone) => zone && add(zone), { placeholder: 'Its name, then Enter' }),
    // The newest comes first, so that Tab leads from its name to its places.
    Object.entries(given)
      .reverse()
      .map(([zone, places]) => group(form, zone, places)),
  ];
}

export function zones(form: Form) {
  const { plan, session } = form;
  const given = plan.spec.zones;
  const fields = zoneStemsIn(plan.input.rows.columnNames).filter((stem) => !OF_ONE_PLACE.test(stem));
  const lists = given && 'groups' in given ? given.groups : undefined;
  const choices: Choices<unknown> = [
    [undefined, 'No zones'],
    ...fields.map((field) => [{ field }, `By ${field}`] as const),
    ...(given && 'polygons' in given ? [[given, `${given.polygons}`] as const] : []),
    [{ groups: lists ?? {} }, 'By your own lists'],
  ];
  return [
    select('Merge places into zones', given, choices, (value) => form.change(set('zones', value))),
    when(lists, () => groups(form, lists!)),
    buttons(fileButton('Zones from polygons', (files) => session.use('zones.polygons', files))),
  ];
}
