import { tryColor } from '../../style/color.js';
import { THEMES } from '../../style/themes.js';
import { quote } from '../../util/messages.js';
import { refuse } from '../spec/check.js';
import type { MapLook, SummedColumn } from '../spec/types.js';
import { nameOf } from '../spec/validate.js';
import { categoryName, OTHERS } from './shownRows.js';

type Colors = NonNullable<MapLook['colors']>;
type ThemeName = keyof typeof THEMES;

/** From the smallest flow to the largest, which stands out most from the base map. */
const RAMPS = {
  warm: {
    light: ['#d98b73', '#c2553d', '#a3301f', '#7a1a10'],
    dark: ['#c2452d', '#f07a2e', '#ffc45c', '#fff6d8'],
  },
  blue: { light: THEMES.light.negative, dark: THEMES.dark.negative },
  green: {
    light: ['#6cba8c', '#2c9a62', '#0f6e46', '#04402a'],
    dark: ['#2d8a5a', '#4fc071', '#b0e87c', '#f6ffd6'],
  },
  pink: {
    light: ['#e58bb4', '#d6478d', '#a5176b', '#5e0746'],
    dark: ['#9c4bb0', '#e0589f', '#ff9db0', '#ffeae4'],
  },
};

/** For labels and circles. The theme's own ink is tinted to match its flows, and clashes with any others. */
export const NEUTRAL_INKS = { light: '#26262b', dark: '#eef1f4' };

const isByCategory = (colors: Colors): colors is Record<string, string> =>
  typeof colors === 'object' && !Array.isArray(colors);

const paletteOf = (colors: Colors, theme: ThemeName) =>
  Array.isArray(colors) ? colors : THEMES[theme].categories;

export function checkColors(colors: Colors): void {
  for (const [key, color] of typeof colors === 'string' ? [] : Object.entries(colors)) {
    const member = nameOf(['look', 'colors', Array.isArray(colors) ? +key : key]);
    if (!tryColor(color)) refuse(member, `must be a CSS colour, not ${quote(color)}.`);
  }
}

export function rampOf(colors: Colors, theme: ThemeName): string[] | undefined {
  if (Array.isArray(colors)) return colors;
  return typeof colors === 'string' && colors !== 'theme' ? RAMPS[colors][theme] : undefined;
}

/** The categories that get a colour of their own, largest first. */
export function colouredCategories({ cells, indices }: SummedColumn, colors: Colors): string[] {
  const used = new Set(indices);
  const present = cells.filter((_, index) => used.has(index)).map(categoryName);
  if (isByCategory(colors)) return present.filter((name) => Object.hasOwn(colors, name));
  const { length } = paletteOf(colors, 'light');
  if (present.length <= length) return present;
  // The theme's last colour is too like the grey of the rest.
  return present.filter((name) => name !== OTHERS).slice(0, Array.isArray(colors) ? length : length - 1);
}

/** A category has the colour of its rank in all the data, so that no filter swaps two. */
export function categoryColors(
  { cells }: SummedColumn,
  coloured: string[],
  colors: Colors,
  theme: ThemeName,
) {
  if (isByCategory(colors)) return Object.fromEntries(coloured.map((name) => [name, colors[name]]));
  const palette = paletteOf(colors, theme);
  const ranked = cells.slice(0, palette.length).map(categoryName);
  const free = palette.filter((_, rank) => !coloured.includes(ranked[rank]));
  return Object.fromEntries(coloured.map((name) => [name, palette[ranked.indexOf(name)] ?? free.shift()]));
}
