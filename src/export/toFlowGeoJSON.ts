import type { Feature, FeatureCollection, LineString } from 'geojson';
import { positionAt } from '../data/SiteColumns.js';
import { waypointsOf } from '../state/positions.js';
import type { StoredFormat } from '../data/sources.js';
import type { Properties } from '../data/types.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';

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
  const { state, home, merged } = internalsOf(layer).snapshot;
  const { table, edits } = state;
  const features: FlowGeoJSON['features'] = [];
  for (let flow = 0; flow < table.count; flow++) {
    const [source, index] = table.locate(flow);
    const input = source.input?.(index) as Feature | undefined;
    const [origin, destination] = table.ends.map((sites) => positionAt(home, sites[flow]));
    const route = merged.flows.routeOf(merged.flows.fromTable(flow));
    const points = [origin, ...waypointsOf(table, edits.bent, route), destination];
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
