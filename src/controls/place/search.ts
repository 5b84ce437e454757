// Finds places and zones by a part of their names or ids.
import type { Clusters } from '../../data/clustering.js';
import { PlaceTotals } from '../../data/PlaceTotals.js';
import type { RowTable } from '../../data/RowTable.js';
import type { PlaceId } from '../../data/types.js';
import type { Data } from '../../state/deriveData.js';
import { rememberEach } from '../../util/Memo.js';
import { inBatches, Job, nextTask, type Work } from '../../util/work.js';
import type { Subject } from './figures.js';

export interface Match extends Subject {
  name: string;
}

interface Entry extends Match {
  foldedName: string;
  foldedId: string;
}

/** Letters that Unicode does not take apart into a base and an accent. */
const PLAIN_LETTERS: Record<string, string> = {
  ß: 'ss',
  æ: 'ae',
  œ: 'oe',
  ø: 'o',
  ł: 'l',
  đ: 'd',
  ð: 'd',
  þ: 'th',
  ħ: 'h',
  ı: 'i',
  ς: 'σ',
};
const ODD_LETTER = new RegExp(`[${Object.keys(PLAIN_LETTERS).join('')}]`, 'g');
const PLAIN = /^[a-z\d]+(?: [a-z\d]+)*$/;

/** Without case, accents or punctuation, so that "st etienne" is "St-Étienne". */
function fold(text: string): string {
  const lower = text.toLowerCase();
  if (PLAIN.test(lower)) return lower;
  return lower
    .normalize('NFKD')
    .replace(/[\p{M}'’ʻ]/gu, '')
    .replace(ODD_LETTER, (letter) => PLAIN_LETTERS[letter])
    .replace(/[\s\p{P}]+/gu, ' ')
    .trim();
}

function entryOf(id: PlaceId, name: string, isAlone: boolean): Entry {
  return { id, name, isAlone, foldedName: fold(name), foldedId: fold(String(id)) };
}

const BATCH = 1000;
/** Milliseconds. Typing goes on between two slices. */
const SLICE = 8;

/** Largest first, over all the data. */
function* listPlaces(table: RowTable): Work<Entry[]> {
  const { sites } = table;
  const order = new PlaceTotals(table, undefined, sites.places).largestFirst();
  const places = order.filter((site) => sites.places[site] === site);
  const entries: Entry[] = [];
  yield* inBatches(places.length, BATCH, (first, stop) => {
    for (const place of places.subarray(first, stop))
      entries.push(entryOf(sites.id(place), table.placeName(place), true));
  });
  return entries;
}

const listingOf = rememberEach((table: RowTable) => new Job(listPlaces(table)));

/** Undefined if the list is not complete by the deadline. The next call goes on from there. */
function placesIn(table: RowTable, deadline = Infinity): Entry[] | undefined {
  const job = listingOf(table);
  if (!job.result) job.advance(deadline);
  return job.result;
}

/** Folds the names in idle moments, so that the first key need not wait for 100,000 of them. */
export async function prepareSearch(table: RowTable): Promise<void> {
  while (!placesIn(table, performance.now() + SLICE)) await nextTask();
}

const zonesIn = rememberEach(({ zoneHeads, names }: Clusters) =>
  Array.from(zoneHeads?.values() ?? [], (head) => entryOf(names.id(head), names.name(head), false)),
);

/** From 0 for the best kind of match to 3, or -1 for none. */
function rankOf({ foldedName, foldedId }: Entry, wanted: string): number {
  if (foldedName === wanted || foldedId === wanted) return 0;
  const at = foldedName.indexOf(wanted);
  if (at === 0) return 1;
  if (at > 0 && foldedName.includes(` ${wanted}`)) return 2;
  return at > 0 || foldedId.startsWith(wanted) ? 3 : -1;
}

/** Whole names and ids first, then names that start with the text, then words that do, then the rest. */
export function findPlaces({ state, clusters }: Data, text: string, limit: number): Match[] {
  const wanted = fold(text);
  if (!wanted) return [];
  const ranks: Match[][] = [[], [], [], []];
  for (const entries of [clusters ? zonesIn(clusters) : [], placesIn(state.table)!]) {
    for (const entry of entries) {
      const found = ranks[rankOf(entry, wanted)];
      if (found?.length < limit) found.push(entry);
    }
  }
  return ranks.flat().slice(0, limit);
}
