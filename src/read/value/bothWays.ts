// Rows that hold both directions of a pair, in a column for each: flow_ab and flow_ba.
import type { Geometry } from 'geojson';
import type { Ends } from '../../data/fields.js';
import type { Column } from '../columns/Column.js';
import { EXPORTS, IMPORTS } from '../columns/vocabulary.js';
import { joined, type SampledFlows } from '../guess/SampledFlows.js';
import type { Pacer } from '../Pacer.js';
import { freeName, isNoFlow, unfold } from '../reshape/unfold.js';
import type { Table } from '../types.js';

export interface BothWays {
  /** Of the one column that the two become. */
  name: string;
  forth: Column;
  back: Column;
}

/** Where this share of the rows has a row back at the same time, the table is meant to have both. */
const MIRRORED = 0.3;

/** "from Geography A to Geography B", and shorter. */
const between = (from: string, to: string) => `(from (\\p{L}+ )?)?${from} (to (\\p{L}+ )?)?${to}`;
const anyOf = (...pairs: string[]) =>
  new RegExp(`\\b(${pairs.map(([from, to]) => between(from, to)).join('|')})\\b`, 'u');

/** What is said of the way there, and of the way back, by the marks of the ends. */
const MARKED: Ends<RegExp>[] = [
  [/\b(ab|ij|12)\b/, /\b(ba|ji|21)\b/],
  [anyOf('ab', 'ij', '12'), anyOf('ba', 'ji', '21')],
  [/\bto( \p{L}+)? (2|b)\b/u, /\bfrom( \p{L}+)? (2|b)\b/u],
  [/\bfrom( \p{L}+)? (1|a)\b/u, /\bto( \p{L}+)? (1|a)\b/u],
];
/** The words around them have to be the same. */
const DIRECTIONS: Ends<RegExp>[] = [
  ...MARKED,
  [/\bod\b/, /\bdo\b/],
  [/\bout(bound|going|ward)?|out\b/, /\bin(bound|coming|ward)?|in\b/],
  [/\b(forward|fwd|sent|aller|hin|ida)\b/, /\b(backward|back|reverse|rev|received|retour|ruck|vuelta)\b/],
  [/\bemigra\p{L}+/u, /\bimmigra\p{L}+/u],
  [new RegExp(`\\b(${EXPORTS.join('|')})\\b`), new RegExp(`\\b(${IMPORTS.join('|')})\\b`)],
];

function stemOf({ header }: Column, direction: RegExp): string | undefined {
  const words = header.words.join(' ').replace(/\bcounter ?/, '');
  return direction.test(words) ? words.replace(direction, '').replace(/ +/g, ' ').trim() : undefined;
}

export function findBothWays(numeric: Column[], table: Table): BothWays[] {
  const found = new Map<Column, BothWays>();
  for (const [there, home] of DIRECTIONS) {
    for (const forth of numeric) {
      const stem = found.has(forth) ? undefined : stemOf(forth, there);
      const back =
        stem !== undefined && numeric.find((other) => other !== forth && stemOf(other, home) === stem);
      if (back) found.set(forth, { name: freeName(table, stem || 'both ways'), forth, back });
    }
  }
  return [...found.values()];
}

/** Whether a column's header says that its flows run from the second end to the first. */
export function runsBack(column: Column, { free, columns }: SampledFlows): boolean {
  const said = MARKED.find((ways) => ways.some((way) => stemOf(column, way) !== undefined));
  return said
    ? stemOf(column, said[0]) === undefined
    : findBothWays(free, columns.table).some(({ back }) => back === column);
}

/** Whether the table has a row for the way back too, so that both columns would count each flow twice. */
export function hasRowsBack({ keys, columns }: SampledFlows, times: string[]): boolean {
  const pairs = new Set(joined(...keys, times));
  const between = joined(keys[1], keys[0], times).filter((_, row) => keys[0][row] !== keys[1][row]);
  // A sample holds only that share of the rows back.
  const expected = (between.length * columns.rows.length) / columns.table.length;
  return between.filter((pair) => pairs.has(pair)).length >= Math.max(1, expected * MIRRORED);
}

const reversed = (line: Geometry | null | undefined) =>
  line?.type === 'LineString'
    ? { ...line, coordinates: [...line.coordinates].reverse() }
    : line?.type === 'MultiLineString'
      ? { ...line, coordinates: line.coordinates.map((part) => [...part].reverse()).reverse() }
      : line;

/**
 * Makes a row for each direction that has a flow.
 * @param twins The columns that change places on the way back.
 */
export async function unfoldBothWays(
  table: Table,
  { name, forth, back }: BothWays,
  twins: Ends<string>[],
  pacer: Pacer,
): Promise<Table> {
  const cellsOf = (column: string) => table.columns.get(column)!;
  const ways = [
    [...twins.flat(), forth.name],
    [...twins.flatMap(([origin, destination]) => [destination, origin]), back.name],
  ].map((names) => names.map(cellsOf));
  const geometries: Table['geometries'] = [];
  const split = (row: number, add: (cells: unknown[]) => number) =>
    ways.forEach((columns, way) => {
      if (isNoFlow(columns.at(-1)!.at(row))) return;
      const made = add(columns.map((cells) => cells.at(row)));
      if (table.geometries) geometries[made] = way ? reversed(table.geometries[row]) : table.geometries[row];
    });
  const kept = [...table.columns.keys()].filter((own) => !twins.flat().includes(own));
  const unfolded = await unfold(table, kept, [...twins.flat(), name], split, pacer);
  return { ...unfolded, geometries: table.geometries && geometries };
}
