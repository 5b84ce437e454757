// The reader's guesses, each of which can be changed.
import type { FlowMapReport } from '../../map/live/types.js';
import { PUBLISHER_NAMES } from '../../read/guess/publishers.js';
import { fail, quote } from '../../util/messages.js';
import { setPlaces, unset, valueAt, type Action, type Doc } from '../document/Doc.js';
import { ENDS, optionOfEnd, pickEnd, ROLES, setOption, swapEnds, type Role } from '../document/reading.js';
import type { Session } from '../document/Session.js';
import {
  button,
  buttons,
  entry,
  fileButton,
  listed,
  number,
  pair,
  removable,
  select,
  when,
  type Choices,
} from './fields.js';
import type { Section } from './Form.js';

const PLACE_ROLES = { id: 'join key', name: 'name', lat: 'latitude', lon: 'longitude' };
const ENCODINGS =
  'utf-8 windows-1250 windows-1251 windows-1252 windows-1253 windows-1254 windows-1255 windows-1256 macintosh gbk big5 shift_jis euc-jp euc-kr';
const KINDS = {
  countries: 'Countries',
  usStates: 'US states',
  usCounties: 'US counties',
  regions: 'Regions',
  cities: 'Cities',
  airports: 'Airports',
};
const MATRICES = { originsDown: 'From down the side', originsAcross: 'From along the top' };
const DELIMITERS = { ',': 'Comma', ';': 'Semicolon', '\t': 'Tab', '|': 'Bar', ' ': 'Space' };

type Pickers = [option: string, label: string, choices: Choices<unknown>][];

const YES_OR_NO: Choices<unknown> = [
  [true, 'Yes'],
  [false, 'No'],
];

const SHAPES: Pickers = [
  ['reshape.matrix', 'Matrix', [...Object.entries(MATRICES), [false, 'No matrix']]],
  [
    'reshape.diagonal',
    'A matrix’s diagonal holds',
    [
      [true, 'Flows within places'],
      [false, 'Totals'],
    ],
  ],
  ['reshape.years', 'A column for each year', YES_OR_NO],
  ['reshape.sheets', 'A sheet for each year or month', YES_OR_NO],
  ['reshape.blocks', 'Empty cells repeat the one above', YES_OR_NO],
  ['reshape.paths', 'Two rows for each flow', YES_OR_NO],
  ['reshape.trade', 'A reporter and a partner', YES_OR_NO],
];

const FORMAT: Pickers = [
  ['decimal', 'Decimal separator', Object.entries({ '.': 'Point', ',': 'Comma' })],
  ['dateOrder', 'Dates', Object.entries({ dmy: 'Day first', mdy: 'Month first', ymd: 'Year first' })],
  ['delimiter', 'Cells parted by', Object.entries(DELIMITERS)],
  ['encoding', 'Encoding', listed(ENCODINGS.split(' '))],
  ['publisher', 'Publisher’s layout', [...listed(PUBLISHER_NAMES), [false, 'None']]],
];

function columnPickers(session: Session, doc: Doc, report: FlowMapReport) {
  const { columns, locationColumns, readOptions: guesses } = report;
  const shown = (option: string) => (valueAt(guesses, option) ?? valueAt(doc.spec.read, option)) || undefined;
  const choicesOf = (names: string[], none: string): Choices<unknown> => [
    [undefined, none],
    ...listed(names),
  ];
  const picker = (label: string, option: string, choices: Choices<unknown>, none: unknown) =>
    select(label, shown(option), choices, (name) => session.reread(setOption(option, name ?? none)));
  // Places that come from a list have their names and positions there.
  const roles = (Object.keys(ROLES) as Role[]).slice(0, locationColumns.length ? 1 : undefined);
  const ofEnds = roles.flatMap((role) =>
    ENDS.map((end, i) =>
      select(
        `${i ? 'To' : 'From'}: ${ROLES[role]}`,
        shown(optionOfEnd(end, role)),
        choicesOf(columns, '(none)'),
        (name) => session.reread(pickEnd(guesses, end, role, name as string | undefined)),
      ),
    ),
  );
  const ofPlaces = Object.entries(locationColumns.length ? PLACE_ROLES : {}).map(([role, word]) =>
    picker(`Places: ${word}`, `locationFields.${role}`, choicesOf(locationColumns, '(none)'), ''),
  );
  return pair(
    picker('Value', 'valueField', choicesOf(columns, '(count the rows)'), null),
    picker('Time column', 'timeField', choicesOf(columns, '(none)'), null),
    ...ofEnds,
    ...ofPlaces,
  );
}

function sheetPicker(session: Session, { sheets, readOptions }: FlowMapReport) {
  const choices: Choices<unknown> = [[undefined, 'Detect'], ...listed(sheets)];
  return when(sheets.length, () =>
    select('Sheet', readOptions.sheet, choices, (sheet) => session.reread(setOption('sheet', sheet))),
  );
}

function optionPickers(session: Session, { spec: { read } }: Doc, pickers: Pickers) {
  return pickers.map(([option, label, choices]) =>
    select(label, valueAt(read, option), [[undefined, 'Detect'], ...choices], (value) =>
      session.reread(setOption(option, value)),
    ),
  );
}

/** One kind holds for both ends, unless the destinations are given another. */
function kindPickers(session: Session, { spec: { read } }: Doc) {
  const [first, second] = [read?.places].flat();
  const setKinds = (from: unknown, to: unknown) =>
    session.reread(setOption('places', from && to && from !== to ? [from, to] : from));
  const choices = (unsaid: string): Choices<unknown> => [[undefined, unsaid], ...Object.entries(KINDS)];
  return [
    select('Places are', first, [...choices('Detect'), [false, 'None of these']], (kind) =>
      setKinds(kind, second),
    ),
    when(first, () =>
      select('But destinations are', second, choices('The same'), (kind) => setKinds(first, kind)),
    ),
  ];
}

function setWithheld(text: string): Action {
  return (doc) => {
    const parts = text.split(/[,;\s]+/).filter(Boolean);
    if (parts.some((part) => !Number.isFinite(+part))) fail(`${quote(text)} is no list of numbers.`);
    return setOption('missingValues', parts.length ? parts.map(Number) : undefined)(doc);
  };
}

function formatPickers(session: Session, doc: Doc, { readOptions }: FlowMapReport) {
  const { headerRow, spatialReference, missingValues = [] } = doc.spec.read ?? {};
  const change = (option: string) => (value: unknown) => session.reread(setOption(option, value));
  const [first, last] = [headerRow].flat();
  const setHeader = (from?: number, to?: number) => change('headerRow')(from && to ? [from, to] : from);
  return pair(
    ...kindPickers(session, doc),
    ...optionPickers(session, doc, FORMAT),
    number('Header in line', first, (line) => setHeader(line, last), 'Detect'),
    when(first, () => number('Header ends in line', last, (line) => setHeader(first, line), `${first}`)),
    number('EPSG code', spatialReference?.wkid, change('spatialReference.wkid'), 'Detect'),
    entry('Withheld as', missingValues.join(', '), (text) => session.reread(setWithheld(text)), {
      placeholder: readOptions.missingValues?.join(', ') ?? 'Detect',
    }),
  );
}

/** The answers that no list shows. Taking one back asks its question again. */
function answers(session: Session, { spec: { read } }: Doc) {
  const listOf = (option: 'where' | 'aliases', none: string) =>
    Object.entries(read?.[option] ?? {}).map(([name, value]) =>
      removable(`${name}: ${value ?? none}`, () => session.reread(unset(['read', option, name]))),
    );
  return [...listOf('where', 'all'), ...listOf('aliases', 'left out')];
}

export function columns(session: Session, doc: Doc, report: FlowMapReport, section: Section) {
  const { locations, read } = doc.spec;
  return [
    answers(session, doc),
    sheetPicker(session, report),
    columnPickers(session, doc, report),
    when(locations, () => removable(`Places: ${locations}`, () => session.reread(setPlaces(undefined)))),
    buttons(
      button('Swap from and to', () => session.reread(swapEnds(report.readOptions))),
      fileButton(locations ? 'Another file of places' : 'Add a file of places', (files) =>
        session.use('locations', files),
      ),
    ),
    section('Layout of the table', () => pair(...optionPickers(session, doc, SHAPES))),
    section('Format of the file', () => formatPickers(session, doc, report)),
    buttons(button('Guess all again', () => session.reread(unset('read')), { disabled: !read })),
  ];
}
