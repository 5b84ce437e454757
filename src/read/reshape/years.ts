import { list } from '../../util/messages.js';
import type { Columns } from '../columns/Columns.js';
import { isNamedValue } from '../value/chooseValue.js';
import { MEASURES, OTHER_NUMBERS } from '../columns/vocabulary.js';
import type { Context } from '../guess/Context.js';
import { readNumbers } from '../numbers/readNumbers.js';
import type { Table } from '../types.js';
import { recordStep } from './steps.js';
import { freeName, isMark, isNoFlow, unfold } from './unfold.js';

/** A year in a header: v_2014, Y2014, "2014 [YR2014]". A span such as 1990-1995 goes by its first. */
const YEAR = /(?<!\d)((?:1[89]|20)\d\d)(?:[-–_/](?:\d{4}|\d\d))?(?!\d)(?: \[YR\d{4}\])?/g;

/** A header's one year, and what else it says. */
function datedOf(name: string): { year: number; stem: string; before: string } | undefined {
  const years = [...name.matchAll(YEAR)];
  if (new Set(years.map(([, year]) => year)).size !== 1) return;
  const rest = name
    .replace(YEAR, ' ')
    .replace(/\(\s*\)/g, '')
    .replace(/\s+/g, ' ');
  const stem = rest
    .replace(/^[\s_.()-]+|[\s_.(-]+$/g, '')
    .replace(/^[^(]*\)$/, (text) => text.slice(0, -1).trim());
  return { year: +years[0][1], stem, before: name.slice(0, years[0].index) };
}

export const namesYear = (name: string) => !!datedOf(name);

/** With more, the numbers in the header are a count that happens to pass through the years. */
const MAX_OTHER_COLUMNS = 200;

/** The columns of each measure, by year. */
function familiesOf({ all }: Columns): Map<string, Map<number, string>> {
  const families = new Map<string, Map<number, string>>();
  for (const { name, header, isNumeric, distinct } of all) {
    const { year, stem = '', before = '' } = datedOf(name) ?? {};
    if (!year || (!isNumeric && [...distinct].some((cell) => !isNoFlow(cell)))) continue;
    const describesPlace =
      header.isClear || header.role || header.has(OTHER_NUMBERS.filter((word) => word !== 'year'));
    // FAO's Y2014 is no northing.
    if (header.has(MEASURES) || (describesPlace && !/^[xy]$/i.test(before))) continue;
    families.set(stem, (families.get(stem) ?? new Map()).set(year, name));
  }
  return new Map([...families].filter(([, years]) => years.size > 1));
}

/** Makes a row for each year of a table that has a column for each. Any other table is given back as it is. */
export async function unfoldYears(columns: Columns, context: Context): Promise<Table> {
  const { findings, options, pacer } = context;
  if (options.reshape?.years === false) return columns.table;
  const families = familiesOf(columns);
  const wide = [...families.values()].flatMap((years) => [...years.values()]);
  if (!wide.length || columns.all.length - wide.length > MAX_OTHER_COLUMNS) return columns.table;
  const rest = columns.all.filter(({ name }) => !wide.includes(name));
  const range = (names: string[]) =>
    names.length > 3 ? `${list([names[0]])} to ${list([names.at(-1)])}` : list(names);
  const hasOwnValue = rest
    .filter(isNamedValue)
    .some(({ header }) => header.side === undefined && header.words.length === 1);
  if (hasOwnValue && !options.reshape?.years) {
    findings.note(`Columns ${range(wide)} were not read as years, since the table has a value of its own.`);
    return columns.table;
  }
  recordStep(context, { years: true });
  const kept = rest.map(({ name }) => name);
  const kinds = { angles: [], quantities: wide, text: kept };
  const table = await readNumbers(columns.table, kinds, pacer, findings, options.decimal);
  const taken = { columns: new Map<string, unknown[]>(kept.map((name) => [name, []])) };
  const added = ['year', ...families.keys()].map((stem, i) => {
    const name = freeName(taken, i && /^([a-z]?|yr|year|年)$/i.test(stem) ? 'value' : stem);
    taken.columns.set(name, []);
    return name;
  });
  const years = [...new Set([...families.values()].flatMap((family) => [...family.keys()]))].sort(
    (a, b) => a - b,
  );
  const cells = years.map((year) =>
    [...families.values()].map((family) => table.columns.get(family.get(year)!)),
  );
  const marks = new Set<unknown>();
  const split = (row: number, add: (cells: unknown[]) => void) =>
    years.forEach((year, i) => {
      const values = cells[i].map((column) => column?.at(row));
      for (const value of values) if (isMark(value)) marks.add(value);
      if (!values.every(isNoFlow)) add([year, ...values.map((value) => (isNoFlow(value) ? 0 : value))]);
    });
  findings.note(`Columns ${range(wide)} were read as one flow for each year, in ${list(added)}.`);
  const { madeFrom, ...unfolded } = await unfold(table, kept, added, split, pacer);
  if (marks.size)
    findings.note(
      `Cells with ${list([...marks] as string[])} in place of a number were taken as 0. If they mean that it is unknown, a comparison of years shows changes that may not be real.`,
    );
  const [yearField, ...valueFields] = added;
  const yearColumns = [...families.values()].flatMap((family, i) =>
    [...family].map(([year, name]) => {
      return { name, year, yearField, valueField: valueFields[i], cells: table.columns.get(name)! };
    }),
  );
  return { ...unfolded, yearField, years: { columns: yearColumns, rows: madeFrom } };
}
