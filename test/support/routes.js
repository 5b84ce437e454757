// Maps for the layouts, and their routes.
import { readFileSync } from 'node:fs';
import { readFlows } from '../../src/csv/index.ts';
import { canvasFlowmapLayer, createMap } from './dom.js';

export const { sampleFlow, getFlowPath, toSVG } = await import('../../src/export/index.ts');

const { columns } = (await readFlows(readFileSync('data/us-flights.csv', 'utf8'))).data;
/** The US flights, largest first. */
export const FLIGHTS = columns.count
  .map((_, row) => Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, cells[row]])))
  .sort((a, b) => b.count - a.count);

export const wideMap = (center = [38, -96], zoom = 5, options = {}) =>
  createMap(options, center, zoom, [1280, 720]);

/** A row between two points of a map's container. */
export function rowOn(map, [x0, y0], [x1, y1], extra) {
  const [from, to] = [map.containerPointToLatLng([x0, y0]), map.containerPointToLatLng([x1, y1])];
  const origin = { origin_id: `${x0} ${y0}`, origin_lon: from.lng, origin_lat: from.lat };
  return {
    ...origin,
    destination_id: `${x1} ${y1}`,
    destination_lon: to.lng,
    destination_lat: to.lat,
    ...extra,
  };
}

export function laidOut(rows, options, map = wideMap()) {
  const layer = canvasFlowmapLayer(rows, options).addTo(map);
  const routes = (minDistance = 3) => rows.map((row) => sampleFlow(layer, row, { minDistance }));
  const places = () =>
    layer
      .getLayers()
      .map((marker) => ({ ...map.latLngToContainerPoint(marker.getLatLng()), radius: marker.getRadius() }));
  return { layer, map, routes, places };
}

export const middleOf = (route) => route[route.length >> 1];
export const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
