// What a spec's time means for the data at hand.
import type { Comparison } from '../../data/ComparedFlows.js';
import type { TimeWindow } from '../../data/presence.js';
import { Spans } from '../../time/Spans.js';
import type { Memo } from '../../util/Memo.js';
import { isInWindow, periodOf, windowOf, type Calendar } from '../data/periods.js';
import type { Rows } from '../data/Rows.js';
import { calendarOf, cutsOf, timeColumnOf, type TimeColumn } from '../data/times.js';
import type { MapTime } from '../spec/types.js';
import type { Row } from './shownRows.js';
import { timeInWords } from './words.js';

export interface Timing {
  calendar: Calendar;
  column: TimeColumn;
  window?: TimeWindow;
  comparison?: Comparison;
  hasControl: boolean;
}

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

/** Whether any of some rows shows at the time that is set. */
export function showsAny(timing: Timing | undefined, rows: Row[]): boolean {
  if (!timing?.hasControl) return rows.length > 0;
  const { cells, times } = timing.column;
  const shown = new Set(cells.filter((_, index) => isInWindow(times[index], timing.window!)));
  return rows.some(({ time }) => shown.has(time!));
}

export function isOneStep({ calendar, window }: Timing): boolean {
  const span = window && new Spans(calendar.timeline).spanOf(window);
  return !!span && span.first === span.last;
}

/** The times that show, as the caption has them. The legend names those of a comparison. */
export function timingInWords({ calendar, window }: Timing, locale: string): string | undefined {
  return window && timeInWords(calendar, locale, window);
}

export function doubtsOfTiming({ calendar, window, comparison }: Timing, locale: string): string[] {
  const { times, span } = calendar.timeline;
  const empty = (comparison ?? [window!]).filter((own) => !times.some((time) => isInWindow(time, own)));
  const inWords = (own: TimeWindow) => timeInWords(calendar, locale, own);
  return empty.map(
    (own) => `time: no row is of ${inWords(own)}. The data has ${inWords({ from: span[0], to: span[1] })}.`,
  );
}
