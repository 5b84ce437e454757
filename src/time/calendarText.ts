// Dates without a clock, which stand for a whole year, month or day.
import { toTime } from '../util/values.js';
import { DAY, type Zone } from './Zone.js';

const CALENDAR_TEXT = /^\d{4}(-\d\d){0,2}$/;

export const isCalendarText = (value: unknown): value is string =>
  typeof value === 'string' && CALENDAR_TEXT.test(value.trim());

/** The last millisecond of a year, a month or a day that starts at `start`. Any other text is one moment. */
export function endOfCalendarText(text: string, start: number): number {
  const date = new Date(start);
  if (/^\d{4}$/.test(text)) return date.setUTCFullYear(date.getUTCFullYear() + 1) - 1;
  if (/^\d{4}-\d\d$/.test(text)) return date.setUTCMonth(date.getUTCMonth() + 1) - 1;
  return isCalendarText(text) ? start + DAY - 1 : start;
}

/** The first and the last millisecond of a year, a month or a day, by the clocks of a zone. */
export function spanOfCalendarText(given: string, zone: Zone): [first: number, last: number] {
  const text = given.trim();
  const start = toTime(text.includes('-') ? text : `${text}-01`);
  return [zone.fromWall(start), zone.fromWall(endOfCalendarText(text, start) + 1) - 1];
}
