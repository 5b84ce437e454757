import { ENDS, type End, type Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { areEquivalent, overlap, type Column } from '../columns/Column.js';
import { bestFitting, type Columns, type PlaceColumns } from '../columns/Columns.js';
import { MEASURES, TIMES, VALUES } from '../columns/vocabulary.js';

/** Two columns that may name the ends of the flows. */
export interface Pair {
  ends: Ends<Column>;
  /** 3 if the caller or clear headers say so, 2 for marks, 1 for a word on one of them, 0 for values alone. */
  rank: number;
  /** Tells pairs of one rank apart, from 0 to 1. */
  merit: number;
}

/** A table with more columns of ids than this has them by chance. */
const MAX_CANDIDATES = 40;

export const describePair = ({ ends }: Pick<Pair, 'ends'>) =>
  `${quote(ends[0].name)} and ${quote(ends[1].name)}`;

/** Whether a header speaks of a place and nothing else. */
export const namesPlace = ({ header }: Column) => (header.fit('id') ?? header.fit('name')) !== undefined;

export function mayNamePlaces(column: Column): boolean {
  const { header, isDate, isNumeric, isWhole, distinct } = column;
  if (isDate || !distinct.size || (isNumeric && header.isAxis)) return false;
  if (header.side !== undefined && namesPlace(column)) return true;
  if (isNumeric) return isWhole && !header.has([...VALUES, ...MEASURES, ...TIMES]);
  return !header.has(TIMES) || header.has(['ago']);
}

function pairOf(ends: Ends<Column>, given: Ends<Column | undefined>): Pair {
  const strengths = ENDS.map((end) => {
    const { header, isNumeric } = ends[end];
    // Whoever names the destination as the origin wants the flows turned round.
    if (given[end] || (header.side === 1 - end && given[1 - end])) return 3;
    if (header.side !== end) return 0;
    // "from home" and "to work" count people.
    if (isNumeric && !namesPlace(ends[end]) && header.subject !== ends[1 - end].header.subject) return 0;
    return header.isClear ? 3 : 2;
  });
  const [a, b] = ends.map(({ header }) => header);
  const fits = ends.map((column) =>
    column.header.fit('id') !== undefined ? 0.1 : namesPlace(column) ? 0.05 : 0,
  );
  const rank = Math.min(...strengths) || Math.min(1, Math.max(...strengths));
  const ofValues = rank < 2 ? overlap(...ends) / 2 + (ends.some(({ isNumeric }) => isNumeric) ? 0 : 0.1) : 0;
  return { ends, rank, merit: (a.subject === b.subject ? 0.2 : 0) + fits[0] + fits[1] + ofValues };
}

/** Every pair that could be the ends, best first. Without a word for it, the earlier column is the origin. */
export function candidatePairs(columns: Columns, given: Ends<PlaceColumns>): Pair[] {
  const named = given.map(({ id, name }) => columns.given(id ?? name)) as Ends<Column | undefined>;
  const hasSide = ({ header }: Column) => +(header.side !== undefined);
  const usable = columns.free
    .filter(mayNamePlaces)
    .sort((a, b) => hasSide(b) - hasSide(a))
    .slice(0, MAX_CANDIDATES);
  const ofEnd = (end: End) =>
    named[end]
      ? [named[end]]
      : usable.filter(({ header }) => header.side !== (named[1 - end]?.header.side === end ? end : 1 - end));
  const isInOrder = (a: Column, b: Column) =>
    named.some(Boolean) || hasSide(a) || hasSide(b) || columns.all.indexOf(a) < columns.all.indexOf(b);
  return ofEnd(0)
    .flatMap((a) => ofEnd(1).flatMap((b) => (a !== b && isInOrder(a, b) ? [pairOf([a, b], named)] : [])))
    .filter(({ ends, rank }) => rank > 1 || (ends[0].isNumeric === ends[1].isNumeric && !isSameEnd(...ends)))
    .sort((a, b) => b.rank - a.rank || b.merit - a.merit);
}

/** A code and its name, or a column and its copy, would make every flow a loop. */
function isSameEnd(a: Column, b: Column): boolean {
  const equal = a.cells.filter((cell, row) => cell === b.cells[row]).length;
  return (
    equal === a.cells.length || (a.distinct.size < a.cells.length && !overlap(a, b) && areEquivalent(a, b))
  );
}

/** Whether a pair that only its values speak for leads nearly every row back to where it starts. */
export function makesLoops<Place>(
  { ends, rank }: Pair,
  placeOf: (cell: string, end: End) => Place | undefined,
): boolean {
  const [origins, destinations] = ENDS.map((end) => ends[end].cells.map((cell) => placeOf(cell, end)));
  const placed = origins.filter((place, row) => place !== undefined && destinations[row] !== undefined);
  const loops = origins.filter((place, row) => place !== undefined && place === destinations[row]);
  return rank < 2 && loops.length >= placed.length * 0.9;
}

/** Says which pair was taken, unless clear headers leave no doubt. */
export function notePair(columns: Columns, pair: Pair, rivals: Pair[]): void {
  const isOther = ({ ends }: Pair) =>
    ENDS.some((end) => ends[end] !== pair.ends[end] && !areEquivalent(ends[end], pair.ends[end]));
  const others = [...new Set(rivals.filter(isOther).map(describePair))];
  if (pair.rank < 3 || others.length)
    columns.guessed(`Columns ${describePair(pair)} were taken as the origin and the destination`, others);
}

/** The column with the name of one end's place: by its header, or else because it goes with the id. */
export function findName(columns: Columns, end: End, id: Column | undefined): Column | undefined {
  const usable = columns.free.filter(
    (column) => column !== id && !column.isDate && column.header.side === end,
  );
  const goesWithId = (column: Column) =>
    !!id && !column.isNumeric && column.distinct.size > 0 && areEquivalent(column, id);
  const byHeader = bestFitting(usable, 'name')[0];
  // A place's country is not its name.
  if (byHeader && (!id || byHeader.header.fit('name')! < 11 || goesWithId(byHeader))) return byHeader;
  return id?.isNumeric ? usable.find((column) => !!columns.twinOf(column) && goesWithId(column)) : undefined;
}
