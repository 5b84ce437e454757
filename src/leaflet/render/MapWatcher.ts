import type { LeafletEvent, Map as LeafletMap, ZoomAnimEvent } from 'leaflet';
import type { View } from '../../frame/View.js';
import { cornersOf, toView, viewOf, type ZoomTarget } from '../view.js';

export interface Watched {
  /** Whether a picture is so quick to make that it can follow a gesture. */
  isCheap(): boolean;
  /** The canvases must be moved, to where the map is or to where a zoom will end. */
  place(target?: ZoomTarget): void;
  /** @param isSettled False in the middle of a gesture. */
  viewChanged(isSettled: boolean): void;
}

/** How many zoom levels a cheap picture is stretched before it is painted anew. */
const MAX_DRIFT = 0.3;
/** A drag that rests for this many milliseconds has its uncovered strip filled. */
const REST = 60;
/** One that goes on is filled when it has uncovered this share of the map. */
const MAX_GAP = 0.3;

/** Follows the map's gestures, and decides which view is to be painted. */
export class MapWatcher {
  /** During a zoom animation the map tells of its target, so pictures go by this and not by the map. */
  view: View;
  /** Whether the view was taken in the middle of a drag. */
  isFill = false;
  /** False while a drag rests. */
  isMoving = false;
  /** A canvas that is changed in the middle of Leaflet's CSS transition would slide off its markers. */
  isZoomAnimating = false;
  #ratioQuery?: MediaQueryList;
  #resting?: ReturnType<typeof setTimeout>;

  #events: Record<string, (event: LeafletEvent) => void> = {
    movestart: () => (this.isMoving = true),
    move: () => {
      this.isMoving = true;
      clearTimeout(this.#resting);
      this.#resting = setTimeout(() => {
        this.isMoving = false;
        this.#fill(0);
      }, REST);
      this.#fill(this.watched.isCheap() ? 0 : MAX_GAP);
    },
    zoomanim: (event) => {
      this.isZoomAnimating = true;
      this.watched.place(event as ZoomAnimEvent);
    },
    zoom: () => {
      this.watched.place();
      const drift = Math.abs(this.map.getZoom() - this.view.zoom);
      if (drift > MAX_DRIFT && this.watched.isCheap() && !this.isZoomAnimating) this.#look(false);
    },
    viewreset: () => this.watched.place(),
    moveend: () => {
      clearTimeout(this.#resting);
      this.isMoving = this.isZoomAnimating = false;
      this.watched.place();
      this.#look(true);
    },
    resize: () => this.#look(false),
    // From leaflet-rotate, which tells of no end.
    rotate: () => this.#look(false),
  };

  constructor(
    readonly map: LeafletMap,
    readonly watched: Watched,
  ) {
    this.view = viewOf(map);
    for (const [type, listener] of Object.entries(this.#events)) map.on(type, listener);
    map.getContainer().addEventListener('contextrestored', this.#lookAgain, true);
    this.#watchRatio();
  }

  remove(): void {
    clearTimeout(this.#resting);
    for (const [type, listener] of Object.entries(this.#events)) this.map.off(type, listener);
    this.map.getContainer().removeEventListener('contextrestored', this.#lookAgain, true);
    this.#ratioQuery?.removeEventListener('change', this.#onRatioChange);
  }

  /** Asks for a new view if a drag has uncovered more than a share of the map. */
  #fill(allowed: number): void {
    const { map, view } = this;
    if (this.isZoomAnimating || map.getZoom() !== view.zoom) return;
    const gaps = cornersOf(map).map((corner) => {
      const { x, y } = toView(map, view, corner);
      return Math.max(Math.max(-x, x - view.width) / view.width, Math.max(-y, y - view.height) / view.height);
    });
    if (Math.max(...gaps) > allowed) this.#look(false, true);
  }

  #look(isSettled: boolean, isFill = false): void {
    this.view = viewOf(this.map);
    this.isFill = isFill;
    this.watched.viewChanged(isSettled);
  }

  /** A canvas that has lost its context comes back blank. A new view has all of them painted again. */
  #lookAgain = (): void => this.#look(false);

  #watchRatio(): void {
    this.#ratioQuery = window.matchMedia?.(`(resolution: ${window.devicePixelRatio}dppx)`);
    this.#ratioQuery?.addEventListener('change', this.#onRatioChange, { once: true });
  }

  #onRatioChange = (): void => {
    this.#watchRatio();
    this.#look(false);
  };
}
