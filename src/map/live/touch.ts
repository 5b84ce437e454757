// A map in an article must not catch a reader who scrolls past.
import type { FlowMap } from './types.js';

type LeafletMap = FlowMap['leafletMap'];

/** A browser reads this before any listener runs. It is stronger than Leaflet's rule, and weaker than the editor's. */
export const TOUCH_STYLE =
  'div.leaflet-container.leaflet-touch-zoom.leaflet-touch { touch-action: pan-x pan-y }';

const SCROLLS = /auto|scroll/;

const overflows = ({ scrollHeight, clientHeight }: Element) => scrollHeight > clientHeight + 1;

/** Through shadow roots too. */
const parentOf = (element: Element): Element | undefined =>
  element.assignedSlot ?? element.parentElement ?? (element.parentNode as ShadowRoot | null)?.host;

/** A frame cannot tell whether the page around it scrolls, and most do. */
function canScroll(host: Element): boolean {
  const { defaultView: view, scrollingElement } = host.ownerDocument;
  if (view !== view!.top || (scrollingElement && overflows(scrollingElement))) return true;
  for (let own = parentOf(host); own; own = parentOf(own))
    if (overflows(own) && SCROLLS.test(view!.getComputedStyle(own).overflowY)) return true;
  return false;
}

/** The wheel scrolls the page until the map has the focus. A pinch on a touchpad comes with Ctrl. */
export function shareWheel(container: HTMLElement, hasFocus: () => boolean): void {
  function letPageScroll(event: WheelEvent): void {
    if (!hasFocus() && !event.ctrlKey) event.stopPropagation();
  }
  container.addEventListener('wheel', letPageScroll, { capture: true, passive: true });
}

/** One finger scrolls the page, if there is anything to scroll. Two fingers move and zoom the map. */
export function shareTouch(host: Element, container: HTMLElement, mapNow: () => LeafletMap): void {
  let held: LeafletMap;
  let hasSecondFinger = false;
  function chooseDragging({ pointerType, isPrimary }: PointerEvent): void {
    hasSecondFinger = !isPrimary;
    if (hasSecondFinger) return;
    const map = mapNow();
    if (map === held) held?.dragging.enable();
    held = pointerType !== 'mouse' && map?.dragging.enabled() && canScroll(host) ? map : undefined;
    held?.dragging.disable();
  }
  // Leaflet 2 goes by pointer events, which end as soon as the browser starts to pan.
  function keepFromBrowser(event: Event): void {
    const target = event.target as Element;
    const isOnMap = mapNow()?.getContainer().contains(target) && !target.closest('.leaflet-control');
    if (isOnMap && event.cancelable && (!held || hasSecondFinger)) event.preventDefault();
  }
  container.addEventListener('pointerdown', chooseDragging, { capture: true });
  container.addEventListener('touchmove', keepFromBrowser, { capture: true, passive: false });
}
