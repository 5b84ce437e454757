// Force-directed edge bundling (Holten and van Wijk 2009) as AntV G6 has it. Session.mjs bundles this file.
import Bundling from '@antv/g6-plugin/es/bundling';
import { inkOf, largestRows } from './layouts.js';
import { lengthRatio } from './routeMeasures.js';
import { createMap, loadScene } from './scenes.js';

/** The pixels that routes ink with the layer's default symbol. */
function inkOfRoutes(routes) {
  const canvas = Object.assign(document.createElement('canvas'), { width: 1280, height: 720 });
  const context = Object.assign(canvas.getContext('2d'), {
    lineWidth: 0.75,
    strokeStyle: 'rgba(255,0,51,0.8)',
    shadowColor: '#f03',
    shadowBlur: 1.5,
  });
  for (const route of routes) {
    context.beginPath();
    for (const { x, y } of route) context.lineTo(x, y);
    context.stroke();
  }
  return inkOf(canvas);
}

export async function measure(count) {
  const scene = await loadScene('flights');
  const map = createMap(scene);
  const nodes = new Map();
  const edges = largestRows(scene, count).map((row) => {
    for (const end of ['origin', 'destination'])
      nodes.set(row[`${end}_id`], {
        id: row[`${end}_id`],
        ...map.latLngToContainerPoint([row[`${end}_lat`], row[`${end}_lon`]]),
      });
    return { source: row.origin_id, target: row.destination_id };
  });
  // With its default step of 0.1, flows of this length hardly move.
  const bundling = new Bundling({ lambda: 2 });
  bundling.set('graph', { refresh() {} });
  const start = performance.now();
  bundling.bundling({ nodes: [...nodes.values()], edges });
  const ms = performance.now() - start;
  const routes = edges.map(({ source, target, controlPoints }) => [
    nodes.get(source),
    ...controlPoints,
    nodes.get(target),
  ]);
  const ink = inkOfRoutes(routes) / inkOfRoutes(routes.map((route) => [route[0], route.at(-1)]));
  return { ms, ink, length: lengthRatio(routes) };
}
