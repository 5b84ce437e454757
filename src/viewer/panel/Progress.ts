import { html, render } from 'lit-html';
import type { Session } from '../document/Session.js';

/** Shows that work is under way, and offers to cancel what may take long. */
export class Progress {
  #element = Object.assign(document.createElement('div'), { id: 'progress', hidden: true });
  #bar = Object.assign(document.createElement('progress'), { ariaLabel: 'Progress' });
  #label?: string;
  /** What had the focus before the button, which goes with the work. */
  #lastFocused?: HTMLElement | null;

  constructor(readonly session: Session) {
    this.#element.addEventListener('focusin', (event) => {
      this.#lastFocused = event.relatedTarget as HTMLElement | null;
    });
    document.body.prepend(this.#element);
  }

  showShare = (share: number): void => void (this.#bar.value = share);

  draw(): void {
    const { isBusy, work } = this.session;
    if (!work && this.#element.matches(':focus-within')) this.#lastFocused?.focus();
    if (work !== this.#label) this.#bar.removeAttribute('value');
    this.#label = work;
    this.#element.hidden = !isBusy;
    const content = html`${this.#bar}
      <div class="card" ?hidden=${!work}>
        <p role="status">${work}…</p>
        <button type="button" aria-keyshortcuts="Escape" @click=${() => this.session.cancel()}>Cancel</button>
      </div>`;
    render(content, this.#element);
  }
}
