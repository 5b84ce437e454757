import { clamp, extent, mix } from '../util/values.js';
import { makeRamp, parseColor } from './color.js';
import { colorAt, faded, toCss } from './rgba.js';
import { continuous, MISSING_COLOR, type CompiledRenderer } from './renderers.js';
import { makeScale } from './scales.js';
import type { CircleSymbol, FlowSymbol } from './types.js';

/** The look that `valueField` alone gives, named for the base map it suits. */
export const THEMES = {
  light: {
    // Violet is the one hue that OpenStreetMap's land, water and roads leave free.
    flows: ['#8878cf', '#8552c9', '#5d189f', '#25044f'],
    dash: '#ff4f9a',
    paper: '#ffffff',
    ink: '#24104a',
    place: '#ffffff',
    balance: ['#1f78b4', '#f2f2f2', '#e66101'],
    highlightedPlaces: [1.5, 1].map((weight) => ({ color: '#d81b74', weight, opacity: 1 })),
  },
  dark: {
    flows: ['#2f7fa8', '#27a3b4', '#7fe0c0', '#f7ffe0'],
    dash: '#ffc24b',
    paper: '#0d141c',
    ink: '#eafbf3',
    place: '#12303c',
    balance: ['#4aa8e8', '#3a4652', '#ff9a3c'],
    highlightedPlaces: [1.5, 1].map((weight) => ({ color: '#ffc24b', weight, opacity: 1 })),
  },
};
export type Theme = typeof THEMES.light;

/** 0 for a handful of flows, 1 for so many that they must be thin and faint to be read. */
function crowding(count: number): number {
  return clamp(Math.log10(count / 20) / Math.log10(1000));
}

export interface LookRules {
  arrow?: FlowSymbol['arrow'];
}

/** Width is in proportion to the value; colour and opacity rise faster, so that middling flows still show. */
export function lookOfFlows(
  field: string,
  values: Float64Array,
  theme: Theme,
  { arrow = true }: LookRules = {},
) {
  const crowd = crowding(values.length);
  const scale = makeScale([0, Math.max(extent(values)[1], 0) || 1], 'linear');
  const ramp = makeRamp(theme.flows);
  const [thinnest, widest] = [mix(1.5, 0.5, crowd), mix(11, 5.5, crowd)];
  const faintest = mix(0.85, 0.06, crowd ** 0.6);
  const widthAt = (t: number) => Math.max(thinnest, widest * t);
  const opacityAt = (t: number) => mix(faintest, 1, clamp(t / mix(0.1, 0.85, crowd)) ** 2);

  const flowAt = (t: number): FlowSymbol => {
    const lineWidth = widthAt(t);
    const casing = clamp((opacityAt(t) - 0.5) * 1.7);
    return {
      strokeStyle: toCss(faded(colorAt(ramp, t ** mix(0.7, 1.2, crowd)), opacityAt(t))),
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
  const flows = continuous(field, scale, flowAt, {
    strokeStyle: MISSING_COLOR,
    lineWidth: thinnest,
    arrow: false,
  });
  return {
    flows: { ...flows, fit: [flows.fit, crowd] },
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

/** A circle whose area follows a place's total. */
export function lookOfPlaces(
  largest: number,
  placeCount: number,
  theme: Theme,
): (total: number) => CircleSymbol {
  const crowd = crowding(placeCount * 8);
  const [smallest, biggest] = [mix(3, 1, crowd), mix(18, 8, crowd)];
  const byRadius: CircleSymbol[] = [];
  return (total) => {
    const radius = Math.round(Math.max(smallest, biggest * Math.sqrt(clamp(total / largest) || 0)));
    // A ring needs room; the smallest places are plain dots.
    return (byRadius[radius] ??=
      radius < 3
        ? { radius, fillStyle: theme.ink, lineWidth: 0, opacity: 0.55 }
        : {
            radius,
            fillStyle: theme.place,
            strokeStyle: theme.ink,
            lineWidth: radius < 6 ? 1 : 1.5,
            opacity: 1,
          });
  };
}

/** A fill from the theme's first balance colour, for all incoming, to its last, for all outgoing. */
export function balanceColors(theme: Theme): (incoming: number, outgoing: number) => string {
  const ramp = makeRamp(theme.balance);
  const steps = Array.from({ length: 21 }, (_, step) => toCss(colorAt(ramp, step / 20)));
  return (incoming, outgoing) =>
    steps[Math.round(20 * clamp(incoming + outgoing ? outgoing / (incoming + outgoing) : 0.5))];
}
