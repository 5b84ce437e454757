// Names a further font in a figure's SVG.
import { FONT_FAMILY, widthOf } from '../map/figure/text.js';
import { element, escape } from '../paint/svg/markup.js';
import { familiesIn } from './fontNames.js';

const CJK = /[\p{sc=Han}\p{sc=Hiragana}\p{sc=Katakana}\p{sc=Hangul}\u3000-\u30ff\uff00-\uffef]/u;
/** The spaces between Korean words belong to the run. */
const CJK_RUN = new RegExp(`(${CJK.source}(?: *${CJK.source})*)`, 'u');
const RIGHT_TO_LEFT = /[\p{sc=Arabic}\p{sc=Hebrew}]/u;
const LINE = /<(text|tspan)( [^>]*)>([^<]+)<\/\1>/g;
const ANCHOR = / text-anchor="(middle|end)"/;
const SHARE_BEFORE_ANCHOR: Record<string, number> = { middle: 0.5, end: 1 };
/** The same character has other strokes in each region, so a collection has a family for each. */
const REGIONS: Record<string, string> = { Kore: 'KR', Jpan: 'JP', Hant: 'TC', Hans: 'SC' };

export const isCjk = (character: string) => CJK.test(character);

/** Those beyond ASCII that a drawing shows. A title element is a tooltip. */
export function charactersIn(svg: string): string[] {
  const shown = svg.replace(/<title>[^<]*|<[^>]*>/g, '');
  return [...new Set(shown.match(/[^\p{ASCII}\p{Z}\p{Cf}\p{M}]/gu))];
}

function regionOf(text: string, locale: string): string {
  const ofLocale = REGIONS[new Intl.Locale(locale).maximize().script!];
  if (ofLocale) return ofLocale;
  if (/\p{sc=Hangul}/u.test(text)) return REGIONS.Kore;
  return /[\p{sc=Hiragana}\p{sc=Katakana}]/u.test(text) ? REGIONS.Jpan : REGIONS.Hans;
}

/** The family in a font's file that suits a figure's language. */
export function familyFor(font: Uint8Array, svg: string, locale: string): string | undefined {
  const region = regionOf(charactersIn(svg).join(''), locale);
  const families = familiesIn(font);
  return families.find((family) => family.endsWith(` ${region}`)) ?? families[0];
}

/** For a viewer that takes each letter from the first family that has it. */
export function withFamilies(svg: string, families: string[]): string {
  const written = (list: string) => ` font-family="${escape(list)}"`;
  const names = FONT_FAMILY.split(', ');
  const list = [...names.slice(0, -1), ...families.map((name) => JSON.stringify(name)), names.at(-1)];
  return svg.replaceAll(written(FONT_FAMILY), () => written(list.join(', ')));
}

/** A piece with a `y` of its own is shaped apart, and goes on from where the last one ended. */
function piecesOf(content: string, y: string | undefined, family: string): string {
  const pieces = content.split(CJK_RUN).map((piece, i) => {
    const attributes = { y, 'font-family': i % 2 ? JSON.stringify(family) : undefined };
    return piece && element('tspan', attributes, piece.replaceAll(' ', '\u00a0')).trimEnd();
  });
  return pieces.join('');
}

/** Each piece would be anchored by itself. So a label, which is bold, starts further left instead. */
function anchoredAtStart(attributes: string, content: string): string {
  return attributes.replace(ANCHOR, (_, anchor: string) => {
    const ems = widthOf(content.replace(/&\w+;/g, '&'), { size: 1, isBold: true });
    return ` dx="${-ems * SHARE_BEFORE_ANCHOR[anchor]}em"`;
  });
}

/**
 * For the rasteriser, whose own fallback sets a whole line in the first face that has a letter. That loses the
 * weight and the measured widths, and gives boxes where the two fonts join letters differently.
 */
export function withCjkApart(svg: string, family: string): string {
  return svg.replace(LINE, (line, name: string, attributes: string, content: string) => {
    if (!isCjk(content) || RIGHT_TO_LEFT.test(content)) return line;
    const isMixed = content.split(CJK_RUN).filter(Boolean).length > 1;
    const y = isMixed ? / y="(.*?)"/.exec(attributes)?.[1] : undefined;
    const own = isMixed ? anchoredAtStart(attributes, content) : attributes;
    return `<${name}${own}>${piecesOf(content, y, family)}</${name}>`;
  });
}
