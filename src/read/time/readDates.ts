// Rewrites a column's dates, such as 31/12/2024, as ISO text.
import { quote } from '../../util/messages.js';
import { failOver } from '../../util/remedies.js';
import { isBlank, toNumber, toTime } from '../../util/values.js';
import { Header } from '../columns/Header.js';
import { DATES } from '../columns/vocabulary.js';
import type { Findings } from '../guess/Findings.js';
import type { Pacer } from '../Pacer.js';
import type { DateOrder } from '../types.js';
import { DateOrderSurvey, isoOf } from './dateOrder.js';
import { inDigits, isoText, LOCAL_DATE, looksLikeDate } from './spellings.js';

type CellReader = (cell: unknown) => string | undefined;

/** The day on which a spreadsheet's count reaches 1970. */
const EPOCH_DAY = 25_569;
const IN_DIGITS = /^((?:19|20)\d\d)(0[1-9]|1[0-2])([0-3]\d)?$/;
/** A span of more years than this is no period of statistics. */
const MAX_SPAN = 10;
const FIRST_CELLS = 5000;

const fromDigits: CellReader = (cell) => IN_DIGITS.exec(String(cell))?.slice(1).filter(Boolean).join('-');

function fromDays(cell: unknown): string | undefined {
  const days = toNumber(typeof cell === 'string' ? cell.replace(',', '.') : cell);
  // From 1927 to 2119. Lesser numbers are years, or days of a month or a study.
  if (days >= 10_000 && days < 80_000)
    return isoText(new Date(Math.round((days - EPOCH_DAY) * 86_400) * 1000));
}

/** "2019/20" and "1990-1995" start in their first year. */
function fromSpan(cell: unknown): string | undefined {
  const [, first, last] = /^(\d{4}) ?[-/–] ?(\d\d|\d{4})$/.exec(cell as string) ?? [];
  const isNext = last?.length === 2 && `${+first + 1}`.endsWith(last);
  if (isNext || (+last > +first && +last <= +first + MAX_SPAN)) return `${first}-01-01`;
}

export const isSpan = (cell: unknown) => !!fromSpan(cell);

/** The ways in which a number under a header may be a date: in digits such as 20241231, or a spreadsheet's day. */
export function numberReaders(header: Header): CellReader[] {
  if (header.has(DATES)) return [fromDigits, fromDays];
  return header.has(['time', 'period', 'periode', 'periodo']) ? [fromDigits] : [];
}

/** The way in which all of a column's numbers or spans are dates, if there is one. */
async function readerOf(name: string, cells: unknown[], pacer: Pacer): Promise<CellReader | undefined> {
  const some = [...new Set(cells.slice(0, FIRST_CELLS))].filter((cell) => !isBlank(cell));
  // Alone, 2011-12 is a December.
  if (some.every(fromSpan) && some.some((cell) => some.length > 1 || isNaN(toTime(cell)))) return fromSpan;
  let ways = numberReaders(new Header(name));
  let count = 0;
  await pacer.each(ways.length && cells.length, (row) => {
    const cell = cells.at(row);
    if (!ways.length || !(typeof cell === 'number' || /^\d+([.,]\d+)?$/.test(cell as string))) return;
    count++;
    if (!ways.every((way) => way(cell))) ways = ways.filter((way) => way(cell));
  });
  return count ? ways[0] : undefined;
}

/** Most tables have few different dates. One with more than this has hardly any repeats. */
const MAX_REMEMBERED = 10_000;

function remembering<T>(read: (cell: unknown) => T): (cell: unknown) => T {
  const known = new Map<unknown, T>();
  return (cell) => {
    if (known.size >= MAX_REMEMBERED) return read(cell);
    if (!known.has(cell)) known.set(cell, read(cell));
    return known.get(cell)!;
  };
}

const localParts = (cell: unknown) =>
  typeof cell === 'string' && isNaN(toTime(cell)) ? LOCAL_DATE.exec(inDigits(cell)) : null;
const isYear = (cell: unknown) =>
  typeof cell === 'number' ? cell >= 1000 && cell <= 9999 : /^\d{4}$/.test(cell as string);

/** @returns The cells as times, which are the same cells if the layer can read those. */
export async function readDates(
  name: string,
  cells: unknown[],
  given: DateOrder | undefined,
  pacer: Pacer,
  findings: Findings,
): Promise<unknown[]> {
  const fromNumber = await readerOf(name, cells, pacer);
  const survey = new DateOrderSurvey();
  let [usable, filled, locals, years] = [0, 0, 0, 0];
  const formOf = remembering((cell) => !isNaN(toTime(cell)) || !!fromNumber?.(cell) || localParts(cell));
  await pacer.each(cells.length, (row) => {
    const cell = cells.at(row);
    if (isBlank(cell)) return;
    filled++;
    if (isYear(cell)) years++;
    const form = formOf(cell);
    if (form === true) usable++;
    else if (form) {
      locals++;
      survey.add(form);
    }
  });
  if (!usable && !locals)
    failOver(
      { option: 'timeField' },
      `column ${quote(name)} does not hold times that can be read, such as 2024-12-31 or 31/12/2024.`,
    );
  if (fromNumber === fromDays)
    findings.note(`The numbers in column ${quote(name)} were read as a spreadsheet’s dates.`);
  // Among dates, 2020 is a year and not a millisecond.
  const hasDates =
    years < filled && (locals > 0 || cells.slice(0, FIRST_CELLS).some((cell) => looksLikeDate(String(cell))));
  if (!locals && !fromNumber && !(years && hasDates)) return cells;

  const order = given ?? survey.settle(name, findings);
  const dates = new Array<unknown>(cells.length);
  const dateOf = remembering((cell) => {
    const parts = localParts(cell);
    const iso = fromNumber?.(cell) ?? (parts ? isoOf(parts, order) : isYear(cell) && `${cell}-01-01`);
    return iso && !isNaN(toTime(iso)) ? iso : cell;
  });
  await pacer.each(cells.length, (row) => (dates[row] = dateOf(cells.at(row))));
  return dates;
}
