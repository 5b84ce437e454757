import type { Map as LeafletMap } from 'leaflet';
import type { XY } from '../geometry/curves.js';
import { containerPointOf } from '../leaflet/versions.js';

export interface GestureHandlers<T> {
  find(point: XY, isTouch: boolean): T | undefined;
  hover(target: T | undefined): void;
  /** Returns what to do as the drag goes on, and when it ends. */
  dragStart(target: T): { move(shift: XY): void; end(isCancelled: boolean): void };
  click(target: T): boolean;
}

/** A press becomes a drag once it has moved this far. */
const THRESHOLD = 3;

/** Turns mouse, pen and touch on the map into hovers, drags and clicks on targets, and leaves the rest to the map. */
export class Gestures<T> {
  #listeners = new window.AbortController();
  #release?: (isCancelled: boolean) => void;
  #swallowsClick = false;
  #style: Partial<CSSStyleDeclaration>;

  constructor(
    readonly map: LeafletMap,
    readonly handlers: GestureHandlers<T>,
  ) {
    const container = map.getContainer();
    const options = { capture: true, signal: this.#listeners.signal };
    const { cursor, touchAction } = container.style;
    this.#style = { cursor, touchAction };
    container.style.touchAction = 'none';
    container.addEventListener('pointerdown', (event) => this.#onPress(event), options);
    container.addEventListener(
      'pointermove',
      (event) => event.buttons || this.#hover(this.#find(event)),
      options,
    );
    container.addEventListener(
      'pointerleave',
      (event) => event.target === container && this.#hover(undefined),
      options,
    );
    container.addEventListener(
      'click',
      (event) => this.#swallowsClick && event.detail && event.stopPropagation(),
      options,
    );
  }

  get isPressed(): boolean {
    return !!this.#release;
  }

  /** Ends a press or a drag as Escape does. */
  cancel(): void {
    this.#release?.(true);
  }

  remove(): void {
    this.cancel();
    this.#listeners.abort();
    Object.assign(this.map.getContainer().style, this.#style);
  }

  #find(event: PointerEvent): T | undefined {
    if ((event.target as Element).closest('.leaflet-control, .leaflet-popup')) return;
    return this.handlers.find(containerPointOf(this.map, event), event.pointerType === 'touch');
  }

  #hover(target: T | undefined): void {
    this.map.getContainer().style.cursor = target ? 'move' : this.#style.cursor!;
    this.handlers.hover(target);
  }

  #onPress(press: PointerEvent): void {
    // A second finger means a pinch, which is the map's.
    if (this.#release) return this.#release(true);
    this.#swallowsClick = false;
    const target = press.button || !press.isPrimary ? undefined : this.#find(press);
    if (!target) return;
    const { dragging } = this.map;
    const couldDrag = dragging.enabled();
    dragging.disable();
    const listeners = new window.AbortController();
    const options = { capture: true, signal: listeners.signal };
    const start = containerPointOf(this.map, press);
    let drag: ReturnType<GestureHandlers<T>['dragStart']> | undefined;

    const release = (isCancelled: boolean) => {
      this.#release = undefined;
      listeners.abort();
      if (couldDrag) dragging.enable();
      drag?.end(isCancelled);
      this.#swallowsClick = !!drag || (!isCancelled && this.handlers.click(target));
      this.#hover(undefined);
    };
    const move = (event: PointerEvent) => {
      const shift = containerPointOf(this.map, event).subtract(start);
      if (event.pointerId !== press.pointerId || (!drag && Math.hypot(shift.x, shift.y) < THRESHOLD)) return;
      drag ??= this.handlers.dragStart(target);
      // A listener may have cancelled the press before the drag was known here.
      if (this.#release) drag.move(shift);
      else drag.end(true);
    };
    this.#release = release;
    document.addEventListener('pointermove', move, options);
    document.addEventListener('pointerup', () => release(false), options);
    document.addEventListener('pointercancel', () => release(true), options);
    document.addEventListener('keydown', (event) => event.key === 'Escape' && release(true), options);
    for (const type of ['selectstart', 'dragstart'])
      document.addEventListener(type, (event) => event.preventDefault(), options);
  }
}
