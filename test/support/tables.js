// Invented tables of flows of many kinds, and the ways in which people save them.
import fc from 'fast-check';
import { PLACES } from './reading.js';

const one = (...values) => fc.constantFrom(...values);

/** The names of some places, and the options without which they cannot be placed. */
const PLACE_SETS = [
  { names: ['France', 'Spain', 'Peru', 'Japan'] },
  { names: ['France', 'Spain', 'Peru', 'Germnay', 'World'] },
  { names: ['CA', 'DE', 'IN', 'AL'] },
  { names: ['Ohio', 'Utah', 'Georgia'] },
  { names: ['Lyon', 'Nantes', 'Lille', 'Madrid'] },
  { names: ['Springfield', 'Portland', 'Columbus'] },
  { names: ['LAX', 'JFK', 'ORD'] },
  { names: ['A', 'B', 'C'], options: { locations: PLACES } },
  { names: ['1', '2', '3'], options: { locations: PLACES } },
  { names: ['Mill', 'Quay', 'Park'], hasPositions: true },
];
const ENDS = [
  ['from', 'to'],
  ['Origin', 'Destination'],
  ['here', 'there'],
  ['reporter', 'partner'],
];

const cycle =
  (...cells) =>
  (row) => [cells[row % cells.length]];
/** Headers, and their cells for a row and a number. */
const VALUES = [
  [[], () => []],
  [['count'], (_, n) => [n]],
  [['wheat'], (_, n) => [n]],
  [['passengers', 'flights'], (_, n) => [n, 2 + (n % 9)]],
  [['flow_ab', 'flow_ba'], (_, n) => [n, n + 11]],
  [['tonnes'], (_, n) => [n + 0.5]],
  [['count'], (row, n) => [row % 2 ? n : `${1 + (n % 9)}.200`]],
  [['count'], (row, n) => [row === 1 ? -1 : n]],
  [['2020', '2021'], (_, n) => [n, n + 7]],
];
const TIMES = [
  [[], () => []],
  [['year'], cycle(2019, 2020, 2021)],
  [['date'], cycle('2024-03-14', '2024-03-25', '2024-11-30')],
  [['date'], cycle('2024-03-04', '2024-05-06')],
  [['date'], cycle('03/04/2024', '05/06/2024')],
  [['ordered', 'paid'], (row) => [`2024-03-1${row % 3}`, `2024-04-2${row % 2}`]],
];
/** A column that gives each flow a row for each of its cells, with so many times the number. */
const SPLITS = [
  [],
  [],
  ['sex', { Total: 3, Male: 1, Female: 2 }],
  ['unit', { tonnes: 1, USD: 4 }],
  ['flow', { Export: 1, Import: 2 }],
  ['mode', { bus: 1, rail: 2 }],
];

const flowsAmong = (names) =>
  fc.uniqueArray(fc.tuple(one(...names), one(...names), fc.integer({ min: 5, max: 240 })), {
    minLength: 3,
    maxLength: 8,
    selector: ([from, to]) => `${from} ${to}`,
  });

function listOf({ names, hasPositions }, flows, [ends, value, time, [split, parts = { '': 1 }]]) {
  const axes = hasPositions ? ends.flatMap((end) => [`${end} lat`, `${end} lon`]) : [];
  const positionOf = (name) =>
    hasPositions ? [50.25 + names.indexOf(name), 4.75 - names.indexOf(name)] : [];
  const rows = flows.flatMap(([from, to, n], row) =>
    Object.entries(parts).map(([part, times]) => [
      ...[from, to, ...positionOf(from), ...positionOf(to)],
      ...time[1](row),
      ...(split ? [part] : []),
      ...value[1](row, n * times),
    ]),
  );
  return [[...ends, ...axes, ...time[0], ...(split ? [split] : []), ...value[0]], ...rows];
}

function matrixOf({ names }, flows, corner) {
  const cellAt = (from, to) => flows.find((flow) => flow[0] === from && flow[1] === to)?.[2] ?? 0;
  return [[corner, ...names], ...names.map((from) => [from, ...names.map((to) => cellAt(from, to))])];
}

/** `rows` are lists of cells, of which the first has the headers. */
export const tables = one(...PLACE_SETS).chain((places) => {
  const flows = flowsAmong(places.names);
  const layouts = fc.tuple(one(...ENDS), one(...VALUES), one(...TIMES), one(...SPLITS));
  const list = fc.tuple(flows, layouts).map((parts) => listOf(places, ...parts));
  const matrix = fc.tuple(flows, one('from', 'name', '')).map((parts) => matrixOf(places, ...parts));
  return fc.oneof({ arbitrary: list, weight: 5 }, matrix).map((rows) => ({ rows, options: places.options }));
});

export const csvOf = (rows, delimiter = ',') => rows.map((cells) => cells.join(delimiter)).join('\n');

const eachCell = (rows, change) => rows.map((cells) => cells.map((cell) => change(`${cell}`)));
const respelt = (spell) => (rows) =>
  csvOf(eachCell(rows, (cell) => cell.replace(/^(\d{4})-(\d\d)-(\d\d)$/, (_, ...parts) => spell(...parts))));
const monthName = (month) => new Date(2000, month - 1).toLocaleString('en', { month: 'short' });
const blankLike = (cells) => cells.map(() => '');

/** Each writes a table as text that means the same. */
export const SAVINGS = {
  tabs: (rows) => csvOf(rows, '\t'),
  bars: (rows) => csvOf(rows, '|'),
  'semicolons and decimal commas': (rows) =>
    csvOf(
      eachCell(rows, (cell) => cell.replace(/^(-?\d+)\.(\d\d?)$/, '$1,$2')),
      ';',
    ),
  'as on Windows': (rows) => `\ufeff${csvOf(rows).replaceAll('\n', '\r\n')}\r\n`,
  'quotes around all': (rows) => csvOf(eachCell(rows, (cell) => `"${cell}"`)),
  'spaces after commas': (rows) => csvOf(rows, ', '),
  'headers in capitals': ([headers, ...rows]) => csvOf([headers.map((name) => name.toUpperCase()), ...rows]),
  'all in capitals': (rows) => csvOf(rows).toUpperCase(),
  'days first': respelt((year, month, day) => `${day}.${month}.${year}`),
  'months first': respelt((year, month, day) => `${+month}/${+day}/${year}`),
  'months by name': respelt((year, month, day) => `${+day} ${monthName(month)} ${year}`),
  'empty rows': (rows) =>
    csvOf(rows.flatMap((cells, row) => (row % 2 ? [cells, blankLike(cells), []] : [cells]))),
  'an empty column': (rows) => csvOf(rows.map((cells) => [...cells, ''])),
  'a title': (rows) => `Table 3: Movements\n\n${csvOf(rows)}`,
  'a title from a spreadsheet': (rows) => csvOf([['Movements', ...blankLike(rows[0].slice(1))], ...rows]),
  'a source below': (rows) => `${csvOf(rows)}\n\nSource: our own count`,
};
