// The flags for the options of readFlows. Any answer to the reader's questions can be given with them.
import type { Alias, ReadFlowsOptions } from '../../read/types.js';
import { reasonOf } from '../../util/messages.js';
import { UsageError } from './UsageError.js';
import { flag, numberOrText, pairOf, sets, truthOrText, type Flag } from './Flag.js';
import { isRecord, merged } from './merge.js';

type Where = NonNullable<ReadFlowsOptions['where']>;

const read = (usage: string, path: string, help: string, more?: Parameters<typeof flag>[3]) =>
  flag(usage, `spec.read.${path}`, help, more);
const oneOrAll = <T>(items: T[]) => (items.length > 1 ? items : items[0]);
const SWITCHES: Record<string, boolean> = { yes: true, no: false };
const POSITION = /^\s*-?[\d.]+\s*,\s*-?[\d.]+\s*$/;

function endFlags(name: string, end: string): Flag[] {
  const ids = `originAndDestinationFieldIds.${end}`;
  return [
    read(`${name} COLUMN`, `${ids}UniqueIdField`, `The ${end}'s id or name`),
    read(`${name}-name COLUMN`, `${ids}NameField`, 'Its name, if that has a column of its own'),
    read(`${name}-lat COLUMN`, `${ids}Geometry.y`, 'Its latitude, or y'),
    read(`${name}-lon COLUMN`, `${ids}Geometry.x`, 'Its longitude, or x'),
  ];
}

function addCell(text: string, before: Where = {}): Where {
  const [column, cell] = pairOf(text);
  const earlier = Object.hasOwn(before, column) ? (before[column] ?? []) : [];
  return { ...before, [column]: oneOrAll([earlier, cell].flat()) };
}

function addAlias(text: string, before: Record<string, Alias> = {}): object {
  const [name, place] = pairOf(text);
  return { ...before, [name]: POSITION.test(place) ? place.split(',').map(Number) : place || null };
}

function addReshaping(text: string, before: object = {}): object {
  const [step, way] = pairOf(text);
  return { ...before, [step]: Object.hasOwn(SWITCHES, way) ? SWITCHES[way] : truthOrText(way) };
}

function headerRowsOf(text: string): unknown {
  const rows = text.split(',').map(numberOrText);
  if (rows[0] > rows[1]) throw new UsageError('ends before it starts.');
  return oneOrAll(rows);
}

function addJson(text: string, before: object = {}): unknown {
  let options: unknown;
  try {
    options = JSON.parse(text);
  } catch (error) {
    throw new UsageError(`is not JSON: ${reasonOf(error)}`);
  }
  if (!isRecord(options)) throw new UsageError('must be a JSON object.');
  return merged(before, options);
}

const pairsOf = <T>(members: Record<string, T>, texts: (member: T) => unknown[]) =>
  Object.entries(members).flatMap(([name, member]) => texts(member).map((text) => `${name}=${text}`));
const wordFor = (way: unknown) => Object.keys(SWITCHES).find((word) => SWITCHES[word] === way) ?? way;

export const READING_FLAGS: Flag[] = [
  ...endFlags('origin', 'origin'),
  ...endFlags('dest', 'destination'),
  read('value COLUMN', 'valueField', 'The size of each flow'),
  read('no-value', 'valueField', 'Count the rows instead', sets(null)),
  read('time COLUMN', 'timeField', 'The time of each flow'),
  read('no-time', 'timeField', 'The rows have no time', sets(null)),
  read('where COLUMN=CELL', 'where', 'Keep the rows with this cell. Repeat it for more', {
    repeats: true,
    parse: addCell,
    write: (where: Where) => pairsOf(where, (cells) => [cells ?? []].flat()),
  }),
  read('all COLUMN', 'where', 'Keep the rows with any cell in this column', {
    repeats: true,
    parse: (column, before?: Where) => ({ ...before, [column]: null }),
    write: (where: Where) => Object.keys(where).filter((column) => where[column] === null),
  }),
  read(
    'places KIND',
    'places',
    'countries, usStates, cities, airports, regions, usCounties; or two, with a comma',
    {
      parse: (text) => oneOrAll(text.split(',').map(truthOrText)),
    },
  ),
  read('no-places', 'places', 'The ids are of no built-in kind', sets(false)),
  read(
    'alias NAME=PLACE',
    'aliases',
    'What a name means: a known place, LAT,LON, or nothing to leave it out',
    {
      repeats: true,
      parse: addAlias,
      write: (aliases: Record<string, Alias>) => pairsOf(aliases, (place) => [place ?? '']),
    },
  ),
  read('missing NUMBER', 'missingValues', 'A number that stands for a withheld value, or none', {
    repeats: true,
    parse: (text, before: unknown[] = []) => (text === 'none' ? [] : [...before, numberOrText(text)]),
    write: (numbers: number[]) => (numbers.length ? numbers.map(String) : ['none']),
  }),
  read('sheet NAME', 'sheet', 'The sheet, or the file in an archive'),
  read('header-row N', 'headerRow', 'The line of the header, FIRST,LAST, or 0 for none', {
    parse: headerRowsOf,
  }),
  read(
    'reshape STEP=WAY',
    'reshape',
    'matrix=originsDown, originsAcross or no; sheets, blocks, diagonal, paths, years, trade=yes or no',
    {
      repeats: true,
      parse: addReshaping,
      write: (steps: Record<string, unknown>) => pairsOf(steps, (way) => [wordFor(way)]),
    },
  ),
  read('place-id COLUMN', 'locationFields.id', 'In the file of places: the id'),
  read('place-name COLUMN', 'locationFields.name', 'The name'),
  read('place-lat COLUMN', 'locationFields.lat', 'The latitude, or y'),
  read('place-lon COLUMN', 'locationFields.lon', 'The longitude, or x'),
  read('crs CODE', 'spatialReference.wkid', 'The EPSG code of positions that are not degrees', {
    parse: (text) => numberOrText(text.replace(/^epsg:/i, '')),
  }),
  read('encoding NAME', 'encoding', 'Such as windows-1252'),
  read('delimiter TEXT', 'delimiter', 'What parts the cells, or tab', {
    parse: (text) => (text === 'tab' ? '\t' : text),
    write: (text: string) => [text === '\t' ? 'tab' : text],
  }),
  read('decimal SIGN', 'decimal', 'A point or a comma'),
  read('date-order ORDER', 'dateOrder', 'dmy, mdy or ymd'),
  read('publisher NAME', 'publisher', 'Whose layout the file has'),
  read('no-publisher', 'publisher', "It has nobody's", sets(false)),
  flag('read JSON', 'spec.read', 'Any options of readFlows', { parse: addJson }),
];
