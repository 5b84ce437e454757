import { BRIGHT, brightnessOf, parseColor } from '../style/color.js';
import { colorIn, dependsOnPage } from './PageColors.js';

/** How bright a CSS colour looks, from 0 for black to 1 for white. Variables are those of the page's body. */
export function getBrightness(color: string): number {
  const ofPage = dependsOnPage(color) ? colorIn(document.body ?? document.documentElement, color) : undefined;
  return brightnessOf(parseColor(ofPage ?? color));
}

/** Whether a CSS colour is bright enough to want a dark outline. */
export function isBright(color: string): boolean {
  return getBrightness(color) > BRIGHT;
}
