// What decides the colour of a flow in the look, apart from its size.
import { extent, isBlank, toKey, toNumber } from '../util/values.js';
import { makeRamp } from './color.js';
import { compileRenderer, LINES, MISSING_COLOR, type CompiledRenderer, type Items } from './renderers.js';
import type { Ramp } from './rgba.js';
import { TOP_LEVEL } from './scales.js';
import type { Theme } from './themes.js';
import type { FlowSymbol, SymbolRenderer } from './types.js';

export interface Hues {
  /** The index of a flow's hue. */
  of(items: Items, item: number, value: number): number;
  /** A hue's colours from the smallest flow to the largest. Hue 0 is the one that the legend shows widths in. */
  ramp(hue: number): Ramp;
  /** The legend of a `colorField`. */
  key?: CompiledRenderer<FlowSymbol>;
}

/** Colours for a number need far fewer steps than widths do, and each step multiplies the symbols. */
const COLOR_STEP = 8;
const SAMPLE = { lineWidth: 4, arrow: false };

/** One ramp, or with values of both signs one for each. */
export function huesOfSigns(theme: Theme, isDiverging: boolean): Hues {
  const ramps = (isDiverging ? [theme.positive, theme.negative] : [theme.flows]).map(makeRamp);
  return { of: (_, __, value) => +(isDiverging && value < 0), ramp: (hue) => ramps[hue] };
}

/**
 * Colours by a second number if the field holds only numbers, and by category otherwise.
 * @param given The page's colours, which make categories of numbers too.
 */
export function huesOfField(field: string, items: Items, theme: Theme, given?: [string, string][]): Hues {
  const all = items.drawable?.(field) ?? items;
  const renderer = given ? givenKey(field, all, theme, given) : themedKey(field, items, all, theme);
  const key = compileRenderer(renderer, items, LINES);
  const step = (level: number) => (level <= TOP_LEVEL ? Math.round(level / COLOR_STEP) * COLOR_STEP : level);
  return {
    key,
    of: (own, item) => 1 + (key.classOf?.(own.category!(item, field)) ?? step(key.classify(own, item))),
    ramp: (hue) => makeRamp([hue ? (key.symbols[hue - 1].strokeStyle as string) : theme.neutral]),
  };
}

function themedKey(field: string, items: Items, all: Items, theme: Theme): SymbolRenderer {
  let [numbers, blanks] = [0, 0];
  for (let item = 0; item < all.count; item++) {
    const value = all.get(item, field);
    if (isBlank(value)) blanks++;
    else if (!Number.isNaN(toNumber(value))) numbers++;
  }
  const defaultSymbol = blanks ? { ...SAMPLE, strokeStyle: MISSING_COLOR } : undefined;
  const shared = { field, symbol: SAMPLE, defaultSymbol };
  return numbers > 0 && numbers + blanks === all.count
    ? { type: 'continuous', ...shared, ...colorsForNumbers(field, items, theme) }
    : { type: 'uniqueValue', ...shared, colors: theme.categories };
}

/** The categories that have no colour share a grey. Any other colour would depend on which of them there are. */
function givenKey(field: string, all: Items, theme: Theme, given: [string, string][]): SymbolRenderer {
  const found = new Set<string | undefined>();
  for (let item = 0; item < all.count; item++) found.add(toKey(all.get(item, field)));
  const uniqueValueInfos = given
    .filter(([value]) => found.has(toKey(value)))
    .map(([value, strokeStyle]) => ({ value, symbol: { ...SAMPLE, strokeStyle } }));
  const hasOthers = found.size > uniqueValueInfos.length;
  const defaultSymbol = hasOthers ? { ...SAMPLE, strokeStyle: theme.neutral } : undefined;
  return { type: 'uniqueValue', field, uniqueValueInfos, defaultSymbol };
}

function colorsForNumbers(field: string, items: Items, theme: Theme) {
  const [least, most] = extent(
    new Float64Array(items.count).map((_, item) => toNumber(items.get(item, field))),
  );
  if (!(least < 0 && most > 0)) return { colors: theme.numbers };
  const reach = Math.max(-least, most);
  return { colors: [theme.negative[1], theme.neutral, theme.positive[1]], domain: [-reach, reach] as const };
}
