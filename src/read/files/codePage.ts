import { analyse } from 'chardet';
import type { Pacer } from '../Pacer.js';

const WESTERN = 'Windows-1252';
const MAX_WORDS = 2000;
const CASED_WORD =
  /(?<![@-\xff])(?:[\xa8\xb2\xaf\xaa\xc0-\xdf]{2,}|[\xa8\xb2\xaf\xaa\xc0-\xdf]?[\xb8\xb3\xbf\xba\xe0-\xff]+)(?![@-\xff])/g;

/**
 * Each code page, with the bytes of its everyday characters. chardet knows the letters of running prose, and
 * cannot tell much from a few names of places. Of equals the first wins, so narrow ranges stand before wide ones.
 */
const CODE_PAGES: [name: string, chardetName: string, unit: RegExp, everyday: RegExp][] = [
  ['Windows-1251', 'windows-1251', CASED_WORD, /./],
  ['EUC-KR', 'EUC-KR', /[\x80-\xff]./g, /[\xb0-\xc8][\xa1-\xfe]/],
  ['GBK', 'GB18030', /[\x80-\xff]./g, /[\xa1\xa3\xa8\xb0-\xd7][\xa1-\xfe]/],
  ['Shift_JIS', 'Shift_JIS', /[\xa1-\xdf]|[\x80-\xff]./g, /[\x81-\x83\x88-\x98][\x40-\xfc]/],
  ['EUC-JP', 'EUC-JP', /[\x80-\xff]./g, /[\xa1\xa3-\xa5\xb0-\xcf][\xa1-\xfe]/],
  ['Big5', 'Big5', /[\x80-\xff]./g, /[\xa1\xa4-\xc6][\x40-\xfe]/],
  ['Windows-1253', 'ISO-8859-7', CASED_WORD, /./],
];

const highBytes = (text: string) => text.replace(/[^\x80-\xff]/g, '').length;
const bytesOf = (text: string) => Uint8Array.from(text, (char) => char.charCodeAt(0));

/** The distinct words that have a byte beyond ASCII, with a character for each byte. */
async function foreignWords(chunks: Uint8Array[], pacer: Pacer): Promise<string[]> {
  const words = new Set<string>();
  const word: number[] = [];
  let isForeign = false;
  for (const chunk of [...chunks, [0]]) {
    for (const byte of chunk) {
      // The second byte of a character is never a separator or a space.
      if (byte >= 0x40) {
        if (word.length < 200) word.push(byte);
        isForeign ||= byte >= 0x80;
        continue;
      }
      if (isForeign && word.length < 200) words.add(String.fromCharCode(...word));
      if (words.size >= MAX_WORDS) return [...words];
      word.length = 0;
      isForeign = false;
    }
    await pacer.breathe(0);
  }
  return [...words];
}

/** Latin scripts have a few accents among plain letters, or a sign such as ° or € by itself. */
function isLatin(word: string): boolean {
  if (/[\x80-\xff]{4}|[\x81-\x83\x88\x8d\x8f\x90]|[\x89-\x9b][\x80-\x9f]/.test(word)) return false;
  // GBK has accented letters too, in two bytes.
  if (/\xa8[\xa1-\xba]/.test(word)) return false;
  return word.length === 1 || /[a-z]/i.test(word);
}

/** Central European letters are signs in the middle of a word when they are read as Western. */
const CENTRAL_SIGN = /[a-z][\x9d\x9f\xa3\xa5\xaf\xb3\xb9\xbe\xbf]|[\xa3\xaf\xb3\xb9\xbf][a-z\xf3]{2}/;

/** İ, ı, ş and ğ, which comes only after a vowel. As Western they are the Icelandic Ý, ý, þ and ð. */
const TURKISH_SIGN = /[\xdd\xfd]|.\xfe|[aeiouAEIOU\xd6\xdc\xf6\xfc][\xd0\xf0]/;
const TURKISH_WORD = /^[@-~\xc2\xc7\xce\xd0\xd6\xdb-\xde\xe2\xe7\xee\xf0\xf6\xfb-\xfe]+$/;

function latinCodePage(words: string[]): string {
  const shareOf = (test: (word: string) => boolean) => words.filter(test).length / words.length;
  if (shareOf((word) => TURKISH_WORD.test(word)) > 0.9 && shareOf((word) => TURKISH_SIGN.test(word)) > 0.1)
    return 'Windows-1254';
  const isCentral = (word: string) => CENTRAL_SIGN.test(word) && !/^\xbf|m\xb3/.test(word);
  return shareOf(isCentral) > 0.1 ? 'Windows-1250' : WESTERN;
}

/** The likeliest legacy encoding of bytes that are not UTF-8. */
export async function guessCodePage(chunks: Uint8Array[], pacer: Pacer): Promise<string> {
  const words = await foreignWords(chunks, pacer);
  if (words.filter(isLatin).length >= words.length * 0.7) return latinCodePage(words);
  const sample = words.join(' ');
  const bytes = bytesOf(sample);
  const matches = analyse(bytes);
  let [best, bestScore] = [WESTERN, 0.5];
  for (const [name, chardetName, unit, everyday] of CODE_PAGES) {
    const usual = sample.match(unit)?.filter((found) => everyday.test(found)) ?? [];
    const damaged = new TextDecoder(name).decode(bytes).split('\ufffd').length - 1;
    const confidence = matches.find((match) => match.name === chardetName)?.confidence ?? 0;
    // chardet gives 10 to any short text that is valid.
    const score =
      (highBytes(usual.join('')) - damaged * 4) / highBytes(sample) + Math.max(0, confidence - 15) / 400;
    if (score > bestScore) [best, bestScore] = [name, score];
  }
  return best;
}
