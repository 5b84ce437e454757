import { toNumber, toTime } from '../../util/values.js';
import { fold } from '../text.js';

export const LOCAL_DATE =
  /^(\d{1,4})[./-](\d\d?)[./-](\d{4}|\d\d?)(?:,?[ T](\d\d?):(\d\d)(:\d\d(?:\.\d+)?)? ?([AP]M)?)?( ?(?:Z|UTC|GMT|(?:UTC|GMT)?[-+]\d\d:?\d\d))?$/i;

const LANGUAGES = ['en', 'fr', 'de', 'es', 'pt', 'it', 'nl'];
const CLOCK = /(?:,? (?:at )?|[T:])(\d\d?:\d\d.*)$/;
const DAY_FIRST = /^(\d\d?)(?:st|nd|rd|th|er)?[-./ ]*(?:de )?(\p{L}{3,})[-.,/ ]*(?:de )?(\d{4}|\d\d)$/u;
/** As a spreadsheet writes a month. */
const MONTH_AND_SHORT_YEAR = /^(\p{L}{3,})-(\d\d)$/u;
const MONTH_FIRST = /^(\p{L}{3,})[-./ ]*(?:(\d\d?)(?:st|nd|rd|th)?[-,/ ]+|de )?(\d{4})$/u;
const YEAR_FIRST = /^(\d{4})[-./ ]*(\p{L}{3,})(?:[-./ ]+(\d\d?))?$/u;
let months: Map<string, number> | undefined;

export function monthOf(name: string): number | undefined {
  months ??= new Map([
    ['sept', 9],
    ...LANGUAGES.flatMap((language) =>
      (['long', 'short'] as const).flatMap((month) => {
        const { format } = new Intl.DateTimeFormat(language, { month, timeZone: 'UTC' });
        return Array.from(
          { length: 12 },
          (_, i) => [fold(format(Date.UTC(2001, i))).replace('.', ''), i + 1] as const,
        );
      }),
    ),
  ]);
  return months.get(fold(name));
}

/** Two digits are a year from 1950 to 2049. */
export const fullYear = (year: string) =>
  year.length === 4 ? year : `${+year + (+year < 50 ? 2000 : 1900)}`;

function namedParts(text: string): (string | undefined)[] {
  const [dayFirst, monthFirst, yearFirst] = [DAY_FIRST, MONTH_FIRST, YEAR_FIRST].map((form) =>
    form.exec(text),
  );
  if (dayFirst) return [dayFirst[3], dayFirst[2], dayFirst[1]];
  const short = MONTH_AND_SHORT_YEAR.exec(text);
  if (short) return [short[2], short[1]];
  return monthFirst ? [monthFirst[3], monthFirst[1], monthFirst[2]] : (yearFirst?.slice(1) ?? []);
}

/** Respells "15 Jan 2024", "2024年1月15日", "2024-Q1" or "01/2024" in digits, year first. Other text stays. */
export function inDigits(text: string): string {
  if (text.length > 60 || LOCAL_DATE.test(text)) return text;
  const clock = CLOCK.exec(text);
  const date = text.slice(0, clock?.index).trim();
  const spell = (year: string, month: string | number, day = '1') =>
    `${fullYear(year)}-${month}-${day}${clock ? ` ${clock[1]}` : ''}`;
  const quarter = /^(\d{4})[- ]?[QT]([1-4])$|^[QT]([1-4])[- /]?(\d{4})$/i.exec(date);
  if (quarter) return spell(quarter[1] ?? quarter[4], +(quarter[2] ?? quarter[3]) * 3 - 2);
  const numbered = /^(\d{4})(?:年|년 ?|-?M|\/)(\d\d?)(?:[月월] ?(?:(\d\d?)[日일])?)?$/.exec(date);
  if (numbered) return spell(numbered[1], numbered[2], numbered[3]);
  const monthAndYear = /^(\d\d?)[/-](\d{4})$/.exec(date);
  if (monthAndYear) return spell(monthAndYear[2], monthAndYear[1]);
  if (/^\d{4}[年년]度?$/.test(date)) return spell(date.slice(0, 4), 1);
  // The day of the week may come first.
  for (const candidate of [date, date.replace(/^[\p{L}-]+\.?,? /u, '')]) {
    const [year, name, day] = namedParts(candidate);
    const month = name && monthOf(name);
    if (month) return spell(year!, month, day);
  }
  return text;
}

/** In UTC, and without a clock at midnight. */
export function isoText(date: Date): string {
  return isNaN(+date) ? '' : date.toISOString().replace(/(T00:00:00)?\.000Z$|Z$/, '');
}

export function looksLikeDate(cell: string): boolean {
  return (
    /\d/.test(cell) && isNaN(toNumber(cell)) && (!isNaN(toTime(cell)) || LOCAL_DATE.test(inDigits(cell)))
  );
}
