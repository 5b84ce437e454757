// The reader and the spec advise programmers, by the names of options. The viewer's users have fields instead.
import type { FlowMapError } from '../../map/live/types.js';
import { reasonOf } from '../../util/messages.js';
import { withAdvice, type Advice } from '../../util/remedies.js';

const THERE = 'under Columns';
/** In characters. A message about a wide sheet with long headers would fill the panel. */
const LONGEST = 320;

const ADVICE: Advice = {
  ends: `Name them ${THERE}.`,
  time: `Name it ${THERE}.`,
  placeColumns: `name its columns ${THERE}.`,
  placesFile: 'add one with their coordinates, or their shapes.',
  flowsFile: 'Add a file of flows.',
  kindOfPlace: `say which ${THERE}.`,
  position: 'Give its position in a file of places.',
  encoding: `choose its encoding ${THERE}.`,
  decimal: `choose the decimal sign ${THERE}.`,
  decimalSign: `Choose the decimal sign ${THERE}.`,
  dateOrder: `Change that ${THERE}.`,
  system: `name their system by its EPSG code ${THERE}.`,
  systemOrFunction: `Name their system by its EPSG code ${THERE}.`,
  conversion: `Give another EPSG code ${THERE}, or save the file with degrees.`,
  inlineText: 'Paste its rows instead.',
};

const IN_PLAIN_WORDS: [RegExp, string][] = [
  [/([Ll])ocations file/g, '$1ist of places'],
  [/is a picture, .*/, '$& To go on with a map, open the web page that you saved of it.'],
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
  const worded = IN_PLAIN_WORDS.reduce(
    (sentence, [term, words]) => sentence.replace(term, words),
    withAdvice(text, ADVICE),
  );
  return worded.replace(/^./, (first) => first.toUpperCase());
}

export function errorInWords(error: FlowMapError): string {
  return [error.fileName, shortened(plain(reasonOf(error)))].filter(Boolean).join(': ');
}
