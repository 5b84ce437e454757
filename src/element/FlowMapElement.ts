import type { FlowMap, FlowMapSpec } from '../map/index.js';
import { shareTouch } from '../map/live/touch.js';
import { ATTRIBUTES } from './attributes.js';
import type { Listen } from './events.js';
import { Shadow } from './Shadow.js';
import { Showing } from './Showing.js';

/** The tag `<flow-map>`. */
export class FlowMapElement extends HTMLElement {
  /** @internal */
  static readonly observedAttributes = ATTRIBUTES;
  declare addEventListener: Listen & HTMLElement['addEventListener'];
  declare removeEventListener: Listen & HTMLElement['removeEventListener'];
  #shadow = new Shadow(this);
  #content = new MutationObserver(() => this.#schedule());
  #showing?: Showing;
  #spec?: FlowMapSpec | string;
  #isScheduled = false;
  #hasChanged = false;

  /** @internal */
  constructor() {
    super();
    shareTouch(this, this.#shadow.container, () => this.flowMap?.leafletMap);
  }

  /** The URL of the flows, as in the attribute. */
  get src(): string {
    return this.getAttribute('src') ?? '';
  }

  set src(url: string | null | undefined) {
    this.setAttribute('src', url ?? '');
  }

  /** A spec, its JSON or its URL: whatever this property or the attribute was last set to. */
  get spec(): FlowMapSpec | string | undefined {
    return this.#spec;
  }

  set spec(spec: FlowMapSpec | string | null | undefined) {
    this.#spec = spec ?? undefined;
    this.#schedule();
  }

  /** The handle of the map, while the tag is in a page and has data. */
  get flowMap(): FlowMap | undefined {
    return this.#showing?.map;
  }

  /** @internal */
  connectedCallback(): void {
    this.#takeOver('src');
    this.#takeOver('spec');
    this.#shadow.setHeight(this.getAttribute('height'));
    this.#schedule(false);
  }

  /** @internal */
  disconnectedCallback(): void {
    this.#schedule(false);
  }

  /** @internal */
  attributeChangedCallback(name: string, before: string | null, value: string | null): void {
    if (value === before) return;
    if (name === 'spec') this.#spec = value ?? undefined;
    if (name !== 'height') this.#schedule();
    else if (this.isConnected) this.#shadow.setHeight(value);
  }

  /** A property that a page set before the script had loaded hides the accessor. */
  #takeOver(name: 'src' | 'spec'): void {
    if (!Object.hasOwn(this, name)) return;
    const value = this[name];
    Reflect.deleteProperty(this, name);
    Reflect.set(this, name, value);
  }

  /** Changes that come together are one update, and a tag that is only moved keeps its map. */
  #schedule(hasChanged = true): void {
    this.#hasChanged ||= hasChanged;
    if (this.#isScheduled) return;
    this.#isScheduled = true;
    queueMicrotask(() => this.#settle());
  }

  #settle(): void {
    // While the page is parsed, the data inside the tag may not be whole.
    if (this.ownerDocument.readyState === 'loading')
      return this.ownerDocument.addEventListener('readystatechange', () => this.#settle(), { once: true });
    const isDue = this.#hasChanged || !this.#showing;
    this.#isScheduled = this.#hasChanged = false;
    if (!this.isConnected) {
      this.#content.disconnect();
      this.#showing?.remove();
      this.#showing = undefined;
    } else if (isDue) {
      this.#content.observe(this, { childList: true, characterData: true, subtree: true });
      void (this.#showing ??= new Showing(this, this.#shadow.container)).update(this.#spec);
    }
  }
}
