// These are stored in saved pages. docs/viewer.md describes the format; a change needs a new version of it.
import type { FeatureCollection, Position } from 'geojson';

/** What a map shows: flows summed by their ends, time and category. Each list is a column. */
export interface MapData {
  places: { id: string[]; name: string[]; lat: number[]; lon: number[] };
  /** Indices into the places, `times` and `categories`; the last two only with those lists. */
  flows: {
    origin: number[];
    dest: number[];
    value: (number | null)[];
    time?: (number | null)[];
    category?: number[];
  };
  valueName: string;
  /** The labels of the steps, in order. */
  times?: string[];
  categoryName?: string;
  /** Largest first. */
  categories?: string[];
  /** By `routeKey`. */
  waypoints: Record<string, Position[]>;
  /** The base map, in place of the world. */
  areas?: FeatureCollection;
}

export interface MapSettings {
  title: string;
  theme: 'light' | 'dark';
  curve: 'arc' | 'auto' | 'bundled' | 'tree' | 'straight' | 'greatCircle' | 'classic';
  colors: 'theme' | 'warm' | 'blue' | 'green' | 'pink';
  motion: 'none' | 'dash' | 'traveller' | 'reveal';
  /** How many of the largest flows in view are drawn; 0 for all. */
  top: number;
  cluster: boolean;
  labels: boolean;
  loops: boolean;
  /** Each of these is an index, or null for all. */
  category: number | null;
  place: number | null;
  time: number | null;
  bounds: [[south: number, west: number], [north: number, east: number]];
}

export interface StoredMap {
  version: 1;
  settings: MapSettings;
  data: MapData;
}

export const routeKey = (origin: number, dest: number) => `${origin}>${dest}`;

/** The ids of the scripts in a saved page that hold the `StoredMap`, and the world as TopoJSON. */
export const MAP_ID = 'leaflet-flowmap-map';
export const WORLD_ID = 'leaflet-flowmap-world';
