import { quote } from '../util/messages.js';
import { isBlank, toTime } from '../util/values.js';
import type { Pacer } from './Pacer.js';

const LOCAL_DATE =
  /^(\d{1,4})[./-](\d\d?)[./-](\d{4}|\d\d?)(?:,?[ T](\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([AP]M)?)?$/i;

const twoDigits = (value: string | number) => `${value}`.padStart(2, '0');

/**
 * Rewrites dates such as 31/12/2024 as ISO text, in place. Returns why the column cannot serve as
 * times, if it cannot; it is then left as it was.
 */
export async function readDates(
  name: string,
  cells: unknown[],
  pacer: Pacer,
  order?: 'dmy' | 'mdy',
): Promise<string | undefined> {
  const local = (row: number) =>
    typeof cells[row] === 'string' && isNaN(toTime(cells[row])) ? LOCAL_DATE.exec(cells[row]) : null;
  const evidence = new Set<string>();
  let [usable, filled, locals] = [0, 0, 0];
  let doubtful: unknown;
  const look = (row: number) => {
    if (isBlank(cells[row])) return;
    filled++;
    if (!isNaN(toTime(cells[row]))) return void usable++;
    const [, first, second, third] = local(row) ?? [];
    if (!first || (first.length < 4 && third.length < 4)) return;
    locals++;
    if (first.length === 4) return;
    if (+first > 12) evidence.add('dmy');
    else if (+second > 12) evidence.add('mdy');
    else if (+first !== +second) doubtful ??= cells[row];
  };
  await pacer.each(cells.length, look);
  if (usable + locals <= filled / 2) {
    return `Column ${quote(name)} does not hold times that can be read, such as 2024-12-31 or 31/12/2024.`;
  }
  if (!order && (evidence.size > 1 || (doubtful && !evidence.size))) {
    return `Dates such as ${quote(doubtful ?? cells[0])} in column ${quote(name)} may be day first or month first. Set the dateOrder option to "dmy" or "mdy".`;
  }
  const isDayFirst = (order ?? [...evidence][0]) === 'dmy';
  await pacer.each(locals && cells.length, (row) => {
    const [, first, second, third, hour, minute, seconds = '', half] = local(row) ?? [];
    if (!first) return;
    const [year, month, day] =
      first.length === 4
        ? [first, second, third]
        : isDayFirst
          ? [third, second, first]
          : [third, first, second];
    const clock = hour
      ? `T${twoDigits(half ? (+hour % 12) + (/p/i.test(half) ? 12 : 0) : hour)}:${minute}${seconds}`
      : '';
    // Joined, it is one flat string; added up, a tree of pieces that the collector would have to move.
    const iso = [year, twoDigits(month), twoDigits(day) + clock].join('-');
    if (!isNaN(toTime(iso))) cells[row] = iso;
  });
}
