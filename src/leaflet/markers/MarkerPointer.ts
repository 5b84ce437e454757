import type { Layer, Map as LeafletMap, Point } from 'leaflet';
import { rememberEach } from '../../util/Memo.js';
import { PointerGate } from '../input/PointerGate.js';
import { containerPointOf, isLeaflet1, isUnderCanvas, L, OUT, OVER } from '../versions.js';

type PrivateMap = LeafletMap & {
  /** The layer that each element belongs to. */
  _targets: Record<number, Layer | undefined>;
  _fireDOMEvent(event: Event, type: string, layers: Layer[]): void;
};

/** Pixels by which a finger may miss. */
const TOUCH_SLACK = 8;
const PHASES = ['down', 'move', 'up', 'cancel', 'over', 'out'];
const EVENTS = [
  'click',
  'dblclick',
  'contextmenu',
  ...PHASES.map((phase) => (isLeaflet1 ? 'mouse' : 'pointer') + phase),
];

const pointersIn = rememberEach<HTMLElement, Set<MarkerPointer>>(() => new Set());

/** Whether a canvas marker of any flow layer is under the pointer. */
export function isOverMarker(map: LeafletMap, event: MouseEvent): boolean {
  return [...pointersIn(map.getContainer())].some((pointer) => pointer.layerAt(event));
}

/**
 * Lets a canvas stand for whichever of its markers is under the pointer. Leaflet then treats an event as it does
 * one on an SVG path, with `preclick`, bubbling, and no click after a drag.
 */
export class MarkerPointer {
  #gate: PointerGate<Layer>;
  #map: PrivateMap;

  constructor(
    map: LeafletMap,
    readonly canvas: HTMLElement,
    readonly find: (containerPoint: Point, slack: number) => Layer | undefined,
  ) {
    this.#map = map as PrivateMap;
    this.#gate = new PointerGate(map, canvas, (event) => this.layerAt(event), this.#onHover);
    for (const type of EVENTS) canvas.addEventListener(type, this);
    pointersIn(map.getContainer()).add(this);
  }

  remove(): void {
    this.#gate.remove();
    delete this.#map._targets[L.Util.stamp(this.canvas)];
    pointersIn(this.#map.getContainer()).delete(this);
  }

  /** Finds what is under a resting pointer now. */
  refresh(): void {
    this.#gate.refresh();
  }

  layerAt(event: MouseEvent): Layer | undefined {
    const isTouch = (event as PointerEvent).pointerType === 'touch' || this.#gate.isTouch;
    if (isUnderCanvas(this.#map, this.canvas.parentElement!, event)) return;
    return this.find(containerPointOf(this.#map, event), isTouch ? TOUCH_SLACK : 0);
  }

  /** Runs before the event bubbles to the map. The browser sees no way from one marker to the next, so hovers are ours. */
  handleEvent(event: Event): void {
    const isHover = event.type === OVER || event.type === OUT;
    this.#map._targets[L.Util.stamp(this.canvas)] = isHover ? undefined : this.layerAt(event as MouseEvent);
  }

  #onHover = (now: Layer | undefined, before: Layer | undefined, event: MouseEvent): void => {
    if (now === before) return;
    // Or Leaflet would tell the canvas's last owner as well.
    delete this.#map._targets[L.Util.stamp(this.canvas)];
    if (before) this.#map._fireDOMEvent(event, OUT, [before]);
    if (now) this.#map._fireDOMEvent(event, OVER, [now]);
  };
}
