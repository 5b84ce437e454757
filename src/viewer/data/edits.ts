import { toFlowGeoJSON } from '../../export/index.js';
import type { CanvasFlowmapLayer } from '../../index.js';
import { routeKey, type MapData } from '../map/types.js';

/** Writes the places that were moved and the curves that were bent into the data, so that they outlast the layer. */
export function keepEdits(layer: CanvasFlowmapLayer, { places, waypoints }: MapData): void {
  const changed = new Set<string>();
  const indexOf = new Map(places.id.map((id, place) => [id, place]));
  for (const { properties, geometry } of toFlowGeoJSON(layer).features) {
    const [from, to] = [properties.origin_id, properties.destination_id].map((id) =>
      indexOf.get(id as string)!,
    );
    const points = geometry.coordinates;
    [places.lon[from], places.lat[from]] = points[0];
    [places.lon[to], places.lat[to]] = points.at(-1)!;
    // The rows of a pair share one route here, and a bend in any of them counts.
    const key = routeKey(from, to);
    if (changed.has(key) || JSON.stringify(waypoints[key] ?? []) === JSON.stringify(points.slice(1, -1)))
      continue;
    changed.add(key);
    if (points.length > 2) waypoints[key] = points.slice(1, -1);
    else delete waypoints[key];
  }
}
