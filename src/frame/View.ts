import type { LatLngLike } from '../data/types.js';
import type { XY } from '../geometry/curves.js';

/** The map at one moment. Screen paths count CSS pixels from the top left of the padded area. */
export interface View {
  zoom: number;
  /** The padded area's top left corner, in pixels of the whole world at this zoom. */
  origin: XY;
  width: number;
  height: number;
  /** How far the area reaches beyond the map's container on each side. */
  padding: XY;
  ratio: number;
  centreLng: number;
  /** Pixels from one copy of the world to the next, or 0 if the map does not wrap. */
  worldWidth: number;
  /** To pixels of the whole world. */
  project(position: LatLngLike): XY;
}
