import { clamp, extent, mix, toNumber } from '../util/values.js';
import { parseColor } from './color.js';
import { huesOfSigns, type Hues } from './hues.js';
import { colorAt, faded, toCss, type Ramp } from './rgba.js';
import { continuous, MISSING_COLOR, type CompiledRenderer } from './renderers.js';
import { makeScale, TOP_LEVEL, type Scale } from './scales.js';
import type { Theme } from './themes.js';
import type { FlowSymbol } from './types.js';

/** 0 for a handful of flows, 1 for so many that they must be thin and faint to be read. */
export function crowding(count: number): number {
  return clamp(Math.log10(count / 20) / Math.log10(1000));
}

export interface LookRules {
  arrow?: FlowSymbol['arrow'];
  /** From a `colorField`. */
  hues?: Hues;
  /** Untangled flows lie beside each other instead of on top, so many wide ones have to be narrower. */
  needsAir?: boolean;
  /** For trees: the most flows at one place, and the greatest sum of their magnitudes. */
  hub?: { count: number; total: number };
  /** For each value: the share of the view that its flow covers for each pixel of its width. */
  coverage?: Float32Array;
}

/** How wide all the trunks of the largest tree are together, in pixels. */
const TRUNKS = 130;
/** How many flows of the greatest width an untangled map has room for. */
const ROOM_FOR = 32;
/** Fitted to a view, small flows fade by one of these factors, until all the ink would cover no more of it than this. */
const FADES = [1, 1.3, 1.7, 2.2, 3];
const MOST_INK = 0.22;

/** The sizes of flows, by their share of the largest. */
function sizesFor(crowd: number, largest: number, { hub, hues }: LookRules, fade: number, narrowing: number) {
  const [thinnest, widest] = hub
    ? [clamp(TRUNKS / 2 / hub.count, 0.6, 1.5), clamp((TRUNKS * largest) / hub.total || 0, 2, 20)]
    : [mix(1.5, 0.5, crowd), mix(11, 5.5, crowd) * narrowing];
  // A colour that means something has to be seen in small flows too, and a trunk is solid.
  const faintest = hub ? 1 : mix(0.85, hues ? 0.2 : 0.06, crowd ** 0.6);
  return {
    fade,
    thinnest,
    widthAt: (t: number) => Math.max(thinnest, widest * t),
    opacityAt: (t: number) => mix(faintest / fade, 1, clamp(t / mix(0.1, 0.85, crowd)) ** (1 + fade)),
  };
}

function fittedSizes(crowd: number, values: Float64Array, scale: Scale, rules: LookRules) {
  const { coverage, hub, needsAir } = rules;
  const largeFlows = needsAir
    ? values.reduce((sum, value) => sum + scale.level(value || 0), 0) / TOP_LEVEL
    : 0;
  const narrowing = clamp(ROOM_FOR / largeFlows, 0.6);
  const choices = FADES.map((fade) => sizesFor(crowd, scale.domain[1], rules, fade, narrowing));
  if (!coverage || hub) return choices[0];
  const byLevel = new Float64Array(TOP_LEVEL + 1);
  values.forEach((value, i) => (byLevel[scale.level(value || 0)] += coverage[i]));
  const inkOf = ({ widthAt, opacityAt }: (typeof choices)[0]) =>
    byLevel.reduce(
      (ink, share, level) => ink + share * widthAt(level / TOP_LEVEL) * opacityAt(level / TOP_LEVEL),
      0,
    );
  return choices.find((sizes) => inkOf(sizes) <= MOST_INK) ?? choices.at(-1)!;
}

/** Gives a value the level of its magnitude. */
function scaleOfMagnitudes(largest: number): Scale {
  const scale = makeScale([0, largest || 1], 'linear');
  return { ...scale, level: (value) => scale.level(Math.abs(value)) };
}

/** Adds symbols in the other hues to a renderer in the first, as flows need them. */
function inHues(
  first: CompiledRenderer<FlowSymbol>,
  hues: Hues,
  flowAt: (t: number, ramp: Ramp) => FlowSymbol,
): CompiledRenderer<FlowSymbol> {
  const { symbols, scale, field } = first;
  const known = new Map<number, number>();
  const indexOf = (level: number, hue: number) => {
    if (!hue) return level;
    const key = hue * (TOP_LEVEL + 1) + level;
    if (!known.has(key)) known.set(key, symbols.push(flowAt(level / TOP_LEVEL, hues.ramp(hue))) - 1);
    return known.get(key)!;
  };
  return {
    ...first,
    colorKey: hues.key,
    symbolFor: (value) => symbols[indexOf(scale!.level(value), hues.key ? 0 : +(value < 0))],
    classify(items, item) {
      const value = toNumber(items.get(item, field!));
      if (Number.isNaN(value) && !hues.key) return TOP_LEVEL + 1;
      return indexOf(scale!.level(value || 0), hues.of(items, item, value));
    },
  };
}

/** Width is in proportion to the value; colour and opacity rise faster, so that middling flows still show. */
export function lookOfFlows(field: string, values: Float64Array, theme: Theme, rules: LookRules = {}) {
  const crowd = crowding(values.length);
  const [least, most] = extent(values);
  const signs = [most > 0 ? 1 : 0, least < 0 ? -1 : 0].filter(Boolean);
  const scale = scaleOfMagnitudes(Math.max(-least, most, 0));
  const { arrow = true, hues = huesOfSigns(theme, signs.length > 1) } = rules;
  const { thinnest, widthAt, opacityAt, fade } = fittedSizes(crowd, values, scale, rules);
  // The strands of a trunk differ only a little in colour, and have no casing to part them.
  const toneAt = (t: number) => (rules.hub ? mix(0.36, 0.78, Math.sqrt(t)) : t ** mix(0.7, 1.2, crowd));

  const flowAt = (t: number, ramp: Ramp): FlowSymbol => {
    const lineWidth = widthAt(t);
    const casing = rules.hub ? 0 : clamp((opacityAt(t) - 0.5) * 1.7);
    return {
      strokeStyle: toCss(faded(colorAt(ramp, toneAt(t)), opacityAt(t))),
      lineWidth,
      // In a crowd, heads on the hairlines would only bury the places.
      arrow: (lineWidth >= 1 || crowd < 0.6) && arrow,
      outlineColor: toCss(faded(parseColor(theme.paper), casing)),
      outlineWeight: casing ? lineWidth + 1.4 : 0,
    };
  };
  const dashAt = (t: number): FlowSymbol => {
    // Few distinct dashes let the fast painter reuse its stamps.
    t = Math.round(Math.sqrt(t) * 12) ** 2 / 144;
    return { strokeStyle: theme.dash, opacity: opacityAt(t), lineWidth: Math.max(1, widthAt(t) * 0.55) };
  };
  const firstRamp = hues.ramp(0);
  const missing: FlowSymbol = { strokeStyle: MISSING_COLOR, lineWidth: thinnest, arrow: false };
  const plain = continuous(field, scale, (t) => flowAt(t, firstRamp), missing);
  const flows = rules.hues || signs.length > 1 ? inHues(plain, hues, flowAt) : plain;
  return {
    flows: {
      ...flows,
      signs,
      range: [least, most] as [number, number],
      fit: [flows.fit, least, most, crowd, fade, widthAt(1), signs, rules.hub, hues.key?.fit],
    },
    dashes: shareEqual(continuous(field, scale, dashAt, dashAt(0))),
  };
}

function shareEqual(renderer: CompiledRenderer<FlowSymbol>): CompiledRenderer<FlowSymbol> {
  const { symbols } = renderer;
  for (let i = 1; i < symbols.length; i++) {
    if (JSON.stringify(symbols[i]) === JSON.stringify(symbols[i - 1])) symbols[i] = symbols[i - 1];
  }
  return renderer;
}
