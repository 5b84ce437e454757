import { fail, quote } from '../util/messages.js';
import { mix } from '../util/values.js';
import { parseWithoutBrowser } from './colorNames.js';
import type { Ramp, Rgba } from './rgba.js';

const parsed = new Map<string, Rgba | undefined>();
let probe: CanvasRenderingContext2D | null | undefined;

function parseCommon(css: string): Rgba | undefined {
  const hex = /^#(..)(..)(..)$/
    .exec(css)
    ?.slice(1)
    .map((pair) => +`0x${pair}`);
  const rgb = /^rgba?\(([\d\s.,]+)\)$/.exec(css)?.[1].split(',').map(Number);
  const [r, g, b, a = 1] = hex ?? rgb ?? [];
  if (r <= 255 && g <= 255 && b <= 255 && a <= 1) return [r, g, b, a];
}

/** A browser knows every notation, the newest included. */
function askBrowser(css: string): Rgba | undefined {
  // Without a browser to ask, as under jsdom, a notation that looks right passes as grey.
  if (!globalThis.CSS?.supports)
    return /^(ok)?l(ab|ch)\(|^color(-mix)?\(/.test(css) ? [128, 128, 128, 1] : undefined;
  if (!CSS.supports('color', css)) return;
  probe ??= document.createElement('canvas').getContext('2d', { willReadFrequently: true });
  if (!probe) return;
  probe.globalCompositeOperation = 'copy';
  probe.fillStyle = '#000';
  probe.fillStyle = css;
  probe.fillRect(0, 0, 1, 1);
  const [r, g, b, a] = probe.getImageData(0, 0, 1, 1).data;
  return parseCommon(probe.fillStyle) ?? [r, g, b, a / 255];
}

export function tryColor(css: string): Rgba | undefined {
  if (!parsed.has(css)) {
    if (parsed.size > 4096) parsed.clear();
    parsed.set(css, parseCommon(css) ?? parseWithoutBrowser(css) ?? askBrowser(css));
  }
  return parsed.get(css);
}

export function parseColor(css: string): Rgba {
  return tryColor(css) ?? fail(`${quote(css)} is not a CSS colour.`);
}

export function brightnessOf([r, g, b]: Rgba): number {
  return Math.sqrt(0.241 * r * r + 0.691 * g * g + 0.068 * b * b) / 255;
}

export const BRIGHT = 0.7;

/** Stops with no position are spread evenly between those that have one. */
export function makeRamp(stops: readonly (string | { color: string; pos?: number })[]): Ramp {
  const colors = stops.map((stop) => parseColor(typeof stop === 'string' ? stop : stop.color));
  const given = stops.map((stop) => (typeof stop === 'string' ? undefined : stop.pos));
  const last = stops.length - 1;
  const positions = [given[0] ?? 0];
  given[last] ??= 1;
  for (let i = 1; i <= last; i++) {
    const next = given.findIndex((pos, j) => j >= i && pos !== undefined);
    positions[i] = Math.max(positions[i - 1], mix(positions[i - 1], given[next]!, 1 / (next - i + 1)));
  }
  return { colors, positions };
}
