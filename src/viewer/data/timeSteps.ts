import { tickStep } from 'd3-array';
import { grainOf } from '../../time/intervals.js';
import { DATE_FORMATS } from '../../time/Readout.js';
import { DAY, HOUR, MINUTE, UTC } from '../../time/Zone.js';
import { extent } from '../../util/values.js';

/** The most that the time control steps through one by one. */
const MAX_STEPS = 200;

type Rounding = (time: number) => number;
const downTo =
  (size: number): Rounding =>
  (time) =>
    Math.floor(time / size) * size;
const toMonths =
  (count: number): Rounding =>
  (time) => {
    const date = new Date(time);
    return Date.UTC(0, downTo(count)((date.getUTCFullYear() - 1900) * 12 + date.getUTCMonth()));
  };

function distinct(times: Float64Array, round: Rounding): number[] | undefined {
  const found = new Set<number>();
  for (const time of times) if (time === time && found.add(round(time)).size > MAX_STEPS) return;
  return [...found].sort((a, b) => a - b);
}

/** Gathers times into steps that are few enough to play, and full enough to see. Undefined for fewer than two. */
export function stepsFor(times: Float64Array, isDate: boolean) {
  const [first, last] = extent(times);
  if (!(first < last)) return;
  const roundings = isDate
    ? [
        ...[MINUTE, 10 * MINUTE, HOUR, DAY]
          .filter((size) => size === DAY || (last - first) / size <= 72)
          .map(downTo),
        ...[1, 12, 120, 1200].map(toMonths),
      ]
    : [downTo(tickStep(first, last, 50))];
  // The times of a timetable or of a survey are steps as they are.
  const isStepped = times.length < 50 || !isDate || times.every((time) => !(time % (15 * MINUTE)));
  const round = [...(isStepped ? [(time: number) => time] : []), ...roundings].find((own) =>
    distinct(times, own),
  );
  const steps = round && distinct(times, round);
  if (!steps || steps.length < 2) return;
  const dates = new Intl.DateTimeFormat(undefined, {
    ...DATE_FORMATS[grainOf(steps, UTC).unit],
    timeZone: 'UTC',
  });
  const indices = new Map(steps.map((step, index) => [step, index]));
  return {
    labels: steps.map((step) => (isDate ? dates.format(step) : `${+step.toPrecision(12)}`)),
    indexOf: (time: number) => indices.get(round(time)) ?? null,
  };
}
