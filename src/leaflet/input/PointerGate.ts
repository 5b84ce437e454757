import type { Map as LeafletMap } from 'leaflet';

const EVENTS = ['pointerdown', 'pointermove', 'mousemove', 'mouseleave', 'click'];

/**
 * Lets a canvas take pointer events only where something is drawn under the pointer. The browser's own
 * stacking then settles the rest: layers above win, and a miss reaches the layers beneath.
 */
export class PointerGate<T extends object> {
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

  /** Looks again under a resting pointer, after the drawing has changed. Returns what is there now. */
  refresh(): T | undefined {
    if (this.#last && !this.#last.buttons) this.#open(this.#last);
    return this.#found;
  }

  /** Starts a hover, for a tap that the browser has sent no mouse move before. */
  enter(found: T, event: MouseEvent): void {
    if (found !== this.hovered) this.#hover(found, event);
  }

  /** Ends the hover, as if the pointer had left. */
  leave(): void {
    if (this.#last) this.#hover(undefined, this.#last);
  }

  handleEvent(event: Event): void {
    const pointer = event as PointerEvent;
    const { type, buttons, clientX, clientY } = pointer;
    if (type === 'pointerdown' || (type === 'pointermove' && !buttons)) {
      this.isTouch = pointer.pointerType === 'touch';
      this.#open(pointer);
      // A finger never leaves as a mouse does, so its hover lasts until it next comes down.
      if (this.isTouch && type === 'pointerdown' && this.#found !== this.hovered)
        this.#hover(undefined, pointer);
    } else if (type === 'click') {
      // The next finger comes down anywhere, before any gate has had a look.
      if (this.isTouch) this.element.style.pointerEvents = 'none';
    } else if (type === 'mousemove' && !buttons) {
      // A mousemove follows its pointermove, so by now every gate on the map is set and the top one is known.
      const last = this.#last;
      if (!last || Math.hypot(last.clientX - clientX, last.clientY - clientY) > 1.5) this.#open(pointer);
      const root = this.element.getRootNode() as Document;
      const isOnTop = this.#found && this.element.contains(root.elementFromPoint(clientX, clientY));
      this.#hover(isOnTop ? this.#found : undefined, pointer);
    } else if (type !== 'mouseleave' || (event.target === event.currentTarget && !this.isTouch)) {
      // A drag has begun, or the mouse has left the map. Chromium also says so after a tap that changes the page.
      this.#last = undefined;
      this.#hover(undefined, pointer);
    }
  }

  #open(event: MouseEvent): void {
    this.#last = event;
    this.#found = this.find(event);
    this.element.style.pointerEvents = this.#found ? 'auto' : 'none';
  }

  #hover(now: T | undefined, event: MouseEvent): void {
    const before = this.hovered;
    this.hovered = now;
    if (now || before) this.onHover(now, before, event);
  }
}
