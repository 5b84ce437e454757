import type { FlowGraph } from '../data/FlowGraph.js';
import type { LatLngLike } from '../data/types.js';
import type { XY } from '../geometry/curves.js';
import type { FlowStyle } from '../style/Styling.js';

/** What is to be drawn, before any view of it. A scene is never changed, so slow work can rely on it. */
export interface Scene {
  graph: FlowGraph;
  /** The visible flows, bottom first. */
  flows: Int32Array;
  /** By flow; absent when all are fully opaque. */
  alpha?: Float32Array;
  styles: FlowStyle[];
  styleOf: Int32Array;
  /** By site, after edits and morphing. */
  positions: LatLngLike[];
  waypoints?: (flow: number) => LatLngLike[] | undefined;
}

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

/** Outlined, by selection or under the pointer. */
export const OUTLINED = 1;
/** Outlined as part of the selection, which a new picture always accompanies. */
export const SETTLED = 2;
/** Keeps its strength while other flows dim. */
export const UNDIMMED = 4;

export interface Emphasis {
  /** The flags above, by flow of the scene's graph; absent when no flow has any. */
  marks?: Uint8Array;
  dims: boolean;
}
