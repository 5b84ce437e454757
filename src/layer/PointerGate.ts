import type { Map as LeafletMap } from 'leaflet';

const EVENTS = ['pointerdown', 'pointermove', 'mousemove', 'mouseleave'];

/**
 * Lets a canvas take pointer events only where something is drawn under the pointer. The browser's own
 * stacking then settles the rest: layers above win, and a miss reaches the layers beneath.
 */
export class PointerGate<T> {
  /** The last pointer was a finger, which deserves some slack. */
  isTouch = false;
  hovered?: T;
  #found?: T;
  #last?: MouseEvent;

  constructor(
    readonly map: LeafletMap,
    readonly element: HTMLElement,
    readonly find: (event: MouseEvent) => T | undefined,
    readonly onHover: (now: T | undefined, before: T | undefined, event: MouseEvent) => void,
  ) {
    element.style.pointerEvents = 'none';
    element.style.cursor = 'pointer';
    for (const type of EVENTS) map.getContainer().addEventListener(type, this, true);
  }

  remove(): void {
    for (const type of EVENTS) this.map.getContainer().removeEventListener(type, this, true);
  }

  /** Looks again under a resting pointer, after the drawing has changed. */
  refresh(): void {
    if (this.#last && !this.#last.buttons) this.#open(this.#last);
  }

  handleEvent(event: Event): void {
    const pointer = event as PointerEvent;
    if (event.type === 'mouseleave') {
      if (event.target !== event.currentTarget) return;
      this.#last = undefined;
      this.#hover(undefined, pointer);
    } else if (event.type === 'pointerdown' || !pointer.buttons) {
      if (event.type !== 'mousemove') {
        this.isTouch = pointer.pointerType === 'touch';
        return this.#open(pointer);
      }
      // A mousemove follows its pointermove, so by now every gate on the map is set and the top one is known.
      const last = this.#last;
      if (!last || Math.hypot(last.clientX - pointer.clientX, last.clientY - pointer.clientY) > 1.5)
        this.#open(pointer);
      const root = this.element.getRootNode() as Document;
      const isOnTop =
        this.#found !== undefined &&
        this.element.contains(root.elementFromPoint(pointer.clientX, pointer.clientY));
      this.#hover(isOnTop ? this.#found : undefined, pointer);
    }
  }

  #open(event: MouseEvent): void {
    this.#last = event;
    this.#found = this.find(event);
    this.element.style.pointerEvents = this.#found === undefined ? 'none' : 'auto';
  }

  #hover(now: T | undefined, event: MouseEvent): void {
    const before = this.hovered;
    this.hovered = now;
    if (now !== undefined || before !== undefined) this.onHover(now, before, event);
  }
}
