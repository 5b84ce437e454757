// Finds the two columns of the flows, and the column of the places, that match each other best.
import { ENDS } from '../../data/fields.js';
import { fail, list, quote } from '../../util/messages.js';
import type { Column } from '../columns/Column.js';
import { namesOf, type Columns } from '../columns/Columns.js';
import { describePair, makesLoops, notePair, type Pair } from '../guess/pairs.js';
import type { Pacer } from '../Pacer.js';
import { looseKey } from './keys.js';
import type { PlacesTable } from './PlacesTable.js';

/** A column of places, as far as it has the ids of the sampled flows. */
interface Key {
  places: PlacesTable;
  column: Column;
  rows: Map<string, number>;
  /** The ids that several places have. */
  repeated: Set<string>;
}

export interface Join {
  pair: Pair;
  key: Key;
  /** The share of the ids that were found. */
  match: number;
  score: number;
}

export interface BestJoin extends Join {
  /** Those that match nearly as well, and lead elsewhere. */
  rivals: Join[];
}

/** Scores closer than this are a tie. */
const TIE = 0.02;

class Matcher {
  #loose = new Map<Column, string[]>();
  #shares = new Map<Key, Map<Column, [found: number, repeated: number]>>();

  constructor(readonly flows: Columns) {}

  idsOf(column: Column): string[] {
    if (!this.#loose.has(column)) {
      const known = new Map([...column.distinct].map((cell) => [cell, looseKey(cell)]));
      this.#loose.set(
        column,
        column.cells.map((cell) => known.get(cell) ?? ''),
      );
    }
    return this.#loose.get(column)!;
  }

  join(pair: Pair, key: Key): Join | undefined {
    const [a, b] = pair.ends.map((column) => this.#sharesOf(column, key));
    if (!a[0] || !b[0]) return;
    const match = (a[0] + b[0]) / 2;
    const { header, isRowNumber } = key.column;
    const fit = header.fit('id', false);
    const sharesWords = header.words.some((word) => word !== 'id' && pair.ends[0].header.rest.includes(word));
    // Whatever numbers the rows has most small ids by chance.
    const isCounter =
      isRowNumber &&
      (header.has(['fid', 'objectid', 'index', 'column', 'gid']) || header.name.startsWith('feature'));
    const ofHeader =
      (fit === undefined ? (header.role === 'name' ? 0.04 : 0) : 0.05 + 0.1 / fit) +
      (sharesWords ? 0.1 : 0) -
      (isCounter ? 0.3 : 0);
    // The numbers of cantons are those of the first few communes too.
    const coverage = Math.min(
      1,
      (pair.ends[0].distinct.size + pair.ends[1].distinct.size) / 2 / key.places.table.length,
    );
    return { pair, key, match, score: 3 * match - (a[1] + b[1]) + pair.merit + ofHeader + coverage / 2 };
  }

  /** The share of flows whose other columns, such as a name, repeat something of the place that they are joined to. */
  agreement({ pair, key }: Join): number {
    const witnesses = this.flows.all.filter(
      (column) => column.header.side === 0 && !column.isNumeric && column !== pair.ends[0],
    );
    const texts = key.places.columns.all.filter((column) => !column.isNumeric && column !== key.column);
    const ids = this.idsOf(pair.ends[0]).slice(0, 100);
    const agreeing = ids.filter((id, row) => {
      const place = key.rows.get(id);
      const cells = texts.map(
        ({ name }) => place !== undefined && looseKey(key.places.table.columns.get(name)![place]),
      );
      return witnesses.some((column) => this.idsOf(column)[row] && cells.includes(this.idsOf(column)[row]));
    });
    return agreeing.length / ids.length;
  }

  /** Whether two joins lead most flows between the same places. */
  areAlike(a: Join, b: Join): boolean {
    const placesOf = ({ pair, key }: Join) =>
      ENDS.flatMap((end) => this.idsOf(pair.ends[end]).map((id) => key.rows.get(id)));
    const [first, second] = [placesOf(a), placesOf(b)];
    const differing = first.filter(
      (place, i) => place !== undefined && second[i] !== undefined && place !== second[i],
    );
    return a.key.places === b.key.places && differing.length <= first.length / 20;
  }

  #sharesOf(column: Column, key: Key): [found: number, repeated: number] {
    const known = this.#shares.get(key) ?? this.#shares.set(key, new Map()).get(key)!;
    if (!known.has(column)) {
      const ids = this.idsOf(column).filter(Boolean);
      const distinct = [...new Set(ids)];
      const shareOf = (has: (id: string) => boolean) =>
        (ids.filter(has).length / ids.length + distinct.filter(has).length / distinct.length) / 2;
      known.set(column, [shareOf((id) => key.rows.has(id)) || 0, shareOf((id) => key.repeated.has(id)) || 0]);
    }
    return known.get(column)!;
  }
}

async function keysOf(tables: PlacesTable[], wanted: Set<string>, pacer: Pacer): Promise<Key[]> {
  const keys = [];
  for (const places of tables) {
    for (const column of places.keys) {
      const key: Key = { places, column, rows: new Map(), repeated: new Set() };
      const cells = places.table.columns.get(column.name)!;
      await pacer.each(cells.length, (row) => {
        const id = looseKey(cells.at(row));
        if (key.rows.has(id)) key.repeated.add(id);
        else if (id && wanted.has(id)) key.rows.set(id, row);
      });
      if (key.rows.size) keys.push(key);
    }
  }
  return keys;
}

/** How many of some names the best column of the places has. */
export async function countJoinable(tables: PlacesTable[], names: string[], pacer: Pacer): Promise<number> {
  const keys = await keysOf(tables, new Set(names.map(looseKey)), pacer);
  return Math.max(0, ...keys.map(({ rows }) => rows.size));
}

/** Small counts match small ids by chance, so numbers need headers as good as the best, or else a full match. */
function isCredible({ pair, match }: Join, bestRank: number): boolean {
  if (pair.rank >= 2) return pair.rank >= bestRank || !pair.ends[0].isNumeric || match > 0.9;
  return match >= 0.5 && (bestRank < 2 || pair.ends.every(({ isNumeric }) => !isNumeric));
}

const describeKey = ({ places, column }: Key) =>
  quote(column.name) + (places.table.name ? ` of ${quote(places.table.name)}` : '');

/** @param leastMatch The share of the ids that must be found. */
export async function findJoin(
  flows: Columns,
  pairs: Pair[],
  tables: PlacesTable[],
  pacer: Pacer,
  leastMatch: number,
): Promise<BestJoin | undefined> {
  const matcher = new Matcher(flows);
  const wanted = new Set<string>();
  for (const column of new Set(pairs.flatMap(({ ends }) => ends))) {
    for (const id of matcher.idsOf(column)) wanted.add(id);
    await pacer.breathe(1);
  }
  let joins: Join[] = [];
  for (const key of await keysOf(tables, wanted, pacer)) {
    joins.push(...pairs.flatMap((pair) => matcher.join(pair, key) ?? []));
    await pacer.breathe(1);
  }
  const tierOf = ({ pair }: Join) => Math.min(2, pair.rank);
  joins = joins.filter((join) => join.match >= leastMatch && isCredible(join, pairs[0].rank));
  const tier = Math.max(...joins.map(tierOf));
  const byScore = (a: Join, b: Join) => b.score + b.pair.rank / 4 - a.score - a.pair.rank / 4;
  joins = joins
    .filter((join) => tierOf(join) === tier)
    .sort(byScore)
    .slice(0, 12)
    .filter(({ pair, key }) => !makesLoops(pair, (cell) => key.rows.get(looseKey(cell))));
  for (const join of joins) join.score += matcher.agreement(join);
  const [best, ...others] = joins.sort(byScore);
  if (!best) return;

  const rivals = others.filter((join) => join.match > best.match * 0.8 && !matcher.areAlike(best, join));
  const tied = rivals.find((join) => -byScore(best, join) < TIE);
  if (tied?.pair === best.pair)
    fail(
      `the ids match columns ${describeKey(best.key)} and ${describeKey(tied.key)} of the locations file equally well. Name one in locationFields.id.`,
    );
  if (tied)
    fail(
      `could not tell whether the ends are ${describePair(best.pair)}, or ${describePair(tied.pair)}. Name them in originAndDestinationFieldIds.`,
    );
  return { ...best, rivals };
}

export function noteJoin(flows: Columns, { rivals, ...best }: BestJoin): void {
  notePair(
    flows,
    best.pair,
    rivals.map(({ pair }) => pair),
  );
  const otherKeys = rivals.filter(({ pair }) => pair === best.pair).map(({ key }) => describeKey(key));
  const isStated =
    best.key.places.options.locationFields?.id || best.key.column.header.fit('id', false) === 1;
  if (!isStated || otherKeys.length)
    flows.guessed(`The flows were joined to the places by column ${describeKey(best.key)}`, otherKeys);
}

export function failToJoin(flows: Columns, [pair]: Pair[], tables: PlacesTable[]): never {
  if (!pair || pair.rank < 2) {
    flows.needs.push('the origin id', 'the destination id');
    flows.requireAll(
      'No two of them match a column of the locations file. Name them in originAndDestinationFieldIds.',
    );
  }
  const examples = pair.ends.map(({ distinct }) => [...distinct][0]);
  fail(
    `each flow has an unknown location: the ids in ${describePair(pair)}, such as ${list(examples)}, are not both in ` +
      `any column of the locations file. It has ${namesOf(tables.flatMap(({ columns }) => columns.all))}.`,
  );
}
