import { quote, warn } from '../util/messages.js';
import { clamp, toNumber } from '../util/values.js';
import { BRIGHT, brightnessOf, makeRamp, tryColor } from './color.js';
import { faded, colorAt, type Rgba } from './rgba.js';
import type { Stroke } from './Stroke.js';
import type { FlowSymbol } from './types.js';

export const DEFAULT_SYMBOL = {
  strokeStyle: 'rgba(255, 0, 51, 0.8)',
  lineWidth: 0.75,
  lineCap: 'round',
  shadowColor: 'rgb(255, 0, 51)',
  shadowBlur: 1.5,
} satisfies FlowSymbol;

export const DEFAULT_ANIMATED_SYMBOL = {
  strokeStyle: 'rgb(255, 46, 88)',
  lineWidth: 1.25,
  lineDashOffsetSize: 4,
  lineCap: 'round',
  shadowColor: 'rgb(255, 0, 51)',
  shadowBlur: 2,
} satisfies FlowSymbol;

const MAX_WIDTH = 400;
const reported = new Set<string>();

/** Canvas ignores a bad colour, so pages with one must keep working: it is reported, not thrown. */
function colorOr(css: string | undefined, fallback?: Rgba): Rgba | undefined {
  const color = css ? tryColor(css) : undefined;
  if (css && !color && !reported.has(css)) {
    reported.add(css);
    warn(`${quote(css)} is not a CSS colour; the default is used.`);
  }
  return color ?? fallback;
}

function size(value: unknown, fallback: number, max = MAX_WIDTH): number {
  const number = toNumber(value);
  return number >= 0 ? Math.min(number, max) : fallback;
}

export function contrastTo(color: Rgba): Rgba {
  return brightnessOf(color) > BRIGHT ? [0, 0, 0, 1] : [255, 255, 255, 1];
}

function toStroke(
  symbol: FlowSymbol & { offset?: number },
  defaults: typeof DEFAULT_SYMBOL,
  beneath?: Stroke,
): Stroke {
  const { strokeStyle, gradient, taper, arrow, lineCap } = symbol;
  const opacity = size(symbol.opacity, 1, 1);
  const inherited = strokeStyle === 'inherit' ? beneath : undefined;
  const ramp = gradient?.length ? makeRamp(gradient) : inherited?.ramp;
  const css = typeof strokeStyle === 'string' && strokeStyle !== 'inherit' ? strokeStyle : undefined;
  const color =
    (ramp && colorAt(ramp, 0.5)) ?? inherited?.color ?? colorOr(css, tryColor(defaults.strokeStyle))!;
  const width = size(symbol.lineWidth, defaults.lineWidth);
  const blur = size(symbol.shadowBlur, 0, 30);
  const outlined = symbol.outlineColor || symbol.outlineWeight;
  const ring = outlined ? Math.max(0, size(symbol.outlineWeight, width * 2) - width) / 2 : 0;
  let dash = symbol.lineDash?.map((length) => size(length, 0, Infinity));
  if (dash && dash.length % 2) dash = [...dash, ...dash];
  const factors = taper === true ? [1, 0.15] : typeof taper === 'number' ? [1, taper] : taper;
  return {
    color: faded(color, opacity),
    ramp: ramp && { ...ramp, colors: ramp.colors.map((stop) => faded(stop, opacity)) },
    native: typeof strokeStyle === 'object' && strokeStyle ? strokeStyle : inherited?.native,
    width,
    taper: factors ? [size(factors[0], 1, 10), size(factors[1], 1, 10)] : undefined,
    cap: lineCap === 'butt' || lineCap === 'square' ? lineCap : 'round',
    glow: blur ? colorOr(symbol.shadowColor) : undefined,
    blur,
    composite: symbol.globalCompositeOperation ?? 'source-over',
    outline: ring ? faded(colorOr(symbol.outlineColor, contrastTo(color))!, opacity) : undefined,
    ring,
    // With only one barb, a head has to be longer to be seen as well.
    arrow: arrow === 'half' ? 1.25 : arrow === true ? 1 : size(arrow, 0, 10),
    isHalfHead: arrow === 'half',
    // A pattern shorter than a pixel is a solid line.
    dash: dash && dash.reduce((a, b) => a + b, 0) >= 1 ? dash : undefined,
    offset: clamp(toNumber(symbol.offset) || 0, -MAX_WIDTH, MAX_WIDTH),
    dashLength: size(symbol.lineDashOffsetSize, DEFAULT_ANIMATED_SYMBOL.lineDashOffsetSize, 200),
  };
}

/**
 * A symbol's strokes, bottom first, and the main one among them.
 * @param beneath For an animated symbol, the main stroke of its flow.
 */
export function toStrokes(symbol: FlowSymbol, beneath?: Stroke): { main: Stroke; strokes: Stroke[] } {
  const defaults = beneath ? DEFAULT_ANIMATED_SYMBOL : DEFAULT_SYMBOL;
  const main = toStroke(symbol, defaults, beneath);
  const { strokeStyle, lineWidth, lineCap, lineDashOffsetSize } = symbol;
  const extras = (symbol.extraStyles ?? []).map((extra) =>
    toStroke({ strokeStyle, lineWidth, lineCap, lineDashOffsetSize, ...extra }, defaults, beneath ?? main),
  );
  const strokes = [
    ...extras.filter((s) => s.width > main.width),
    main,
    ...extras.filter((s) => s.width <= main.width),
  ];
  return { main, strokes: strokes.filter((stroke) => stroke.width) };
}
