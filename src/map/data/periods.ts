// Between the times that a spec writes and the windows that a layer takes.
import type { TimeWindow } from '../../data/presence.js';
import { endOfCalendarText } from '../../time/calendarText.js';
import type { Timeline } from '../../time/Timeline.js';
import { DAY } from '../../time/Zone.js';
import { list, quote } from '../../util/messages.js';
import { toNumber, toTime } from '../../util/values.js';
import { refuse } from '../spec/check.js';
import type { Moment, Period } from '../spec/types.js';

/** A timeline, with the words for its times if they are only counted. */
export interface Calendar {
  timeline: Timeline;
  labels?: string[];
}

const HAS_OFFSET = /[T ].*(Z|UTC|GMT|[-+]\d\d(:?\d\d)?)$/i;
const CLOCK = /^\d\d:\d\d(:\d\d(\.\d+)?)?$/;
/** The day that a `Cycle` folds all days onto. */
const FOLDED_DAY = '2024-01-01';

function spanOfDate(text: string, { zone, cycle }: Timeline): number[] {
  if (cycle?.name === 'day' && CLOCK.test(text)) text = `${FOLDED_DAY}T${text}`;
  const start = toTime(/^\d{4}$/.test(text) ? `${text}-01` : text);
  if (Number.isNaN(start) || HAS_OFFSET.test(text) || /^-?\d{5,}$/.test(text)) return [start, start];
  return [zone.fromWall(start), zone.fromWall(endOfCalendarText(text, start) + 1) - 1];
}

/** The first and last time that a moment stands for. */
function spanOf(moment: Moment, { timeline, labels }: Calendar, member: string): number[] {
  const number = labels ? labels.indexOf(`${moment}`) : toNumber(moment);
  if (labels && number < 0) refuse(member, `must be one of ${list(labels)}, not ${quote(moment)}.`);
  const span = timeline.isDate ? spanOfDate(`${moment}`.trim(), timeline) : [number, number];
  const wanted = timeline.isDate ? 'an ISO date such as "2024-03-31"' : 'a number, as the data’s times are';
  if (span.some(Number.isNaN)) refuse(member, `must be ${wanted}, not ${quote(moment)}.`);
  return span;
}

export function windowOf(period: Period, calendar: Calendar, member: string): TimeWindow {
  const [first, last] = Array.isArray(period) ? period : [period, period];
  const [[from], [, to]] = [first, last].map((moment) => spanOf(moment, calendar, member));
  const { cycle } = calendar.timeline;
  if (!cycle && from > to) refuse(member, 'ends before it starts.');
  if (!cycle) return { from, to };
  const [start, end] = [cycle.fold(from), cycle.fold(to)];
  return { from: start > end ? start - cycle.period : start, to: end, folding: cycle };
}

/** As short as keeps the meaning: a whole day is its date. */
function momentOf(time: number, isEnd: boolean, { timeline, labels }: Calendar): Moment {
  if (!timeline.isDate) return labels?.[time] ?? time;
  const wall = timeline.zone.toWall(time);
  const isWholeDay = (isEnd && timeline.steps.interval ? wall + 1 : wall) % DAY === 0;
  const goesByDays = (timeline.steps.interval ?? timeline.grain!).length >= DAY;
  return isWholeDay && goesByDays ? new Date(wall).toISOString().split('T')[0] : new Date(time).toISOString();
}

export function periodOf({ from, to, folding }: TimeWindow, calendar: Calendar): Period {
  const start = folding && from < calendar.timeline.cycle!.start ? from + folding.period : from;
  const [first, last] = [momentOf(start, false, calendar), momentOf(to, true, calendar)];
  return first === last ? first : [first, last];
}

export function isInWindow(time: number, { from, to, folding }: TimeWindow): boolean {
  const unwound = folding && time > to ? time - folding.period : time;
  return unwound >= from && unwound <= to;
}
