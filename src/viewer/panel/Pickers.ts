import type { ReadFlowsError, ReadFlowsOptions, ReadFlowsResult } from '../../csv/index.js';
import { END_NAMES } from '../../data/fields.js';
import type { FieldIds } from '../../data/types.js';
import { byId, make } from '../map/dom.js';

type Guesses = Pick<
  ReadFlowsError & Partial<ReadFlowsResult>,
  'columns' | 'locationColumns' | 'sheets' | 'readOptions'
>;
type Choices = [value: string, text: string][];

const ROLES = { Id: 'place', Name: 'name', Lat: 'latitude', Lon: 'longitude' };
const PLACE_ROLES = { id: 'join key', name: 'name', lat: 'latitude', lon: 'longitude' };
const ENCODINGS =
  'utf-8 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 macintosh gbk big5 shift_jis euc-jp euc-kr';
const listed = (names: string[]): Choices => names.map((name) => [name, name]);
const FORMAT: [name: string, title: string, choices: Choices][] = [
  [
    'places',
    'Places are',
    [
      ['countries', 'Countries'],
      ['usStates', 'US states'],
      ['neither', 'Neither'],
    ],
  ],
  [
    'wkid',
    'Coordinates',
    [
      ['4326', 'Degrees'],
      ['3857', 'Web Mercator'],
    ],
  ],
  [
    'decimal',
    'Decimal separator',
    [
      ['.', 'Point'],
      [',', 'Comma'],
    ],
  ],
  [
    'dateOrder',
    'Dates',
    [
      ['dmy', 'Day first'],
      ['mdy', 'Month first'],
    ],
  ],
  [
    'delimiter',
    'Cells parted by',
    [
      [',', 'Comma'],
      [';', 'Semicolon'],
      ['\t', 'Tab'],
      ['|', 'Bar'],
      [' ', 'Space'],
    ],
  ],
  ['encoding', 'Encoding', listed(ENCODINGS.split(' '))],
];
/** These change which columns there are. */
const UPSETTING = ['sheet', 'delimiter', 'encoding'];

/** The guesses by the names of their pickers. */
function valuesOf({
  originAndDestinationFieldIds: ids = {},
  locationFields = {},
  valueField,
  timeField,
  sheet,
}: ReadFlowsOptions) {
  const values: Record<string, string | null | undefined> = { value: valueField, time: timeField, sheet };
  for (const end of END_NAMES) {
    const { x, y } = ids[`${end}Geometry`] ?? {};
    Object.assign(values, {
      [`${end}Id`]: ids[`${end}UniqueIdField`],
      [`${end}Name`]: ids[`${end}NameField`],
      [`${end}Lat`]: y,
      [`${end}Lon`]: x,
    });
  }
  for (const [role, column] of Object.entries(locationFields)) values[`places-${role}`] = column;
  return values;
}

/** A list for each guess. What the user has not touched is guessed anew at each reading. */
export class Pickers {
  #picked: Record<string, string | undefined> = {};
  #shown: Record<string, string | null | undefined> = {};

  constructor(onChange: () => void) {
    byId('pickers').onchange = ({ target }) => {
      this.#pick(target as HTMLSelectElement);
      onChange();
    };
    byId('swap').onclick = () => {
      for (const role of Object.keys(ROLES)) this.#swap(role);
      onChange();
    };
  }

  get options(): ReadFlowsOptions {
    const picked = this.#picked;
    const ids: FieldIds = {};
    for (const end of END_NAMES) {
      const [id, name, y, x] = Object.keys(ROLES).map((role) => picked[end + role]);
      Object.assign(ids, {
        [`${end}UniqueIdField`]: id,
        [`${end}NameField`]: name,
        [`${end}Geometry`]: { x: x || undefined, y: y || undefined },
      });
    }
    const format = Object.fromEntries(FORMAT.map(([name]) => [name, picked[name] || undefined]));
    return {
      ...format,
      originAndDestinationFieldIds: Object.keys(picked).some((name) => /^(origin|destination)/.test(name))
        ? ids
        : undefined,
      locationFields: Object.fromEntries(
        Object.keys(PLACE_ROLES).map((role) => [role, picked[`places-${role}`]]),
      ),
      valueField: picked.value === '' ? null : picked.value,
      timeField: picked.time === '' ? null : picked.time,
      sheet: picked.sheet,
      places: format.places === 'neither' ? false : (format.places as ReadFlowsOptions['places']),
      spatialReference: picked.wkid ? { wkid: +picked.wkid } : undefined,
    };
  }

  /** @param keeps Which of the user's choices stay. */
  reset(keeps: (name: string) => boolean = () => false): void {
    this.#picked = Object.fromEntries(Object.entries(this.#picked).filter(([name]) => keeps(name)));
  }

  hide(): void {
    byId('columns').hidden = true;
  }

  /** @param isJoined Whether the places come from a list, so that the flows need no positions. */
  show(
    { columns = [], locationColumns = [], sheets = [], readOptions = {} }: Guesses,
    isJoined: boolean,
  ): void {
    this.#shown = { ...valuesOf(readOptions), ...this.#picked };
    const picker = (name: string, title: string, choices: Choices, none?: string) => {
      const options = [...(none ? [['', none]] : []), ...choices].map(
        ([value, text]) => new Option(text, value),
      );
      const select = make('select', { name }, ...options);
      select.value = this.#shown[name] ?? '';
      return make('label', {}, title, select);
    };
    const ofFlows = (name: string, title: string, none = '(none)') =>
      columns.length ? [picker(name, title, listed(columns), none)] : [];
    const pickers = [
      ...Object.entries(ROLES)
        .slice(0, isJoined ? 1 : undefined)
        .flatMap(([role, word]) =>
          END_NAMES.flatMap((end, i) => ofFlows(end + role, `${i ? 'To' : 'From'}: ${word}`)),
        ),
      ...ofFlows('value', 'Value', '(count the rows)'),
      ...ofFlows('time', 'Time'),
      ...Object.entries(locationColumns.length ? PLACE_ROLES : {}).map(([role, word]) =>
        picker(`places-${role}`, `Places: ${word}`, listed(locationColumns), '(none)'),
      ),
      ...FORMAT.map(([name, title, choices]) => picker(name, title, choices, 'Detect')),
      ...(sheets.length ? [picker('sheet', 'Sheet', listed(sheets))] : []),
    ];
    const box = byId('pickers');
    const focused = box.querySelector<HTMLSelectElement>(':focus')?.name;
    box.replaceChildren(...pickers);
    box.querySelector<HTMLSelectElement>(`[name="${focused}"]`)?.focus();
    byId('swap').hidden = !columns.length;
    byId('columns').hidden = false;
  }

  #pick({ name, value }: HTMLSelectElement): void {
    if (UPSETTING.includes(name)) this.reset((other) => FORMAT.some(([own]) => own === other));
    const [, end, role] = /^(origin|destination)(.*)/.exec(name) ?? [];
    if (end) {
      const other = END_NAMES.find((own) => own !== end) + role;
      // One column cannot be both ends, and a change at one end must not upset the other.
      if (value && value === this.#shown[other]) return this.#swap(role);
      this.#picked[other] = this.#shown[other] ?? undefined;
    }
    this.#picked[name] = value;
  }

  #swap(role: string): void {
    const [from, to] = END_NAMES.map((end) => this.#shown[end + role] ?? undefined);
    Object.assign(this.#picked, { [`origin${role}`]: to, [`destination${role}`]: from });
  }
}
