// Leaflet stacks the controls of one corner, but lets those of different corners cover each other.
import type { Map as LeafletMap } from 'leaflet';

/** In pixels: Leaflet's margin around a control. */
const GAP = 10;
/** The padding of a panel, above and below together. */
const PADDING = 16;
/** The height of a folded legend, which is as far as a legend gives way. */
const LEAST_LEGEND = 36;

const CORNERS = ':scope > .leaflet-control-container > :is(.leaflet-top, .leaflet-bottom)';
const LEGEND = '.leaflet-flowmap-legend';

const isOnTop = (corner: Element) => corner.classList.contains('leaflet-top');
const cornerOf = (control: HTMLElement) => control.parentElement!;

function controlsIn(corner: HTMLElement, selector = '*'): HTMLElement[] {
  return ([...corner.children] as HTMLElement[]).filter((own) => own.offsetHeight && own.matches(selector));
}

/** Offsets, unlike rectangles, are not scaled with a page that is transformed. */
function shareAColumn(a: HTMLElement, b: HTMLElement): boolean {
  const [leftOfA, leftOfB] = [a, b].map((control) => cornerOf(control).offsetLeft + control.offsetLeft);
  return leftOfA < leftOfB + b.offsetWidth && leftOfB < leftOfA + a.offsetWidth;
}

/** Pixels from the top or bottom of the map, whichever a control is at, to its nearer side. */
function insetOf(control: HTMLElement): number {
  const corner = cornerOf(control);
  return isOnTop(corner) ? control.offsetTop : corner.offsetHeight - control.offsetTop - control.offsetHeight;
}

/** The room that a control has among the others. One that a page has moved out of its corner has no bounds. */
export class Berth {
  #corners: HTMLElement[];
  #observer?: ResizeObserver;
  #frame = 0;
  #isReleased = false;
  /** How far it has moved in from its edge. */
  #shift = 0;

  /**
   * @param rightOfWay Selects the controls at its own edge that it moves past.
   * @param onChange Is called once the box is on the map, and whenever the room may have changed.
   */
  constructor(
    readonly map: LeafletMap,
    readonly box: HTMLElement,
    readonly rightOfWay: string,
    readonly onChange: () => void,
  ) {
    this.#corners = [...map.getContainer().querySelectorAll<HTMLElement>(CORNERS)];
    // A change of size from within the observer's own callback would be reported as an error.
    this.#observer = globalThis.ResizeObserver && new ResizeObserver(this.#followSoon);
    for (const corner of this.#corners) this.#observer?.observe(corner);
    map.on('resize', onChange);
    queueMicrotask(() => this.#isReleased || onChange());
  }

  release(): void {
    this.#isReleased = true;
    this.#observer?.disconnect();
    cancelAnimationFrame(this.#frame);
    this.map.off('resize', this.onChange);
  }

  /** Moves the box clear of the other corner of its edge, and returns the greatest height that its content may have. */
  settle(): number {
    const { box } = this;
    const own = cornerOf(box);
    if (!this.#corners.includes(own) || !box.offsetHeight) return Infinity;
    const others = this.#corners.filter((corner) => corner !== own);
    this.#movePast(others.filter((corner) => isOnTop(corner) === isOnTop(own)));
    const facing = others.filter(
      (corner) =>
        isOnTop(corner) !== isOnTop(own) && controlsIn(corner).some((other) => shareAColumn(box, other)),
    );
    const taken = Math.max(0, ...facing.map((corner) => this.#claimOf(corner)));
    return this.map.getSize().y - taken - (this.#claimOf(own) - box.offsetHeight) - GAP - PADDING;
  }

  #followSoon = (): void => {
    cancelAnimationFrame(this.#frame);
    this.#frame = requestAnimationFrame(this.onChange);
  };

  #movePast(corners: HTMLElement[]): void {
    const { box } = this;
    const insets = corners
      .flatMap((corner) => controlsIn(corner, this.rightOfWay))
      .filter((other) => shareAColumn(box, other))
      .map((other) => insetOf(other) + other.offsetHeight + GAP);
    const shift = Math.max(0, Math.max(...insets) - (insetOf(box) - this.#shift));
    if (shift === this.#shift) return;
    this.#shift = shift;
    box.style[isOnTop(cornerOf(box)) ? 'marginTop' : 'marginBottom'] = shift ? `${GAP + shift}px` : '';
  }

  /** The height that a corner keeps. A legend gives way to any other kind of control. */
  #claimOf(corner: HTMLElement): number {
    const yielding = this.box.matches(LEGEND) ? [] : controlsIn(corner, LEGEND);
    return yielding.reduce(
      (rest, legend) => rest - Math.max(0, legend.offsetHeight - LEAST_LEGEND),
      corner.offsetHeight,
    );
  }
}
