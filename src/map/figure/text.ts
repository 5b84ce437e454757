// Text is measured by a table, so that a figure is the same in Node and in every browser.
import type { Measurer } from '../../frame/labelLayout.js';
import { WIDTHS } from './widths.js';

/** These have the same widths, and nearly every machine has one of them. */
export const FONT_FAMILY = 'Arial, Helvetica, Arimo, "Liberation Sans", sans-serif';

export interface Pen {
  size: number;
  color: string;
  isBold?: boolean;
  isItalic?: boolean;
}

const WIDE =
  /[\p{Script=Han}\p{Script=Hiragana}\p{Script=Katakana}\p{Script=Hangul}\p{Extended_Pictographic}\u2190-\u21ff\u3000-\u30ff\uff00-\uff60]/u;
const WITHOUT_WIDTH = /[\p{Mn}\p{Cf}]/u;
/** In hundredths of the size, for characters that the table lacks. A guess that is too wide does less harm. */
const GUESSES = { wide: 100, other: 66 };

const NARROWING = 0.96;

const [REGULAR, BOLD] = [WIDTHS.regular, WIDTHS.bold].map(
  (runs) =>
    new Map(
      runs.flatMap(([first, widths]) =>
        widths.split(' ').map((width, i) => [String.fromCharCode(first + i), +width]),
      ),
    ),
);

function guessFor(character: string): number {
  if (WITHOUT_WIDTH.test(character)) return 0;
  return WIDE.test(character) ? GUESSES.wide : GUESSES.other;
}

export function widthOf(text: string, { size, isBold }: Pick<Pen, 'size' | 'isBold'>): number {
  const widths = isBold ? BOLD : REGULAR;
  let sum = 0;
  // A letter with an accent is as wide as the letter.
  for (const character of text)
    sum += widths.get(character) ?? widths.get(character.normalize('NFD')[0]) ?? guessFor(character);
  return (sum * size) / 100;
}

/** For the layer's labels. */
export const measurer: Measurer = (font) => {
  const size = +(/([\d.]+)px/.exec(font)?.[1] ?? 12);
  const isBold = /\b(bold|[6-9]00)\s/.test(font);
  return { height: size, measure: (text) => widthOf(text, { size, isBold }) };
};

/** Words, and the single characters of a word that no line could hold, as in Chinese. Each has its space before it. */
function piecesOf(paragraph: string, pen: Pen, width: number): string[] {
  const words =
    paragraph
      .trim()
      .replace(/[ \t]+/g, ' ')
      .match(/ ?[^ ]+/g) ?? [];
  return words.flatMap((word) =>
    widthOf(word.trim(), pen) > width ? word.match(/ ?[^ ]\p{M}*/gu)! : [word],
  );
}

export function wrap(text: string, pen: Pen, width: number): string[] {
  return text.split(/\r\n?|\n/).flatMap((paragraph) => {
    const lines: string[] = [];
    for (const piece of piecesOf(paragraph, pen, width)) {
      if (lines.length && widthOf(lines.at(-1) + piece, pen) <= width) lines[lines.length - 1] += piece;
      else lines.push(piece.trimStart());
    }
    return lines;
  });
}

/** Wraps into as few lines, but of even length, so that no word is left alone on the last. */
export function wrapEvenly(text: string, pen: Pen, width: number): string[] {
  let lines = wrap(text, pen, width);
  const longestWord = Math.max(...text.split(/\s/).map((word) => widthOf(word, pen)));
  for (
    let limit = width * NARROWING;
    lines.length > 1 && limit > Math.max(longestWord, width / 2);
    limit *= NARROWING
  ) {
    const narrower = wrap(text, pen, limit);
    if (narrower.length > lines.length) break;
    lines = narrower;
  }
  return lines;
}
