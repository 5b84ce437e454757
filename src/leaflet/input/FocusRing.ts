import type { LatLngExpression, Map as LeafletMap } from 'leaflet';
import { clamp } from '../../util/values.js';
import { L } from '../versions.js';
import { makeTooltip } from './tooltips.js';

const RING = 28;

function make(className: string, css: string): HTMLElement {
  const element = document.createElement('div');
  element.className = className;
  element.style.cssText = `position:absolute;pointer-events:none;${css}`;
  return element;
}

/** What the keyboard shows and says: a ring that takes the focus, a tooltip, the keys, and a live region. */
export class FocusRing {
  readonly element = make(
    'leaflet-flowmap-focus',
    `z-index:700;left:0;top:0;width:${RING}px;height:${RING}px;border-radius:50%;opacity:0;` +
      'outline:2px solid #000;box-shadow:0 0 0 4px #fff,inset 0 0 0 2px #fff',
  );
  #keys = make(
    'leaflet-flowmap-keys',
    'position:relative;max-width:min(28em,52vw);padding:5px 10px;border-radius:6px;background:#1c2430;color:#fff;' +
      'box-shadow:0 0 0 1px #fff6;font:12px/1.4 system-ui,sans-serif',
  );
  /** As a control, the note makes way for the others in its corner. */
  #note = Object.assign(new L.Control({ position: 'bottomleft' }), { onAdd: () => this.#keys });
  #speech = make('', 'width:1px;height:1px;overflow:hidden;clip-path:inset(50%)');
  #tooltip = makeTooltip(RING / 2);

  constructor(readonly map: LeafletMap) {
    this.element.tabIndex = 0;
    this.element.setAttribute('role', 'application');
    // The ring's own label says the same.
    this.#keys.setAttribute('aria-hidden', 'true');
    this.#speech.setAttribute('aria-live', 'polite');
    map.getContainer().append(this.element, this.#speech);
  }

  get isShown(): boolean {
    return this.element.style.opacity === '1';
  }

  setShown(isShown: boolean): void {
    this.element.style.opacity = isShown ? '1' : '0';
    if (isShown) this.#note.addTo(this.map);
    else for (const part of [this.#note, this.#tooltip]) part.remove();
  }

  explain(keys: string): void {
    if (keys === this.#keys.textContent) return;
    this.element.setAttribute('aria-label', keys);
    this.#keys.textContent = keys;
  }

  say(text: string): void {
    this.#speech.textContent = text;
  }

  /** It stays inside the container, which would otherwise scroll to it. */
  moveTo(position: LatLngExpression | undefined): void {
    const size = this.map.getSize();
    const { x, y } = position ? this.map.latLngToContainerPoint(position) : { x: 0, y: 0 };
    const inside = (value: number, limit: number) => `${clamp(value - RING / 2, 0, limit - RING)}px`;
    Object.assign(this.element.style, { left: inside(x, size.x), top: inside(y, size.y) });
  }

  showTooltip(content: HTMLElement | undefined, position: LatLngExpression | undefined): void {
    const tooltip = this.#tooltip;
    if (!content || !position) return void tooltip.remove();
    tooltip.setLatLng(position);
    if (content !== tooltip.getContent()) tooltip.setContent(content);
    tooltip.addTo(this.map);
  }

  remove(): void {
    this.element.onblur = null;
    for (const part of [this.element, this.#note, this.#speech, this.#tooltip]) part.remove();
  }
}
