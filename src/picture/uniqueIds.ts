// Ids hold across a whole page, so two drawings in it would otherwise take each other's gradients.

/** A tag or a style sheet. All else is text, which stays as it is. */
const MARKUP = /<style[^]*?<\/style>|<[^>]+>/g;
const REFERENCE = /(url\((?:['"]|&quot;)?#|href="#)([^)'"&\s]+)/g;
const DEFINITION = /(\sid=")([^"]+)/g;

let drawings = 0;

/** FNV-1a. */
function hashOf(text: string): string {
  let hash = 0x811c9dc5;
  for (let i = 0; i < text.length; i++) hash = Math.imul(hash ^ text.charCodeAt(i), 0x01000193);
  return (hash >>> 0).toString(36);
}

function namesIn(svg: string, pattern: RegExp): string[] {
  return Array.from(svg.matchAll(pattern), ([, , name]) => name);
}

/**
 * Gives an ending to each id that a drawing both defines and refers to. A count keeps apart the drawings of
 * one page, and a hash those of different pages, yet a program writes the same files each time it runs.
 */
export function withUniqueIds(svg: string): string {
  const referred = new Set(namesIn(svg, REFERENCE));
  if (!referred.size) return svg;
  const own = new Set(namesIn(svg, DEFINITION).filter((name) => referred.has(name)));
  const ending = `-${hashOf(svg)}-${drawings++}`;
  const rename = (whole: string, _start: string, name: string) => (own.has(name) ? whole + ending : whole);
  return svg.replace(MARKUP, (markup) => markup.replace(REFERENCE, rename).replace(DEFINITION, rename));
}
