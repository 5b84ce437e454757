import { clamp, extent, mix } from '../util/values.js';
import { makeRamp, parseColor } from './color.js';
import { colorAt, faded, toCss } from './rgba.js';
import { continuous, MISSING_COLOR, type CompiledRenderer } from './renderers.js';
import { makeScale } from './scales.js';
import type { Theme } from './themes.js';
import type { FlowSymbol } from './types.js';

/** 0 for a handful of flows, 1 for so many that they must be thin and faint to be read. */
export function crowding(count: number): number {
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
