const PAGE_STEPS = 10;

/** On a right-to-left page a slider starts at the right. */
export const forwardOf = (element: Element) =>
  window.getComputedStyle(element).direction === 'rtl' ? -1 : 1;

/** How many steps a key moves a slider, if it is an arrow or a page key. */
export function stepsOfKey(key: string, slider: Element): number | undefined {
  const right = forwardOf(slider);
  return {
    ArrowLeft: -right,
    ArrowDown: -1,
    ArrowRight: right,
    ArrowUp: 1,
    PageDown: -PAGE_STEPS,
    PageUp: PAGE_STEPS,
  }[key];
}
