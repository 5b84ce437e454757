// The evidence on which column of a file of places has the ids of the flows.
import { ENDS, type Ends } from '../../data/fields.js';
import type { Column } from '../columns/Column.js';
import { isHeaded, shareOfLoops, type Pair } from '../ends/pairs.js';
import { counters, favours, rulesOut, type Rules } from '../guess/evidence.js';
import type { Pacer } from '../Pacer.js';
import { SHARE } from '../shares.js';
import type { Aliases } from './aliases.js';
import { looseKey } from './keys.js';
import type { PlacesTable } from './PlacesTable.js';

/** A column of places, as far as it has the ids of the sampled flows. */
export interface Key {
  places: PlacesTable;
  column: Column;
  rows: Map<string, number>;
  /** The ids that several places have. */
  repeated: Set<string>;
}

/** How one column of the flows fares with one key. */
export interface Lookup {
  /** By sampled row, the row of its place; below 0 for one that an alias places. */
  places: (number | undefined)[];
  /** The shares of the ids that the key has, and that it has twice. */
  found: number;
  repeated: number;
}

export interface Join {
  pair: Pair;
  key: Key;
  lookups: Ends<Lookup>;
  match: number;
}

/** The names are compared in so many rows. */
const WITNESSES = 100;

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

/** A column's sampled ids as they are matched. One that an alias places has none, and one that it drops an empty one. */
function looseIds({ cells, distinct }: Column, aliases: Aliases): (string | undefined)[] {
  const idOf = (cell: string) =>
    aliases.positionOf(cell) ? undefined : aliases.of(cell) === null ? '' : looseKey(aliases.nameOf(cell));
  const known = new Map([...distinct].map((cell) => [cell, idOf(cell)]));
  return cells.map((cell) => cell && known.get(cell));
}

function lookUp(ids: (string | undefined)[], key: Key): Lookup {
  const filled = ids.filter((id) => id !== '');
  const distinct = [...new Set(filled)];
  // Half by rows and half by ids, so that neither one busy place nor many rare ones decide.
  const shareOf = (has: (id: string | undefined) => boolean) =>
    (filled.filter(has).length / filled.length + distinct.filter(has).length / distinct.length) / 2 || 0;
  return {
    places: ids.map((id, row) => (id === undefined ? -1 - row : key.rows.get(id))),
    found: shareOf((id) => id === undefined || key.rows.has(id)),
    repeated: shareOf((id) => key.repeated.has(id!)),
  };
}

/** Every pair with every key that has some of its ids, the best matched first. */
export async function findJoins(
  pairs: Pair[],
  tables: PlacesTable[],
  aliases: Aliases,
  pacer: Pacer,
): Promise<Join[]> {
  const ids = new Map<Column, (string | undefined)[]>();
  for (const column of new Set(pairs.flatMap(({ ends }) => ends))) {
    ids.set(column, looseIds(column, aliases));
    await pacer.breathe(1);
  }
  const joins: Join[] = [];
  for (const key of await keysOf(tables, new Set([...ids.values()].flat() as string[]), pacer)) {
    const known = new Map([...ids].map(([column, own]) => [column, lookUp(own, key)]));
    for (const pair of pairs) {
      const lookups = pair.ends.map((column) => known.get(column)!) as Ends<Lookup>;
      const match = (lookups[0].found + lookups[1].found) / 2;
      if (match) joins.push({ pair, key, lookups, match });
    }
    await pacer.breathe(1);
  }
  const fitOf = ({ key: { column } }: Join) =>
    column.header.fit('id', false) ?? (column.header.role === 'name' ? 10 : 20);
  return joins.sort((a, b) => b.match - a.match || fitOf(a) - fitOf(b));
}

/** Whether the flows' other columns, such as a name, repeat something of the places that they are joined to. */
function namesAgree({ pair, key, lookups }: Join): boolean {
  const isWitness = (column: Column) =>
    column.header.side === 0 && !column.isNumeric && column !== pair.ends[0];
  const witnesses = pair.search.free.filter(isWitness);
  const texts = key.places.columns.all
    .filter((column) => !column.isNumeric && column !== key.column)
    .map(({ name }) => key.places.table.columns.get(name)!);
  const places = witnesses.length ? lookups[0].places.slice(0, WITNESSES) : [];
  const agreeing = places.filter((place, row) => {
    const said = place !== undefined && place >= 0 ? texts.map((cells) => looseKey(cells[place])) : [];
    return witnesses.some(({ cells }) => cells[row] && said.includes(looseKey(cells[row])));
  });
  return agreeing.length > places.length / 2;
}

export const JOIN_RULES: Rules<Join> = {
  endUnknown: rulesOut('no id of one end is there', ({ lookups }) => lookups.some(({ found }) => !found)),
  byChance: rulesOut(
    'small counts match small ids by chance',
    ({ pair, match }) => !isHeaded(pair) && match < SHARE.half,
  ),
  loops: rulesOut(
    'nearly every row leads back to where it starts',
    ({ pair, lookups }) =>
      !isHeaded(pair) && shareOfLoops([lookups[0].places, lookups[1].places]) >= SHARE.nearlyAll,
  ),
  most: favours('decisive', 'the file of places has most of their ids', ({ match }) => match >= SHARE.half),
  nearlyAll: favours('strong', 'it lacks hardly any', ({ match }) => match >= SHARE.nearlyAll),
  all: favours('weak', 'it lacks none', ({ match }) => match === 1),
  namesAgree: favours('strong', 'the names in both files agree', namesAgree),
  headedId: favours(
    'strong',
    'its header says that it is the id',
    ({ key }) => key.column.header.fit('id', false) === 1,
  ),
  sameWord: favours('weak', 'its header has a word of theirs', ({ key, pair }) =>
    key.column.header.words.some((word) => word !== 'id' && pair.ends[0].header.rest.includes(word)),
  ),
  mostPlacesUsed: favours(
    'weak',
    'the flows use most of the places',
    ({ key, lookups }) =>
      new Set(ENDS.flatMap((end) => lookups[end].places)).size > key.places.table.length / 2,
  ),
  repeatedIds: counters('decisive', 'many places share each of its ids', ({ lookups }) =>
    lookups.some(({ repeated, found }) => repeated > found / 2),
  ),
  counter: counters('strong', 'it only numbers the rows', ({ key: { column } }) => {
    const isCalledSo =
      column.header.has(['fid', 'objectid', 'index', 'column', 'gid']) || column.name.startsWith('feature');
    return column.isRowNumber && isCalledSo && !column.name.startsWith('column 1');
  }),
};
