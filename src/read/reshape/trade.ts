// Trade statistics name a reporter and a partner, and say apart which way the goods went.
import { END_NAMES, ENDS } from '../../data/fields.js';
import { list, quote } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import { isNamedValue } from '../value/chooseValue.js';
import { COUNTRIES, INWARD, OUTWARD, PARTNERS, PLACES, REPORTERS } from '../columns/vocabulary.js';
import { wordsOf } from '../columns/words.js';
import type { Context } from '../guess/Context.js';
import type { Table } from '../types.js';
import { recordStep } from './steps.js';
import { freeName, isNoFlow, unfold } from './unfold.js';

type Direction = 'import' | 'export';
/** A reporter's column, the partner's of the same kind, and what both say besides. */
type Counterparts = [reporter: Column, partner: Column, subject: string[]];

/** The numbers are those of Eurostat and the UN. */
const CODES: Record<string, Direction> = {
  ...{ 1: 'import', 2: 'export', 3: 'export', 4: 'import' },
  m: 'import',
  rm: 'import',
  imp: 'import',
  x: 'export',
  rx: 'export',
  dx: 'export',
  exp: 'export',
};

function directionOf(words: string[]): Direction | undefined {
  const has = (known: string[]) => words.some((word) => known.includes(word.replace(/^re(?=[ie])/, '')));
  return has(INWARD) === has(OUTWARD) ? undefined : has(INWARD) ? 'import' : 'export';
}

function counterpartsOf({ all }: Columns): Counterparts[] {
  const subjectOf = ({ header }: Column) =>
    header.words.filter((word) => ![...REPORTERS, ...PARTNERS].includes(word));
  const [stated, partners] = [REPORTERS, PARTNERS].map((words) =>
    all.filter(({ header }) => header.has(words)),
  );
  // The reporter may be called just "Country".
  const reporters = stated.length
    ? stated
    : all.filter(
        (column) =>
          column.header.side === undefined &&
          !partners.includes(column) &&
          column.header.has([...COUNTRIES, 'geo']),
      );
  const alike = reporters.flatMap((reporter) => {
    const partner = partners.find((other) => subjectOf(other).join() === subjectOf(reporter).join());
    return partner ? [[reporter, partner, subjectOf(reporter)] as Counterparts] : [];
  });
  const [reporter] = reporters;
  return alike.length || !reporter || !partners.length ? alike : [[reporter, partners[0], []]];
}

/** Where a column says "Arrivals" or "Departures", the first of two places reports. */
function unmarkedCounterparts({ all }: Columns): Counterparts[] {
  const places = all.filter(({ header, isNumeric }) => !isNumeric && header.has(PLACES));
  const hasEnds = all.some(({ header }) => header.isClear && header.namesPlace);
  return places.length === 2 && !hasEnds ? [[places[0], places[1], []]] : [];
}

export interface DirectionColumn {
  name: string;
  read(cell: string): Direction | undefined;
}

/** The column that says "Import" or "Export", and how to read its cells. */
export function directionColumn({ all }: Columns): DirectionColumn | undefined {
  // Words are surer than codes.
  for (const { name, header, distinct, isNumeric } of [...all].sort((a, b) => +a.isNumeric - +b.isNumeric)) {
    const isNumbered = header.has(['flow']) && all.filter(isNamedValue).length > 1;
    if (
      distinct.size > 12 ||
      (isNumeric && !(isNumbered && [...distinct].every((cell) => /^[1-4]$/.test(cell))))
    )
      continue;
    const takesCodes = header.has(['flow', 'direction', 'trade', 'flux']);
    const read = (cell: string) =>
      directionOf(wordsOf(cell)) ??
      (takesCodes && Object.hasOwn(CODES, cell.toLowerCase()) ? CODES[cell.toLowerCase()] : undefined);
    if ([...distinct].filter(read).length >= Math.max(1, distinct.size / 2)) return { name, read };
  }
}

/** The origin and destination columns that a table of trade gains, and their cells for a row. */
function endsOf(table: Table, counterparts: Counterparts[]) {
  const names = counterparts.flatMap(([, , subject]) =>
    END_NAMES.map((end) => freeName(table, [end, ...subject].join('_'))),
  );
  const exported = counterparts.flatMap((pair) => ENDS.map((end) => table.columns.get(pair[end].name)!));
  const imported = exported.map((_, i) => exported[i ^ 1]);
  const at = (row: number, direction: Direction) =>
    (direction === 'export' ? exported : imported).map((cells) => cells.at(row));
  return { names, at };
}

type TradeEnds = ReturnType<typeof endsOf>;

async function byColumn(
  table: Table,
  ends: TradeEnds,
  { name, read }: DirectionColumn,
  { pacer }: Context,
): Promise<Table> {
  const known = new Map<string, Direction | undefined>();
  const said = table.columns.get(name)!;
  const directionAt = (row: number) => {
    const label = String(said.at(row));
    if (!known.has(label)) known.set(label, read(label));
    return known.get(label);
  };
  const split = (row: number, add: (cells: unknown[]) => void) =>
    add(directionAt(row) ? ends.at(row, directionAt(row)!) : []);
  const directed = await unfold(table, [...table.columns.keys()], ends.names, split, pacer);
  const misfits = [...directed.misfits!];
  const skipped = new Set(misfits.filter(({ skipped }) => skipped).map(({ row }) => row));
  const reason = 'neither an import nor an export';
  await pacer.each(table.length, (row) => {
    if (!directionAt(row) && !skipped.has(row))
      misfits.push({
        row,
        line: table.lines?.[row],
        field: name,
        value: said.at(row),
        reason,
        skipped: true,
      });
  });
  return { ...directed, misfits };
}

/** The columns of exports and of imports, or the one of them that the caller has named. */
function sumsOf({ all }: Columns, valueField: string | null | undefined) {
  const named = all.filter(({ name }) => name === valueField);
  return (['export', 'import'] as const).flatMap((direction) => {
    const column = (named.length ? named : all).find(
      ({ header, isNumeric }) => isNumeric && directionOf(header.words) === direction,
    );
    return column ? [{ direction, name: column.name }] : [];
  });
}

function bySums(table: Table, ends: TradeEnds, sums: ReturnType<typeof sumsOf>, { options, pacer }: Context) {
  const isSum = (name: unknown) => sums.some((sum) => sum.name === name);
  const split = (row: number, add: (cells: unknown[]) => void) => {
    for (const { direction, name } of sums) {
      const value = table.columns.get(name)!.at(row);
      if (!isNoFlow(value)) add([...ends.at(row, direction), direction, value]);
    }
  };
  const value = isSum(options.valueField) ? options.valueField! : freeName(table, 'value');
  const kept = [...table.columns.keys()].filter((name) => !isSum(name));
  return unfold(table, kept, [...ends.names, freeName(table, 'direction'), value], split, pacer);
}

/** Adds each row's origin and destination to a table of trade. Any other table is given back as it is. */
export async function directTrade(columns: Columns, context: Context): Promise<Table> {
  const { table } = columns;
  if (context.options.reshape?.trade === false) return table;
  const stated = directionColumn(columns);
  const marked = counterpartsOf(columns);
  const counterparts = marked.length || !stated ? marked : unmarkedCounterparts(columns);
  if (!counterparts.length) return table;
  const sums = stated ? [] : sumsOf(columns, context.options.valueField);
  if (!stated && !sums.length) return table;
  const [reporter, partner] = counterparts[0];
  const source = stated ? `column ${quote(stated.name)}` : list(sums.map(({ name }) => name));
  recordStep(context, { trade: true });
  context.findings.note(
    `By ${source}, exports run from ${quote(reporter.name)} to ${quote(partner.name)}, and imports the other way.`,
  );
  const ends = endsOf(table, counterparts);
  const directed = await (stated
    ? byColumn(table, ends, stated, context)
    : bySums(table, ends, sums, context));
  return { ...directed, yearField: table.yearField };
}
