import { UsageError } from './UsageError.js';

/** A flag, which sets one member of what the command is asked for. */
export interface Flag {
  name: string;
  short?: string;
  /** What the help calls its value. A switch has none. */
  value?: string;
  help: string;
  /** Whether each further use adds to the member. */
  repeats?: boolean;
  /** Members, from the top down. */
  path: string[];
  /** What a text stands for, given what earlier flags have set. Default: the text, or true for a switch. */
  parse?(text: string, before: never): unknown;
  /** The texts that would give a member, one for each use of the flag. Default: the member as text. */
  write?(member: never): string[];
}

type More = Pick<Flag, 'parse' | 'write' | 'short' | 'repeats'>;

/** @param usage Such as `top N`. @param path Such as `spec.look.maxFlows`. */
export function flag(usage: string, path: string, help: string, more?: More): Flag {
  const [name, value] = usage.split(' ');
  return { name, value, help, path: path.split('.'), ...more };
}

export const sets = (member: unknown): More => ({ parse: () => member });

export const adds = (parse: (text: string) => unknown = String): More => ({
  repeats: true,
  parse: (text: string, before: unknown[] = []) => [...before, parse(text)],
});

/** Text that is no number stays text, for the spec to refuse or to take. */
export const numberOrText = (text: string) => (text.trim() && Number.isFinite(+text) ? +text : text);

const TRUTHS = new Map([
  ['true', true],
  ['false', false],
]);

export const truthOrText = (text: string) => TRUTHS.get(text) ?? text;

export const NUMERIC: More = { parse: (text) => TRUTHS.get(text) ?? numberOrText(text) };

export function pairOf(text: string): [name: string, value: string] {
  const at = text.indexOf('=');
  if (at < 0) throw new UsageError(`needs an equals sign, and ${JSON.stringify(text)} has none.`);
  return [text.slice(0, at), text.slice(at + 1)];
}
