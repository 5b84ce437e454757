import { boldOf, broadFonts, readFont, type Font } from './fonts.js';
import { charactersIn, familyFor, isCjk, withCjkApart } from './lettering.js';
import { openRasteriser } from './Rasteriser.js';

const MOST_SHOWN = 12;

async function* candidates(given: Font[]): AsyncGenerator<Font> {
  yield* given;
  for (const path of await broadFonts()) {
    const font = await readFont(path).catch(() => undefined);
    if (font) yield font;
  }
}

/** The fonts that have letters which those before them lack. */
async function fontsFor(characters: string[], given: Font[]) {
  const useful: { font: Font; letters: string[] }[] = [];
  let missing = (await openRasteriser([])).missing(characters);
  for await (const font of missing.length ? candidates(given) : []) {
    const left = (await openRasteriser([font.bytes])).missing(missing);
    const letters = missing.filter((letter) => !left.includes(letter));
    if (letters.length) useful.push({ font, letters });
    missing = left;
    if (!missing.length) break;
  }
  return { useful, missing };
}

export async function pngOf(svg: string, scale: number, given: Font[], locale: string) {
  const { useful, missing } = await fontsFor(charactersIn(svg), given);
  const cjk = useful.find(({ letters }) => letters.some(isCjk))?.font;
  const family = cjk && familyFor(cjk.bytes, svg, locale);
  const fonts = new Set([...given, ...useful.map(({ font }) => font)].map(({ bytes }) => bytes));
  const rasteriser = await openRasteriser([...fonts, ...(cjk ? await boldOf(cjk) : [])]);
  const shown = missing.slice(0, MOST_SHOWN).join(' ') + (missing.length > MOST_SHOWN ? ' and more' : '');
  const warning = `No font at hand has ${shown}, so the PNG shows boxes there. Name one with --font, or write SVG.`;
  return {
    content: rasteriser.png(family ? withCjkApart(svg, family) : svg, scale),
    warnings: missing.length ? [warning] : [],
  };
}
