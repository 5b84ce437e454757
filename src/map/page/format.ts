// A saved page is the live map in one file. docs/map.md describes its format; a change needs a new version of it.
import type { FlowMapSpec } from '../spec/types.js';

export interface StoredMap {
  version: 2;
  spec: FlowMapSpec;
}

/** The ids of the scripts that hold the `StoredMap`, and the land as TopoJSON. */
export const MAP_ID = 'leaflet-flowmap-map';
export const WORLD_ID = 'leaflet-flowmap-world';
