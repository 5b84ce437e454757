import { bisectRight, min, pairs } from 'd3-array';
import type { Comparison, Period } from '../data/ComparedFlows.js';
import type { TimeWindow } from '../data/presence.js';
import type { RowTable } from '../data/RowTable.js';
import { rememberEach, rememberLast } from '../util/Memo.js';
import { clamp, withDefaults } from '../util/values.js';
import type { CycleName } from './Cycle.js';
import { grainOf, intervalOf, startOf, UNITS, type Unit } from './intervals.js';
import { endOfQuarter, isQuarterly } from './quarters.js';
import { smoothInterval } from './SoFar.js';
import { Timeline } from './Timeline.js';
import { DAY } from './Zone.js';

export interface ReadoutMessages {
  /** For when all flows up to a time show. A `format` that is a function writes the whole text, unless this is given. */
  upTo?: (time: string) => string;
  /** For when the layer compares two times. */
  comparison?: (times: { before: string; after: string }) => string;
}

export interface ReadoutOptions {
  locale?: string | string[];
  /** Options for Intl.DateTimeFormat, or with plain numbers for Intl.NumberFormat, or a formatter of your own. */
  format?: Intl.DateTimeFormatOptions | Intl.NumberFormatOptions | ((time: number) => string);
  messages?: ReadoutMessages;
}

const MESSAGES: Required<ReadoutMessages> = {
  upTo: (time) => `Up to ${time}`,
  comparison: ({ before, after }) => `${after} compared with ${before}`,
};

const DATE = { year: 'numeric', month: 'short', day: 'numeric' } as const;
const MINUTES = { hour: 'numeric', minute: '2-digit' } as const;
const SECONDS = { ...MINUTES, second: '2-digit' } as const;
const CLOCKS: Partial<Record<Unit, Intl.DateTimeFormatOptions>> = {
  millisecond: { ...SECONDS, fractionalSecondDigits: 3 },
  second: SECONDS,
  minute: MINUTES,
  hour: MINUTES,
};

/** Each tells apart the dates that are one of its unit apart. */
export const DATE_FORMATS: Record<Unit, Intl.DateTimeFormatOptions> = {
  millisecond: { ...DATE, ...CLOCKS.millisecond },
  second: { dateStyle: 'medium', timeStyle: 'medium' },
  minute: { dateStyle: 'medium', timeStyle: 'short' },
  hour: { dateStyle: 'medium', timeStyle: 'short' },
  day: { dateStyle: 'medium' },
  month: { year: 'numeric', month: 'short' },
  year: { year: 'numeric' },
};

function cycleFormat(cycle: CycleName, unit: Unit): Intl.DateTimeFormatOptions {
  const clock = CLOCKS[unit];
  if (cycle === 'day') return clock ?? MINUTES;
  if (cycle === 'week') return clock ? { weekday: 'short', ...clock } : { weekday: 'long' };
  return UNITS[unit] > DAY ? { month: 'long' } : { month: 'short', day: 'numeric', ...clock };
}

/** The unit that tells all of a slider's positions apart. */
function unitOf(timeline: Timeline): Unit {
  const { options, grain, own } = timeline;
  if (options.window) return (timeline.steps.interval ?? grain!).unit;
  // "Up to 5 March" would claim the whole of a day that has only begun.
  const units: Unit[] = own ? [grain!.unit] : ['minute', smoothInterval(timeline).unit];
  // An arrow key goes by the step's exact length, also where that is about a month.
  if (options.step) units.push('day', intervalOf(+options.step).unit);
  return units.sort((a, b) => UNITS[a] - UNITS[b])[0];
}

const plainTimelines = rememberEach((table: RowTable) =>
  rememberLast((timeZone: string | undefined) => new Timeline(table, { timeZone })),
);

const joined = (from: string, to: string) => (from === to ? from : `${from} – ${to}`);

/** Says in words which times show. */
export class Readout {
  #messages: Required<ReadoutMessages>;
  #unit?: Unit;
  #dates?: Intl.DateTimeFormat;

  /** @param unit Default: the one that tells a slider's positions apart. */
  constructor(
    readonly timeline: Timeline,
    readonly options: ReadoutOptions,
    unit?: Unit,
  ) {
    const { format, messages } = options;
    const defaults = typeof format === 'function' ? { ...MESSAGES, upTo: (time: string) => time } : MESSAGES;
    this.#messages = withDefaults(defaults, messages);
    if (timeline.isDate) this.#unit = unit ?? unitOf(timeline);
  }

  window(window: TimeWindow): string {
    const { from, to, decay, folding } = window;
    const { cycle, span, options } = this.timeline;
    if (from === -Infinity && to === Infinity && options.window) return this.#allSteps();
    // The page has set real dates, which the words of a cycle would misname.
    if (cycle && !folding && (from > -Infinity || to < Infinity)) return this.#unfolded.window(window);
    if (from > -Infinity) return this.#range(window);
    const last = Math.min(to, span[1]);
    if (decay === undefined) return this.#messages.upTo(this.time(this.#throughQuarter(from, last)));
    // With a decay, what shows is the time itself and its wake.
    return this.#throughQuarter(last, last) > last ? this.#range({ from: last, to: last }) : this.time(last);
  }

  comparison(comparison: Comparison): string {
    const [before, after] = namesOfComparison(comparison, this.timeline.table, {
      ...this.options,
      timeZone: this.timeline.options.timeZone,
    });
    return this.#messages.comparison({ before, after });
  }

  #range({ from, to }: TimeWindow): string {
    const given = to < Infinity ? this.#shownEnd(to) : Math.max(from, this.timeline.span[1]);
    const end = this.#throughQuarter(from, given);
    if (!this.#isPlainDate(from) || !this.#isPlainDate(end) || end <= from)
      return joined(this.time(from), this.time(end));
    const [first, last] = [from, end].map((time) => this.#forIntl(time));
    return this.time(from) === this.time(end) ? this.time(from) : this.#dateFormat.formatRange(first, last);
  }

  /** The text for the end of a range. */
  end(to: number): string {
    return this.time(this.#throughQuarter(-Infinity, this.#shownEnd(to)));
  }

  time(time: number): string {
    const { format, locale } = this.options;
    if (typeof format === 'function') return format(time);
    if (!this.timeline.isDate) return this.#number(time);
    if (format) return new Date(this.#forIntl(time)).toLocaleString(locale, this.#inZone(format));
    if (!this.#isRepeated(time)) return this.#dateFormat.format(this.#forIntl(time));
    const withZone = this.#inZone({ ...DATE, ...CLOCKS[this.#unit!], timeZoneName: 'short' });
    return new Date(time).toLocaleString(locale, withZone);
  }

  #allSteps(): string {
    const { starts, ends } = this.timeline.steps;
    return this.#range({ from: starts[0], to: ends.at(-1)! });
  }

  get #unfolded(): Readout {
    const { table, options } = this.timeline;
    return new Readout(plainTimelines(table)(options.timeZone), this.options);
  }

  /** In a table of quarters, a range runs on to the end of the last one that starts in it. */
  #throughQuarter(from: number, to: number): number {
    const { timeline } = this;
    if (this.#unit !== 'month' || this.options.format || !isQuarterly(timeline)) return to;
    const start = timeline.own![bisectRight(timeline.own!, to) - 1];
    return start >= from ? Math.max(to, endOfQuarter(start, timeline)) : to;
  }

  /** People say "8:00 – 9:00" of an hour, but "3 – 9 May" of a week. */
  #shownEnd(to: number): number {
    const endsBeforeSecond =
      !!this.#unit && CLOCKS[this.#unit] && this.#unit !== 'millisecond' && (to + 1) % 1000 === 0;
    return endsBeforeSecond ? to + 1 : to;
  }

  /** Whether Intl may shorten a range that has it for an end. It would add a date to one in a cycle. */
  #isPlainDate(time: number): boolean {
    const { isDate, cycle } = this.timeline;
    return isDate && !cycle && !this.options.format && !this.#isRepeated(time);
  }

  #isRepeated(time: number): boolean {
    const { zone, cycle } = this.timeline;
    return !cycle && !!CLOCKS[this.#unit!] && zone.isRepeated(time);
  }

  /** Not every browser takes an offset for a zone, so a time in one is written as its wall time in UTC. */
  #forIntl(time: number): number {
    const { zone } = this.timeline;
    const format = this.options.format as Intl.DateTimeFormatOptions | undefined;
    return zone.name || format?.timeZone || format?.timeZoneName ? time : zone.toWall(time);
  }

  get #dateFormat(): Intl.DateTimeFormat {
    const { cycle } = this.timeline;
    const format = cycle ? cycleFormat(cycle.name, this.#unit!) : DATE_FORMATS[this.#unit!];
    return (this.#dates ??= new Intl.DateTimeFormat(this.options.locale, this.#inZone(format)));
  }

  #inZone(format: Intl.DateTimeFormatOptions): Intl.DateTimeFormatOptions {
    return { timeZone: this.timeline.zone.name ?? 'UTC', ...format };
  }

  #number(time: number): string {
    const { format, locale } = this.options;
    if (format) return time.toLocaleString(locale, format as Intl.NumberFormatOptions);
    const { span, own, isWhole, options } = this.timeline;
    const length = span[1] - span[0];
    const keepsWhole = options.window ? isWhole : !!own || (length > 2 && span.every(Number.isInteger));
    const gap = min(pairs(own ?? [], (earlier, later) => later - earlier)) ?? Infinity;
    const finest = Math.min(length || 1, 10 * Math.min(gap, options.step || Infinity));
    return (keepsWhole && !(options.step! % 1) ? Math.floor(time) : time).toLocaleString(locale, {
      useGrouping: false,
      maximumFractionDigits: clamp(2 - Math.floor(Math.log10(finest)), 2, 20),
    });
  }
}

/** Whole days, months or years are named as such. Undefined for any other period. */
export function unitOfPeriod({ from, to }: Period, { zone, grain }: Timeline): Unit | undefined {
  const whole = grainOf([from, to + 1], zone);
  if (whole.length < DAY) return;
  // In a table of years, the first of January stands for its year.
  return grain!.length > whole.length && startOf(grain!, from, zone) === from ? grain!.unit : whole.unit;
}

const isDateable = (time: number) => !Number.isNaN(+new Date(time));

/** What a comparison's two periods are called, everywhere. The table must have a time. */
export function namesOfComparison(
  comparison: Comparison,
  table: RowTable,
  options: ReadoutOptions & { timeZone?: string },
): string[] {
  const timeline = plainTimelines(table)(options.timeZone);
  const { span, isDate } = timeline;
  return comparison.map((given) => {
    // An open end is named as the data's own.
    const from = given.from > -Infinity ? given.from : Math.min(span[0], given.to);
    const period = { from, to: given.to < Infinity ? given.to : Math.max(span[1], from) };
    if (isDate && ![period.from, period.to + 1].every(isDateable)) return '…';
    return new Readout(timeline, options, isDate ? unitOfPeriod(period, timeline) : undefined).window(period);
  });
}
