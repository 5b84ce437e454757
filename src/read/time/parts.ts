// Dates that a table spreads over several columns: a year, a month or a quarter, a day, an hour.
import { toNumber } from '../../util/values.js';
import type { Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import { DATE_PARTS } from '../columns/vocabulary.js';
import { inWords, twoDigits } from '../text.js';
import { fullYear, monthOf } from './spellings.js';

type Part = keyof typeof DATE_PARTS;

/** The share of its different cells that a part has to read. A few may say "Total". */
const READABLE = 0.7;

const within = (least: number, most: number) => (cell: string) => {
  const number = toNumber(cell);
  return Number.isInteger(number) && number >= least && number <= most ? number : undefined;
};

/** Each part's number, from its cell. */
const READERS: Record<Part, (cell: string) => number | undefined> = {
  year: (cell) => (/^(\d\d|[12]\d{3})(\.0)?$/.test(cell) ? +fullYear(`${parseInt(cell)}`) : undefined),
  quarter: (cell) => within(1, 4)(cell.replace(/^(Q|T|Qtr|Quarter) ?/i, '')),
  month: (cell) => within(1, 12)(cell.replace(/^M(?=\d)|[月월]$/, '')) ?? monthOf(cell.replace(/\.$/, '')),
  day: within(1, 31),
  hour: (cell) => within(0, 23)(cell.replace(/:00(:00)?$/, '')),
};

function findPart(free: Column[], part: Part): Column | undefined {
  const isPart = ({ header, distinct }: Column) =>
    header.has(DATE_PARTS[part]) &&
    !header.has(['week', 'birth']) &&
    header.side !== 1 &&
    [...distinct].filter((cell) => READERS[part](cell) !== undefined).length > distinct.size * READABLE;
  return free.filter(isPart).sort((a, b) => a.header.words.length - b.header.words.length)[0];
}

function readerOf({ table }: Columns, column: Column, part: Part): (row: number) => number | undefined {
  const cells = table.columns.get(column.name)!;
  const known = new Map<unknown, number | undefined>();
  return (row) => {
    const cell = cells.at(row);
    if (!known.has(cell)) known.set(cell, READERS[part](String(cell ?? '')));
    return known.get(cell);
  };
}

/** The parts that go together: each needs the one before it. */
function partsOf(free: Column[]): [Part, Column][] {
  const [year, quarter, month, day] = (['year', 'quarter', 'month', 'day'] as const).map((part) => {
    const column = findPart(free, part);
    return column && ([part, column] as [Part, Column]);
  });
  if (!year) return [];
  if (month) return day ? [year, month, day] : [year, month];
  return quarter ? [year, quarter] : [];
}

function dateOfParts(columns: Columns, free: Column[]): Column | undefined {
  const parts = partsOf(free);
  if (!parts.length) return;
  const readers = parts.map(([part, column]) => readerOf(columns, column, part));
  const isQuarterly = parts[1][0] === 'quarter';
  const known = new Map<number, string>();
  return columns.derive(inWords(parts.map(([, { name }]) => name)), (row) => {
    const [year, within, day] = readers.map((read) => read(row));
    if (year === undefined || within === undefined) return '';
    const month = isQuarterly ? within * 3 - 2 : within;
    // Equal dates share one text.
    const key = (year * 13 + month) * 32 + (day ?? 1);
    if (!known.has(key)) known.set(key, `${year}-${twoDigits(month)}-${twoDigits(day ?? 1)}`);
    return known.get(key);
  });
}

/** A table of one day has nothing to play but its hours. */
function hoursOfDay(columns: Columns, free: Column[]): Column | undefined {
  const hour = findPart(free, 'hour');
  const date = free.find(({ distinct }) => distinct.size === 1 && /^\d{4}-\d\d-\d\d$/.test([...distinct][0]));
  if (!date || !hour || hour.distinct.size < 2) return;
  const [dates, hourAt] = [columns.table.columns.get(date.name)!, readerOf(columns, hour, 'hour')];
  return columns.derive(`${date.name} and ${hour.name}`, (row) =>
    hourAt(row) === undefined ? '' : `${dates.at(row)}T${twoDigits(hourAt(row)!)}:00`,
  );
}

/** The times that can be put together from some columns. */
export function timesOfParts(columns: Columns, free: Column[]): Column[] {
  return [hoursOfDay(columns, free), dateOfParts(columns, free)].flatMap((column) => column ?? []);
}
