import type { Feature, FeatureCollection, LineString, MultiLineString, Position } from 'geojson';
import { positionAt } from '../data/SiteColumns.js';
import { waypointsOf } from '../state/positions.js';
import type { StoredFormat } from '../data/RowSource.js';
import type { Properties } from '../data/types.js';
import type { CanvasFlowmapLayer } from '../leaflet/CanvasFlowmapLayer.js';
import { internalsOf } from '../leaflet/internals.js';
import { fail } from '../util/messages.js';
import { withoutBigInt } from '../util/values.js';
import { cutAtAntimeridian } from './antimeridian.js';

export interface FlowGeoJSONOptions {
  /** Follows RFC 7946: longitudes from -180 to 180, and lines cut at the antimeridian. Default false. */
  standard?: boolean;
}

export interface FlowGeoJSON<G extends LineString | MultiLineString = LineString> extends FeatureCollection<
  G,
  Properties
> {
  flowmap: StoredFormat;
}

/**
 * Every row that became a flow, shown or not, as a LineString from its edited origin through its waypoints
 * to its edited destination. docs/export.md describes the format.
 */
export function toFlowGeoJSON(
  layer: CanvasFlowmapLayer,
  options: FlowGeoJSONOptions,
): FlowGeoJSON<LineString | MultiLineString>;
export function toFlowGeoJSON(layer: CanvasFlowmapLayer): FlowGeoJSON;
export function toFlowGeoJSON(
  layer: CanvasFlowmapLayer,
  { standard }: FlowGeoJSONOptions = {},
): FlowGeoJSON<LineString | MultiLineString> {
  const { state, home, merged } = internalsOf(layer).snapshot;
  const { table, edits } = state;
  if (standard && !state.isGeographic)
    fail('standard GeoJSON holds longitudes and latitudes, but this map is a plane.');
  const geometryOf = (line: Position[]): LineString | MultiLineString => {
    const parts = standard ? cutAtAntimeridian(line, state.settings.shape.wrap !== 'none') : [line];
    return parts.length > 1
      ? { type: 'MultiLineString', coordinates: parts }
      : { type: 'LineString', coordinates: parts[0] };
  };
  const features: Feature<LineString | MultiLineString, Properties>[] = [];
  for (let flow = 0; flow < table.count; flow++) {
    const [source, index] = table.locate(flow);
    const input = source.input?.(index) as Feature | undefined;
    const [origin, destination] = table.ends.map((sites) => positionAt(home, sites[flow]));
    // A comparison merges rows too, but only for as long as it is shown.
    const route = table.rules.mergeDuplicates ? merged.flows.routeOf(merged.flows.fromTable(flow)) : flow;
    const points = [origin, ...waypointsOf(table, edits.bent, route), destination];
    const properties = Object.entries(source.properties(index)).map(([name, value]) => [
      name,
      withoutBigInt(value),
    ]);
    features.push({
      type: 'Feature',
      ...(input?.type === 'Feature' && input.id !== undefined && { id: input.id }),
      properties: Object.fromEntries(properties),
      geometry: geometryOf(points.map(({ lng, lat }) => [lng, lat])),
    });
  }
  const fields = table.fields.map(({ id, name }) => ({ id, name })) as StoredFormat['fields'];
  return { type: 'FeatureCollection', flowmap: { version: standard ? 2 : 1, fields }, features };
}
