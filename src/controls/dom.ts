import { internalsOf } from '../leaflet/internals.js';
import { L } from '../leaflet/versions.js';

// Styles are set from script, so that the controls need no stylesheet and pass a strict content security policy.

export function make<K extends keyof HTMLElementTagNameMap>(
  tag: K,
  css: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[K] {
  const element = document.createElement(tag);
  element.style.cssText = css;
  element.append(...children);
  return element;
}

/** The box of a control, which keeps clicks and scrolling from the map. */
export function panel(className: string, label: string): HTMLElement {
  const box = make(
    'div',
    'padding:8px 10px;border-radius:6px;font:12px/1.4 system-ui,sans-serif;box-shadow:0 1px 5px #0005;' +
      // A page's own rules could break numbers.
      'overflow-wrap:normal;word-break:normal',
  );
  box.className = className;
  box.setAttribute('role', 'group');
  box.setAttribute('aria-label', label);
  L.DomEvent.disableClickPropagation(box);
  L.DomEvent.disableScrollPropagation(box);
  return box;
}

/** Hides a control's box while its layer is on no map. */
export function showWithLayer(box: HTMLElement, layer: object): void {
  box.style.display = internalsOf(layer).map ? '' : 'none';
}

export function applyTheme(box: HTMLElement, theme: string | undefined): void {
  const colors = theme === 'dark' ? ['#16202b', '#e8eef4', 'dark'] : ['#fff', '#1c2430', 'light'];
  [box.style.background, box.style.color, box.style.colorScheme] = colors;
}
