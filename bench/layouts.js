// The measures of the layouts: how good their routes are, and how long they take.
import { crossings, lengthRatio, routesOverPlaces } from './routeMeasures.js';
import { map, scene } from './stage.js';
import { repeat, untilPresented } from './timing.js';

export { prepare } from './stage.js';

let layer;

/** From `setData` on an empty layer until its picture is on screen. Like a redraw, that needs no new canvas. */
async function draw(data, options) {
  layer ??= L.canvasFlowmapLayer().addTo(map);
  await layer.setData([]).setOptions(options).whenRendered();
  return untilPresented(() => layer.setData(data).whenRendered());
}

const routesOf = (minDistance) =>
  layer
    .getSelectedFeatures()
    .map((flow) => L.Flowmap.sampleFlow(layer, flow, { minDistance }))
    .filter((route) => route.length > 1);

const placesOf = () =>
  layer
    .getLayers()
    .map((marker) => ({ ...map.latLngToContainerPoint(marker.getLatLng()), radius: marker.getRadius() }));

export function largestRows({ data: { columns }, valueField }, count) {
  const rows = Array.from(columns[valueField], (_, row) =>
    Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, cells[row]])),
  );
  return rows.sort((a, b) => b[valueField] - a[valueField]).slice(0, count);
}

/** @param csv The text of a file to use in place of the scene. */
export async function untangle(count, csv) {
  const file = csv && (await L.Flowmap.readFlows(csv));
  const options = file ? file.layerOptions : { ...scene.options, valueField: scene.valueField };
  const rows = largestRows({ data: file?.data ?? scene.data, valueField: options.valueField }, count);
  await draw(rows, { ...options, curve: 'arc' });
  const ofArcs = crossings(routesOf(3)).length;
  const ms = await repeat(3, () => draw(rows, { ...options, curve: 'auto' }));
  const routes = routesOf(3);
  const found = crossings(routes);
  const sharp = found.filter(({ degrees }) => degrees < 20).length;
  return {
    ms,
    flows: rows.length,
    ofArcs,
    crossings: found.length,
    sharp,
    over: routesOverPlaces(routes, placesOf()).length,
    length: lengthRatio(routes),
  };
}

export function inkOf(canvas) {
  const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
  return data.filter((alpha, i) => i % 4 === 3 && alpha).length;
}

export const bundlingTime = (runs, data = scene.data) =>
  repeat(runs, () => draw(data, { ...scene.options, curve: 'bundled' }));

/** @param count Takes only this many of the largest flows. */
export async function bundle(count) {
  const data = count ? largestRows(scene, count) : scene.data;
  const ink = () => inkOf(document.querySelector('.leaflet-flowmap-flows'));
  await draw(data, { ...scene.options, curve: 'straight' });
  const straight = ink();
  const ms = await bundlingTime(3, data);
  return { ms, ink: ink() / straight, length: lengthRatio(routesOf(8)) };
}

/** The tree of the departures of each of the busiest places. */
export async function trees(count) {
  const rows = largestRows(scene, Infinity);
  const roots = [...new Set(rows.map((row) => row.origin_id))].slice(0, count);
  const result = { ms: [], flows: 0, crossings: 0, over: 0 };
  for (const root of roots) {
    const own = rows.filter((row) => row.origin_id === root);
    result.ms.push(await draw(own, { ...scene.options, valueField: scene.valueField, curve: 'tree' }));
    const routes = routesOf(1.5);
    result.flows += own.length;
    result.crossings += crossings(routes).length;
    result.over += routesOverPlaces(routes, placesOf()).length;
  }
  return result;
}
