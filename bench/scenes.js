import { hubAndSpoke } from '../demos/common/hubAndSpoke.js';
import { flowsWithLanes, longFlows, rawTrips } from './seeded.js';

const USA = { center: [38.5, -96], zoom: 4.5 };
const NEW_YORK = { center: [40.74, -73.95], zoom: 12 };

/** A scene is a number of seeded flows, 'long', 'lanes', 'trips', 'flights', or 'file' for the one given with --data. */
export async function loadScene(name) {
  if (+name) return { data: hubAndSpoke(+name), view: USA, valueField: 'count', options: {} };
  if (name === 'long') return { data: longFlows(300_000, 3000), view: USA, options: {} };
  if (name === 'lanes')
    return { data: flowsWithLanes(1_000_000, 3000), view: USA, valueField: 'count', options: {} };
  if (name === 'trips') return { data: rawTrips(100_000, NEW_YORK.center), view: NEW_YORK, options: {} };
  const blob = await (await fetch(name === 'file' ? '/given-file' : '/data/us-flights.csv')).blob();
  const { data, layerOptions } = await L.Flowmap.readFlows(blob);
  const { valueField, ...options } = layerOptions;
  return { data, valueField, options, view: name === 'file' ? undefined : USA };
}

export function symbolOptions(symbols, { valueField, options }) {
  if (symbols === 'look') return { ...options, valueField };
  if (symbols === 'default') return options;
  // Ckmeans always finds five classes, where quantiles of counts would collapse into the thinnest.
  const classes = {
    type: 'classBreaks',
    field: valueField,
    classes: 5,
    method: 'ckmeans',
    colors: 'viridis',
  };
  return { ...options, canvasBezierStyle: { ...classes, lineWidth: [0.5, 6], symbol: { opacity: 0.8 } } };
}

export function createMap(scene) {
  const map = L.map('map', { zoomSnap: 0.25, inertia: false, zoomControl: false, attributionControl: false });
  if (scene.view) return map.setView(scene.view.center, scene.view.zoom);
  return map.fitBounds(L.canvasFlowmapLayer(scene.data, scene.options).getBounds());
}

/** The scene as plain rows, for the peers. */
export function plainFlows(scene) {
  const layer = L.canvasFlowmapLayer(scene.data, scene.options);
  const { features } = layer.originAndDestinationGeoJsonPoints;
  const count = features.length / 2;
  return features.slice(0, count).map((origin, i) => ({
    from: origin.geometry.coordinates,
    to: features[count + i].geometry.coordinates,
    count: origin.properties[scene.valueField] ?? 1,
  }));
}
