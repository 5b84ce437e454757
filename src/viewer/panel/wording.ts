// The reader and the spec advise programmers, by the names of options. The viewer's users have fields instead.
import type { FlowMapError } from '../../map/live/types.js';
import { reasonOf } from '../../util/messages.js';

const THERE = 'under Columns';
/** In characters. A message about a wide sheet with long headers would fill the panel. */
const LONGEST = 320;

const IN_PLAIN_WORDS: [RegExp, string][] = [
  [
    /([Nn]ame (?:them|one|its columns)) in (?:originAndDestinationFieldIds|locationFields(?:\.id)?)/,
    `$1 ${THERE}`,
  ],
  [/([Ss]et) the (?:decimal|encoding|places) option(?: to "[^"]*" or "[^"]*")?/, `$1 that ${THERE}`],
  [/The dateOrder option changes that/, `Change that ${THERE}`],
  [/in the option spatialReference.*/, `by its EPSG code ${THERE}.`],
  [/, or in the aliases option/, ''],
  [/give a locations file with their coordinates/, 'add one with their coordinates, or their shapes'],
  [/([Ll])ocations file/g, '$1ist of places'],
  [/^(look|filter|time|base|read|zones|notes|place)\b\S*: /, ''],
  [/^(look|filter|time|base|read|zones)\.\S* /, 'That '],
];

export const counted = (count: number, noun: string) =>
  `${count.toLocaleString('en')} ${noun}${count === 1 ? '' : 's'}`;

/** The cause is at a message's start and the remedy at its end, so the middle goes. */
export function shortened(text: string): string {
  return text.length > LONGEST ? `${text.slice(0, LONGEST * 0.6)} … ${text.slice(-LONGEST * 0.35)}` : text;
}

export function plain(text: string): string {
  const worded = IN_PLAIN_WORDS.reduce((sentence, [advice, words]) => sentence.replace(advice, words), text);
  return worded.replace(/^./, (first) => first.toUpperCase());
}

export function errorInWords(error: FlowMapError): string {
  return [error.fileName, shortened(plain(reasonOf(error)))].filter(Boolean).join(': ');
}
