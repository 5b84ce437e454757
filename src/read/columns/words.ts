import { fold } from '../text.js';
import * as vocabulary from './vocabulary.js';

const { AXES, ROLES, SIDES, PLACES, VALUES, TIMES, MEASURES } = vocabulary;

const MEANINGFUL = new Set([SIDES, Object.values(ROLES), PLACES, VALUES, TIMES, MEASURES].flat(3));
const KNOWN = new Set([
  ...MEANINGFUL,
  ...[vocabulary.REPORTERS, vocabulary.PARTNERS, vocabulary.IMPORTS, vocabulary.EXPORTS].flat(),
  ...[vocabulary.OTHER_NUMBERS, vocabulary.OTHERS, vocabulary.FILLERS, AXES.lat, AXES.lon].flat(),
]);
const IS_EASTERN = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}]/u;
/** Short words are in too many others by chance to be taken for parts of them. */
const SHORT_PARTS = new Set(['id', 'to', 'pu', 'do', 'cd', 'nm', 'fp', 'nb', 'nr', 'st', 'ms']);
/** A side and what it holds, glued together, where one of them is too short to be known as a part. */
const GLUED = [
  /^(origin|destination|dest|from|to|start|end)(x|y)$/,
  /^(x|y)(origin|destination|dest|from|to|start|end)$/,
  /^([od])(id|name|code)$/,
  /^(out|in)(lad?|area|zone|code)$/,
  /^([odsefthwab])(lat|lon|lng|long|x|y)$/,
  /^(lat|lon|lng|long|x|y)([odseab])$/,
];
const FOUND_ANYWHERE = [...KNOWN]
  .filter((word) => word.length >= 7 || IS_EASTERN.test(word))
  .sort((a, b) => b.length - a.length);

/** A word as a row of known ones: "originlat", "startstationid", "Wohnort". */
function knownParts(word: string, most = 4): string[] | undefined {
  if (!word) return [];
  for (let length = word.length; most && length > 1; length--) {
    const part = word.slice(0, length);
    const isPart = KNOWN.has(part) && (length > 2 || SHORT_PARTS.has(part));
    const rest = isPart && knownParts(word.slice(length), most - 1);
    if (rest) return [part, ...rest];
  }
}

function partsOf(word: string): string[] {
  if (!word || KNOWN.has(word) || word.length > 40) return [word];
  const glued = GLUED.map((pattern) => pattern.exec(word)).find(Boolean);
  const parts = glued?.slice(1) ?? knownParts(word);
  if (parts) return parts;
  const axis = /^(.{3,})(lat|lon|lng|long)$/.exec(word);
  if (axis) return [...partsOf(axis[1]), axis[2]];
  const inner = FOUND_ANYWHERE.find((known) => word.includes(known));
  if (!inner) return [word];
  const at = word.indexOf(inner);
  // The d of "geocoded" is no destination.
  const [before, after] = [word.slice(0, at), word.slice(at + inner.length)].map((rest) =>
    partsOf(rest.replace(/^[a-z]$/, '')),
  );
  return [...before, inner, ...after];
}

/** The words of a name, whatever its case and spacing: "Origin Lat", originLat, ORIGIN_LAT and originlat agree. */
export function wordsOf(name: string): string[] {
  const spaced = name
    .replace(/ \(\d+\)$/, '')
    .replace(/(\p{Ll})(\p{Lu})|(\p{Lu})(?=\p{Lu}\p{Ll}{2})|(\p{L})(?=\d)|(\d)(?=\p{L})/gu, '$1$3$4$5 $2');
  return fold(spaced)
    .replace(/(pick|drop)[^a-z]*(up|off)|(move)[^a-z]*(in|out)\b/, '$1$2$3$4')
    .split(/[^\p{L}\d]+/u)
    .flatMap(partsOf)
    .filter(Boolean);
}

/** Whether a cell reads as the name of a column. */
export function isKnownHeader(cell: string): boolean {
  return wordsOf(cell).some((word) => MEANINGFUL.has(word) && (word.length > 1 || IS_EASTERN.test(word)));
}
