import { parseArgs } from 'node:util';
import type { FlowMapSpec } from '../map/spec/types.js';
import { quote } from '../util/messages.js';
import { nearMatch } from '../util/nearMatch.js';
import { UsageError } from './errors.js';
import type { Flag } from '../map/flags/Flag.js';
import { FLAGS } from './flags.js';
import type { Terms } from '../map/flags/advice.js';
import { Phrasing } from '../map/flags/Phrasing.js';
import { withUse, type Use } from '../map/flags/uses.js';

/** What the command is asked for. */
export interface Request {
  files: string[];
  uses: Use[];
  /** What the flags say of the map. It is not yet checked. */
  spec?: Partial<FlowMapSpec>;
  output?: string;
  specFile?: string;
  guesses?: boolean;
  width?: number;
  height?: number;
  scale?: number;
  fonts?: string[];
  isQuiet?: boolean;
  wantsHelp?: boolean;
  wantsVersion?: boolean;
}

const OPTIONS = Object.fromEntries(
  FLAGS.map(({ name, short, value }) => [
    name,
    { type: value ? 'string' : 'boolean', ...(short && { short }) } as const,
  ]),
);

const TERMS: Terms = {
  written: (name) => `--${name}`,
  asPlaces: 'as the second file',
  inlineText: 'Save it as a file.',
};

export const phrasingFor = ({ uses }: Request) => new Phrasing(TERMS, uses);

function flagNamed(name: string, written: string): Flag {
  const flag = FLAGS.find((own) => own.name === name);
  if (flag) return flag;
  const near = nearMatch(name, Object.keys(OPTIONS));
  throw new UsageError(`there is no flag ${written}.${near ? ` Did you mean --${near}?` : ''}`);
}

export function requestOf(args: string[]): Request {
  // The strict mode would refuse `--missing -1`.
  const { tokens, positionals } = parseArgs({ args, options: OPTIONS, strict: false, tokens: true });
  const uses: Use[] = [];
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    const { name, rawName, value, inlineValue } = token;
    const flag = flagNamed(name, rawName);
    const isLacking = value === undefined || (!inlineValue && /^-(-|[a-z]$)/.test(value));
    if (flag.value && isLacking) throw new UsageError(`${rawName} needs its ${flag.value}.`);
    if (!flag.value && value !== undefined)
      throw new UsageError(`${rawName} takes no value, not even ${quote(value)}.`);
    uses.push({ flag, text: value });
  }
  const bare: unknown = { files: positionals, uses };
  return uses.reduce((own, use) => withUse(own, use, TERMS.written(use.flag.name)), bare) as Request;
}
