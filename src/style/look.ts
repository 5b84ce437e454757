// The symbols of the `valueField` look. They follow from a few quantities, which state/look/ measures.
import { clamp, mix } from '../util/values.js';
import { parseColor } from './color.js';
import { huesOfSigns, type Hues } from './hues.js';
import { MISSING_COLOR, type CompiledRenderer } from './renderers.js';
import { colorAt, faded, toCss, type Ramp } from './rgba.js';
import { TOP_LEVEL } from './scales.js';
import type { Theme } from './themes.js';
import type { FlowSymbol } from './types.js';
import { GREATEST_SHARE, levelsOf, shareOfWidth, sizeAt, type WidthScale } from './widthScale.js';

/** How small flows give way where there is too much ink. */
export interface Thinning {
  /** The width of the smallest flows, in pixels. */
  thinnest: number;
  /** Their opacity. */
  faintest: number;
  /** The share of the largest value from which flows are opaque. Above 1, none is. */
  solidFrom: number;
}

export interface Look extends Thinning {
  scale: WidthScale;
  /** The width of a flow of the scale's reference, in pixels. */
  fullWidth: number;
  /** The least and the greatest value, with their signs. */
  range: [number, number];
}

export interface LookRules {
  theme: Theme;
  arrow?: FlowSymbol['arrow'];
  /** From a `colorField`. */
  hues?: Hues;
  diverges?: boolean;
  /** Whether the flows are strands of trunks, which are solid and have no casing to part them. */
  isTree: boolean;
}

/** A line of the paper's colour on each side parts a flow from those that it crosses. In pixels. */
const CASING = 0.7;
/** Fainter or thinner flows get no casing, which would wipe out more than they show. */
const CASED_FROM = { opacity: 0.6, width: 2 };
/** Heads on fainter or thinner flows would only bury the places. */
const HEADS_FROM = { opacity: 0.45, width: 1 };
/** The heads of wide flows are scaled by this, or they would be most of a short flow. */
const WIDE = { from: 6, head: 0.85 };
/** Colour rises faster than width, so that middling flows stand out from the small ones. */
const TONE_EXPONENT = 0.7;
/** Many flows of one value, as their narrow width shows them to be, would be a black tangle at the ramp's end. */
const ALIKE = { belowWidth: 10, tone: 0.35 };
/** The part of a ramp that strands take: enough to tell them apart, not so much that a trunk is striped. */
const STRAND_TONES = [0.36, 0.78] as const;
/** Few distinct dashes let the fast painter reuse its stamps. */
const DASH_STEPS = 12;
/** A dash's width, as a share of its flow's. */
const DASH_WIDTH = 0.45;

/** The width that stands for a value, however small. */
export const trueWidthOf = ({ scale, fullWidth }: Look, value: number) =>
  fullWidth * shareOfWidth(scale, value);

export const widthAt = ({ thinnest, fullWidth }: Pick<Look, 'thinnest' | 'fullWidth'>, share: number) =>
  Math.max(thinnest, fullWidth * share);

/** A flow's size against the largest. Unlike its width, no scale flattens this, so the largest always stand out. */
export const prominenceAt = ({ scale, range }: Look, share: number) =>
  sizeAt(scale, share) / Math.min(Math.max(-range[0], range[1]), sizeAt(scale, scale.greatest));

/** It rises steeply, so that a crowd of middling flows stays behind the few large ones. */
export function opacityAt(look: Look, share: number): number {
  return clamp((prominenceAt(look, share) / look.solidFrom) ** 2 || 0, look.faintest);
}

function flowAt(
  look: Look,
  { theme, arrow = true, isTree }: LookRules,
  ramp: Ramp,
  share: number,
): FlowSymbol {
  const [lineWidth, opacity] = [widthAt(look, share), opacityAt(look, share)];
  if (isTree) {
    const color = colorAt(ramp, mix(...STRAND_TONES, Math.sqrt(clamp(share))));
    return { strokeStyle: toCss(color), lineWidth, arrow };
  }
  const reaches = (least: typeof CASED_FROM) => opacity >= least.opacity && lineWidth >= least.width;
  const areManyAlike = look.range[0] === look.range[1] && look.fullWidth < ALIKE.belowWidth;
  const tone = areManyAlike ? ALIKE.tone : clamp(share) ** TONE_EXPONENT;
  return {
    strokeStyle: toCss(faded(colorAt(ramp, tone), opacity)),
    lineWidth,
    arrow: reaches(HEADS_FROM) && (arrow === true && lineWidth > WIDE.from ? WIDE.head : arrow),
    ...(reaches(CASED_FROM) && {
      outlineColor: toCss(faded(parseColor(theme.paper), 0.85 * opacity)),
      outlineWeight: lineWidth + 2 * CASING,
    }),
  };
}

const MISSING = TOP_LEVEL + 1;
const LEVELS = GREATEST_SHARE * TOP_LEVEL + 1;

/** The first hue has a symbol for each level, as any continuous renderer has. Others are made when needed. */
function flowsOf(field: string, look: Look, rules: LookRules): CompiledRenderer<FlowSymbol> {
  const { range } = look;
  const signs = [...(range[1] > 0 ? [1] : []), ...(range[0] < 0 ? [-1] : [])];
  const { diverges = signs.length > 1, hues = huesOfSigns(rules.theme, diverges) } = rules;
  const scale = levelsOf(look.scale);
  const firstRamp = hues.ramp(0);
  const symbols = Array.from({ length: MISSING }, (_, level) =>
    flowAt(look, rules, firstRamp, level / TOP_LEVEL),
  );
  symbols[MISSING] = { strokeStyle: MISSING_COLOR, lineWidth: look.thinnest, arrow: false };
  const others = new Map<number, number>();
  const indexOf = (level: number, hue: number) => {
    if (!hue && level <= TOP_LEVEL) return level;
    const key = hue * LEVELS + level;
    if (!others.has(key))
      others.set(key, symbols.push(flowAt(look, rules, hues.ramp(hue), level / TOP_LEVEL)) - 1);
    return others.get(key)!;
  };
  return {
    field,
    scale,
    signs,
    range,
    symbols,
    entries: [],
    colorKey: hues.key,
    fit: [look, hues.key?.fit],
    symbolFor: (value) => symbols[indexOf(scale.level(value), +(!hues.key && diverges && value < 0))],
    classify(items, item) {
      const value = items.value!(item);
      if (value === 0) return -1;
      if (Number.isNaN(value) && !hues.key) return MISSING;
      return indexOf(scale.level(value), hues.of(items, item, value));
    },
  };
}

function dashesOf(look: Look, { theme }: LookRules): CompiledRenderer<FlowSymbol> {
  const symbols = Array.from({ length: DASH_STEPS * Math.sqrt(GREATEST_SHARE) + 1 }, (_, step) => {
    const share = (step / DASH_STEPS) ** 2;
    const lineWidth = Math.max(1, widthAt(look, share) * DASH_WIDTH);
    return { strokeStyle: theme.dash, opacity: opacityAt(look, share), lineWidth };
  });
  return {
    symbols,
    entries: [],
    fit: look,
    classify: (items, item) =>
      Math.round(DASH_STEPS * Math.sqrt(shareOfWidth(look.scale, items.value!(item)))),
  };
}

export function renderersOf(field: string, look: Look, rules: LookRules) {
  return { flows: flowsOf(field, look, rules), dashes: dashesOf(look, rules) };
}
