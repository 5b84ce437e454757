import type { RowTable } from '../data/RowTable.js';
import { toNumber } from '../util/values.js';

export type Grain = 'year' | 'month' | 'day';

export interface TimeSteps {
  /** The data's own times, in order, if there is a natural way to step through them. */
  steps?: number[];
  /** For dates that all fall at the start of one. */
  grain?: Grain;
}

const DAY = 86_400_000;
/** More whole numbers than this are a measure of time rather than a list of years or rounds. */
const MAX_NUMBERED_STEPS = 200;

function grainOf(days: number[]): Grain {
  const dates = days.map((day) => new Date(day));
  if (dates.some((date) => date.getUTCDate() !== 1)) return 'day';
  return dates.some((date) => date.getUTCMonth()) ? 'month' : 'year';
}

/** Whether a table's times are dates. If `time`, one of them, is a large enough number, they are milliseconds since 1970. */
export function holdsDates(table: RowTable, time: number): boolean {
  const sample = table.contents.times.findIndex((own) => !isNaN(own));
  return isNaN(toNumber(table.get(sample, table.rules.timeField!))) || time > 1e11;
}

export function stepsOf(times: Float64Array, isDate: boolean): TimeSteps {
  const distinct = new Set<number>();
  for (const time of times) {
    if (Number.isNaN(time)) continue;
    if (time % (isDate ? DAY : 1) || (distinct.add(time).size > MAX_NUMBERED_STEPS && !isDate)) return {};
  }
  const steps = [...distinct].sort((a, b) => a - b);
  return { steps, grain: isDate ? grainOf(steps) : undefined };
}

export function formatDate(
  time: number,
  locale: string | string[] | undefined,
  grain: Grain | undefined,
  span: number,
): string {
  const formats: Record<Grain, Intl.DateTimeFormatOptions> = {
    year: { year: 'numeric' },
    month: { year: 'numeric', month: 'short' },
    day: { dateStyle: 'medium' },
  };
  const format = formats[grain ?? 'day'];
  const timeStyle = grain || span >= 14 * DAY ? undefined : span && span < DAY / 24 ? 'medium' : 'short';
  return new Date(time).toLocaleString(locale, { ...format, timeStyle, timeZone: 'UTC' });
}
