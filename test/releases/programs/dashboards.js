// docs/dashboards.md: filters, clusters, labels, time, tracks and morphing.
import {
  each,
  line,
  listen,
  make,
  makeMap,
  markerOf,
  pairOf,
  pick,
  places,
  refusal,
} from '../support/kit.js';
import { rendered, row, sample, show, simple, total, NO_MARKERS } from '../support/kit.js';

const VALUES = { valueField: 'count', timeField: 'day' };
const OWN_LOOK = { valueField: 'count', curve: 'straight', canvasBezierStyle: simple({ lineWidth: 2 }) };

/** Level flows at y = 50, 100 and so on, with these counts. */
const ladder = (...counts) =>
  counts.map((count, i) => line(100, 50 + 50 * i, 500, 50 + 50 * i, { count, day: i }));
const rungs = (layer) => [50, 100, 150, 200].map((y) => layer.getFlowAt([300, y])?.properties.count ?? null);
const towns = () => [
  line(100, 100, 500, 100, { count: 50, tag: 'large' }),
  line(110, 110, 505, 110, { count: 7, tag: 'small' }),
  line(100, 100, 110, 110, { count: 3, tag: 'within' }),
];
const clusters = (layer) =>
  layer
    .getLocations()
    .map(
      ({ id, members, incoming, outgoing, internal }) =>
        `${id} [${members ?? ''}] ${incoming} ${outgoing} ${internal}`,
    )
    .sort();

function labels(layer) {
  const svg = new DOMParser().parseFromString(L.Flowmap.toSVG(layer), 'image/svg+xml');
  return [...new Set([...svg.querySelectorAll('#labels text')].map((text) => text.textContent))].sort();
}

const POINTS = [
  { bird: 1, at: 2, x: 5, y: 6, speed: 20 },
  { bird: 2, at: 0, x: 0, y: 0, speed: 0 },
  { bird: 1, at: 1, x: 3, y: 4, speed: 10 },
];

export default {
  d396a75: {
    setFilter: async () => {
      const layer = await show(ladder(1, 40, 20, 30), OWN_LOOK);
      const filtered = async (predicate) => [rungs(await rendered(layer.setFilter(predicate))), total(layer)];
      return {
        large: await filtered(({ properties }) => properties.count > 25),
        selected: layer.getSelectedFeatures().length,
        lifted: await filtered(null),
      };
    },

    'a filter that reads a variable': () => {
      let least = 15;
      const predicate = ({ properties }) => properties.count > least;
      const layer = make(VALUES).setFilter(predicate);
      const before = total(layer);
      least = 25;
      return { before, after: total(layer.setFilter(predicate)) };
    },

    maxFlows: async () => {
      const outside = line(-900, 200, 1500, 200, { count: 30 });
      const unseen = line(100, -2000, 500, -2000, { count: 99 });
      const layer = await show([...ladder(1, 40, 20), outside, unseen], { ...OWN_LOOK, maxFlows: 2 });
      const largest = rungs(layer);
      await rendered(layer.setFilter(({ properties }) => properties.count !== 40));
      return { largest, afterTheFilter: rungs(layer) };
    },

    cluster: async () => {
      const map = makeMap();
      const layer = await show(towns(), { ...OWN_LOOK, cluster: true }, map);
      const flow = layer.getFlowAt([300, 100]);
      const seen = {
        places: clusters(layer),
        flow: pick(flow.properties, 'count flowCount tag'),
        members: (flow.members ?? flow.properties.members).map(({ properties }) => properties.tag).sort(),
        radius: clusters(await rendered(layer.setOptions({ cluster: { radius: 12 } }))),
        maxZoom: clusters(await rendered(layer.setOptions({ cluster: { maxZoom: 3 } }))),
      };
      const log = listen(await rendered(layer.setOptions({ cluster: true })), 'stylechange');
      map.setZoom(7, { animate: false });
      return { ...seen, zoomed: clusters(await rendered(layer)), announced: log.length > 0 };
    },

    locationLabels: () =>
      each({ all: true, largest: { max: 2 } }, async (locationLabels) => {
        const rows = ladder(5, 9).map((flow, i) => ({ ...flow, origin_name: `<Town ${i}>` }));
        return labels(await show(rows, { ...OWN_LOOK, locationLabels }));
      }),

    time: () => {
      const layer = make(VALUES);
      return {
        extents: [make().getTimeExtent(), layer.getTimeExtent()],
        until: total(layer.setTime(1)),
        decayed: total(layer.setTime(3, { decay: 0.5 })),
        range: total(layer.setTimeRange(1, 2)),
        open: [total(layer.setTimeRange(null, 1)), total(layer.setTimeRange(2, null))],
        withFilter: total(layer.setFilter(({ properties }) => properties.count > 15)),
        lifted: [total(layer.setTime(null)), total(layer.setFilter(null))],
      };
    },

    dates: () => {
      const days = [
        '2015-05-01',
        '2015-05-02T12:00',
        new Date('2015-05-03T00:00Z'),
        '2015-05-04T09:00+09:00',
      ];
      const layer = make(
        VALUES,
        sample().map((flow, i) => ({ ...flow, day: days[i] })),
      );
      return {
        extent: layer.getTimeExtent().map((time) => new Date(time).toISOString()),
        text: [total(layer.setTime('2015-05-02T11:59')), total(layer.setTime('2015-05-02T12:00'))],
        date: total(layer.setTime(days[2])),
      };
    },

    tracks: () => {
      const { flowsFromTracks } = L.Flowmap;
      const legs = flowsFromTracks(POINTS, { groupBy: 'bird', time: 'at', lon: 'x', lat: 'y' });
      const features = POINTS.map(({ x, y, ...properties }) => ({
        type: 'Feature',
        properties,
        geometry: { type: 'Point', coordinates: [x, y] },
      }));
      return {
        legs: legs.features.map(({ properties }) => properties),
        fromFeatures: places(make({}, flowsFromTracks(features, { groupBy: 'bird', time: 'at' }))),
        markers: [make({}, legs), make({ style: {} }, legs)].map((layer) => layer.getLayers().length),
      };
    },

    morphing: async () => {
      const layer = await show(sample(), { pointToLayer: (_, latlng) => L.circleMarker(latlng) });
      const positions = () => [...'ABCD'].map((id) => `${markerOf(layer, id).getLatLng()}`);
      const target = new Map([
        ['A', [1, 2]],
        ['B', { lat: 3, lng: 4 }],
        ['D', { lat: 5, lon: 6 }],
      ]);
      await layer.setMorphTarget(target).morphTo(1, { duration: 0 });
      const there = (await rendered(layer)) && positions();
      const halfway =
        (await rendered(layer.setMorphTarget({ A: [0, 8] }).setMorphFactor(0.5))) && positions();
      const factors = listen(layer, 'morph', ({ factor }) => factor);
      await layer.morphTo(0, { duration: 60 });
      return {
        there,
        halfway,
        last: factors.at(-1),
        bad: await refusal(() => layer.setMorphFactor('far'), 'factor'),
      };
    },

    'setData with a duration': async () => {
      const layer = await show(ladder(1, 2), { ...OWN_LOOK, ...NO_MARKERS });
      const ended = layer.setData(ladder(5, 6, 7), { duration: 40 });
      await new Promise((resolve) => setTimeout(resolve, 120));
      return { after: rungs(await rendered(ended)) };
    },

    'spellings of times': () => {
      const at = (day) => make(VALUES, [row('AB', { count: 1, day })]).getTimeExtent()?.[0] ?? null;
      const dated = make(
        VALUES,
        ['2014-06-01', '2016-06-01'].map((day) => row('AB', { count: 1, day })),
      );
      return {
        withSpace: at('2015-05-01 12:00:00'),
        shortZone: at('2015-05-01 12:00:00+02'),
        month: at('2015-05'),
        numberAsText: at('2015'),
        yearAmongDates: total(dated.setTime('2015')),
      };
    },

    'negative values among the largest': async () => {
      const rows = ladder(5, -90, 9);
      const clustered = await show(
        [line(100, 100, 500, 100, { count: -90 }), line(110, 110, 500, 300, { count: 5 })],
        { ...OWN_LOOK, cluster: true },
      );
      return {
        maxFlows: rungs(await show(rows, { ...OWN_LOOK, maxFlows: 1 })),
        labels: labels(await show(rows, { ...OWN_LOOK, locationLabels: { max: 2 } })),
        cluster: clusters(clustered)[0],
      };
    },

    'names of places without flows': async () => ({
      underMaxFlows: labels(await show(ladder(5, 9), { ...OWN_LOOK, locationLabels: true, maxFlows: 1 })),
    }),
  },

  '7b967c3': {
    getShownShare: async () => {
      const layer = await show(ladder(1, -40, 20, 30), { ...OWN_LOOK, maxFlows: 2 });
      const share = () => pick(layer.getShownShare(), 'flows totalFlows value totalValue');
      return {
        limited: share(),
        filtered: (await rendered(layer.setFilter(({ properties }) => properties.count > 0))) && share(),
        unselected: (await rendered(layer.clearAllPathSelections())) && share(),
      };
    },

    flowLabels: () =>
      each(
        { value: true, own: ({ properties }) => `Day ${properties.day}`, largest: { max: 1 } },
        async (flowLabels) => labels(await show(ladder(5, 900, 70), { ...OWN_LOOK, flowLabels })),
      ),

    'labels of flows that overlap': async () => {
      const rows = [900, 800].map((count, i) => line(100, 50 + i, 500, 50 + i, { count }));
      return { written: labels(await show(rows, { ...OWN_LOOK, flowLabels: true })) };
    },

    'labels of dimmed flows': async () => {
      const rows = ladder(5, 900, 70);
      const layer = await show(rows, { ...OWN_LOOK, flowLabels: true });
      return { written: await labels(await rendered(layer.selectFeaturesForHighlight([rows[0]]))) };
    },

    'flowCount without clusters': () => {
      const counts = new Set();
      make({ cluster: true, canvasBezierStyle: ({ properties }) => (counts.add(properties.flowCount), {}) });
      return { offTheMap: [...counts] };
    },

    'net flow of a selection': async () => {
      const rows = [row('AB', { count: 15 }), row('BA', { count: 40 })];
      const layer = await show(rows, { ...OWN_LOOK, twoWayFlows: 'net' });
      const flow = (await rendered(layer.selectFeaturesForPathDisplay([rows[0]]))).getFlowAt([357, 143]);
      return { drawn: `${pairOf(flow)} ${flow.properties.count}` };
    },

    twoWayFlows: () =>
      each(['net', 'sum'], async (twoWayFlows) => {
        const rows = [
          row('AB', { count: 30 }),
          row('BA', { count: 100 }),
          row('AD', { count: 5 }),
          row('DA', { count: 5 }),
        ];
        const layer = await show(rows, { ...OWN_LOOK, twoWayFlows });
        const describe = (flow) =>
          flow &&
          [pairOf(flow), flow.properties.count, flow.properties.flowCount, flow.members.length].join();
        return [describe(layer.getFlowAt([357, 143])), !!layer.getFlowAt([414, 257]), total(layer)];
      }),
  },
};
