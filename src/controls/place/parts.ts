// Small pieces that the control's parts share. Their greys suit both themes.
import { make } from '../dom.js';

export const RULE = '1px solid #8884';
export const MARKED = '#8883';
export const QUIET = 'font-size:11px;font-weight:400;opacity:0.8';
/** Large enough for a finger, by WCAG 2.2. */
const BUTTON =
  'min-height:24px;margin:0;padding:0;border:0;background:none;color:inherit;font:inherit;cursor:pointer;outline-offset:-2px';

export function button(css: string, onclick: () => void): HTMLButtonElement {
  return Object.assign(make('button', `${BUTTON};${css}`), { type: 'button', onclick });
}

export const link = (onclick: () => void) =>
  button('font-size:11px;text-align:start;text-decoration:underline;overflow-wrap:anywhere', onclick);

/** A number keeps its sign in front on a right-to-left page. */
export const numeral = (text: string) =>
  Object.assign(make('span', 'white-space:nowrap', text), { dir: 'ltr' });

export function setAttributes(element: Element, attributes: Record<string, string | boolean>): void {
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, `${value}`);
}

export function showIf(element: HTMLElement, isShown: unknown, display = ''): void {
  element.style.display = isShown ? display : 'none';
}
