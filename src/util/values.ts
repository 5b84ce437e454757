import { fail, quote } from './messages.js';

const DECIMAL = /^\s*[-+]?(\d+\.?\d*|\.\d+)(e[-+]?\d+)?\s*$/i;
const ISO_TIME =
  /^(\d{4}-\d\d)(?:-(\d\d)(?:[T ](\d\d)(:\d\d(?::\d\d(?:[.,]\d+)?)?)? ?(?:Z|(?:UTC|GMT)?(?:([-+]\d\d)(?::?(\d\d)(?::(\d\d))?)?)?))?)?$/i;

/** `Number` also takes blank text and hexadecimal, but neither starts with a minus or a digit from 1 to 9. */
function mayBeDecimal(text: string): boolean {
  const first = text[0];
  return first === '-' || (first >= '1' && first <= '9') || DECIMAL.test(text);
}

/** A finite number, or NaN. Unlike `Number`, never turns null, '' or false into 0. */
export function toNumber(value: unknown): number {
  if (typeof value === 'bigint' || (typeof value === 'string' && mayBeDecimal(value))) value = Number(value);
  return Number.isFinite(value) ? (value as number) : NaN;
}

/** JSON cannot hold the BigInts that Arrow and Parquet columns bring. One that is too large for a number becomes text. */
export function withoutBigInt(value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
}

export function requireNumber(what: string, value: unknown, min = -Infinity): number {
  const number = toNumber(value);
  if (!(number >= min)) {
    fail(`${what} must be a number${min > -Infinity ? ` of at least ${min}` : ''}, not ${quote(value)}.`);
  }
  return number;
}

export function requireFunction(what: string, value: unknown): void {
  if (value != null && typeof value !== 'function') fail(`${what} must be a function, not ${quote(value)}.`);
}

export function isBlank(value: unknown): boolean {
  return value == null || value === '' || value !== value;
}

/** Ids compare as text, so 12 equals '12' while '01' differs from '1'. */
export function toKey(value: unknown): string | undefined {
  return isBlank(value) ? undefined : String(value);
}

/** Milliseconds for Dates and ISO text, numbers as they are, else NaN. Text without a zone is UTC. */
export function toTime(value: unknown): number {
  if (value instanceof Date) return value.getTime();
  const iso = typeof value === 'string' && ISO_TIME.exec(value.trim());
  if (!iso) return toNumber(value);
  const [
    ,
    month,
    day = '01',
    hour = '00',
    rest = ':00',
    zoneHours = '+00',
    zoneMinutes = '00',
    zoneSeconds = '00',
  ] = iso;
  // Date.parse would roll 30 February over into March.
  if (new Date(`${month}-${day}`).getUTCDate() !== +day) return NaN;
  const time = Date.parse(`${month}-${day}T${hour}${rest.replace(',', '.')}${zoneHours}:${zoneMinutes}`);
  return time - Number(zoneHours[0] + zoneSeconds) * 1000;
}

export function clamp(value: number, min = 0, max = 1): number {
  return value < min ? min : value > max ? max : value;
}

export function mix(from: number, to: number, t: number): number {
  return from + (to - from) * t;
}

/** The least and greatest number, ignoring NaN; [Infinity, -Infinity] when there is none. */
export function extent(values: ArrayLike<number>, count = values.length): [number, number] {
  let min = Infinity;
  let max = -Infinity;
  for (let i = 0; i < count; i++) {
    if (values[i] < min) min = values[i];
    if (values[i] > max) max = values[i];
  }
  return [min, max];
}

/** The defaults, under whatever is given and neither undefined nor null. */
export function withDefaults<T extends object>(defaults: T, given?: Partial<T> | null): T {
  return {
    ...defaults,
    ...Object.fromEntries(Object.entries(given ?? {}).filter(([, value]) => value != null)),
  };
}
