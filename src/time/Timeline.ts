import type { RowTable } from '../data/RowTable.js';
import { oneOf, warn } from '../util/messages.js';
import { extent, requireNumber } from '../util/values.js';
import { Cycle, CYCLES, type CycleName } from './Cycle.js';
import { grainOf, intervalFor, intervalOf, ROUND, type Interval } from './intervals.js';
import { Steps } from './Steps.js';
import { DAY, HOUR, MINUTE, UTC, Zone } from './Zone.js';
import { holdsDates, zoneOfData } from './zoneOfData.js';

/** The options that decide which times show. */
export interface TimelineOptions {
  /** Earlier flows fade out over this length of time. It does not apply under `window`. */
  decay?: number;
  /** The length of a step. Default: to the data's next time, or else a round length that suits the data. */
  step?: number;
  /** Shows one step, or a span of this length, rather than all so far. The reader can drag it and its ends. */
  window?: boolean | number;
  /** A name such as `'Europe/Paris'`. Default: the zone in which the times are written, or else UTC. */
  timeZone?: string;
  /** Folds all dates onto one day, week or year. */
  cycle?: CycleName;
}

/** More times than this are a measure of time rather than a list of years, rounds or departures. */
const MAX_LISTED = 200;
/** Times that all keep to this interval are those of a survey or a timetable, however many there are. */
const TIMETABLE = 15 * MINUTE;
const NUMBERED_STEPS = 50;
/** A page's `step` or `window` that would give more steps than this is passed over. */
const MAX_STEPS = 100_000;
const CYCLE_STEPS = { day: HOUR, week: HOUR, year: DAY };

export function checkTimeOptions({ window, timeZone, cycle }: TimelineOptions): void {
  if (window && window !== true) requireNumber('window', window, 0);
  if (timeZone != null) new Zone(`${timeZone}`);
  if (cycle) oneOf('cycle', cycle, CYCLES);
}

/** A table's times as a reader goes through them. The table must have one at least. */
export class Timeline {
  readonly isDate: boolean;
  readonly zone: Zone;
  readonly cycle?: Cycle;
  /** By flow, folded under a cycle. */
  readonly times: Float64Array;
  readonly span: [first: number, last: number];
  /** For dates: the longest interval that they all keep to. */
  readonly grain?: Interval;
  /** Whether the times are whole numbers, and no dates. */
  readonly isWhole: boolean;
  /** The data's own times, in order, if it is natural to go through them. */
  readonly own?: number[];
  #steps?: Steps;

  /** @param earlier The timeline of the same options for the table before. */
  constructor(
    readonly table: RowTable,
    readonly options: TimelineOptions,
    earlier?: Timeline,
  ) {
    const hasGrown = earlier?.table.lineage === table.lineage;
    this.isDate = holdsDates(table, extent(table.contents.times)[1]);
    this.zone = this.isDate ? zoneOfData(table, options.timeZone, hasGrown ? earlier.zone : undefined) : UTC;
    if (options.cycle && this.isDate) this.cycle = new Cycle(options.cycle, this.zone);
    else if (options.cycle && !hasGrown) warn('cycle needs dates, and the timeField holds plain numbers.');
    this.times = this.cycle?.timesOf(table) ?? table.contents.times;
    this.span = extent(this.times);
    this.grain = this.isDate ? grainOf(this.times, this.zone) : undefined;
    this.isWhole = !this.isDate && this.times.every((time) => !(time % 1));
    this.own = distinct(this.times, this.#mostOwnTimes);
  }

  /** What a window shows one or more of, and the histogram has a bar for. */
  get steps(): Steps {
    return (this.#steps ??= this.isDate ? this.#stepsOfDates() : this.#stepsOfNumbers());
  }

  /** The round interval that cuts the dates into a number of steps that is easy to go through. */
  get interval(): Interval {
    if (this.cycle) return intervalOf(Math.max(CYCLE_STEPS[this.cycle.name], this.grain!.length));
    return intervalFor(this.span[1] - this.span[0], MAX_LISTED, this.grain!);
  }

  get #mostOwnTimes(): number {
    if (!this.grain) return this.isWhole || this.options.window ? MAX_LISTED : 0;
    const { length } = this.grain;
    if (this.cycle?.name === 'year' && length < DAY) return 0;
    if (length >= TIMETABLE) return Infinity;
    return length >= MINUTE && !this.cycle ? MAX_LISTED : 0;
  }

  /** A length that the page has given, unless it is of no use. */
  #usable(length: number | boolean | undefined): number | undefined {
    const whole = this.cycle?.period ?? this.span[1] - this.span[0];
    return length && length !== true && +length > whole / MAX_STEPS ? +length : undefined;
  }

  #stepsOfNumbers(): Steps {
    const step = this.#usable(this.options.step);
    if (this.own && !step) return new Steps(this.own);
    return Steps.ofNumbers(this.span, this.isWhole, NUMBERED_STEPS, step ?? this.#partOfNumberedWindow());
  }

  #partOfNumberedWindow(): number | undefined {
    const length = this.#usable(this.options.window);
    if (!length) return;
    const parts = Math.ceil((length * NUMBERED_STEPS) / (this.span[1] - this.span[0] || length));
    return this.isWhole && length % parts ? length : length / parts;
  }

  #stepsOfDates(): Steps {
    const step = this.#usable(this.options.step);
    if (this.own && (!step || intervalOf(step).length <= this.grain!.length)) return new Steps(this.own);
    const { cycle } = this;
    const span = cycle ? [cycle.start, cycle.start + cycle.period - 1] : this.span;
    return Steps.ofDates(step ? intervalOf(step) : this.#partOfWindow(), span, this.zone);
  }

  /** The usual interval, or a shorter one if the window's length is no multiple of it. */
  #partOfWindow(): Interval {
    const given = this.#usable(this.options.window);
    if (!given) return this.interval;
    const [whole, usual] = [intervalOf(given), this.interval];
    const divides = ({ length }: Interval) => length <= usual.length && whole.length % length === 0;
    const part = ROUND.filter((own) => divides(own) && this.#usable(own.length)).at(-1);
    return part ?? whole;
  }
}

/** The times in order, each once; undefined if there are more than `limit`. */
function distinct(times: Float64Array, limit: number): number[] | undefined {
  const found = new Set<number>();
  for (const time of times) if (!Number.isNaN(time) && found.add(time).size > limit) return;
  return [...found].sort((a, b) => a - b);
}
