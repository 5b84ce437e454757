// The ids of the ends in a table that has their positions too.
import { ENDS, type End, type Ends } from '../../data/fields.js';
import { extent } from '../../util/values.js';
import { dependence, type Column } from '../columns/Column.js';
import { namesOf } from '../columns/Columns.js';
import { SHARE } from '../shares.js';
import type { EndsSearch, Point } from './EndsReading.js';
import { describePair, findName, mayNamePlaces } from './pairs.js';

export interface Identity {
  id?: Column;
  name?: Column;
}

interface Candidate {
  column: Column;
  /** Lower is better. */
  cost: number;
  /** The caller or a clear header says that it is the id. */
  isStated: boolean;
}

/**
 * The cost of a column by what its header says. One that says "id" costs its number of words, which is less than any
 * of these, and one that says "name" that much more than `ofName`.
 */
const COST = { givenName: 9, ofName: 10, ofSide: 30, unmarked: 40 };
/** These only part columns whose headers are alike. */
const TIE_COST = { notLocating: 0.25, onlyMarked: 0.4 };
const MAX_CANDIDATES = 12;

function costOfHeader({ header }: Column, end: End): number {
  if (header.side !== end) return COST.unmarked;
  const asName = header.fit('name');
  return header.fit('id') ?? (asName === undefined ? COST.ofSide : COST.ofName + asName);
}

/** Positions as text that tells them apart. */
export const keysOf = (points: Ends<(Point | undefined)[]>) =>
  points.map((some) => some.map((point) => point?.join() ?? '')) as Ends<string[]>;

/** Judges columns by whether they go with the positions of the sampled rows. */
class Whereabouts {
  #keys: Ends<string[]>;
  #tolerance: number;

  constructor(readonly points: Ends<(Point | undefined)[]>) {
    this.#keys = keysOf(points);
    const spans = [0, 1].map((axis) => {
      const [least, most] = extent(points.flat().map((point) => (point?.some(Boolean) ? point[axis] : NaN)));
      return most - least;
    });
    // The positions that a dockless bike reports scatter around its station.
    this.#tolerance = Math.max(...spans) / 100;
  }

  #isNear = (a: Point, b: Point) => Math.abs(a[0] - b[0]) + Math.abs(a[1] - b[1]) <= this.#tolerance;

  locates({ cells }: Column, end: End): boolean {
    return (
      dependence(cells, this.points[end], this.#isNear).share >= SHARE.most &&
      dependence(this.#keys[end], cells).share >= SHARE.most
    );
  }

  /** Whether the places that are at both ends have the same id at each; undefined if there are none. */
  agree(origin: Column, destination: Column): boolean | undefined {
    const byPosition = new Map(this.#keys[0].map((key, row) => [key, origin.cells[row]]));
    const byId = new Map(origin.cells.map((id, row) => [id, this.points[0][row]]));
    const verdicts = destination.cells.flatMap((id, row) => {
      const [point, known, at] = [this.points[1][row], byPosition.get(this.#keys[1][row]), byId.get(id)];
      if (!id || !point) return [];
      return at ? [this.#isNear(at, point)] : known ? [false] : [];
    });
    return verdicts.length ? verdicts.filter(Boolean).length >= verdicts.length / 2 : undefined;
  }

  get sharesPlaces(): boolean {
    const origins = new Set(this.#keys[0]);
    return this.#keys[1].some((key) => key && origins.has(key));
  }
}

function candidatesOf(search: EndsSearch, end: End, whereabouts: Whereabouts): Candidate[] {
  const [{ columns, free }, given] = [search, search.given[end]];
  if (given.id !== undefined)
    return [columns.given(given.id) ?? []].flat().map((column) => ({ column, cost: 0, isStated: true }));
  const named = columns.given(given.name);
  return free
    .filter((column) => column === named || (column.header.side !== 1 - end && mayNamePlaces(column)))
    .flatMap((column) => {
      const { header } = column;
      const isOfEnd = header.side === end;
      const isStated = isOfEnd && header.isClear && header.fit('id') !== undefined;
      const locates = whereabouts.locates(column, end);
      const fit = column === named ? COST.givenName : costOfHeader(column, end);
      // "data source" has a side but no like at the other end, and a bare number may be anything.
      const isLikely =
        fit < COST.ofSide || (isOfEnd ? !!columns.twinOf(column) : !column.isNumeric || header.role === 'id');
      return isStated || (locates && isLikely)
        ? [
            {
              column,
              cost: fit + (locates ? 0 : TIE_COST.notLocating) + (header.isClear ? 0 : TIE_COST.onlyMarked),
              isStated,
            },
          ]
        : [];
    })
    .sort((a, b) => a.cost - b.cost)
    .slice(0, MAX_CANDIDATES);
}

/** A number that nothing but its side speaks for may be any measure of the trip. */
const needsProof = ({ column, cost }: Candidate) =>
  cost >= COST.unmarked || (column.isNumeric && !column.header.namesPlace && cost > COST.givenName);

function areOfOneKind(a: Candidate, b: Candidate, whereabouts: Whereabouts): boolean {
  if (a.column === b.column) return false;
  if (
    (a.isStated && b.isStated && a.column.header.subject === b.column.header.subject) ||
    a.cost + b.cost === 0
  )
    return true;
  const isAlike = a.column.isNumeric === b.column.isNumeric && !needsProof(a) && !needsProof(b);
  return whereabouts.agree(a.column, b.column) ?? isAlike;
}

function chooseIds(
  notes: string[],
  candidates: Ends<Candidate[]>,
  whereabouts: Whereabouts,
): (Candidate | undefined)[] {
  const [best] = candidates[0]
    .flatMap((a) => candidates[1].filter((b) => areOfOneKind(a, b, whereabouts)).map((b) => [a, b]))
    .sort(([a, b], [c, d]) => a.cost + b.cost - c.cost - d.cost);
  if (best) {
    if (
      best.some(
        ({ column, cost }) => cost >= COST.ofSide || (cost > COST.givenName && !column.header.isClear),
      )
    )
      notes.push(
        `Columns ${describePair([best[0].column, best[1].column])} were taken to name the origin and the destination.`,
      );
    return best;
  }
  const singles = candidates.map((some) => some.find((candidate) => !needsProof(candidate)));
  // Ids of two kinds would make two places of one.
  if (!whereabouts.sharesPlaces || !singles.some(Boolean)) return singles;
  const guesses = singles.flatMap((single) => (single?.cost ? [single.column] : []));
  if (guesses.length)
    notes.push(
      `Places are told apart by their positions, since ${namesOf(guesses)} cannot serve as ids for both ends.`,
    );
  return singles.map((single) => (single?.cost ? undefined : single));
}

/** @param points The positions in the sampled rows. */
export function findIds(search: EndsSearch, points: Ends<(Point | undefined)[]>) {
  const { columns, given } = search;
  const whereabouts = new Whereabouts(points);
  const candidates = ENDS.map((end) => candidatesOf(search, end, whereabouts)) as Ends<Candidate[]>;
  const notes: string[] = [];
  const chosen = chooseIds(notes, candidates, whereabouts);
  const identities = ENDS.map((end): Identity => {
    const id = chosen[end]?.column;
    if (given[end].name !== undefined) return { id, name: columns.given(given[end].name) };
    const isName = id?.header.fit('id') === undefined && !id?.isNumeric;
    const unused = id ? undefined : candidates[end].find((other) => !needsProof(other))?.column;
    return { id, name: (isName && id) || (findName(search, end, id) ?? unused) };
  }) as Ends<Identity>;
  return { identities, notes };
}
