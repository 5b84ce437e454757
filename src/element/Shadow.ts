import { make } from '../controls/dom.js';
import { shareWheel, TOUCH_STYLE } from '../map/live/touch.js';

const DEFAULT_HEIGHT = '560px';
const BARE_NUMBER = /^[\d.]+$/;

/** The tag's shadow root. Its own box is only a default, which any rule of the page overrides. */
export class Shadow {
  /** It inherits nothing of the page's text styles. */
  readonly container = make(
    'div',
    'all:initial;display:block;position:relative;isolation:isolate;height:100%;' +
      'visibility:inherit;pointer-events:inherit;font:14px/1.3 system-ui,sans-serif',
  );
  #root: ShadowRoot;
  #sheet?: CSSStyleSheet;

  constructor(readonly host: HTMLElement) {
    this.#root = host.attachShadow({ mode: 'open' });
    this.#root.append(this.container);
    // Or the tag's title would be a tooltip over the whole map.
    this.container.title = '';
    shareWheel(this.container, () => !!this.#root.activeElement);
  }

  /** @param height Pixels, or any length of CSS. */
  setHeight(height: string | null): void {
    // A sheet belongs to one document, and is lost when the tag moves to another.
    if (!this.#root.adoptedStyleSheets.includes(this.#sheet!)) {
      this.#sheet = new this.host.ownerDocument.defaultView!.CSSStyleSheet();
      this.#root.adoptedStyleSheets = [...this.#root.adoptedStyleSheets, this.#sheet];
    }
    this.#sheet!.replaceSync(
      `:host { display: block; box-sizing: border-box; width: 100%; height: ${DEFAULT_HEIGHT}; break-inside: avoid }
       :host([hidden]) { display: none }
       ${TOUCH_STYLE}`,
    );
    // The browser ignores what is no length.
    if (height) (this.#sheet!.cssRules[0] as CSSStyleRule).style.height = height.replace(BARE_NUMBER, '$&px');
  }
}
