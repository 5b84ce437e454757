// Parsers that many options share.
import { fail, oneOf, quote } from '../util/messages.js';
import { clamp, requireNumber, withDefaults } from '../util/values.js';
import { misspeltNames } from './doubts.js';
import type { Parser, Reading } from './option.js';

/** For what is checked where it is used. */
export const asGiven = <T>(value: T): T => value;

/** For an option whose default the layer has a better way to draw. */
export const unlessDefault = <T>(value: T, { isDefault }: Reading): T | undefined =>
  isDefault ? undefined : value;

/** Any false value means none, as in `isOn && callback`. */
export function callback<T>(value: T, { name, doubt }: Reading): T | undefined {
  if (value && typeof value !== 'function') doubt(notAFunction(name, value));
  return value || undefined;
}

/** The same for one that a marker cannot be made without. It is an error only once there is a marker to make. */
export function markerCallback<T>(value: T, reading: Reading): T | undefined {
  const given = callback(value, reading);
  if (!given || typeof given === 'function') return given;
  return (() => fail(notAFunction(reading.name, value))) as T;
}

const notAFunction = (name: string, value: unknown) => `${name} must be a function, not ${quote(value)}.`;

export function markerStyle<T>(value: T, reading: Reading): T | undefined {
  if (value && typeof value !== 'object' && typeof value !== 'function')
    reading.doubt(
      `${reading.name} is ${quote(value)}, which sets nothing. Use path options such as {color: 'red'}, or a function.`,
    );
  return unlessDefault(value, reading);
}

export const field = (name: string): string | undefined => name || undefined;

export function flag(value: boolean, { name, doubt }: Reading): boolean {
  const isPlain = !value || value === true || value === 1;
  if (!isPlain) doubt(`${name} is ${quote(value)}, which counts as true. Use true or false, without quotes.`);
  return !!value;
}

export function word<const Word extends string>(words: readonly Word[]): Parser<Word, Word> {
  return (value, { name }) => oneOf(name, value, words);
}

export function wordOrOff<const Word extends string>(
  words: readonly Word[],
): Parser<Word | null, Word | undefined> {
  return (value, { name }) => (value ? oneOf(name, value, words) : undefined);
}

export const size = (value: number, { name }: Reading): number => requireNumber(name, value, 0);

export const limit = (value: number | null, reading: Reading): number =>
  value === Infinity ? value : size(value!, reading);

/** A number from 0 to 1. Another takes the nearer end. */
export function fraction(value: number, { name, doubt }: Reading, least?: number): number {
  const given = requireNumber(name, value, least);
  const within = clamp(given);
  if (within !== given) doubt(`${name} is ${given}, which counts as ${within}. Use a number from 0 to 1.`);
  return within;
}

/** The members of an object that are set. Anything else that is given in its place has none. */
export function membersOf<T extends object>(
  value: T | boolean,
  known: readonly string[],
  { name, doubt }: Reading,
): Partial<T> {
  if (typeof value === 'object') {
    misspeltNames(value, known, `a member of ${name}`).forEach(doubt);
    return withDefaults<Partial<T>>({}, value);
  }
  if (value && value !== true)
    doubt(
      `${name} is ${quote(value)}, which counts as {}. Use false, or an object with ${known.join(', ')}.`,
    );
  return {};
}
