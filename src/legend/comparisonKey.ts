// What a legend says differently while its numbers are changes.
import type { Comparison, Period } from '../data/ComparedFlows.js';
import type { RowTable } from '../data/RowTable.js';
import { extent, toNumber } from '../util/values.js';
import type { Item } from './types.js';
import { Wording } from './Wording.js';

const DAY = 86_400_000;

/** The parts of a date that tell a table's times apart; undefined if they are plain numbers. */
function dateFormatOf(table: RowTable): Intl.DateTimeFormatOptions | undefined {
  const { times } = table.contents;
  const row = times.findIndex((time) => !Number.isNaN(time));
  if (row < 0 || toNumber(table.get(row, table.rules.timeField!)) <= 1e11) return;
  if (times.some((time) => time % DAY)) return { dateStyle: 'medium', timeStyle: 'short' };
  const dates = [...new Set(times)].map((time) => new Date(time));
  if (dates.some((date) => date.getUTCDate() > 1)) return { dateStyle: 'medium' };
  return { year: 'numeric', month: dates.some((date) => date.getUTCMonth()) ? 'short' : undefined };
}

/** Names both times. An open end is named as the data's own. */
export function comparisonCaption(comparison: Comparison, table: RowTable, wording: Wording): Item {
  const [first, last] = extent(table.contents.times);
  const dates = dateFormatOf(table);
  const format = dates && new Intl.DateTimeFormat(wording.options.locale, { ...dates, timeZone: 'UTC' });
  const nameOf = ({ from, to }: Period) => {
    const start = from > -Infinity ? from : Math.min(first, to);
    const end = to < Infinity ? to : Math.max(last, start);
    // Without data an open end has no name, and a Date has its limits.
    if (Number.isNaN(+new Date(start) + +new Date(end))) return '…';
    if (format) return format.formatRange(start, end);
    return start === end ? `${start}` : `${start}–${end}`;
  };
  const [from, to] = comparison.map(nameOf);
  return { kind: 'text', text: wording.messages.comparison({ from, to }) };
}

/** Writes a plus before a rise. */
export class SignedWording extends Wording {
  override value(value: number, among?: number[]): string {
    const text = super.value(value, among);
    return value > 0 && !text.includes('+') ? `+${text}` : text;
  }
}
