// What pandas and Arrow say of a column's times, beside the file's own schema.
import { isoText } from '../../time/spellings.js';
import { arrowZonesOf } from './arrowZones.js';

type Convert = (cell: unknown) => unknown;

interface PandasColumn {
  name?: string;
  field_name?: string;
  numpy_type?: string;
  metadata?: { timezone?: string } | null;
}

const MINUTE = 60_000;
const DAY = 86_400_000;
/** pandas counts periods from 1970. These have a fixed length. */
const PERIOD_LENGTHS: Record<string, number> = {
  D: DAY,
  h: 60 * MINUTE,
  H: 60 * MINUTE,
  min: MINUTE,
  T: MINUTE,
  s: 1000,
  S: 1000,
};
const MONTHS = 'JAN FEB MAR APR MAY JUN JUL AUG SEP OCT NOV DEC'.split(' ');
/** From the day on which 1970 began. */
const WEEKDAYS = 'THU FRI SAT SUN MON TUE WED'.split(' ');

const monthText = (months: number) => isoText(new Date(Date.UTC(1970, months))).slice(0, 7);

/** Spells a period of a frequency such as M or Q-MAR. A week or a fiscal period goes by its start. */
function periodSpelling(frequency: string): ((count: number) => string) | undefined {
  const [unit, end] = frequency.split('-');
  const monthsEarly = end ? 11 - MONTHS.indexOf(end) : 0;
  if (unit === 'M') return monthText;
  if (unit === 'Q' && !monthsEarly) return (count) => `${1970 + Math.floor(count / 4)}-Q${(count & 3) + 1}`;
  if (unit === 'Q') return (count) => monthText(count * 3 - monthsEarly);
  if (unit === 'Y' || unit === 'A')
    return (count) => monthText(count * 12 - monthsEarly).slice(0, monthsEarly ? 7 : 4);
  if (unit === 'W') {
    // Week 1 ends on the first such weekday from Sunday, 4 January.
    const firstEnd = 3 + ((WEEKDAYS.indexOf(end ?? 'SUN') + 4) % 7);
    return (count) => isoText(new Date((firstEnd + (count - 1) * 7 - 6) * DAY));
  }
  if (unit === 'B') return (count) => isoText(new Date((count + 2 * Math.floor((count + 3) / 5)) * DAY));
  if (Object.hasOwn(PERIOD_LENGTHS, unit)) return (count) => isoText(new Date(count * PERIOD_LENGTHS[unit]));
}

/** Milliseconds ahead of UTC, of an offset such as +05:30. */
function offsetIn(text: string): number {
  const [, sign, hours = 0, minutes = 0] = /([+-])(\d\d):?(\d\d)/.exec(text) ?? [];
  return (sign === '-' ? -1 : 1) * (+hours * 60 + +minutes) * MINUTE;
}

function offsetsOf(zone: string): (time: number) => number {
  if (/^[+-]/.test(zone)) return () => offsetIn(zone);
  const format = new Intl.DateTimeFormat('en', { timeZone: zone, timeZoneName: 'longOffset' });
  const known = new Map<number, number>();
  const offsetAt = (time: number) =>
    known.get(time) ?? known.set(time, offsetIn(format.format(time))).get(time)!;
  // Asking is slow, and most days have one offset from start to end.
  return (time) => {
    const day = Math.floor(time / DAY) * DAY;
    return offsetAt(day) === offsetAt(day + DAY)
      ? offsetAt(day)
      : offsetAt(Math.floor(time / MINUTE) * MINUTE);
  };
}

function onTheClockOf(zone: string): Convert {
  const offsetAt = offsetsOf(zone);
  return (cell) => (cell instanceof Date && !isNaN(+cell) ? new Date(+cell + offsetAt(+cell)) : cell);
}

/** For the columns that need one, by their names. */
export function timeConvertersOf(
  extras: Map<string, string | undefined>,
  notes: string[],
): Map<string, Convert> {
  const converters = new Map<string, Convert>();
  try {
    const arrow = extras.get('ARROW:schema');
    const zones = arrow ? arrowZonesOf(arrow) : new Map<string, string>();
    const columns: PandasColumn[] = JSON.parse(extras.get('pandas') ?? '{}').columns ?? [];
    for (const { name, field_name: field = name!, numpy_type: type, metadata } of columns) {
      if (metadata?.timezone && !zones.has(field)) zones.set(field, metadata.timezone);
      const spell = periodSpelling(/^period\[\d*(.*)\]$/.exec(type ?? '')?.[1] ?? '');
      if (spell) converters.set(field, (cell) => (typeof cell === 'bigint' ? spell(Number(cell)) : cell));
    }
    for (const [name, zone] of zones) if (zone !== 'UTC') converters.set(name, onTheClockOf(zone));
  } catch {
    notes.push('What the file says of its time zones could not be read, so any times are in UTC.');
  }
  return converters;
}
