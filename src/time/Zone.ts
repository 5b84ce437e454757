import { fail, quote } from '../util/messages.js';

export const [SECOND, MINUTE, HOUR, DAY] = [1000, 60_000, 3_600_000, 86_400_000];

/** A day of UTC, in which the clocks change once at most. */
interface Day {
  before: number;
  after: number;
  changesAt: number;
}

/**
 * A time zone. A wall time is what its clocks show, as the milliseconds of that reading in UTC, so that
 * every day of wall time is equally long.
 */
export class Zone {
  /** For Intl. A fixed offset has none. */
  readonly name?: string;
  #offset = 0;
  #format?: Intl.DateTimeFormat;
  /** Asking Intl takes microseconds, which is too long for each of a million rows. */
  #days = new Map<number, Day>();

  /** @param zone A name such as 'Europe/Paris', or milliseconds ahead of UTC. */
  constructor(zone: string | number) {
    if (typeof zone === 'number') this.#offset = zone;
    else [this.name, this.#format] = [zone, offsetFormat(zone)];
  }

  offsetAt(time: number): number {
    if (!this.#format) return this.#offset;
    const index = Math.floor(time / DAY);
    let day = this.#days.get(index);
    if (!day) this.#days.set(index, (day = this.#dayAt(index * DAY)));
    return time < day.changesAt ? day.before : day.after;
  }

  toWall(time: number): number {
    return time + this.offsetAt(time);
  }

  /** The first moment at which the clocks show a wall time. One that they skip is moved on as they are. */
  fromWall(wall: number): number {
    const [earlier, later] = this.#readings(wall);
    return this.toWall(earlier) !== wall && this.toWall(later) === wall ? later : earlier;
  }

  /** Whether the clocks show the same at another moment, as they do when summer time ends. */
  isRepeated(time: number): boolean {
    const wall = this.toWall(time);
    return this.#readings(wall).some((other) => other !== time && this.toWall(other) === wall);
  }

  /** The moments of a wall time by the offsets of the day before and of the day after. */
  #readings(wall: number): number[] {
    return [wall - this.offsetAt(wall - DAY), wall - this.offsetAt(wall + DAY)];
  }

  #dayAt(start: number): Day {
    const ask = (time: number) => parseOffset(this.#format!.format(time)) ?? 0;
    const [before, after] = [ask(start), ask(start + DAY)];
    let [low, high] = [start, start + DAY];
    while (before !== after && high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (ask(middle) === before) low = middle;
      else high = middle;
    }
    return { before, after, changesAt: high };
  }
}

export const UTC = new Zone(0);

function offsetFormat(timeZone: string): Intl.DateTimeFormat {
  try {
    return new Intl.DateTimeFormat('en-US', { timeZone, timeZoneName: 'longOffset' });
  } catch {
    return fail(`unknown timeZone ${quote(timeZone)}. Use a name such as "Europe/Paris" or "UTC".`);
  }
}

/** The milliseconds of an offset at the end of a text, such as `+01:00`, `-0530` or `+02`. */
export function parseOffset(text: string): number | undefined {
  const found = /([-+\u2212])(\d\d)(?::?(\d\d))?(?::(\d\d))?$/.exec(text);
  if (!found) return;
  const [, sign, hours, minutes = 0, seconds = 0] = found;
  return (sign === '+' ? 1 : -1) * (+hours * HOUR + +minutes * MINUTE + +seconds * SECOND);
}
