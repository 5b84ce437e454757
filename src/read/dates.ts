import { quote } from '../util/messages.js';
import { isBlank, toNumber, toTime } from '../util/values.js';
import { fullYear, inDigits, LOCAL_DATE } from './dateSpellings.js';
import type { Pacer } from './Pacer.js';
import type { Table } from './types.js';

export interface DateRules {
  order?: 'dmy' | 'mdy';
  /** What the header lets a number be: a date in digits such as 20241231, or that or a spreadsheet's day too. */
  numbers?: 'digits' | 'days';
}

/** The day on which a spreadsheet's count reaches 1970. */
const EPOCH_DAY = 25_569;
const IN_DIGITS = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)?$/;

const twoDigits = (value: string | number) => `${value}`.padStart(2, '0');

/** In UTC, and without a clock at midnight. */
export function isoText(date: Date): string {
  return isNaN(+date) ? '' : date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
}

export function looksLikeDate(cell: string): boolean {
  return (
    /\d/.test(cell) && isNaN(toNumber(cell)) && (!isNaN(toTime(cell)) || LOCAL_DATE.test(inDigits(cell)))
  );
}

function fromDigits(cell: unknown): string | undefined {
  return IN_DIGITS.exec(String(cell))?.slice(1).filter(Boolean).join('-');
}

function fromDays(cell: unknown): string | undefined {
  const days = toNumber(typeof cell === 'string' ? cell.replace(',', '.') : cell);
  // From 1927 to 2119. Lesser numbers are years, or days of a month or a study.
  if (days >= 10_000 && days < 80_000)
    return isoText(new Date(Math.round((days - EPOCH_DAY) * 86_400) * 1000));
}

/** "2019/20" is the year that starts in 2019. */
function fromSpan(cell: unknown): string | undefined {
  const [, first, next] = /^(\d{4})[-/–](\d\d|\d{4})$/.exec(cell as string) ?? [];
  if (first && `${+first + 1}`.endsWith(next)) return `${first}-01-01`;
}

/** The way in which all of a column's numbers are dates, if there is one. */
async function numbersAsDates(cells: unknown[], { numbers }: DateRules, pacer: Pacer) {
  let ways = numbers === 'days' ? [fromDigits, fromDays] : numbers ? [fromDigits] : [];
  let count = 0;
  await pacer.each(ways.length && cells.length, (row) => {
    const cell = cells.at(row);
    if (!ways.length || !(typeof cell === 'number' || /^\d+([.,]\d+)?$/.test(cell as string))) return;
    count++;
    if (!ways.every((way) => way(cell))) ways = ways.filter((way) => way(cell));
  });
  return count ? ways[0] : undefined;
}

function isoOf(parts: string[], isDayFirst: boolean): string {
  const [, first, second, third, hour, minute, seconds = '', half, zone = ''] = parts;
  const [year, month, day] =
    first.length === 4
      ? [first, second, third]
      : isDayFirst
        ? [third, second, first]
        : [third, first, second];
  const clock = hour
    ? `T${twoDigits(half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : hour)}:${minute}${seconds}${zone.trim()}`
    : '';
  // Joined, it is one flat string; added up, a tree of pieces that the collector would have to move.
  return [fullYear(year), twoDigits(month), twoDigits(day) + clock].join('-');
}

/**
 * Rewrites a column's dates, such as 31/12/2024, as ISO text. Returns why the column cannot serve as
 * times, if it cannot; it is then left as it was.
 */
export async function readDates(
  table: Table,
  name: string,
  rules: DateRules,
  pacer: Pacer,
  notes: string[],
): Promise<string | undefined> {
  const cells = table.columns.get(name)!;
  // Alone, 2011-12 is a December.
  const some = [...new Set(cells.slice(0, 5000))].filter((cell) => !isBlank(cell));
  const hasSpans = some.every(fromSpan) && some.some((cell) => some.length > 1 || isNaN(toTime(cell)));
  const fromNumber = hasSpans ? fromSpan : await numbersAsDates(cells, rules, pacer);
  const local = (cell: unknown) =>
    typeof cell === 'string' && isNaN(toTime(cell)) ? LOCAL_DATE.exec(inDigits(cell)) : null;
  const evidence = new Set<string>();
  let [usable, filled, locals, years, shortYears] = [0, 0, 0, 0, 0];
  let doubtful: unknown;
  await pacer.each(cells.length, (row) => {
    const cell = cells.at(row);
    if (isBlank(cell)) return;
    filled++;
    if (typeof cell === 'number' ? cell >= 1000 && cell <= 9999 : /^\d{4}$/.test(cell as string)) years++;
    if (!isNaN(toTime(cell)) || fromNumber?.(cell)) return void usable++;
    const [, first, second, third] = local(cell) ?? [];
    if (!first) return;
    locals++;
    if (first.length === 4) return;
    if (third.length < 4) shortYears++;
    if (+first > 12) evidence.add('dmy');
    else if (+second > 12) evidence.add('mdy');
    else if (+first !== +second) doubtful ??= cell;
  });
  if (usable + locals <= filled / 2) {
    return `Column ${quote(name)} does not hold times that can be read, such as 2024-12-31 or 31/12/2024.`;
  }
  // 24/01/15 may also have its year first.
  const mayStartWithYear = shortYears > 0 && !evidence.has('mdy');
  if (!rules.order && (evidence.size > 1 || mayStartWithYear || (doubtful && !evidence.size))) {
    return `Dates such as ${quote(doubtful ?? cells[0])} in column ${quote(name)} may be day first or month first. Set the dateOrder option to "dmy" or "mdy".`;
  }
  if (fromNumber === fromDays)
    notes.push(`The numbers in column ${quote(name)} were read as a spreadsheet’s dates.`);
  // Among dates, 2020 is a year and not a millisecond.
  const hasDates =
    years < filled && (locals > 0 || cells.slice(0, 5000).some((cell) => looksLikeDate(String(cell))));
  if (!locals && !fromNumber && !(years && hasDates)) return;

  const isDayFirst = (rules.order ?? [...evidence][0]) === 'dmy';
  const dates = new Array<unknown>(cells.length);
  await pacer.each(cells.length, (row) => {
    const cell = cells.at(row);
    const parts = local(cell);
    const iso =
      fromNumber?.(cell) ??
      (parts ? isoOf(parts, isDayFirst) : /^\d{4}$/.test(cell as string) && `${cell}-01-01`);
    dates[row] = iso && !isNaN(toTime(iso)) ? iso : cell;
  });
  table.columns.set(name, dates);
}
