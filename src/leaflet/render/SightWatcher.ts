/** Tells whether anybody can see an element: on screen, or on paper. */
export class SightWatcher {
  isPrinting = false;
  #isOnScreen = true;
  #observer?: IntersectionObserver;
  // A simulated window takes only its own kind of signal.
  #listeners = new window.AbortController();

  constructor(element: HTMLElement, onChange: () => void) {
    const { signal } = this.#listeners;

    document.addEventListener('visibilitychange', onChange, { signal });
    for (const type of ['beforeprint', 'afterprint']) {
      const listener = () => {
        this.isPrinting = type === 'beforeprint';
        onChange();
      };
      window.addEventListener(type, listener, { signal });
    }
    if (typeof IntersectionObserver === 'undefined') return;
    const observe = (entries: IntersectionObserverEntry[]) => {
      if (entries.at(-1)!.isIntersecting === this.#isOnScreen) return;
      this.#isOnScreen = !this.#isOnScreen;
      onChange();
    };
    this.#observer = new IntersectionObserver(observe);
    this.#observer.observe(element);
  }

  get isInSight(): boolean {
    return this.#isOnScreen && !document.hidden;
  }

  remove(): void {
    this.#listeners.abort();
    this.#observer?.disconnect();
  }
}
