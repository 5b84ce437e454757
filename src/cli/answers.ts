// Writes the answers to the reader's questions as flags.
import type { Question, ReadFlowsOptions } from '../read/types.js';
import { equal } from '../util/equality.js';
import { UsageError } from './errors.js';
import type { Flag } from '../map/flags/Flag.js';
import { memberAt } from '../map/flags/merge.js';
import { READING_FLAGS } from '../map/flags/readingFlags.js';
import { requestOf } from './request.js';
import { UNPRINTABLE } from './Terminal.js';

const PLAIN_WORD = /^[\w.,:/+-][\w.,:/+=-]*$/;

/** For a POSIX shell. */
export const quoted = (word: string) => (PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

const use = (name: string, text: string) =>
  text.startsWith('-') ? [`--${name}=${text}`] : [`--${name}`, text];

function usesOf({ name, value, path, parse, write }: Flag, options: object): string[] {
  const member = memberAt({ spec: { read: options } }, path);
  if (member === undefined || name === 'read') return [];
  if (!value) return parse!('', undefined as never) === member ? [`--${name}`] : [];
  if (member === null || member === false) return [];
  return (write?.(member as never) ?? [String(member)]).flatMap((text) => use(name, text));
}

/** The reader compares cells as text, so a flag need not say that one is a number. */
function withCellsAsText({ where, ...rest }: ReadFlowsOptions): object {
  if (!where) return rest;
  const entries = Object.entries(where).map(([column, cells]) => [
    column,
    cells === null ? null : [cells].flat().map(String),
  ]);
  return { ...rest, where: Object.fromEntries(entries) };
}

function gives(args: string[], options: ReadFlowsOptions): boolean {
  if (args.some((arg) => arg.match(UNPRINTABLE))) return false;
  try {
    return equal(withCellsAsText(requestOf(args).spec?.read ?? {}), withCellsAsText(options));
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

function asJson(options: object): string[] {
  const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
  return ['--read', JSON.stringify(options).replace(UNPRINTABLE, escaped)];
}

/** Each option gets its own flags if they say just what it says, and else goes as JSON. */
export function argsFor(options: ReadFlowsOptions): string[] {
  return Object.entries(options).flatMap(([name, member]) => {
    if (member === undefined) return [];
    const one = JSON.parse(JSON.stringify({ [name]: member })) as ReadFlowsOptions;
    const args = READING_FLAGS.flatMap((flag) => usesOf(flag, one));
    return gives(args, one) ? args : asJson(one);
  });
}

/** @param given The options that the command has already. */
export function linesOf({ text, choices }: Question, given: ReadFlowsOptions): string[] {
  const answers = choices.flatMap(({ label, options }) => {
    const changes = Object.entries(options).filter(
      ([name, member]) => !equal(member, memberAt(given, [name])),
    );
    return [`  ${label}`, `      ${argsFor(Object.fromEntries(changes)).map(quoted).join(' ') || '--guess'}`];
  });
  return [text, ...answers];
}
