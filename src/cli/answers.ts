// Writes the answers to the reader's questions as flags.
import { newIn, usesFor, type Use } from '../map/flags/uses.js';
import type { Question, ReadFlowsOptions } from '../read/types.js';
import { UNPRINTABLE } from './Terminal.js';

const PLAIN_WORD = /^[\w.,:/+-][\w.,:/+=-]*$/;

/** For a POSIX shell. */
export const quoted = (word: string) => (PLAIN_WORD.test(word) ? word : `'${word.replaceAll("'", `'\\''`)}'`);

const escaped = (character: string) => `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;

/** Only JSON is left with anything to escape. */
function argsOf({ flag: { name }, text }: Use): string[] {
  if (text === undefined) return [`--${name}`];
  return text.startsWith('-') ? [`--${name}=${text}`] : [`--${name}`, text.replace(UNPRINTABLE, escaped)];
}

export const argsFor = (options: ReadFlowsOptions): string[] =>
  usesFor(options, ({ text }) => !text?.match(UNPRINTABLE)).flatMap(argsOf);

/** @param given The options that the command has already. */
export function linesOf({ text, choices }: Question, given: ReadFlowsOptions): string[] {
  const answers = choices.flatMap(({ label, options }) => [
    `  ${label}`,
    `      ${argsFor(newIn(options, given)).map(quoted).join(' ') || '--guess'}`,
  ]);
  return [text, ...answers];
}
