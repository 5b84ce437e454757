// What has the keyboard's focus may go with a change, and the keyboard must not then start again from the top.

const FIRST_STEPS = ['#question button', '#title input', '[type=file]'];

/** A button that has done its job leaves the focus to its section's heading, or else to the first step. */
export function keepingFocus(panel: HTMLElement, draw: () => void): void {
  const focused = panel.querySelector(':focus');
  const isByKeyboard = !!focused?.matches(':focus-visible');
  const sections = [...panel.querySelectorAll('details:focus-within')].reverse();
  draw();
  if (!focused || focused.isConnected) return;
  const near = [
    ...sections.map((section) => section.querySelector('summary')),
    ...FIRST_STEPS.map((selector) => panel.querySelector<HTMLElement>(selector)),
  ];
  near.find((element) => element?.isConnected)?.focus({ preventScroll: !isByKeyboard });
}

/** Other rows or another projection replace the map's controls. Returns what to call after each change. */
export function focusKeeperOf(getMap: () => HTMLElement | undefined): () => void {
  let last: Element | undefined;
  addEventListener('focusin', ({ target }) => {
    last = (target as Element).closest?.('#map') ? (target as Element) : undefined;
  });
  return () => {
    if (last && !last.isConnected && document.activeElement === document.body) getMap()?.focus();
  };
}
