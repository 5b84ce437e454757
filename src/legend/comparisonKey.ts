// What a legend says differently while its numbers are changes.
import type { Comparison, Period } from '../data/ComparedFlows.js';
import type { RowTable } from '../data/RowTable.js';
import { Readout } from '../time/Readout.js';
import { Timeline } from '../time/Timeline.js';
import type { Item } from './types.js';
import { Wording } from './Wording.js';

const isDateable = (time: number) => !Number.isNaN(+new Date(time));

/** Names a period as the time control does. An open end is named as the data's own. */
function nameOf({ from, to }: Period, readout: Readout): string {
  const { span, isDate } = readout.timeline;
  const start = from > -Infinity ? from : Math.min(span[0], to);
  const end = to < Infinity ? to : Math.max(span[1], start);
  return isDate && ![start, end].every(isDateable) ? '…' : readout.window({ from: start, to: end });
}

/** Names both times, unless the data has none, and so nothing tells dates from numbers. */
export function comparisonCaption(comparison: Comparison, table: RowTable, wording: Wording): Item[] {
  if (table.contents.times.every(Number.isNaN)) return [];
  const readout = new Readout(new Timeline(table, {}), { locale: wording.options.locale });
  const [from, to] = comparison.map((period) => nameOf(period, readout));
  return [{ kind: 'text', text: wording.messages.comparison({ from, to }) }];
}

/** Writes a plus before a rise. */
export class SignedWording extends Wording {
  override value(value: number, among?: number[]): string {
    const text = super.value(value, among);
    return value > 0 && !text.includes('+') ? `+${text}` : text;
  }
}
