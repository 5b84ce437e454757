// Actions that change how the file is read. What the user has not touched is guessed anew each time.
import type { MapReadOptions } from '../../map/spec/types.js';
import { all, set, unset, valueAt, type Action } from './Doc.js';

export const ENDS = ['origin', 'destination'] as const;
export type End = (typeof ENDS)[number];

/** What an end's columns may hold, by the ending of their option. */
export const ROLES = {
  UniqueIdField: 'place',
  NameField: 'name',
  'Geometry.y': 'latitude',
  'Geometry.x': 'longitude',
};
export type Role = keyof typeof ROLES;

/** Each answer adds to these, and replaces any other option. */
const GATHERED = ['where', 'reshape', 'aliases'];
/** These change which columns there are. */
const UPSETTING = ['sheet', 'delimiter', 'encoding', 'headerRow'];
/** So do these, but they leave the other steps of reshaping as they are. */
const RESHAPING = /^reshape\.(sheets|paths|years|trade)$/;
const OF_COLUMNS = ['originAndDestinationFieldIds', 'valueField', 'timeField', 'where'];
const NAMING_COLUMNS = [
  ...OF_COLUMNS.map((name) => `read.${name}`),
  'time',
  'filter.where',
  'look.colorField',
  'zones.field',
];

export const optionOfEnd = (end: End, role: Role) => `originAndDestinationFieldIds.${end}${role}`;

/** What names a column, or a time, that an option takes away. */
function outdatedBy(option: string): string[] {
  if (option === 'timeField') return ['time'];
  if (UPSETTING.includes(option)) return ['read.reshape', ...NAMING_COLUMNS];
  return RESHAPING.test(option) ? NAMING_COLUMNS : [];
}

export function setOption(option: string, value: unknown): Action {
  return all(unset(...outdatedBy(option)), set(`read.${option}`, value));
}

/** @param options Those of a question's choice. */
export function answer(options: MapReadOptions): Action {
  const actions = Object.entries(options).flatMap(([option, value]) =>
    GATHERED.includes(option)
      ? Object.entries(value as object).map(([key, own]) => set(['read', option, key], own))
      : [set(`read.${option}`, value)],
  );
  return all(...actions);
}

/** @param guesses The reader's options for what is on screen. */
export function swapEnds(guesses: MapReadOptions, roles = Object.keys(ROLES) as Role[]): Action {
  const actions = roles.flatMap((role) =>
    ENDS.map((end, i) => setOption(optionOfEnd(end, role), valueAt(guesses, optionOfEnd(ENDS[1 - i], role)))),
  );
  return all(...actions);
}

/** One column cannot be both ends, and a change at one end must not upset the other. */
export function pickEnd(guesses: MapReadOptions, end: End, role: Role, column: string | undefined): Action {
  const other = optionOfEnd(end === 'origin' ? 'destination' : 'origin', role);
  const ofOther = valueAt(guesses, other);
  if (column && column === ofOther) return swapEnds(guesses, [role]);
  // For an id or a name, an empty text says that there is none.
  const none = role.startsWith('Geometry') ? undefined : '';
  return all(setOption(other, ofOther), setOption(optionOfEnd(end, role), column ?? none));
}
