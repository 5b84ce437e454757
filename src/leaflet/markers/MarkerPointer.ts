import type { Layer, Map as LeafletMap, Point } from 'leaflet';
import { rememberEach } from '../../util/Memo.js';
import { PointerGate } from '../input/PointerGate.js';
import { containerPointOf, isLeaflet1, isUnderCanvas, joinCanvases, L, OUT, OVER } from '../versions.js';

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

function markerAt(map: LeafletMap, event: MouseEvent): Layer | undefined {
  for (const pointer of pointersIn(map.getContainer())) {
    const layer = pointer.layerAt(event);
    if (layer) return layer;
  }
}

/** Whether a canvas marker of any flow layer is under the pointer. */
export function isOverMarker(map: LeafletMap, event: MouseEvent): boolean {
  return !!markerAt(map, event);
}

/**
 * Lets a canvas stand for whichever of its markers is under the pointer. Leaflet then treats an event as it does
 * one on an SVG path, with `preclick`, bubbling, and no click after a drag.
 */
export class MarkerPointer {
  #gate: PointerGate<Layer>;
  #map: PrivateMap;
  #leaveCanvases: () => void;

  constructor(
    map: LeafletMap,
    readonly canvas: HTMLElement,
    readonly find: (containerPoint: Point, slack: number) => Layer | undefined,
  ) {
    this.#map = map as PrivateMap;
    this.#gate = new PointerGate(map, canvas, (event) => this.layerAt(event), this.#onHover);
    for (const type of EVENTS) canvas.addEventListener(type, this);
    pointersIn(map.getContainer()).add(this);
    this.#leaveCanvases = joinCanvases(map, canvas, (event) => this.#underFinger(event as PointerEvent));
  }

  remove(): void {
    this.#gate.remove();
    this.#leaveCanvases();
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
    // A marker may have gone to another canvas since it was pressed.
    const find = (pointer: MouseEvent) => this.layerAt(pointer) ?? markerAt(this.#map, pointer);
    this.#map._targets[L.Util.stamp(this.canvas)] = isHover ? undefined : find(event as MouseEvent);
  }

  /** A finger comes down before the gate has opened, so its events go to the element beneath until it lifts. */
  #underFinger(event: PointerEvent): Layer | undefined {
    if (event.pointerType !== 'touch' || !event.type.startsWith('pointer')) return;
    const root = this.canvas.getRootNode() as Document;
    if (root.elementFromPoint(event.clientX, event.clientY) === this.canvas) return this.layerAt(event);
  }

  #onHover = (now: Layer | undefined, before: Layer | undefined, event: MouseEvent): void => {
    if (now === before) return;
    // Or Leaflet would tell the canvas's last owner as well.
    delete this.#map._targets[L.Util.stamp(this.canvas)];
    if (before) this.#map._fireDOMEvent(event, OUT, [before]);
    if (now) this.#map._fireDOMEvent(event, OVER, [now]);
  };
}
