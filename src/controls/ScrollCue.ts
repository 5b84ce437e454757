import { make } from './dom.js';

/** It lies over the end of what shows, and takes no room of its own. */
const STRIP =
  'position:sticky;height:16px;margin-top:-16px;border-top:1px solid #8886;box-sizing:border-box;' +
  'background:inherit;cursor:pointer';
const CHEVRON = 'width:6px;height:6px;margin:2px auto;border:solid;border-width:0 2px 2px 0;rotate:45deg';
/** In pixels: a box's padding, which is no reason to scroll, and the height of a button at its foot. */
const [PADDING, BUTTON] = [8, 36];

/** Says that a box goes on beneath its edge, since many systems hide their scroll bars. */
export class ScrollCue {
  #strip = make('div', STRIP, make('div', CHEVRON));
  #frame = 0;
  #observer = globalThis.ResizeObserver && new ResizeObserver(() => this.#showSoon());

  constructor(
    readonly box: HTMLElement,
    readonly body: HTMLElement,
  ) {
    this.#strip.className = 'leaflet-flowmap-more';
    this.#strip.onclick = () => box.scrollBy({ top: box.clientHeight / 2, behavior: 'smooth' });
    box.onscroll = this.#show;
    for (const element of [box, body]) this.#observer?.observe(element);
  }

  release(): void {
    this.#observer?.disconnect();
    cancelAnimationFrame(this.#frame);
  }

  #showSoon(): void {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(this.#show);
  }

  #show = (): void => {
    const { box, body } = this;
    if (box.scrollHeight - box.scrollTop - box.clientHeight <= PADDING) return this.#strip.remove();
    const hasButtonBeneath = box.lastElementChild!.matches('button');
    this.#strip.style.bottom = `${(hasButtonBeneath ? BUTTON : 0) - PADDING}px`;
    if (!this.#strip.isConnected) body.after(this.#strip);
  };
}
