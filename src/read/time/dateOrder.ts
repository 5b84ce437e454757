// Which of the three numbers of a date is the day, the month and the year.
import { quote } from '../../util/messages.js';
import { REMEDIES } from '../../util/remedies.js';
import type { Findings } from '../guess/Findings.js';
import { twoDigits } from '../text.js';
import type { DateOrder } from '../types.js';
import { fullYear } from './spellings.js';

/** Where the year, the month and the day stand among the parts that `LOCAL_DATE` finds. */
const POSITIONS: Record<DateOrder, number[]> = { dmy: [3, 2, 1], mdy: [3, 1, 2], ymd: [1, 2, 3] };
const ORDERS = Object.keys(POSITIONS) as DateOrder[];
const IN_WORDS: Record<DateOrder, string> = { dmy: 'day first', mdy: 'month first', ymd: 'year first' };

export function isoOf(parts: string[], order: DateOrder): string {
  const [year, month, day] = POSITIONS[parts[1].length === 4 ? 'ymd' : order].map((at) => parts[at]);
  const [hour, minute, seconds = '', half, zone = ''] = parts.slice(4);
  const clock = hour
    ? `T${twoDigits(half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : hour)}:${minute}${seconds}${zone.trim()}`
    : '';
  // Joined, it is one flat string; added up, a tree of pieces that the collector would have to move.
  return [fullYear(year), twoDigits(month), twoDigits(day) + clock].join('-');
}

const dayOf = (parts: string[], order: DateOrder) => isoOf(parts, order).slice(0, 10);
const spelt = (day: string) =>
  new Date(day).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

/** Counts the dates that go against each order. */
export class DateOrderSurvey {
  #misfits: Record<DateOrder, number> = { dmy: 0, mdy: 0, ymd: 0 };
  /** The orders under which every date is the first of a month. */
  #monthly = new Set(ORDERS);
  /** Dates whose first two numbers differ, for a question to show. */
  #examples: string[][] = [];
  #hasPoints = false;

  add(parts: string[]): void {
    if (parts[1].length === 4) return;
    for (const order of ORDERS) {
      const [year, month, day] = POSITIONS[order];
      if (+parts[month] > 12 || +parts[day] > 31 || parts[year].length < 2) this.#misfits[order]++;
      if (+parts[day] !== 1) this.#monthly.delete(order);
    }
    this.#hasPoints ||= parts[0][parts[1].length] === '.';
    if (this.#examples.length < 100 && +parts[1] !== +parts[2]) this.#examples.push(parts);
  }

  /** The order that the fewest dates go against. It is asked about if another does as well. */
  settle(name: string, findings: Findings): DateOrder {
    const least = Math.min(...Object.values(this.#misfits));
    // Nobody who writes points puts the month first. A column that mixes two orders has to be asked about.
    const fitting = ORDERS.filter((order) => this.#misfits[order] === least || (least > 0 && order !== 'ymd'))
      .filter((order) => !(this.#hasPoints && order !== 'dmy' && !this.#misfits.dmy))
      .sort((a, b) => this.#misfits[a] - this.#misfits[b] || +this.#monthly.has(b) - +this.#monthly.has(a));
    const [best] = fitting;
    const isReadable = (parts: string[]) => fitting.every((order) => !isNaN(Date.parse(dayOf(parts, order))));
    const example = this.#examples.find(isReadable) ?? this.#examples[0];
    if (fitting.length < 2 || !example) return best;
    const [written] = example[0].split(/[ T,]/);
    findings.decide({ dateOrder: best });
    findings.note(
      `Dates such as ${quote(written)} in column ${quote(name)} were read with the ${IN_WORDS[best]}. ${REMEDIES.dateOrder}`,
    );
    findings.ask(
      `Which day is ${quote(written)} in column ${quote(name)}?`,
      fitting.map((dateOrder) => ({
        label: isReadable(example)
          ? `${spelt(dayOf(example, dateOrder))} (${IN_WORDS[dateOrder]})`
          : `Read it with the ${IN_WORDS[dateOrder]}`,
        options: { dateOrder },
      })),
    );
    return best;
  }
}
