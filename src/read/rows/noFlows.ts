// Single rows that are no flows: withheld cells, the totals on a matrix's diagonal, and places that are sums.
import type { Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import { SIGNED } from '../columns/vocabulary.js';
import type { EndColumns } from '../ends/EndsReading.js';
import type { Context } from '../guess/Context.js';
import type { Publisher } from '../guess/publishers.js';
import { Aliases } from '../places/aliases.js';
import { isSumOfPlaces } from '../places/sums.js';
import { recordStep } from '../reshape/steps.js';
import { firstOf, inEnglish, inWords } from '../text.js';
import type { Rows } from './Rows.js';
import { testOfCells } from './where.js';

const IS_MARKER = /^-(1|9+|8{2,}|6{3,})$/;
/** A place with a position is a sum only under the plainest of names: a station may be called "World Trade Center". */
const IS_ALL = /^(world|(grand )?total|all)$/i;

/** The negative numbers of a column whose only ones are such as −1 and −999. */
async function markersOf({ header }: Column, rows: Rows): Promise<number[]> {
  const negatives = new Set<number>();
  if (!header.has(SIGNED))
    await rows.each((row) => rows.valueAt(row) < 0 && negatives.size < 3 && negatives.add(rows.valueAt(row)));
  return negatives.size < 3 && [...negatives].every((number) => IS_MARKER.test(`${number}`))
    ? [...negatives]
    : [];
}

export async function leaveOutWithheld(
  value: Column,
  publisher: Publisher | undefined,
  rows: Rows,
  { options, findings }: Context,
): Promise<void> {
  const missingValues = options.missingValues ?? publisher?.missingValues ?? (await markersOf(value, rows));
  if (options.missingValues || missingValues.length) findings.decide({ missingValues: [...missingValues] });
  if (!missingValues.length) return;
  const { count } = await rows.leaveOut((row) => missingValues.includes(rows.valueAt(row)));
  if (count)
    findings.note(
      `${inWords(missingValues.map(String), 'or')} was taken to stand for a withheld number, so ${inEnglish(count)} of the rows were left out.`,
    );
}

/** Whether the diagonal holds balances where all else is positive, or the sum of each row or of each column. */
async function holdsTotals(rows: Rows): Promise<boolean> {
  const [diagonal, ...margins] = [0, 1, 2].map(() => new Map<string, number>());
  const add = (sums: Map<string, number>, place: string, row: number) =>
    sums.set(place, (sums.get(place) ?? 0) + rows.valueAt(row));
  const hasNegatives = { within: false, between: false };
  await rows.each((row) => {
    const isLoop = rows.isLoop(row);
    hasNegatives[isLoop ? 'within' : 'between'] ||= rows.valueAt(row) < 0;
    if (isLoop) add(diagonal, rows.placeAt(row, 0), row);
    else margins.forEach((sums, end) => add(sums, rows.placeAt(row, end), row));
  });
  const isMargin = (sums: Map<string, number>) =>
    [...diagonal].every(([place, own]) => Math.abs(own / sums.get(place)! - 1) < 1e-6);
  return (hasNegatives.within && !hasNegatives.between) || (diagonal.size > 2 && margins.some(isMargin));
}

export async function leaveOutDiagonal(rows: Rows, context: Context): Promise<void> {
  const { findings, options } = context;
  const given = options.reshape?.diagonal;
  if (!findings.decided.reshape?.matrix) return;
  const keeps = given ?? !(await holdsTotals(rows));
  if (given !== undefined || !keeps) recordStep(context, { diagonal: keeps });
  if (keeps) return;
  await rows.leaveOut((row) => rows.isLoop(row));
  if (given === undefined) findings.note('The cells from a place to itself hold totals, and were left out.');
}

/** @returns The size of the value that went and was no sum. */
export async function leaveOutPlaces(
  ends: Ends<EndColumns>,
  hasPositions: boolean,
  rows: Rows,
  { options, findings }: Context,
): Promise<number> {
  const columns = ends.flatMap(({ id, name }) =>
    [id, name].flatMap((column) => (column && !column.isNumeric ? column : id === column && id ? id : [])),
  );
  const given = new Aliases(options.aliases);
  const names = new Set(hasPositions ? columns.flatMap(({ distinct }) => [...distinct]) : []);
  const sums = [...names].filter((name) => IS_ALL.test(name) && given.of(name) === undefined);
  const all = { ...Object.fromEntries(sums.map((name) => [name, null])), ...options.aliases };
  if (options.aliases || sums.length) findings.decide({ aliases: structuredClone(all) });
  if (sums.length)
    findings.note(`The rows of ${firstOf(sums.map(quote))} are the sums of others, and were left out.`);
  if (!Object.values(all).includes(null)) return 0;
  const aliases = new Aliases(all);
  const leaveOut = (isSum: boolean) => {
    const isOut = (label: string) => aliases.of(label) === null && isSumOfPlaces(label) === isSum;
    const tests = columns.map(({ name }) => testOfCells(rows.table.columns.get(name)!, isOut));
    return rows.leaveOut((row) => tests.some((test) => test(row)));
  };
  await leaveOut(true);
  return (await leaveOut(false)).size;
}
