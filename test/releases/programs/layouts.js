// docs/layout.md. Routes are free to improve, so only what the manual promises of them is recorded.
import { each, line, makeMap, rendered, show, simple } from '../support/kit.js';

const LAYOUTS = ['auto', 'bundled', 'tree'];
const LOOK = { valueField: 'count', timeField: 'day', canvasBezierStyle: simple({ lineWidth: 2 }) };
const fan = () => [140, 170, 200, 230, 260].map((y, day) => line(40, 200, 560, y, { count: 10 + day, day }));
const corridor = () => [170, 185, 200, 215, 230].map((y, day) => line(40, y, 560, y, { count: 10, day }));

const pointsOf = (layer, flow) => L.Flowmap.sampleFlow(layer, flow, { minDistance: 4 });
const distance = (a, b) => Math.hypot(a.x - b.x, a.y - b.y);
const routesOf = (layer, rows, shift = 0) =>
  rows.flatMap((flow) => pointsOf(layer, flow).map(({ x, y }) => ({ x: x + shift, y })));
const isSameRoute = (a, b) => a.length === b.length && a.every((point, i) => distance(point, b[i]) < 0.1);

/** How far apart the flows are where they pass `x`. */
function spreadAt(layer, rows, x) {
  const ys = rows.map((flow) => pointsOf(layer, flow).find((point) => point.x >= x).y);
  return Math.max(...ys) - Math.min(...ys);
}

export default {
  '7b967c3': {
    'what changes a route': () =>
      each(LAYOUTS, async (curve) => {
        const [rows, map] = [fan(), makeMap()];
        const layer = await show(rows, { ...LOOK, curve }, map);
        const routes = routesOf(layer, rows);
        const points = pointsOf(layer, rows[0]);
        const middle = points[Math.floor(points.length * 0.9)];
        const seen = {
          ends: [points[0], points.at(-1)].map(({ x, y }) => `${Math.round(x)} ${Math.round(y)}`),
          picked: layer.getFlowAt(middle)?.properties.day,
          reversed: isSameRoute(routes, routesOf(await show(rows.toReversed(), { ...LOOK, curve }), rows)),
        };
        map.panBy([30, 0], { animate: false });
        await rendered(layer.setTime(2).selectFeaturesForHighlight([rows[1]]));
        return { ...seen, afterPanTimeAndHighlight: isSameRoute(routes, routesOf(layer, rows, 30)) };
      }),

    'untangled flows avoid places': async () => {
      const rows = [
        line(100, 200, 500, 200, { count: 9, day: 0 }),
        line(300, 200, 300, 380, { count: 1, day: 0 }),
      ];
      const layer = await show(rows, { ...LOOK, curve: 'auto' });
      return { clear: pointsOf(layer, rows[0]).every((point) => distance(point, { x: 300, y: 200 }) > 4) };
    },

    bundleStrength: () =>
      each({ none: 0, usual: undefined }, async (bundleStrength) => {
        const rows = corridor();
        const layer = await show(rows, { ...LOOK, curve: 'bundled', bundleStrength });
        return { gathered: spreadAt(layer, rows, 300) < 50 };
      }),

    'a trunk': async () => {
      const rows = fan();
      const layer = await show(rows, { ...LOOK, curve: 'tree' });
      return { narrowerThanStraightLines: spreadAt(layer, rows, 250) < 40 };
    },

    'each flow of a fan can be picked': async () => {
      const rows = [1, 2, 3].map((day) => line(100, 200, 500, 200, { count: day, day }));
      const layer = await show(rows, { ...LOOK, curve: 'arc', parallelFlows: 'fan' });
      const middleOf = (points) => points[points.length >> 1];
      return { picked: rows.map((flow) => layer.getFlowAt(middleOf(pointsOf(layer, flow))).properties.day) };
    },
  },
};
