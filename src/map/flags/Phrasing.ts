import { quote, reasonOf } from '../../util/messages.js';
import { withAdvice, type Culprit } from '../../util/remedies.js';
import { adviceIn, type Terms } from './advice.js';
import type { Flag } from './Flag.js';
import type { Use } from './uses.js';

/** A plan's warning starts with its member of the spec, and a colon. */
export const memberOfWarning = (warning: string) => warning.split(': ', 1)[0];

const pathOf = (member: string) => ['spec', ...(member.match(/"(?:\\.|[^"\\])*"|[^.[\]]+/g) ?? [])];
const startsWith = (path: string[], start: string[]) => start.every((name, i) => path[i] === name);
const isIndex = (name: string) => /^\d+$/.test(name);

/** Puts the library's messages in the terms of the command or the tag. What a spec has set keeps its own name. */
export class Phrasing {
  /** The narrowest first, since `read` holds the members of many others. */
  #used: Flag[];

  constructor(
    readonly terms: Terms,
    readonly uses: Use[],
  ) {
    this.#used = uses.map(({ flag }) => flag).sort((a, b) => b.path.length - a.path.length);
  }

  /** Whether the error is about a member of the spec that a flag has set. */
  isAboutFlag(error: unknown): boolean {
    return !!this.#setterOf(leadingMember(error));
  }

  /** Without the library's name. */
  ofError(error: unknown): string {
    const text = this.ofNote(this.#withFlagFor(leadingMember(error), reasonOf(error)));
    const flag =
      this.#blamedFor((error as { culprit?: Culprit })?.culprit) ?? this.#setterOf(furtherSource(error));
    return flag ? `${text} Check ${this.terms.written(flag.name)}.` : text;
  }

  ofWarning(warning: string): string {
    return this.ofNote(this.#withFlagFor(memberOfWarning(warning), warning));
  }

  ofNote(note: string): string {
    return withAdvice(note, adviceIn(this.terms));
  }

  #setterOf(member: string | undefined): Flag | undefined {
    return member ? this.#used.find(({ path }) => startsWith(pathOf(member), path)) : undefined;
  }

  #flagWithin(member: string): Flag | undefined {
    return this.#used.find(({ path }) => startsWith(path, pathOf(member)));
  }

  #withFlagFor(member: string | undefined, text: string): string {
    const flag = member && (this.#setterOf(member) ?? this.#flagWithin(member));
    if (!flag) return text;
    const inner = pathOf(member)
      .slice(flag.path.length)
      .filter((name) => !isIndex(name))
      .at(-1);
    const part = inner ? `${inner.startsWith('"') ? inner : quote(inner)} in ` : '';
    return part + this.terms.written(flag.name) + text.slice(member.length);
  }

  #blamedFor({ option, column }: Culprit = {}): Flag | undefined {
    if (option) return this.#flagWithin(`read.${option}`) ?? this.#setterOf(`read.${option}`);
    return this.uses.find(({ flag, text }) => flag.value === 'COLUMN' && text === column)?.flag;
  }
}

/** An error about a member starts with its name. One about a file only says which member has named that. */
function leadingMember(error: unknown): string | undefined {
  const member = (error as { member?: string })?.member;
  return member && reasonOf(error).startsWith(`${member} `) ? member : undefined;
}

/** The member that names a bad file, unless that is the file of flows, which needs no pointing out. */
function furtherSource(error: unknown): string | undefined {
  const member = (error as { member?: string })?.member;
  return member === 'data' || leadingMember(error) ? undefined : member;
}
