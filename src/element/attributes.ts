// The tag's attributes for a spec. They are the command's flags.
import type { Terms } from '../map/flags/advice.js';
import { flag, type Flag } from '../map/flags/Flag.js';
import { MAP_FLAGS } from '../map/flags/mapFlags.js';
import { memberAt } from '../map/flags/merge.js';
import { Phrasing } from '../map/flags/Phrasing.js';
import { UsageError } from '../map/flags/UsageError.js';
import { newIn, usesFor, withUse, type Use } from '../map/flags/uses.js';
import type { Question, ReadFlowsOptions } from '../read/types.js';
import { errorOf, reasonOf } from '../util/messages.js';
import { nearMatch } from '../util/nearMatch.js';

/** An attribute cannot be repeated as a flag can, so this parts its uses. */
const SEPARATOR = '|';

const FLAGS = [
  flag('src URL', 'spec.data', 'The flows'),
  flag('locations URL', 'spec.locations', 'The file of places'),
  ...Object.values(MAP_FLAGS).flat(),
];

export const ATTRIBUTES = [...FLAGS.map(({ name }) => name), 'spec', 'height'];

const TERMS: Terms = {
  written: (name) => `the attribute "${name}"`,
  asPlaces: 'in the attribute "locations"',
  inlineText: 'Write it into a <template> inside the tag.',
};

/** Templates write a switch that is off as "false", and a value that is lacking as nothing. */
function usesOf(flag: Flag, text: string | null): Use[] {
  if (text === null) return [];
  if (!flag.value) {
    const meant = text === 'false' ? FLAGS.find(({ name }) => name === `no-${flag.name}`) : flag;
    return meant ? [{ flag: meant }] : [];
  }
  const texts = flag.repeats ? text.split(SEPARATOR).map((own) => own.trim()) : [text];
  return texts.filter(Boolean).map((own) => ({ flag, text: own }));
}

const usesIn = (element: Element) => FLAGS.flatMap((own) => usesOf(own, element.getAttribute(own.name)));

/** What the attributes say of the map. It is not yet checked. */
export function specOfAttributes(element: Element): object {
  const root = usesIn(element).reduce(
    (own: unknown, use) => withUse(own, use, TERMS.written(use.flag.name)),
    {},
  );
  return memberAt(root, ['spec']) ?? {};
}

export const phrasingFor = (element: Element) => new Phrasing(TERMS, usesIn(element));

/** A copy of the error if its words change, with all that it says of the file. */
export function inTermsOfAttributes(error: unknown, element: Element): unknown {
  const message = phrasingFor(element).ofError(error);
  const isAsItWas = message === reasonOf(error) && !(error instanceof UsageError);
  return isAsItWas ? error : Object.assign(errorOf(message), error);
}

/** A tag may have any attributes of the page's own, so only near misses are worth a word. */
export function misspellingsOf(element: Element): string[] {
  return element.getAttributeNames().flatMap((name) => {
    const meant = !(name in HTMLElement.prototype) && nearMatch(name, ATTRIBUTES);
    return meant ? `there is no attribute "${name}". Did you mean "${meant}"?` : [];
  });
}

function survives({ flag: { repeats }, text }: Use): boolean {
  if (text === undefined) return true;
  return /^\P{Cc}+$/u.test(text) && !(repeats && (text.includes(SEPARATOR) || text !== text.trim()));
}

function quoted(text: string): string {
  const escaped = text.replaceAll('&', '&amp;');
  return text.includes('"') ? `'${escaped.replaceAll("'", '&#39;')}'` : `"${escaped}"`;
}

/** The reader's options as they would stand in a tag. */
export function markupFor(options: ReadFlowsOptions): string {
  const uses = usesFor(options, survives);
  const attributes = [...new Set(uses.map((use) => use.flag))].map((own) => {
    const texts = uses.filter((use) => use.flag === own).map(({ text }) => text);
    return own.value ? `${own.name}=${quoted(texts.join(SEPARATOR))}` : own.name;
  });
  return attributes.join(' ');
}

/** @param given The options that the tag has already. */
export function withAnswers({ text, choices }: Question, given: ReadFlowsOptions): string {
  const answers = choices.map(
    ({ label, options }) => `  ${label}: ${markupFor(newIn(options, given)) || 'as it is'}`,
  );
  return [text, ...answers].join('\n');
}
