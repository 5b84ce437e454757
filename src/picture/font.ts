const SIZE = String.raw`[\d.]+(?!deg)(?:[a-z]+|%)|(?:x+-)?(?:small|large)|smaller|larger|medium`;
/** Keywords, the size, perhaps a line height, and the families. */
const SHORTHAND = new RegExp(String.raw`^\s*((?:\S+\s+)*?)(${SIZE})(?:\s*/\s*\S+)?\s+(\S.*?)\s*$`, 'is');
const WEIGHT = /^(bold|bolder|lighter|\d+)$/;
const STYLE = /^(italic|oblique)$/;

/** A CSS font as separate attributes, since drawing programs do not all read the shorthand. */
export function fontAttributes(font: string): object {
  const [, keywords, size, family] = SHORTHAND.exec(font) ?? [];
  // Such as a system font, which only a browser knows.
  if (!size) return { style: `font:${String(font).replace(/[^\w-]/g, '')}` };
  const words = keywords.toLowerCase().split(/\s+/);
  return {
    'font-family': family,
    'font-size': size,
    'font-weight': words.find((word) => WEIGHT.test(word)) ?? 'normal',
    'font-style': words.find((word) => STYLE.test(word)) ?? 'normal',
  };
}
