// Sentences about likely mistakes. Releases took these in silence, so they warn and never throw.
import { quote } from '../util/messages.js';
import { toNumber } from '../util/values.js';
import { nearMatch } from '../util/nearMatch.js';

export const HIGHLIGHT_MEMBERS = ['outlineColor', 'outlineWeight', 'raised', 'dimOpacity', 'generateStyles'];

const SYMBOL_SIZES = ['lineWidth', 'radius', 'shadowBlur', 'outlineWeight', 'lineDashOffsetSize', 'opacity'];
const SYMBOL_MEMBERS = [
  ...SYMBOL_SIZES,
  ...['strokeStyle', 'fillStyle', 'shadowColor', 'outlineColor', 'gradient', 'globalCompositeOperation'],
  ...['lineCap', 'lineDash', 'arrow', 'taper', 'extraStyles', 'offset', 'label'],
];
/** Those that Leaflet's paths have no option for, so that a page cannot mean them for its markers. */
const ONLY_IN_SYMBOLS = ['lineWidth', 'strokeStyle', 'shadowBlur', 'shadowColor', 'lineDashOffsetSize'];

/** Other unknown names are the page's own business. @param what Such as "an option". */
export function misspeltNames(given: object, known: readonly string[], what: string): string[] {
  return Object.keys(given).flatMap((name) => {
    const meant = nearMatch(name, known);
    return meant ? `${quote(name)} is not ${what}, and has no effect. Write ${quote(meant)}.` : [];
  });
}

/** Members of other options that are given as options of the layer. */
export function misplacedNames(given: object): string[] {
  const outside = (members: string[], home: string) =>
    members
      .filter((name) => name in given)
      .map((name) => `${quote(name)} has no effect as an option of the layer. Put it in ${home}.`);
  return [
    ...outside(HIGHLIGHT_MEMBERS, 'highlightStyle'),
    ...outside(ONLY_IN_SYMBOLS, 'the symbol of canvasBezierStyle'),
  ];
}

/** By member, since a function may give every flow a symbol with another wrong value. */
export function doubtsOfSymbols(symbols: Iterable<object>): Map<string, string> {
  const doubts = new Map<string, string>();
  const members: Record<string, unknown> = {};
  const visit = (symbol: Record<string, unknown>) => {
    Object.assign(members, symbol);
    for (const name of SYMBOL_SIZES) {
      const isShare = name === 'opacity';
      const size = toNumber(symbol[name] ?? 0);
      if (doubts.has(name) || (size >= 0 && (size <= 1 || !isShare))) continue;
      const remedy = isShare ? 'a number from 0 to 1' : 'a number of pixels, such as 2';
      doubts.set(name, `a symbol's ${name} cannot be ${quote(symbol[name])}. Use ${remedy}.`);
    }
    if (Array.isArray(symbol.extraStyles)) symbol.extraStyles.forEach((extra) => visit({ ...extra }));
  };
  for (const symbol of symbols) visit(symbol as Record<string, unknown>);
  for (const doubt of misspeltNames(members, SYMBOL_MEMBERS, 'a member of a symbol'))
    doubts.set(doubt, doubt);
  return doubts;
}
