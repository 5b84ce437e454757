// Words that all the names along one side of a matrix have, as in "Quebec, province of origin".
import { Header } from '../columns/Header.js';
import { SHARE } from '../shares.js';

export interface Affix {
  text: string;
  /** A name without it. */
  strip(name: string): string;
}

const FOOTNOTE = / \d\d?$/;
const FEWEST_NAMES = 3;

const wordsIn = (name: string) => name.replace(FOOTNOTE, '').split(' ');

/** The last words that most of some names share, if those speak of an end. */
export function sharedEnding(names: string[]): Affix | undefined {
  const words = wordsIn(names[Math.floor(names.length / 2)] ?? '');
  for (let first = 1; first < words.length && names.length >= FEWEST_NAMES; first++) {
    const text = words.slice(first).join(' ');
    const hasIt = (name: string) => name.replace(FOOTNOTE, '').endsWith(` ${text}`);
    if (names.filter(hasIt).length < names.length * SHARE.most || new Header(text).side === undefined)
      continue;
    const strip = (name: string) =>
      hasIt(name) ? name.slice(0, name.lastIndexOf(` ${text}`)).replace(/[\s,:;–-]+$/, '') : name;
    return { text, strip };
  }
}
