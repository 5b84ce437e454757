// docs/export.md: pictures, paths and stored flows.
import { each, fork, line, make, makeMap, places, refusal, rendered, row, sample } from '../support/kit.js';
import { show, simple, NO_MARKERS } from '../support/kit.js';
import { colorAt, measure, pixelsOf, TILE } from '../support/pictures.js';

const ROWS = [line(25, 30, 210, 70, { count: 1 }), line(200, 135, 50, 20, { count: 9 })];
const LOOK = {
  canvasBezierStyle: simple({ strokeStyle: 'teal', lineWidth: 5, arrow: true }),
  animatedCanvasBezierStyle: simple({ lineWidth: 10, lineDashOffsetSize: 12 }),
};
const animated = async (options) =>
  rendered((await show(ROWS, { ...LOOK, ...options }, makeMap({}, TILE))).seekAnimation(0.6));
const rounded = (path) => path.replace(/-?[\d.]+/g, (number) => Math.round(number));
const parsed = (svg) => new DOMParser().parseFromString(svg, 'image/svg+xml');
const groupsOf = (svg) =>
  ['flows', 'highlights', 'animation', 'markers', 'labels'].filter(
    (id) => parsed(svg).getElementById(id)?.childElementCount,
  );

async function drawSvg(svg) {
  const image = Object.assign(new Image(), { src: `data:image/svg+xml,${encodeURIComponent(svg)}` });
  await image.decode();
  return pixelsOf(image);
}

export default {
  d396a75: {
    getFlowPath: () =>
      each(['classic', 'arc', 'straight'], async (curve) => {
        const rows = fork();
        const layer = await show(rows, { curve, pathDisplayMode: 'selection' });
        return rounded(L.Flowmap.getFlowPath(layer, rows[1]));
      }),

    sampleFlow: async () => {
      const rows = fork();
      const layer = await show(rows, { curve: 'straight' });
      const sampled = (options) => L.Flowmap.sampleFlow(layer, rows[0], options);
      return {
        count: sampled().length,
        spaced: sampled({ minDistance: 190, roundToNearest: 7 }).map(({ x, y }) => `${x} ${y}`),
      };
    },

    'exports off the map': () =>
      each(['toSVG', 'toPNG', 'getFlowPath', 'sampleFlow'], (name) =>
        refusal(() => L.Flowmap[name](make()), 'map'),
      ),

    toPNG: async () => {
      const layer = await animated();
      const png = async (options) => pixelsOf(await L.Flowmap.toPNG(layer, options));
      const large = await png({ scale: 2, background: '#123456' });
      return {
        type: (await L.Flowmap.toPNG(layer)).type,
        large: [large.width, large.height, colorAt(large, 5, 5)],
        whole: measure(await png()),
        still: measure(await png({ animation: false })),
      };
    },

    toSVG: async () => {
      const { toSVG } = L.Flowmap;
      const layer = await animated();
      const full = await animated({ locationLabels: true });
      await rendered(full.selectFeaturesForHighlight([ROWS[0]]));
      const still = toSVG(layer, { background: '#123456', animation: false });
      const ornate = simple({ lineWidth: 8, gradient: ['red', 'blue'], taper: true, outlineColor: 'black' });
      return {
        groups: groupsOf(toSVG(full)),
        still: [groupsOf(still), colorAt(await drawSvg(still), 5, 5)],
        whole: measure(await drawSvg(toSVG(layer))),
        ornate: measure(await drawSvg(toSVG(await animated({ ...NO_MARKERS, canvasBezierStyle: ornate })))),
      };
    },

    'icons in SVG': () =>
      each(
        { text: '<b>Hub</b>', inline: '<svg width="8" height="8"><ellipse rx="4" ry="2"/></svg>' },
        async (html) => {
          const layer = await show(ROWS, {
            pointToLayer: (_, at) => L.marker(at, { icon: L.divIcon({ html }) }),
          });
          const markers = parsed(L.Flowmap.toSVG(layer)).getElementById('markers');
          return [markers.textContent.includes('Hub'), markers.querySelectorAll('ellipse').length];
        },
      ),

    'stored flows': async () => {
      const rows = [
        row('AB', { count: 10n }),
        row('AB', { count: 1, origin_lat: 99 }),
        row('BC', { count: 2 }),
      ];
      const layer = make({ valueField: 'count' }, rows).setFilter(() => false);
      const stored = JSON.parse(JSON.stringify(L.Flowmap.toFlowGeoJSON(layer)));
      return {
        stored,
        loaded: places(make({ valueField: 'count' }, stored)),
        unknownVersion: await refusal(() => make({}, { ...stored, flowmap: { version: 999 } }), '999'),
      };
    },
  },

  '7b967c3': {
    'standard GeoJSON': () => {
      const layer = make({}, [sample()[0], row('CD', { origin_lon: 170, destination_lon: 190 })]);
      const stored = L.Flowmap.toFlowGeoJSON(layer, { standard: true });
      return {
        version: stored.flowmap.version,
        lines: stored.features.map(({ geometry }) => geometry),
        loaded: places(make({}, stored)),
      };
    },
  },
};
