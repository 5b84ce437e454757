// Zero is what many systems write for a position that they do not know.
import { quantile } from 'd3-array';
import { toNumber } from '../../util/values.js';
import { sampleRows } from '../columns/Column.js';
import type { Pacer } from '../Pacer.js';

/** The longitudes and latitudes of one end, or of the places. */
export type Coordinates = [xs: unknown[], ys: unknown[]];

/** In degrees. The nearest land is about this far from 0, 0. */
const LEAST_GAP = 4;

export const NULL_ISLAND = 'a position of 0, far from all the others';

/** The rows with a zero that lies further from the other positions than those lie from each other, each with its end. */
export async function findStrayZeros(
  ends: Coordinates[],
  pacer: Pacer,
  notes: string[],
): Promise<Map<number, number>> {
  const { length } = ends[0][0];
  const pointAt = ([xs, ys]: Coordinates, row: number) => [toNumber(xs.at(row)), toNumber(ys.at(row))];
  const suspects: number[] = [];
  await pacer.each(length, (row) => {
    if (ends.some(([xs, ys]) => xs.at(row) === 0 || ys.at(row) === 0)) suspects.push(row);
  });
  const strays = new Map<number, number>();
  const others = (suspects.length ? sampleRows(length) : [])
    .map((row) => ends.map((end) => pointAt(end, row)))
    .filter((points) => points.flat().every(Boolean))
    .flat();
  if (others.length < 2) return strays;
  // Logs that have zeros have other wild positions too.
  const box = [0, 1].map((axis) =>
    [0.05, 0.95].map((share) => quantile(others, share, (point) => point[axis])!),
  );
  const spread = Math.hypot(...box.map(([least, most]) => most - least));
  const gapOf = (at: number, axis: number) => Math.max(box[axis][0] - at, at - box[axis][1], 0);
  const isFar = (point: number[]) => {
    const gaps = point.map(gapOf);
    if (point.every((at) => at === 0)) return Math.hypot(...gaps) > Math.max(spread, LEAST_GAP);
    // London and Quito have one zero too, but not the other coordinate of some far city.
    const axis = point.indexOf(0);
    return axis >= 0 && gaps[axis] > Math.max(spread * 20, LEAST_GAP) && gaps[1 - axis] <= spread;
  };
  let kept = 0;
  await pacer.each(suspects.length, (i) => {
    const points = ends.map((end) => pointAt(end, suspects[i]));
    const end = points.findIndex(isFar);
    if (end >= 0) strays.set(suspects[i], end);
    else if (points.some(([x, y]) => x === 0 && y === 0)) kept++;
  });
  if (kept && others.flat().some((at) => at % 1))
    notes.push(`The position 0, 0 in ${kept} of the rows was kept, but may stand for one that is not known.`);
  return strays;
}
