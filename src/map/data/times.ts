// Gathers the rows' times into steps, so that a map holds sums and not single trips.
import { REMEDIES } from '../../util/remedies.js';
import { bisectRight } from 'd3-array';
import type { TimeWindow } from '../../data/presence.js';
import { Timeline } from '../../time/Timeline.js';
import { extent } from '../../util/values.js';
import { refuse } from '../spec/check.js';
import type { Cell, MapTime } from '../spec/types.js';
import type { Calendar } from './periods.js';
import type { Rows } from './Rows.js';

export interface TimeColumn {
  name: string;
  labels?: string[];
  /** A cell that stands for the step's rows, and its time on the timeline. Null and NaN are for rows without one. */
  cells: Cell[];
  times: number[];
  indexOf(flow: number): number;
}

export function calendarOf(rows: Rows, step?: number, cycle?: MapTime['cycle'], timeZone?: string): Calendar {
  const [first] = extent(rows.time?.table.contents.times ?? []);
  if (!rows.time || first === Infinity)
    refuse('time', `needs a column of times, and none was found. ${REMEDIES.time}`);
  const { table, labels } = rows.time;
  const plain = new Timeline(table, { window: true, step, timeZone });
  if (cycle && !plain.isDate) refuse('time.cycle', 'needs dates, and the data’s times are plain numbers.');
  return { timeline: cycle ? new Timeline(table, { ...plain.options, cycle }) : plain, labels };
}

/** The length of the steps, if they gather times. A timeline of the sums needs it to find the same ones. */
export function stepOf({ steps, options }: Timeline): number | undefined {
  if (options.step || steps.starts === steps.ends) return options.step;
  return steps.interval?.length ?? +(steps.starts[1] - steps.starts[0]).toPrecision(12);
}

/** Where a new sum starts: at each step, and within one at the ends of the windows, which thus stay exact. */
export function cutsOf({ timeline }: Calendar, windows: TimeWindow[]): number[] {
  const { steps, isDate, isWhole, cycle } = timeline;
  if (steps.starts === steps.ends) return steps.starts;
  const after = (to: number) =>
    isDate || isWhole ? Math.floor(to) + 1 : to + Math.abs(to || 1) * Number.EPSILON;
  const cuts = windows.flatMap(({ from, to }) => [
    cycle && from < cycle.start ? from + cycle.period : from,
    ...(steps.ends.includes(to) ? [] : [after(to)]),
  ]);
  return [...new Set([...steps.starts, ...cuts])].sort((a, b) => a - b);
}

export function timeColumnOf(rows: Rows, { timeline }: Calendar, cuts: number[]): TimeColumn {
  const { name, labels, table } = rows.time!;
  const { times, isDate } = timeline;
  const cutOf = (flow: number) =>
    Number.isNaN(times[flow]) ? cuts.length : bisectRight(cuts, times[flow]) - 1;
  const earliest: number[] = [];
  times.forEach((time, flow) => {
    const cut = cutOf(flow);
    if (!(times[earliest[cut]] <= time)) earliest[cut] = flow;
  });
  // A date stays as it was written, since that tells its zone.
  const dateAt = (flow: number | undefined) => {
    const cell = flow === undefined ? null : table.get(flow, table.rules.timeField!);
    return cell instanceof Date ? cell.toISOString() : (cell as Cell);
  };
  return {
    name,
    labels,
    cells: [...cuts.map((start, cut) => (isDate ? dateAt(earliest[cut]) : start)), null],
    times: [...cuts.map((start, cut) => (isDate ? times[earliest[cut]] : start)), NaN],
    indexOf: cutOf,
  };
}
