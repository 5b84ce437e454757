// Ids that a table has split over two columns, or joined to a name.
import { END_NAMES, ENDS } from '../../data/fields.js';
import { isBlank } from '../../util/values.js';
import type { Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import { CITIES, COUNTRIES, STATES } from '../columns/vocabulary.js';
import { SHARE } from '../shares.js';
import type { EndsSearch } from './EndsReading.js';
import { listedNames } from './listedNames.js';

/** Statistics offices write "28 Madrid". */
export const CODE_AND_NAME = /^([A-Z]{0,2}\d+)(?: - |[ :]+)(\p{L}.*)/u;

const cellsOf = ({ table }: Columns, { name }: Column) => table.columns.get(name)!;

/** A US county's code is its state's two digits and then its own three. */
function countyCodes({ columns, free }: EndsSearch): Column[] {
  const isShort = ({ isWhole, numbers }: Column) => isWhole && !numbers.some((number) => number > 999);
  const parts = ENDS.map((end) =>
    [STATES, ['county']].map((words) =>
      free.find((column) => column.header.side === end && column.header.has(words) && isShort(column)),
    ),
  );
  if (!parts.flat().every(Boolean)) return [];
  const digits = (cell: unknown, count: number) => `${Number(cell)}`.padStart(count, '0');
  return parts.map((own, end) => {
    const [states, counties] = own.map((column) => cellsOf(columns, column!));
    return columns.derive(
      `${END_NAMES[end]} county code`,
      (row) => digits(states.at(row), 2) + digits(counties.at(row), 3),
    );
  });
}

function leadingCodes({ columns, free }: EndsSearch): Column[] {
  const hasCodes = ({ header, distinct }: Column) =>
    header.side !== undefined &&
    [...distinct].filter((cell) => CODE_AND_NAME.test(cell)).length > distinct.size * SHARE.most;
  const found = free.filter(hasCodes);
  return (found.length > 1 ? found : []).map((column) => {
    const cells = cellsOf(columns, column);
    const codeAt = (row: number) =>
      CODE_AND_NAME.exec(cells.at(row) as string)?.[1] ?? String(cells.at(row) ?? '');
    return columns.derive(`${column.name} code`, codeAt, column);
  });
}

/** "Portland" in one column and "OR" in another are "Portland, OR". */
function qualifiedNames({ columns, free }: EndsSearch): Column[] {
  const parts = ENDS.map((end) => {
    const texts = free.filter(({ header, isNumeric }) => header.side === end && !isNumeric);
    const having = (words: string[]) => texts.find(({ header }) => header.has(words));
    return [having([...CITIES, 'county']), having([...STATES, 'province']) ?? having(COUNTRIES)];
  });
  if (!parts.every(([place, area]) => place && area && place !== area)) return [];
  return parts.map(([place, area]) => {
    const [places, areas] = [cellsOf(columns, place!), cellsOf(columns, area!)];
    const nameAt = (row: number) =>
      isBlank(places.at(row)) || isBlank(areas.at(row)) || `${places.at(row)}`.includes(', ')
        ? places.at(row)
        : `${places.at(row)}, ${areas.at(row)}`;
    return columns.derive(`${place!.name}, ${area!.name}`, nameAt, place);
  });
}

/** "London - Dublin", "LHR-JFK", or Eurostat's "DE_EDDF_ES_LEMD". */
const ROUTE =
  /^(.+?)\s+(?:[-–—>→]|->|to)\s+(.+)$|^([A-Z]{3,4})[-–_/>]([A-Z]{3,4})$|^[A-Z]{2}_([A-Z]{4})_[A-Z]{2}_([A-Z]{4})$/;

function endsOfRoutes({ columns, free }: EndsSearch): Column[] {
  if (free.some(({ header }) => header.side !== undefined && header.namesPlace)) return [];
  const routes = free.find(
    ({ distinct, isDate }) =>
      !isDate &&
      [...distinct].filter((cell) => /\p{L}/u.test(cell) && ROUTE.test(cell)).length > distinct.size * 0.8,
  );
  if (!routes) return [];
  const cells = cellsOf(columns, routes);
  const endAt = (row: number, end: number) =>
    ROUTE.exec(`${cells.at(row)}`)
      ?.slice(1)
      .filter(Boolean)[end] ?? cells.at(row);
  return END_NAMES.map((name, end) => columns.derive(name, (row) => endAt(row, end)));
}

export const madeColumns = (search: EndsSearch): Column[] =>
  [countyCodes, leadingCodes, qualifiedNames, listedNames, endsOfRoutes].flatMap((make) => make(search));
