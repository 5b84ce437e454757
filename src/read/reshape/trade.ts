// Trade statistics name a reporter and a partner, and say apart which way the goods went.
import { END_NAMES, ENDS, type Ends } from '../../data/fields.js';
import { list, quote } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import type { Columns } from '../columns/Columns.js';
import { isNamedValue } from '../value/chooseValue.js';
import { COUNTRIES, EXPORTS, IMPORTS, PARTNERS, REPORTERS } from '../columns/vocabulary.js';
import { wordsOf } from '../columns/words.js';
import type { Pacer } from '../Pacer.js';
import type { ReadFlowsOptions, Table } from '../types.js';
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
  return has(IMPORTS) === has(EXPORTS) ? undefined : has(IMPORTS) ? 'import' : 'export';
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

/** The column that says "Import" or "Export", and how to read its cells. */
function directionColumn({ all }: Columns) {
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
    if ([...distinct].filter(read).length >= Math.max(1, distinct.size / 2))
      return { name, read, labels: [...distinct] };
  }
}

/** Adds each row's origin and destination to a table of trade. Any other table is given back as it is. */
export async function directTrade(
  columns: Columns,
  pacer: Pacer,
  { valueField }: ReadFlowsOptions,
): Promise<Table> {
  const { table, notes } = columns;
  const counterparts = counterpartsOf(columns);
  if (!counterparts.length) return table;
  const names = [...table.columns.keys()];
  const added = counterparts.flatMap(([, , subject]) =>
    END_NAMES.map((end) => freeName(table, [end, ...subject].join('_'))),
  );
  const cells = counterparts.map(
    (pair) => ENDS.map((end) => table.columns.get(pair[end].name)!) as Ends<unknown[]>,
  );
  const endsOf = (row: number, direction: Direction) =>
    cells.flatMap((pair) =>
      (direction === 'export' ? pair : [pair[1], pair[0]]).map((column) => column.at(row)),
    );
  const note = (source: string, isTwoWay: boolean) => {
    const [reporter, partner] = counterparts[0].slice(0, 2).map((column) => quote((column as Column).name));
    const mirror = isTwoWay ? ' Trade that both sides report is counted twice.' : '';
    notes.push(
      `By ${source}, exports run from ${reporter} to ${partner}, and imports the other way.${mirror}`,
    );
  };
  const hasManyReporters = counterparts[0][0].distinct.size > 1;

  const stated = directionColumn(columns);
  if (stated) {
    const { name, read, labels } = stated;
    const known = new Map(labels.map((label) => [label, read(label)]));
    const said = table.columns.get(name)!;
    const directionAt = (row: number, label = String(said.at(row))) =>
      known.get(label) ?? known.set(label, read(label)).get(label);
    const directed = await unfold(
      table,
      names,
      added,
      (row, add) => add(directionAt(row) ? endsOf(row, directionAt(row)!) : []),
      pacer,
    );
    const misfits = new Set(directed.misfits!.filter(({ skipped }) => skipped).map(({ row }) => row));
    await pacer.each(table.length, (row) => {
      if (directionAt(row) || misfits.has(row)) return;
      const reason = 'neither an import nor an export';
      directed.misfits!.push({
        row,
        line: table.lines?.[row],
        field: name,
        value: said.at(row),
        reason,
        skipped: true,
      });
    });
    const kinds = labels.filter(read);
    const directions = new Set(kinds.map(read));
    note(`column ${quote(name)}`, hasManyReporters && directions.size > 1);
    if (kinds.length > directions.size)
      notes.push(`Column ${quote(name)} mixes ${list(kinds)}, which may not add up.`);
    return directed;
  }

  const named = columns.all.filter(({ name }) => name === valueField);
  const sums = (['export', 'import'] as const).flatMap((direction) => {
    const column = (named.length ? named : columns.all).find(
      ({ header, isNumeric }) => isNumeric && directionOf(header.words) === direction,
    );
    return column ? [{ direction, name: column.name }] : [];
  });
  if (!sums.length) return table;
  const quantities = sums.map(({ name }) => name);
  const kept = names.filter((name) => !quantities.includes(name));
  note(list(quantities), hasManyReporters && sums.length > 1);
  const split = (row: number, add: (cells: unknown[]) => void) => {
    for (const { direction, name } of sums) {
      const value = table.columns.get(name)!.at(row);
      if (!isNoFlow(value)) add([...endsOf(row, direction), direction, value]);
    }
  };
  return unfold(
    table,
    kept,
    [...added, freeName(table, 'direction'), named[0]?.name ?? freeName(table, 'value')],
    split,
    pacer,
  );
}
