// From flags to members, and from the answers to the reader's questions back to flags.
import type { ReadFlowsOptions } from '../../read/types.js';
import { equal } from '../../util/equality.js';
import type { Flag } from './Flag.js';
import { memberAt, withMember } from './merge.js';
import { READING_FLAGS } from './readingFlags.js';
import { UsageError } from './UsageError.js';

/** One use of a flag. A switch has no text. */
export interface Use {
  flag: Flag;
  text?: string;
}

const JSON_FLAG = READING_FLAGS.find(({ name }) => name === 'read')!;

/** A copy with the flag's member set. @param written What an error calls the flag. */
export function withUse(root: unknown, { flag: { path, parse }, text }: Use, written: string): unknown {
  try {
    return withMember(root, path, parse ? parse(text!, memberAt(root, path) as never) : (text ?? true));
  } catch (error) {
    throw error instanceof UsageError ? new UsageError(`${written} ${error.message}`) : error;
  }
}

function usesOf(flag: Flag, options: object): Use[] {
  const { value, path, parse, write } = flag;
  const member = memberAt({ spec: { read: options } }, path);
  if (member === undefined || flag === JSON_FLAG) return [];
  if (!value) return parse!('', undefined as never) === member ? [{ flag }] : [];
  if (member === null || member === false) return [];
  return (write?.(member as never) ?? [String(member)]).map((text) => ({ flag, text }));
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

function gives(uses: Use[], options: ReadFlowsOptions): boolean {
  try {
    const root = uses.reduce((own: unknown, use) => withUse(own, use, ''), {});
    return equal(withCellsAsText(memberAt(root, ['spec', 'read']) ?? {}), withCellsAsText(options));
  } catch (error) {
    if (error instanceof UsageError) return false;
    throw error;
  }
}

/** Each option gets its own flags if they say just what it says and can be written. The others go as JSON. */
export function usesFor(options: ReadFlowsOptions, canWrite: (use: Use) => boolean): Use[] {
  const others = {};
  const plain = Object.entries(JSON.parse(JSON.stringify(options))).flatMap(([name, member]) => {
    const one = { [name]: member };
    const uses = READING_FLAGS.flatMap((flag) => usesOf(flag, one));
    if (uses.every(canWrite) && gives(uses, one)) return uses;
    Object.assign(others, one);
    return [];
  });
  return Object.keys(others).length ? [...plain, { flag: JSON_FLAG, text: JSON.stringify(others) }] : plain;
}

/** Those of an answer's options that are not given already. */
export const newIn = (options: ReadFlowsOptions, given: ReadFlowsOptions): ReadFlowsOptions =>
  Object.fromEntries(
    Object.entries(options).filter(([name, member]) => !equal(member, memberAt(given, [name]))),
  );
