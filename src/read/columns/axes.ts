// Pairs of columns that are a latitude and a longitude.
import { quote } from '../../util/messages.js';
import { SHARE } from '../shares.js';
import { dependence, type Column } from './Column.js';
import { AXES, MEASURES, ROLES, TIMES, VALUES } from './vocabulary.js';

export interface Axes {
  lat: Column;
  lon: Column;
}

export const BOTH = ['lat', 'lon'] as const;
/** The share of a column's numbers that have to be possible as degrees. */
const IN_RANGE = 0.98;
const AXIS_WORDS = [ROLES.lat, ROLES.lon, AXES.lat, AXES.lon].flat();

const shareWithin = ({ numbers }: Column, limit: number) =>
  numbers.filter((number) => Math.abs(number) <= limit).length / numbers.filter(Number.isFinite).length;
export const positionsOf = ({ lat, lon }: Axes) =>
  lat.cells.map((cell, row) => cell && `${cell} ${lon.cells[row]}`);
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
    shareWithin(column, 180) >= IN_RANGE &&
    !column.header.has([...VALUES, ...MEASURES, ...TIMES, ...ROLES.id]);
  return columns.slice(1).flatMap((second, i) => {
    const first = columns[i];
    const pair =
      shareWithin(first, 90) < IN_RANGE ? { lat: second, lon: first } : { lat: first, lon: second };
    return mayBeAngle(first) && mayBeAngle(second) && shareWithin(pair.lat, 90) >= IN_RANGE ? [pair] : [];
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
export function twoPairsByValues(columns: Column[]): Axes[] {
  const pairs = pairsInRange(columns);
  const isFixed = (pair: Axes, id: Column) =>
    dependence(id.cells, positionsOf(pair)).share >= SHARE.allButStrays &&
    dependence(positionsOf(pair), id.cells).share >= SHARE.allButStrays;
  const texts = columns.filter((column) => !column.isNumeric && !column.isDate);
  const areEnds = (a: Axes, b: Axes) => {
    if (new Set([a.lat, a.lon, b.lat, b.lon]).size < 4) return false;
    const isOfPlaces = texts.some((from) =>
      texts.some((to) => {
        if (from === to || !isFixed(a, from) || !isFixed(b, to)) return false;
        const across = dependence([...from.cells, ...to.cells], [...positionsOf(a), ...positionsOf(b)]);
        return across.repeats > 1 && across.share >= SHARE.allButStrays;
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
