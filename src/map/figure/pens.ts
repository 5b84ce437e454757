import type { ThemeName } from '../geography/BaseMap.js';

const INKS = {
  light: { strong: '#1a1a1f', plain: '#3d3d46', faint: '#66666f' },
  dark: { strong: '#f4f7fa', plain: '#ccd5dd', faint: '#97a3af' },
};

/** The title's size in a live map. */
export const TITLE_ON_SCREEN = { wide: 26, narrow: 19 };

export function pensOf(theme: ThemeName, titleSize = 24) {
  const { strong, plain, faint } = INKS[theme];
  return {
    title: { size: titleSize, color: strong, isBold: true },
    subtitle: { size: Math.max(13, Math.round(titleSize * 0.58)), color: plain },
    caption: { size: 13, color: faint },
    heading: { size: 12, color: strong, isBold: true },
    entry: { size: 12, color: plain },
    note: { size: 13, color: strong, isItalic: true },
    smallPrint: { size: 11, color: faint },
  };
}

export type Pens = ReturnType<typeof pensOf>;
