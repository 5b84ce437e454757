import type { Feature, FeatureCollection, LineString } from 'geojson';
import type { StoredFormat } from '../data/sources.js';
import type { Properties } from '../data/types.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { engineOf } from '../leaflet/engineOf.js';

export interface FlowGeoJSON extends FeatureCollection<LineString, Properties> {
  flowmap: StoredFormat;
}

/** JSON cannot hold the BigInts that Arrow columns bring. */
function storable(value: unknown): unknown {
  if (typeof value !== 'bigint') return value;
  return Number.isSafeInteger(Number(value)) ? Number(value) : `${value}`;
}

/**
 * Every row that became a flow, shown or not, as a LineString from its edited origin through its waypoints
 * to its edited destination. docs/export.md describes the format.
 */
export function toFlowGeoJSON(layer: CanvasFlowmapLayer): FlowGeoJSON {
  const { table, placement } = engineOf(layer).model;
  const features: FlowGeoJSON['features'] = [];
  for (let row = 0; row < table.rowCount; row++) {
    const flow = table.rowFlows[row];
    if (flow < 0) continue;
    const [source, index] = table.locate(row);
    const input = source.input?.(index) as Feature | undefined;
    const ends = [table.siteAt(flow, 0), table.siteAt(flow, 1)].map((site) => placement.home(site));
    const points = [ends[0], ...placement.waypoints(table, flow), ends[1]];
    const properties = Object.entries(source.properties(index)).map(([name, value]) => [
      name,
      storable(value),
    ]);
    features.push({
      type: 'Feature',
      ...(input?.type === 'Feature' && input.id !== undefined && { id: input.id }),
      properties: Object.fromEntries(properties),
      geometry: { type: 'LineString', coordinates: points.map(({ lng, lat }) => [lng, lat]) },
    });
  }
  const fields = table.fields.map(({ id, name }) => ({ id, name })) as StoredFormat['fields'];
  return { type: 'FeatureCollection', flowmap: { version: 1, fields }, features };
}
