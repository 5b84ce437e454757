import { warn } from '../util/messages.js';
import { canPaint } from './canPaint.js';

const DEPENDS_ON_PAGE =
  /var\(|currentcolor|light-dark\(|^\s*(canvas|field|link|button|gray|highlight|mark|accentcolor)text\s*$|^\s*(canvas|highlight|accentcolor)\s*$/i;
/** Members that hold the page's own words or data. */
const NOT_COLORS = new Set(['label', 'defaultLabel', 'value', 'field', 'font']);
const MAX_DEPTH = 6;
/** Stands in off the map, and for a variable that is not set. */
const UNKNOWN = 'rgb(128, 128, 128)';

export function dependsOnPage(css: unknown): css is string {
  return typeof css === 'string' && DEPENDS_ON_PAGE.test(css);
}

/** A colour with CSS variables, `currentColor` or anything that follows the colour scheme, as it is within an element; undefined if it is none there. */
export function colorIn(element: HTMLElement, css: string): string | undefined {
  const probe = element.appendChild(document.createElement('span'));
  probe.style.setProperty('--flowmap-probe', css);
  probe.style.setProperty('color', css, 'important');
  const computed = getComputedStyle(probe);
  const color = computed.getPropertyValue('--flowmap-probe') && computed.color;
  probe.remove();
  return color || undefined;
}

/** Resolves the colours in options against the map's container, and in what the options' functions return. */
export class PageColors {
  #element?: HTMLElement;
  #known = new Map<string, string>();
  #warnedOf = new Set<string>();
  #wrappers = new WeakMap<object, object>();

  /** Looks all colours up again. Returns whether any has changed, which makes each function a new one. */
  refresh(element = this.#element): boolean {
    this.#element = element;
    const hasChanged = [...this.#known].some(([css, color]) => this.#lookUp(css) !== color);
    if (hasChanged) [this.#known, this.#wrappers] = [new Map(), new WeakMap()];
    return hasChanged;
  }

  /**
   * The value itself if nothing in it depends on the page, else a copy.
   * @param areAllColors Whether its members are colours whatever their names.
   */
  resolve<T>(value: T, areAllColors = false, depth = 0): T {
    if (dependsOnPage(value)) return this.color(value) as T;
    if (typeof value === 'function') return this.#wrap(value as (...args: unknown[]) => unknown) as T;
    if (typeof value !== 'object' || !value || depth > MAX_DEPTH) return value;
    let copy: Record<string, unknown> | undefined;
    for (const key of Object.keys(value)) {
      const part = (value as Record<string, unknown>)[key];
      const resolved = NOT_COLORS.has(key) && !areAllColors ? part : this.resolve(part, false, depth + 1);
      if (Object.is(resolved, part)) continue;
      copy ??= (Array.isArray(value) ? [...value] : { ...value }) as Record<string, unknown>;
      copy[key] = resolved;
    }
    return (copy ?? value) as T;
  }

  color(css: string): string {
    if (!dependsOnPage(css)) return css;
    if (!this.#known.has(css)) this.#known.set(css, this.#lookUp(css));
    return this.#known.get(css)!;
  }

  #lookUp(css: string): string {
    const color = this.#element && colorIn(this.#element, css);
    if (!color && this.#element?.isConnected && canPaint() && !this.#warnedOf.has(css)) {
      this.#warnedOf.add(css);
      warn(`"${css}" is no colour in the map's container.`);
    }
    // A simulated DOM hands back what it was given.
    return color && !dependsOnPage(color) ? color : UNKNOWN;
  }

  #wrap(give: (...args: unknown[]) => unknown): object {
    if (!this.#wrappers.has(give))
      this.#wrappers.set(give, (...args: unknown[]) => this.resolve(give(...args)));
    return this.#wrappers.get(give)!;
  }
}
