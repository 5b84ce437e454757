import { END_NAMES, ENDS, type End, type Ends } from '../../data/fields.js';
import { quote } from '../../util/messages.js';
import { dependence, type Column } from '../columns/Column.js';
import { bestFitting, namesOf, ROLE_WORDS, type Columns, type PlaceColumns } from '../columns/Columns.js';
import { AXES, MEASURES, ROLES, TIMES, VALUES } from '../columns/vocabulary.js';

export interface Axes {
  lat: Column;
  lon: Column;
}

const BOTH = ['lat', 'lon'] as const;
const AXIS_WORDS = [ROLES.lat, ROLES.lon, AXES.lat, AXES.lon].flat();

const shareWithin = ({ numbers }: Column, limit: number) =>
  numbers.filter((number) => Math.abs(number) <= limit).length / numbers.filter(Number.isFinite).length;
const positionsOf = ({ lat, lon }: Axes) => lat.cells.map((cell, row) => cell && `${cell} ${lon.cells[row]}`);
export const describeAxes = ({ lat, lon }: Axes) => `${quote(lat.name)} and ${quote(lon.name)}`;

/** Columns of numbers that are named as a latitude and a longitude, in pairs. Degrees go before x and y. */
export function namedPairs(columns: Column[]): Axes[] {
  const stem = ({ header }: Column) =>
    header.words.filter((_, i) => i !== header.words.findIndex((own) => AXIS_WORDS.includes(own))).join();
  for (const isProjected of [false, true]) {
    const [lats, lons] = BOTH.map((axis) =>
      columns.filter(
        ({ header, isNumeric }) => isNumeric && header.role === axis && header.isProjected === isProjected,
      ),
    );
    const pairs = lats.flatMap((lat) => {
      const alike = lons.findIndex((lon) => stem(lon) === stem(lat));
      const isSpokenFor = (lon: Column) => lats.some((other) => stem(other) === stem(lon));
      const index = alike < 0 ? lons.findIndex((lon) => !isSpokenFor(lon)) : alike;
      return index < 0 ? [] : [{ lat, lon: lons.splice(index, 1)[0] }];
    });
    if (pairs.length) return pairs;
  }
  return [];
}

/** Neighbouring columns that can be a position, whatever they are called. */
function pairsInRange(columns: Column[]): Axes[] {
  const mayBeAngle = (column?: Column) =>
    !!column?.isNumeric &&
    shareWithin(column, 180) >= 0.98 &&
    !column.header.has([...VALUES, ...MEASURES, ...TIMES, ...ROLES.id]);
  return columns.slice(1).flatMap((second, i) => {
    const first = columns[i];
    const pair = shareWithin(first, 90) < 0.98 ? { lat: second, lon: first } : { lat: first, lon: second };
    return mayBeAngle(first) && mayBeAngle(second) && shareWithin(pair.lat, 90) >= 0.98 ? [pair] : [];
  });
}

const isPrecise = (pair: Axes, decimals = /[.,]\d\d/) =>
  BOTH.every(
    (axis) => pair[axis].cells.filter((cell) => decimals.test(cell)).length > pair[axis].cells.length / 2,
  );

/** The one position in a table of places whose header does not name it. */
export function pairByValues(columns: Column[]): Axes | undefined {
  const pairs = pairsInRange(columns).filter((pair) => isPrecise(pair, /[.,]\d{3}/));
  return pairs.length === 1 ? pairs[0] : undefined;
}

/** Two positions that are each fixed for an id, or that are precise and have a point in common. */
function twoPairsByValues(columns: Column[]): Axes[] {
  const pairs = pairsInRange(columns);
  const isFixed = (pair: Axes, id: Column) =>
    dependence(id.cells, positionsOf(pair)).share >= 0.95 &&
    dependence(positionsOf(pair), id.cells).share >= 0.95;
  const texts = columns.filter((column) => !column.isNumeric && !column.isDate);
  const areEnds = (a: Axes, b: Axes) => {
    if (new Set([a.lat, a.lon, b.lat, b.lon]).size < 4) return false;
    const isOfPlaces = texts.some((from) =>
      texts.some((to) => {
        if (from === to || !isFixed(a, from) || !isFixed(b, to)) return false;
        const across = dependence([...from.cells, ...to.cells], [...positionsOf(a), ...positionsOf(b)]);
        return across.repeats > 1 && across.share >= 0.95;
      }),
    );
    const origins = new Set(positionsOf(a));
    return (
      isOfPlaces ||
      (isPrecise(a) && isPrecise(b) && positionsOf(b).some((position) => position && origins.has(position)))
    );
  };
  for (const [i, a] of pairs.slice(0, 20).entries()) {
    const b = pairs.slice(i + 1, 20).find((other) => areEnds(a, other));
    if (b) return [a, b];
  }
  return [];
}

function byHeader(columns: Columns, given: PlaceColumns, end: End, ties: string[]): Partial<Axes> {
  const found: Partial<Axes> = {};
  for (const axis of BOTH) {
    const ofEnd = columns.free.filter(({ header }) => header.side === end && header.role === axis);
    // A mark alone is too little to take a column of words for one of numbers.
    const [clear, numeric] = [
      ofEnd.filter(({ header }) => header.isClear && !header.isProjected),
      ofEnd.filter(({ isNumeric }) => isNumeric),
    ];
    const fitting = [clear.filter((column) => numeric.includes(column)), numeric, clear]
      .map((some) => bestFitting(some, axis))
      .find((best) => best.length);
    if (given[axis] !== undefined) found[axis] = columns.given(given[axis]);
    else if (fitting?.length === 1) found[axis] = fitting[0];
    else if (fitting)
      ties.push(`one ${END_NAMES[end]} ${ROLE_WORDS[axis]} (it could be any of ${namesOf(fitting)})`);
  }
  return found;
}

/** The coordinates of both ends, as far as the table has them. What it lacks goes into `needs`. */
export function findCoordinates(
  columns: Columns,
  given: Ends<PlaceColumns>,
  needs: string[],
): Ends<Partial<Axes>> {
  const ends = ENDS.map((end) => byHeader(columns, given[end], end, needs)) as Ends<Partial<Axes>>;
  if (needs.length) return ends;
  const found = ends.flatMap(({ lat, lon }) => [lat, lon]);
  const open = ENDS.filter((end) => !ends[end].lat && !ends[end].lon && !given[end].lat && !given[end].lon);
  const rest = columns.free.filter((column) => !found.includes(column));
  let pairs = namedPairs(rest.filter(({ header }) => header.side === undefined));
  if (!pairs.length && open.length === 2) pairs = twoPairsByValues(rest);
  if (open.length && pairs.length > open.length) {
    needs.push(`the positions of the ends (they could be any of ${pairs.map(describeAxes).join('; ')})`);
    return ends;
  }
  if (pairs.length === open.length) open.forEach((end, i) => (ends[end] = pairs[i]));

  for (const end of ENDS)
    for (const axis of BOTH) if (!ends[end][axis]) needs.push(`the ${END_NAMES[end]} ${ROLE_WORDS[axis]}`);
  return ends;
}

/** Says which columns were taken, unless the caller or clear headers have named them. */
export function noteAxes(columns: Columns, ends: Ends<Axes>, given: Ends<PlaceColumns>): void {
  if (ENDS.every((end) => given[end].lat || (ends[end].lat.header.isClear && ends[end].lat.header.role)))
    return;
  const [from, to] = ends.map(describeAxes);
  columns.guessed(
    `Columns ${from} were taken as the origin’s latitude and longitude, and ${to} as the destination’s`,
  );
}
