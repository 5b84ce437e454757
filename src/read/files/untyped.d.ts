declare module 'shpjs' {
  import type { FeatureCollection, Geometry } from 'geojson';

  export function parseShp(shp: Uint8Array, projection?: string): Geometry[];
  export function parseDbf(dbf: Uint8Array, encoding?: string): Record<string, unknown>[];
  export function combine(parts: [Geometry[], Record<string, unknown>[]]): FeatureCollection;
}

declare module 'wkt-parser' {
  export default function parse(wktOrProjJson: string | object): Record<string, unknown>;
}
