// A date in a workbook is a number of days, which only its cell's format tells from other numbers.
import { isoText } from '../../time/spellings.js';
import type { Pacer } from '../../Pacer.js';
import { elementsOf, unescaped, type Attributes } from './xml.js';

const DAY = 86_400_000;
/** The formats that need no definition, with those for Chinese, Japanese, Korean and Thai. */
const BUILT_IN_DATES = [
  [14, 22],
  [27, 36],
  [45, 47],
  [50, 58],
  [71, 81],
];
/** Quoted and escaped text, padding, and colours or locales in brackets. [h] counts hours, and stays. */
const LITERALS = /"[^"]*"|[\\_*].|\[(?![hms]+\])[^\]]*\]/g;
/** Excel counts a 29 February 1900, so the days before it are one off. */
const FALSE_LEAP_DAY = 60;

function isDateFormat(code: string): boolean {
  const sections = code
    .toLowerCase()
    .replace(LITERALS, ' ')
    .replace(/(s\]?)[.,]0+/g, '$1')
    .split(';');
  return sections.some((section) => /[ymdhs]/.test(section) && !/[0#?%]|general|standard/.test(section));
}

/** For each style of cell, whether it shows a date. */
export async function readDateStyles(styles: Uint8Array | undefined, pacer: Pacer): Promise<boolean[]> {
  const elements = await elementsOf(styles, pacer);
  const within = (list: string) =>
    elements.filter(({ parent }) => parent === list).map((one) => one.attributes);
  const own = new Map(
    within('numFmts').map(({ numFmtId, formatCode }) => [
      Number(numFmtId),
      isDateFormat(unescaped(formatCode)),
    ]),
  );
  return within('cellXfs')
    .map(({ numFmtId }) => Number(numFmtId))
    .map((id) => own.get(id) ?? BUILT_IN_DATES.some(([first, last]) => id >= first && id <= last));
}

/** Turns days into ISO text, in the date system that a workbook's properties name. */
export function calendarOf({ date1904, dateCompatibility }: Attributes = {}): (days: number) => string {
  const isExcels = !/^(0|false)$/.test(dateCompatibility ?? '');
  const is1904 = isExcels && /^(1|true)$/.test(date1904 ?? '');
  const epoch = is1904 ? Date.UTC(1904, 0, 1) : Date.UTC(1899, 11, 30);
  return (days) => {
    const isOneOff = isExcels && !is1904 && days >= 1 && days < FALSE_LEAP_DAY;
    return isoText(new Date(epoch + Math.round((isOneOff ? days + 1 : days) * DAY)));
  };
}

/** A date that is stored as ISO text. Without a zone it is the time on the clock, wherever it is read. */
export function storedDate(text: string): string {
  const date = new Date(/T[\d:.]+$/.test(text) ? `${text}Z` : text);
  return (/^\d{4}-/.test(text) && isoText(date)) || text;
}
