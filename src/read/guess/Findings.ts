import { errorOf } from '../../util/messages.js';
import { firstOf, inWords } from '../text.js';
import type { Alias, Question, ReadFlowsError, ReadFlowsOptions } from '../types.js';

/** People do not read more. */
const MAX_CHOICES = 6;
const MAX_OTHERS = 8;

/** What the reader has to tell of one reading: what it assumed, what it decided, and what it asks. */
export class Findings {
  constructor(
    readonly notes: string[] = [],
    readonly questions: Question[] = [],
    readonly decided: ReadFlowsOptions = {},
  ) {}

  /** For a rival reading, which goes on from here. */
  copy(): Findings {
    return new Findings([...this.notes], [...this.questions], { ...this.decided });
  }

  note(sentence: string): void {
    if (!this.notes.includes(sentence)) this.notes.push(sentence);
  }

  /** Notes a guess, with the rules that spoke for it and what else could be meant. */
  guessed(sentence: string, reasons: string[] = [], others: string[] = []): void {
    const since = reasons.length ? `, since ${inWords(reasons)}` : '';
    const instead = others.length ? `; ${firstOf(others, MAX_OTHERS)} could be meant instead` : '';
    this.note(`${sentence}${since}${instead}.`);
  }

  decide(options: ReadFlowsOptions): void {
    Object.assign(this.decided, options);
  }

  /** Adds to the aliases that were decided. */
  decideAliases(entries: [name: string, alias: Alias][]): void {
    if (entries.length) this.decide({ aliases: { ...this.decided.aliases, ...Object.fromEntries(entries) } });
  }

  /** @param choices The first is what was taken. With no other, there is nothing to ask. */
  ask(text: string, choices: Question['choices']): void {
    if (choices.length > 1) this.questions.push({ text, choices: choices.slice(0, MAX_CHOICES) });
  }
}

/** Refuses a file, with what would make a map of it. */
export function refuse(message: string, remedy: Pick<ReadFlowsError, 'missing' | 'questions'> = {}): never {
  throw Object.assign(errorOf(message), remedy);
}
