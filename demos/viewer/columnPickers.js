import { make } from '../common/demo.js';

const ENDS = ['origin', 'destination'];
const form = document.querySelector('#columns form');

/** Shows a picker for each role, set to what was guessed. */
export function showPickers(
  columns,
  { originAndDestinationFieldIds: ids, valueField, timeField },
  joinFields,
) {
  const picker = (name, title, value) => {
    const select = make(
      'select',
      { name },
      new Option('(none)', ''),
      ...columns.map((column) => new Option(column, column)),
    );
    select.value = value ?? '';
    return make('label', {}, title, select);
  };
  const pair = (role, title, valueOf) =>
    ENDS.map((end) => picker(end + role, `${end === 'origin' ? 'From' : 'To'}: ${title}`, valueOf(end)));
  document
    .querySelector('#pickers')
    .replaceChildren(
      ...pair(
        'Id',
        'id',
        (end) => joinFields?.[end === 'origin' ? 'origin' : 'dest'] ?? ids[`${end}UniqueIdField`],
      ),
      ...pair('Name', 'name', (end) => ids[`${end}NameField`]),
      ...pair('Lat', 'latitude', (end) => ids[`${end}Geometry`]?.y),
      ...pair('Lon', 'longitude', (end) => ids[`${end}Geometry`]?.x),
      picker('value', 'Value', valueField),
      picker('time', 'Time', timeField),
    );
}

export function resetPickers() {
  document.querySelector('#pickers').replaceChildren();
  form.reset();
}

/** The user's choices, as options for readFlows. */
export function pickedOptions() {
  const picked = Object.fromEntries(new FormData(form));
  const ids = {};
  for (const end of ENDS) {
    ids[`${end}UniqueIdField`] = picked[`${end}Id`];
    ids[`${end}NameField`] = picked[`${end}Name`];
    ids[`${end}Geometry`] = {
      x: picked[`${end}Lon`],
      y: picked[`${end}Lat`],
      spatialReference: { wkid: +picked.wkid },
    };
  }
  return {
    originAndDestinationFieldIds: ids,
    valueField: picked.value,
    // Saying how dates are written lets a time column that was passed over be guessed after all.
    timeField: picked.time || (picked.dateOrder ? undefined : picked.time),
    decimal: picked.decimal || undefined,
    dateOrder: picked.dateOrder || undefined,
    encoding: picked.encoding || undefined,
  };
}
