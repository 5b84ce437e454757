// What a spec's time means for the data at hand.
import type { Comparison } from '../../data/ComparedFlows.js';
import type { TimeWindow } from '../../data/presence.js';
import { namesOfComparison } from '../../time/Readout.js';
import { Spans } from '../../time/Spans.js';
import type { Memo } from '../../util/Memo.js';
import { errorOf } from '../../util/messages.js';
import { isInWindow, periodOf, windowOf, type Calendar } from '../data/periods.js';
import type { Rows } from '../data/Rows.js';
import { calendarOf, cutsOf, timeColumnOf, type TimeColumn } from '../data/times.js';
import type { Cell, MapTime } from '../spec/types.js';
import type { CompleteSpec } from './complete.js';
import { say } from './phrasing.js';
import type { Row } from './shownRows.js';
import { readoutOptions, timeInWords } from './words.js';

export interface Timing {
  calendar: Calendar;
  column: TimeColumn;
  window?: TimeWindow;
  comparison?: Comparison;
  hasControl: boolean;
}

/** An error lists so many times one by one. */
const MOST_LISTED = 12;

const hasRowsIn = ({ timeline }: Calendar, window: TimeWindow) =>
  timeline.times.some((time) => isInWindow(time, window));

function stepsOf({ timeline }: Calendar): TimeWindow[] {
  const spans = new Spans(timeline);
  return spans.stops.map((stop) => spans.windowAt(stop));
}

/** A control shows whole steps: those that a window reaches into, or without one the last. */
function wholeSteps({ timeline }: Calendar, window?: TimeWindow): TimeWindow {
  const { starts, ends, count } = timeline.steps;
  const missesAll =
    window &&
    !window.folding &&
    !starts.some((start, step) => start <= window.to && ends[step] >= window.from);
  if (missesAll) return window;
  const { first, last } = window ? new Spans(timeline).spanOf(window) : { first: count - 1, last: count - 1 };
  return new Spans(timeline, { count: last - first + 1 }).windowAt(starts[last]);
}

export function timingOf(time: MapTime, rows: Rows, memo: Memo): Timing | undefined {
  if (time.at === undefined && !time.compare && !time.control) return;
  const calendar = memo.run(calendarOf, rows, time.step, time.cycle, time.timeZone);
  const comparison = time.compare?.map((period, i) => windowOf(period, calendar, `time.compare[${i}]`));
  const hasControl = !!time.control && !comparison;
  const given = time.at === undefined || comparison ? undefined : windowOf(time.at, calendar, 'time.at');
  const window = hasControl ? wholeSteps(calendar, given) : given;
  const cuts = memo.settle(cutsOf, calendar, comparison ?? (hasControl ? [] : [window!]));
  const column = memo.run(timeColumnOf, rows, calendar, cuts);
  return { calendar, column, window, comparison: comparison as Comparison | undefined, hasControl };
}

/** The windows that a control plays through. */
export const windowsOf = (timing: Timing | undefined, memo: Memo) =>
  timing?.hasControl ? memo.run(stepsOf, timing.calendar) : [];

/** The steps for a user to choose from, whether or not the spec has a time yet. */
export function listTimes(rows: Rows, { step, cycle, timeZone }: MapTime = {}, locale: string) {
  if (!rows.time?.table.contents.times.some(Number.isFinite)) return [];
  const calendar = calendarOf(rows, step, cycle, timeZone);
  return stepsOf(calendar).map((window) => ({
    at: periodOf(window, calendar),
    label: timeInWords(calendar, locale, window),
  }));
}

/** How a row counts at the time that is set: 1, or -1 before a change, and undefined if it does not show. */
export function weightsAtTime(timing: Timing | undefined): (row: Row) => number | undefined {
  if (!timing?.hasControl && !timing?.comparison) return () => 1;
  const { cells, times } = timing.column;
  const [before, after] = timing.comparison ?? [undefined, timing.window!];
  const weights = new Map<Cell | undefined, number>();
  times.forEach((time, index) => {
    const [isBefore, isAfter] = [!!before && isInWindow(time, before), isInWindow(time, after)];
    if (isBefore || isAfter) weights.set(cells[index], +isAfter - +isBefore);
  });
  return ({ time }) => weights.get(time);
}

/** Whether any of some rows shows at the time that is set. */
export function showsAny(timing: Timing | undefined, rows: Row[]): boolean {
  const weightOf = weightsAtTime(timing);
  return rows.some((row) => weightOf(row) !== undefined);
}

/** The times that show, as the caption has them. */
export function timingInWords(
  { calendar, window, comparison }: Timing,
  spec: CompleteSpec,
): string | undefined {
  if (!comparison) return window && timeInWords(calendar, spec.locale, window);
  const { table, options } = calendar.timeline;
  const naming = { ...readoutOptions(calendar, spec.locale), timeZone: options.timeZone };
  const [from, to] = namesOfComparison(comparison, table, naming);
  return say(spec, 'comparison', { from, to });
}

function timesInWords(calendar: Calendar): string {
  const steps = stepsOf(calendar).filter((step) => hasRowsIn(calendar, step));
  const names = steps.map((step) => timeInWords(calendar, 'en', step));
  if (names.length <= MOST_LISTED) return names.join(', ');
  return `${names.length} times from ${names[0]} to ${names.at(-1)}`;
}

/**
 * Against a time without data, every flow would seem to have come or gone.
 * @param rows Before any filter, since the flows that a filter keeps may truly have stopped.
 */
export function requireComparable({ calendar, comparison }: Timing, time: MapTime, rows: Rows): void {
  if (!comparison || comparison.every((window) => hasRowsIn(calendar, window))) return;
  const whole = calendarOf(rows, time.step, time.cycle, time.timeZone);
  const side = comparison.findIndex((window) => !hasRowsIn(whole, window));
  if (side < 0) return;
  const [member, asked] = [`time.compare[${side}]`, timeInWords(whole, 'en', comparison[side])];
  const error = errorOf(
    `${member} is ${asked}, and no row is of that time. The data has ${timesInWords(whole)}.`,
  );
  throw Object.assign(error, { member, isAboutData: true });
}

export function doubtsOfTiming({ calendar, window, comparison }: Timing, locale: string): string[] {
  const { span } = calendar.timeline;
  const empty = (comparison ?? [window!]).filter((own) => !hasRowsIn(calendar, own));
  const inWords = (own: TimeWindow) => timeInWords(calendar, locale, own);
  return empty.map(
    (own) => `time: no row is of ${inWords(own)}. The data has ${inWords({ from: span[0], to: span[1] })}.`,
  );
}
