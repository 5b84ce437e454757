// A sheet, or a file in an archive, for each year or month.
import { refuseIfTooMany } from '../../data/sources.js';
import { quote } from '../../util/messages.js';
import { Header } from '../columns/Header.js';
import { TIMES } from '../columns/vocabulary.js';
import type { Pacer } from '../Pacer.js';
import { inDigits, LOCAL_DATE } from '../time/spellings.js';
import type { Table } from '../types.js';
import { freeName } from './unfold.js';

const YEAR_AND_MONTH = /(?<!\d)((?:19|20)\d\d)(?:[-_.]?(0[1-9]|1[0-2])(?:[-_.]?([0-3]\d))?)?(?!\d)/;
/** A matrix may gain or lose a few places from one year to the next. */
const SHARED_COLUMNS = 0.7;

/** The year, or the date as ISO text, that a table's name has. */
function timeOf({ name = '' }: Table): number | string | undefined {
  const own = name.slice(name.lastIndexOf('/') + 1).replace(/\.[a-z]+$/i, '');
  const spelt = /\p{L}/u.test(own) && LOCAL_DATE.exec(inDigits(own.replaceAll('_', ' ')));
  const [, year, month, day = '01'] = spelt || (YEAR_AND_MONTH.exec(own) ?? YEAR_AND_MONTH.exec(name) ?? []);
  if (year) return month ? [year, month.padStart(2, '0'), day.padStart(2, '0')].join('-') : +year;
}

function areAlike(a: Table, b: Table): boolean {
  const shared = [...a.columns.keys()].filter((name) => b.columns.has(name)).length;
  return shared >= Math.max(a.columns.size, b.columns.size) * SHARED_COLUMNS;
}

/** The tables that are one table at different times, if there are several. */
export function sheetsByTime(tables: Table[]): Table[] {
  const dated = tables.filter((table) => !table.isHidden && timeOf(table) !== undefined);
  const alike = dated.filter((table) => areAlike(dated[0], table));
  return alike.length > 1 && new Set(alike.map(timeOf)).size === alike.length ? alike : [];
}

/** Puts them one below the other, with a first column for the time unless they have their own. */
export async function stackSheets(sheets: Table[], pacer: Pacer): Promise<Table> {
  const length = sheets.reduce((sum, sheet) => sum + sheet.length, 0);
  refuseIfTooMany(length);
  const stack = async <Cell>(cellAt: (sheet: Table) => (row: number) => Cell) => {
    const cells = new Array<Cell>(length);
    let first = 0;
    for (const sheet of sheets) {
      const read = cellAt(sheet);
      await pacer.each(sheet.length, (row) => (cells[first + row] = read(row)));
      first += sheet.length;
    }
    return cells;
  };
  const names = new Set(sheets.flatMap(({ columns }) => [...columns.keys()]));
  const columns: Table['columns'] = new Map();
  const isYearly = sheets.every((sheet) => typeof timeOf(sheet) === 'number');
  const ownTimes = isYearly ? ['year', 'date', 'datetime', 'timestamp', 'started'] : TIMES;
  if (![...names].some((name) => new Header(name).has(ownTimes))) {
    const timeAt = (sheet: Table) => {
      const time = timeOf(sheet);
      return () => time;
    };
    columns.set(freeName(sheets[0], isYearly ? 'year' : 'date'), await stack(timeAt));
  }
  for (const name of names) {
    columns.set(
      name,
      await stack(({ columns }) => {
        const cells = columns.get(name);
        return (row) => cells?.at(row) ?? '';
      }),
    );
  }
  let first = 0;
  const misfits = sheets.flatMap(({ misfits = [], length }) => {
    first += length;
    return misfits.map((misfit) => ({ ...misfit, row: misfit.row + first - length }));
  });
  const { lines, geometries, delimiter, headerRow } = sheets[0];
  const note = `The tables ${quote(sheets[0].name)} to ${quote(sheets.at(-1)!.name)} were read as one, each for its time.`;
  return {
    columns,
    length,
    misfits,
    delimiter,
    headerRow: sheets.every((sheet) => `${sheet.headerRow}` === `${headerRow}`) ? headerRow : undefined,
    lines: lines && (await stack((sheet) => (row) => sheet.lines?.[row] ?? row + 1)),
    geometries: geometries && (await stack((sheet) => (row) => sheet.geometries?.[row])),
    notes: [...new Set(sheets.flatMap(({ notes = [] }) => notes)), note],
  };
}
