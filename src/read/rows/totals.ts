// Rows that are the sums of other rows, as "Total" beside "Male" and "Female".
import { sum } from 'd3-array';
import { quote } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import type { Context } from '../guess/Context.js';
import { isTotal } from '../places/sums.js';
import type { Rows } from './Rows.js';
import { select } from './Selection.js';
import { labelOf, testOfCells } from './where.js';

/** Published parts are rounded, and small ones are withheld. */
const ROUNDING = 0.02;
/** A total under another name has to be exact to be believed. */
const EXACT = 0.001;
/** The share of the other rows whose pair of places has a total too. */
const COVERED = 0.9;

/** One whole word, and not a letter or a phrase that may mean anything. */
const IS_PLAIN = /^\S{3,}$/;

/** Half, less what a sample may be off by. */
const ABOUT_HALF = 0.3;

const isPlainTotal = (cell: string) => /^\p{L}+$/u.test(cell) && isTotal(cell);

/** Such a cell is worth a look in any column, even among ages or thousands of products. */
export const hasPlainTotal = ({ distinct }: Column) => distinct.size > 1 && [...distinct].some(isPlainTotal);

const IS_PART = /^\W*(of which|o\/w|davon|darunter|dont|di cui|de los cuales|waarvan)\b/i;

/** Whether the sample leaves it open that one cell's rows hold half of all the value. */
function mayHoldHalf({ cells, distinct }: Column, value: Column): boolean {
  const sums = new Map<string, number>();
  cells.forEach((cell, row) => sums.set(cell, (sums.get(cell) ?? 0) + (value.numbers[row] || 0)));
  return distinct.size > 2 && Math.max(...sums.values()) > sum(sums.values()) * ABOUT_HALF;
}

/** The share of the other rows whose pair of places has a row with this cell too. */
async function coverageOf(label: string, { name }: Column, rows: Rows): Promise<number> {
  const cells = rows.table.columns.get(name)!;
  const pairs = new Set<string>();
  let [others, covered] = [0, 0];
  await rows.each((row) => labelOf(cells.at(row)) === label && pairs.add(rows.pairAt(row)));
  await rows.each((row) => {
    if (labelOf(cells.at(row)) === label || !rows.valueAt(row)) return;
    others++;
    if (pairs.has(rows.pairAt(row))) covered++;
  });
  return covered / others || 0;
}

const areSums = (total: string, { name }: Column) =>
  `The rows with ${quote(total)} in column ${quote(name)} are the sums of the others, and were left out.`;

async function leaveOutParts(column: Column, rows: Rows, context: Context): Promise<void> {
  const all = [...(await rows.sumsBy(column.name)).keys()];
  const part = all.find((label) => IS_PART.test(label));
  if (!part) return;
  context.findings.note(
    `Rows such as ${quote(part)} in column ${quote(column.name)} are parts of others, and were left out.`,
  );
  await select(
    column,
    [{ title: '', labels: all.filter((label) => !IS_PART.test(label)) }],
    '',
    rows,
    context,
  );
}

/** Leaves out a column's totals, or its parts where those do not add up to them. */
export async function leaveOutTotals(
  column: Column,
  value: Column,
  rows: Rows,
  context: Context,
): Promise<void> {
  if ([...column.distinct].some((label) => IS_PART.test(label))) return leaveOutParts(column, rows, context);
  if (![...column.distinct].some(isTotal) && !mayHoldHalf(column, value)) return;
  const sums = await rows.sumsBy(column.name);
  const bySize = [...sums.keys()].sort((a, b) => sums.get(b)! - sums.get(a)!);
  const total = bySize.find(isTotal) ?? bySize[0];
  const parts = [...sums.keys()].filter((label) => label !== total);
  const gap = Math.abs(sum(parts, (label) => sums.get(label)) / sums.get(total)! - 1);
  if (!parts.length || !(isTotal(total) || (parts.length > 1 && gap < EXACT))) return;
  const coverage = await coverageOf(total, column, rows);
  // "All Nippon Airways" is smaller than others, and flies other routes.
  const isLargest = sums.get(total) === sums.get(bySize[0]);
  const isSure = coverage >= COVERED && isLargest;
  if (!isSure && (!coverage || !isTotal(total) || !IS_PLAIN.test(total))) return;

  const [title, named] = [quote(column.name), quote(total)];
  const ofParts = { title: `All but ${named}`, labels: parts };
  const ofTotal = { title: `Only ${named}`, labels: [total] };
  const keepsParts = gap <= ROUNDING || !isSure;
  context.findings.note(
    keepsParts
      ? areSums(total, column)
      : `Only the rows with ${named} in column ${title} were kept, since the others are parts of them that do not add up.`,
  );
  const doubts = isSure ? [] : [ofTotal, { title: 'All of them, added up', labels: null }];
  const question = `Column ${title} has ${named} for some flows, beside cells such as ${quote(parts[0])}. Which rows should the map show?`;
  await select(column, [keepsParts ? ofParts : ofTotal, ...doubts], question, rows, context);
}

/** Leaves out the rows that have "Total" for their time. */
export async function leaveOutTotalTimes(time: Column, rows: Rows, { findings }: Context): Promise<void> {
  const totals = [...time.distinct].filter(isPlainTotal);
  if (!totals.length) return;
  await rows.leaveOut(testOfCells(rows.table.columns.get(time.name)!, (label) => totals.includes(label)));
  findings.note(areSums(totals[0], time));
}
