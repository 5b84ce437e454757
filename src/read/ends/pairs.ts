// The pairs of columns that may name the ends, and the evidence on them.
import { ENDS, type End, type Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { areEquivalent, overlap, type Column } from '../columns/Column.js';
import { bestFitting } from '../columns/Columns.js';
import { MEASURES, PARTNERS, PLACES, REPORTERS, TIMES, VALUES } from '../columns/vocabulary.js';
import { counters, favours, rulesOut, weigh, type Rules, type Weighed } from '../guess/evidence.js';
import { isCalled } from '../guess/publishers.js';
import type { EndColumns, EndsSearch } from './EndsReading.js';
import { madeColumns } from './madeColumns.js';

export interface Pair {
  ends: Ends<Column>;
  /** Whether the caller or a header has each column for its end. */
  isHeaded: Ends<boolean>;
  isGiven: boolean;
  search: EndsSearch;
}

/** A table with more columns of ids than this has them by chance. */
const MAX_COLUMNS = 24;
/** Only the best pairs are looked up among places. */
const MAX_PAIRS = 40;
/** The share of their values that two columns have in common, if they hold one set of places. */
const ONE_SET = 0.3;

export const describePair = (ends: Ends<Column>) => `${quote(ends[0].name)} and ${quote(ends[1].name)}`;
export const isHeaded = (pair: Pair) => pair.isHeaded.every(Boolean);
export const drawsOnOneSet = ({ ends }: Pair) => overlap(...ends) > ONE_SET;

export function mayNamePlaces({ header, isDate, isNumeric, isWhole, distinct }: Column): boolean {
  if (isDate || !distinct.size || (isNumeric && header.isAxis)) return false;
  if (header.side !== undefined && header.namesPlace) return true;
  if (isNumeric) return isWhole && !header.has([...VALUES, ...MEASURES, ...TIMES]);
  return !header.has(TIMES) || header.has(['ago']);
}

/** "from home" and "to work" count people, and are no ends. */
const isFor = ({ header, isNumeric }: Column, end: End, other: Column) =>
  header.side === end && (!isNumeric || header.namesPlace || header.subject === other.header.subject);

/** Whether some two columns have headers that name the places at the two ends. */
const hasHeadedEnds = ({ free }: EndsSearch) =>
  ENDS.every((end) =>
    free.some((column) => column.header.side === end && column.header.namesPlace && mayNamePlaces(column)),
  );

const isPublishers = ({ ends, search }: Pair) =>
  ENDS.every((end) => isCalled(ends[end], search.publisher?.ends?.[end]));

const isMostlyBlank = ({ cells }: Column) => cells.filter(Boolean).length < cells.length / 2;

export const PAIR_RULES: Rules<Pair> = {
  againstHeaders: rulesOut(
    'other columns are headed as the ends',
    (pair) => !isHeaded(pair) && !pair.isGiven && hasHeadedEnds(pair.search),
  ),
  unlike: rulesOut(
    'one has numbers and the other words',
    (pair) => !isHeaded(pair) && pair.ends[0].isNumeric !== pair.ends[1].isNumeric,
  ),
  oneEnd: rulesOut('one is a copy of the other, or its code', (pair) => {
    const [a, b] = pair.ends;
    const isCode = () =>
      !pair.isHeaded.some(Boolean) &&
      a.distinct.size < a.cells.length &&
      !overlap(a, b) &&
      areEquivalent(a, b);
    return !isHeaded(pair) && (a.cells.every((cell, row) => cell === b.cells[row]) || isCode());
  }),
  halfMade: rulesOut(
    'only one of them is put together from two columns',
    ({ ends: [a, b], isGiven }) => !isGiven && !a.cellAt !== !b.cellAt,
  ),
  publisher: favours('decisive', 'the publisher keeps them there', isPublishers),
  origin: favours('strong', 'a header marks the origin', ({ isHeaded }) => isHeaded[0]),
  destination: favours('strong', 'a header marks the destination', ({ isHeaded }) => isHeaded[1]),
  inWords: favours(
    'strong',
    'the headers say so in words',
    (pair) => isHeaded(pair) && pair.ends.every(({ header }) => header.isClear),
  ),
  oneSubject: favours(
    'strong',
    'both headers speak of the same',
    (pair) => isHeaded(pair) && pair.ends[0].header.subject === pair.ends[1].header.subject,
  ),
  oneSet: favours('strong', 'both draw on one set of names', drawsOnOneSet),
  ofPlaces: favours('weak', 'both headers name places', ({ ends }) =>
    ends.every(({ header }) => header.namesPlace),
  ),
  placeWords: favours('weak', 'both have a word such as port or country', ({ ends }) =>
    ends.every(({ header }) => header.has(PLACES)),
  ),
  mostlyBlank: counters('strong', 'one is mostly empty', ({ ends }) => ends.some(isMostlyBlank)),
};

/** Whether anything but the order of two columns says which is the origin. A reporter may be either end. */
export function tellsDirection(ends: Ends<Column>): boolean {
  const isOfTrade = ({ header }: Column) => !header.isClear && header.has([...REPORTERS, ...PARTNERS]);
  // Riders enter at their origin, and goods at their destination.
  const isOfGate = ({ header }: Column) => header.has(['entry', 'exit']);
  return ends.some((column) => column.header.side !== undefined && !isOfTrade(column) && !isOfGate(column));
}

/** Among equals, ids go before names, and both before other words. */
export const tierOf = ({ header }: Column) =>
  (header.side === undefined ? 3 : 0) + (header.fit('id') ? 0 : header.namesPlace ? 1 : 2);

/** A publisher may keep the origin under what reads as the destination's header. */
function turnedByPublisher(pairs: Pair[]): Pair[] {
  return pairs.map((pair): Pair => ({ ...pair, ends: [pair.ends[1], pair.ends[0]] })).filter(isPublishers);
}

/** The pairs that could be the ends, best first. Without a word for it, the earlier column is the origin. */
export function weighPairs(search: EndsSearch): Weighed<Pair>[] {
  const { columns, free, given } = search;
  const made = madeColumns(search);
  const named = given.map(({ id, name }) => columns.given(id ?? name, made));
  const usable = [...free, ...made]
    .filter(mayNamePlaces)
    .sort((a, b) => tierOf(a) - tierOf(b))
    .slice(0, MAX_COLUMNS);
  // Whoever names the destination as the origin wants the flows turned round.
  const sideFor = (end: End) => (named[1 - end]?.header.side === end ? 1 - end : end) as End;
  const [origins, destinations] = ENDS.map((end) =>
    named[end] ? [named[end]] : usable.filter(({ header }) => header.side !== 1 - sideFor(end)),
  );
  const isGiven = named.some(Boolean);
  const isInOrder = (a: Column, b: Column) =>
    isGiven ||
    (a.header.side ?? b.header.side) !== undefined ||
    columns.all.indexOf(a) < columns.all.indexOf(b);
  const pairOf = (...ends: Ends<Column>): Pair => {
    const isHeaded = ENDS.map(
      (end) => !!named[end] || isFor(ends[end], sideFor(end), ends[1 - end]),
    ) as Ends<boolean>;
    return { ends, isHeaded, isGiven, search };
  };
  const pairs = origins.flatMap((a) =>
    destinations.filter((b) => a !== b && isInOrder(a, b)).map((b) => pairOf(a, b)),
  );
  return weigh(isGiven ? pairs : [...pairs, ...turnedByPublisher(pairs)], PAIR_RULES).slice(0, MAX_PAIRS);
}

/** The column with the name of one end's place: by its header, or else because it goes with the id. */
export function findName(
  { columns, free }: EndsSearch,
  end: End,
  id: Column | undefined,
): Column | undefined {
  const usable = free.filter((column) => column !== id && !column.isDate && column.header.side === end);
  const goesWithId = (column: Column) =>
    !!id && !column.isNumeric && column.distinct.size > 0 && areEquivalent(column, id);
  const byHeader = bestFitting(usable, 'name')[0];
  // A place's country is not its name.
  if (byHeader && (!id || byHeader.header.fit('name')! < 11 || goesWithId(byHeader))) return byHeader;
  return id?.isNumeric ? usable.find((column) => columns.twinOf(column) && goesWithId(column)) : undefined;
}

/** A pair's columns as the ids, with the names that go with them. */
export function endsOfPair({ ends, search }: Pair): Ends<EndColumns> {
  return ENDS.map((end) => {
    const id = ends[end];
    return {
      id,
      name: search.columns.given(search.given[end].name) ?? findName(search, id.header.side ?? end, id),
    };
  }) as Ends<EndColumns>;
}

/** The share of the rows that lead back to where they start, of those whose ends are both known. */
export function shareOfLoops<Place>([origins, destinations]: Ends<(Place | undefined)[]>): number {
  const placed = origins.filter((place, row) => place !== undefined && destinations[row] !== undefined);
  return (
    origins.filter((place, row) => place !== undefined && place === destinations[row]).length /
      placed.length || 0
  );
}
