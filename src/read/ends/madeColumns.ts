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
      isBlank(places.at(row)) || isBlank(areas.at(row))
        ? places.at(row)
        : `${places.at(row)}, ${areas.at(row)}`;
    return columns.derive(`${place!.name}, ${area!.name}`, nameAt, place);
  });
}

export const madeColumns = (search: EndsSearch): Column[] =>
  [countyCodes, leadingCodes, qualifiedNames, listedNames].flatMap((make) => make(search));
