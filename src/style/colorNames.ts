import names from 'color-name';
import { clamp } from '../util/values.js';
import type { Rgba } from './rgba.js';

const HEX = /^#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})$/;
const WITH_COMMAS = /^(rgb|hsl)a?\(\s*([^\s,]+)\s*,\s*([^\s,]+)\s*,\s*([^\s,]+)\s*(?:,\s*([^\s,]+)\s*)?\)$/;
const WITH_SPACES = /^(rgb|hsl)a?\(\s*(\S+)\s+(\S+)\s+([^\s/]+)\s*(?:\/\s*(\S+)\s*)?\)$/;

/** What one of each unit comes to. */
type Units = Record<string, number>;
const CHANNEL: Units = { '': 1, '%': 255 / 100 };
const SHARE: Units = { '%': 1 / 100 };
const ALPHA: Units = { '': 1, '%': 1 / 100 };
const DEGREES: Units = { '': 1, deg: 1, grad: 0.9, rad: 180 / Math.PI, turn: 360 };

/** NaN unless the text is a number in one of the units. */
function amount(text: string, units: Units): number {
  const [, number, unit] = /^([+-]?\d*\.?\d+)(.*)/.exec(text) ?? [];
  return +number * units[unit];
}

function fromHex(digits: string): number[] {
  const pairs = digits.length > 4 ? digits : digits.replace(/./g, '$&$&');
  const [r, g, b, a = 255] = pairs.match(/../g)!.map((pair) => parseInt(pair, 16));
  // Designers pick the last two digits to stand for a whole percentage.
  return [r, g, b, digits.length === 8 ? Math.round((a / 255) * 100) / 100 : a / 255];
}

function fromHsl([hue, ...shares]: string[]): number[] {
  const [saturation, lightness] = shares.map((text) => clamp(amount(text, SHARE)));
  const swing = saturation * Math.min(lightness, 1 - lightness);
  // A channel is at its highest within 60° of its own hue, and at its lowest from 120° on.
  return [0, 120, 240].map((own) => {
    const turns = (amount(hue, DEGREES) - own) / 360;
    const away = Math.abs(turns - Math.round(turns)) * 360;
    return 255 * (lightness + swing * clamp((90 - away) / 30, -1, 1));
  });
}

function channelsOf(css: string): number[] | undefined {
  if (css === 'transparent') return [0, 0, 0, 0];
  if (Object.hasOwn(names, css)) return [...names[css as keyof typeof names], 1];
  if (HEX.test(css)) return fromHex(css.slice(1));
  const match = WITH_COMMAS.exec(css) ?? WITH_SPACES.exec(css);
  if (!match) return;
  const parts = match.slice(2, 5);
  const rgb = match[1] === 'hsl' ? fromHsl(parts) : parts.map((text) => amount(text, CHANNEL));
  return [...rgb, amount(match[5] ?? '1', ALPHA)];
}

/** Names, hex, rgb() and hsl() without a browser, for test runners, servers and workers. */
export function parseWithoutBrowser(css: string): Rgba | undefined {
  const channels = channelsOf(String(css).trim().toLowerCase());
  if (!channels || channels.some(Number.isNaN)) return;
  const [r, g, b] = channels.map((value) => Math.round(clamp(value, 0, 255)));
  return [r, g, b, Math.round(clamp(channels[3]) * 1000) / 1000];
}
