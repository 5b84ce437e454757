import type { LeafletEvent, Map as LeafletMap, ZoomAnimEvent } from 'leaflet';
import type { View } from '../../frame/View.js';
import { viewOf, type ZoomTarget } from '../view.js';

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

/** Follows the map's gestures, and decides which view is to be painted. */
export class MapWatcher {
  /** During a zoom animation the map tells of its target, so pictures go by this and not by the map. */
  view: View;
  isMoving = false;
  /** A canvas that is changed in the middle of Leaflet's CSS transition would slide off its markers. */
  isZoomAnimating = false;
  #ratioQuery?: MediaQueryList;

  #events: Record<string, (event: LeafletEvent) => void> = {
    movestart: () => (this.isMoving = true),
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
      this.isMoving = this.isZoomAnimating = false;
      this.watched.place();
      this.#look(true);
    },
    resize: () => this.#look(false),
  };

  constructor(
    readonly map: LeafletMap,
    readonly watched: Watched,
  ) {
    this.view = viewOf(map);
    for (const [type, listener] of Object.entries(this.#events)) map.on(type, listener);
    this.#watchRatio();
  }

  remove(): void {
    for (const [type, listener] of Object.entries(this.#events)) this.map.off(type, listener);
    this.#ratioQuery?.removeEventListener('change', this.#onRatioChange);
  }

  #look(isSettled: boolean): void {
    this.view = viewOf(this.map);
    this.watched.viewChanged(isSettled);
  }

  #watchRatio(): void {
    this.#ratioQuery = window.matchMedia?.(`(resolution: ${window.devicePixelRatio}dppx)`);
    this.#ratioQuery?.addEventListener('change', this.#onRatioChange, { once: true });
  }

  #onRatioChange = (): void => {
    this.#watchRatio();
    this.#look(false);
  };
}
