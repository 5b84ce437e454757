// Tables that write an origin once, above the empty cells of its other rows, as pivot tables do.
import { quote } from '../../util/messages.js';
import { isBlank } from '../../util/values.js';
import { Header } from '../columns/Header.js';
import type { Context } from '../guess/Context.js';
import { inWords } from '../text.js';
import type { Table } from '../types.js';
import { recordStep, stepChoice } from './steps.js';

/** A year, a region and a place may each head blocks of their own. */
const MAX_LEVELS = 5;
const ROWS_SEEN = 5000;
/** Fewer empty cells than this share may as well be missing. */
const SURE_SHARE = 1 / 3;

/** Whether each filled cell starts a block: the first is filled, and none repeats the one before it. */
function headsBlocks(cells: unknown[], outer?: unknown[]): boolean {
  const heads = cells.flatMap((cell, row) => (isBlank(cell) ? [] : [row]));
  const isNew = (row: number, i: number) =>
    !i || cells[row] !== cells[heads[i - 1]] || !isBlank(outer?.[row]);
  const distinct = new Set(heads.map((row) => cells[row])).size;
  const isSparse = heads.length <= cells.length / 2;
  return (
    heads[0] === 0 &&
    heads.length < cells.length &&
    heads.every(isNew) &&
    (isSparse || distinct === heads.length)
  );
}

/** The leading columns that head blocks. The first of a table's columns may be an index or a year. */
function findBlocks({ columns, misfits }: Table): { names: string[]; isSure: boolean } {
  const skipped = new Set(misfits?.map(({ row }) => row));
  // A pivot table's "Hamburg Total" has no second end.
  for (const cells of [...columns.values()].slice(0, MAX_LEVELS))
    cells
      .slice(0, ROWS_SEEN)
      .forEach(
        (cell, row) =>
          typeof cell === 'string' && /total$/i.test(cell) && cell.includes(' ') && skipped.add(row),
      );
  const seen = (name: string) =>
    columns
      .get(name)!
      .slice(0, ROWS_SEEN)
      .filter((_, row) => !skipped.has(row));
  const leading = [...columns.keys()].slice(0, MAX_LEVELS + 1);
  const names: string[] = [];
  for (const name of leading) {
    if (headsBlocks(seen(name), names.length ? seen(names[0]) : undefined)) names.push(name);
    else if (names.length || name !== leading[0]) break;
  }
  const next = names.length ? leading[leading.indexOf(names.at(-1)!) + 1] : undefined;
  // What follows is the other end, and then the numbers. A matrix has neither.
  const isOfBlocks = next && next !== [...columns.keys()].at(-1) && !seen(next).some(isBlank);
  // An empty coordinate is missing, unless the name of its place is left out too.
  if (!isOfBlocks || names.every((name) => new Header(name).isAxis)) return { names: [], isSure: false };
  const cells = seen(names.at(-1)!);
  const blanks = cells.filter(isBlank).length;
  return { names, isSure: blanks > 1 && blanks >= cells.length * SURE_SHARE };
}

export async function fillBlocks(table: Table, context: Context): Promise<Table> {
  const { findings, options, pacer } = context;
  const given = options.reshape?.blocks;
  const { names, isSure } =
    given === false || table.geometries ? { names: [], isSure: false } : findBlocks(table);
  if (!names.length) return table;
  const fills = given ?? isSure;
  recordStep(context, { blocks: fills });
  const titles = inWords(names.map(quote));
  if (!fills) {
    findings.ask(`Some cells of ${titles} are empty. Do they repeat the cell above?`, [
      stepChoice(context, 'No: leave those rows out', { blocks: false }),
      stepChoice(context, 'Yes', { blocks: true }),
    ]);
    return table;
  }
  findings.note(`The empty cells of ${titles} were taken to repeat the cell above.`);
  const skipped = new Set(table.misfits?.flatMap(({ row, skipped }) => (skipped ? row : [])));
  const columns = new Map(table.columns);
  for (const name of names) {
    const filled = table.columns.get(name)!.slice();
    let above: unknown;
    await pacer.each(filled.length, (row) => {
      if (!skipped.has(row)) filled[row] = above = isBlank(filled[row]) ? above : filled[row];
    });
    columns.set(name, filled);
  }
  return { ...table, columns, geoJson: undefined };
}
