// Finds tables that have one end down a column and the other across their header.
import { ENDS } from '../../data/fields.js';
import { toKey } from '../../util/values.js';
import { Header } from '../columns/Header.js';
import { TIMES } from '../columns/vocabulary.js';
import { looseNumber } from '../numbers/spellings.js';
import { looseKey } from '../places/keys.js';
import type { Table } from '../types.js';
import { sharedEnding } from './affixes.js';
import { isNoFlow } from './unfold.js';

/** A column of numbers for one partner. */
export interface Across {
  name: string;
  place: string;
  /** What its header says besides, as "Emigrants from" or "Estimate". */
  measure: string;
}

export interface Matrix {
  /** The column that names the rows. */
  label: string;
  /** The place that one of its cells names. */
  placeOf(cell: string): string;
  across: Across[];
  /** Columns such as a year, which tell apart the rows of one place. */
  kept: string[];
  /** Columns of numbers that seem to be for no partner. */
  strays: string[];
}

/** An index, a year, a code and a name may stand before the numbers. */
const MAX_LABELS = 6;
const MAX_ROWS_SEEN = 5000;
/** The longest name of a place that is looked for within a header. */
const MAX_WORDS = 8;
const WITH_DIRECTION = /^(.*?(?:^|[\s_])(?:to|from))[\s_]+(.+)$/i;

/** The longest run of a header's words that names a row. */
function placeWithin(name: string, down: Set<string>): Across | undefined {
  const words = name.split(/[\s_]+/).slice(-3 * MAX_WORDS);
  for (let length = Math.min(MAX_WORDS, words.length - 1); length > 0; length--) {
    for (let first = words.length - length; first >= 0; first--) {
      const place = words.slice(first, first + length).join(' ');
      if (!/\p{L}/u.test(place) || !down.has(looseKey(place))) continue;
      const measure = words.slice(first + length).join(' ') || words.slice(0, first).join(' ');
      return { name, place, measure };
    }
  }
}

function placeAfterDirection(name: string): Across | undefined {
  const [, measure, place] = WITH_DIRECTION.exec(name) ?? [];
  return place ? { name, place, measure } : undefined;
}

/** Headers are either all bare places, or all have more words around theirs. */
function acrossOf(names: string[], down: Set<string>): Across[] {
  // R puts an X before a header that starts with a digit.
  const placeOf = (name: string) => (down.has(looseKey(name)) ? name : name.replace(/^X(?=\d)/, ''));
  const bare = names.map((name) => ({ name, place: placeOf(name), measure: '' }));
  if (bare.some(({ place }) => down.has(looseKey(place)))) return bare;
  const ending = sharedEnding(names);
  if (ending) return names.map((name) => ({ name, place: ending.strip(name), measure: ending.text }));
  const worded = names.flatMap((name) => placeAfterDirection(name) ?? []);
  // In "1 year ago from ... Alabama Estimate", the rows know better where the place stands.
  const isWorded = (some: Across[]) => some.length > Math.max(1, names.length / 2);
  if (isWorded(worded) && new Set(worded.map(({ measure }) => measure)).size <= 4) return worded;
  const within = names.flatMap((name) => placeWithin(name, down) ?? []);
  const measures = new Set(within.map(({ measure }) => measure));
  return isWorded(within) && measures.size <= within.length / 2 ? within : bare;
}

function holdsNumbers(cells: unknown[]): boolean {
  const filled = cells.slice(0, 30).filter((cell) => !isNoFlow(cell));
  return filled.filter((cell) => !isNaN(looseNumber(String(cell)))).length >= filled.length / 2;
}

const isTime = (name: string) =>
  name.length < 20 && new Header(name).words.every((word) => TIMES.includes(word));

function matrixAt({ columns }: Table, index: number, numeric: Set<string>) {
  const names = [...columns.keys()];
  const label = names[index];
  const cells = columns
    .get(label)!
    .slice(0, MAX_ROWS_SEEN)
    .flatMap((cell) => toKey(cell) ?? []);
  const placeOf = sharedEnding(cells)?.strip ?? ((cell: string) => cell);
  const labels = cells.map((cell) => looseKey(placeOf(cell)));
  const down = new Set(labels);
  const isPartner = (name: string, i: number) =>
    i > index && numeric.has(name) && !/^column \d+$/.test(name) && !(i < MAX_LABELS && isTime(name));
  const partners = names.filter(isPartner);
  const across = acrossOf(partners, down);
  const used = new Set(across.map(({ name }) => name));
  const before = names.slice(0, names.findIndex(isPartner)).filter((name) => name !== label);
  const places = new Set(across.map(({ place }) => place));
  return {
    label,
    placeOf,
    across,
    kept: down.size < labels.length ? before : before.filter(isTime),
    strays: partners.filter((name) => !used.has(name)),
    places: [...places],
    shared: [...places].filter((place) => down.has(looseKey(place))).length,
    isMostOfTable: partners.length > (names.length - index - 1) / 2,
  };
}

/** Beside "from" and "to", a header such as "n" is the value's, though a place may be called so too. */
function namesBothEnds(names: string[]): boolean {
  const headers = names.slice(0, MAX_LABELS).map((name) => new Header(name));
  return ENDS.every((end) => headers.some(({ side, namesPlace }) => side === end && namesPlace));
}

/** @param countPlaces How many of some names are known as places. */
export async function findMatrix(
  table: Table,
  countPlaces: (names: string[]) => Promise<number>,
): Promise<Matrix | undefined> {
  const names = [...table.columns.keys()];
  const numeric = new Set(names.filter((name) => holdsNumbers(table.columns.get(name)!)));
  const candidates = names
    .slice(0, MAX_LABELS)
    .map((_, index) => matrixAt(table, index, numeric))
    .filter(({ isMostOfTable, label }) => isMostOfTable && !isTime(label));
  const [best] = [...candidates].sort((a, b) => b.shared - a.shared);
  if (!best || best.shared > Math.max(1, best.places.length / 2)) return best;
  if (namesBothEnds(names)) return;
  // The rows and the columns may be different places.
  const first = candidates.find(({ label }) => !numeric.has(label)) ?? candidates[0];
  return (await countPlaces(first.places)) > first.places.length / 2 ? first : undefined;
}
