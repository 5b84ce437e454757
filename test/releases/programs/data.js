// docs/data.md: kinds of input, field names, bad rows, totals and duplicates.
import {
  each,
  given,
  listen,
  make,
  makeMap,
  pairOf,
  pick,
  places,
  refusal,
  rendered,
} from '../support/kit.js';
import { row, sample, selected, show, total, warnings } from '../support/kit.js';

const feature = (type, coordinates, properties = {}) => ({
  type: 'Feature',
  properties,
  geometry: { type, coordinates },
});
const collection = (...features) => ({ type: 'FeatureCollection', features });
const pathOf = (...numbers) => numbers.flatMap((x, i) => (i % 2 ? [] : [[x, numbers[i + 1]]]));
const problems = (layer) =>
  layer.getDataProblems().map((problem) => ({
    ...pick(problem, 'row field value skipped'),
    reason: typeof problem.reason,
  }));
const flowsOf = (layer, names) =>
  layer
    .getSelectedFeatures()
    .map((flow) => [pairOf(flow), ...Object.values(pick(flow.properties, names))].join());
const twice = () => [
  row('AB', { v: 30, day: 1, tag: 'first' }),
  row('AB', { v: 45, day: 2, tag: 'second' }),
  row('BC', { v: 80, day: 1, tag: 'third' }),
];
const LOCATIONS = [
  { id: 'A', name: 'Aa', lat: 1, lon: 2, size: 7 },
  { id: 'B', name: 'Bb', lat: 3, lon: 4, size: 8 },
];

export default {
  d396a75: {
    'kinds of input': () =>
      each(
        {
          rows: [row('AB')],
          points: collection(feature('Point', [50, 50], row('AB'))),
          line: feature('LineString', pathOf(2, 1, 9, 9, 4, 3)),
          lines: collection(feature('MultiLineString', [pathOf(2, 1, 9, 9), pathOf(8, 8, 4, 3)])),
          columns: {
            columns: {
              origin_lon: [2],
              origin_lat: ['1'],
              destination_lon: [4],
              destination_lat: Float64Array.of(3),
            },
          },
          joined: { locations: LOCATIONS, flows: [{ origin: 'A', dest: 'B' }] },
          renamed: {
            locations: LOCATIONS.map(({ id, name, lat, lon }) => ({ k: id, n: name, y: lat, x: lon })),
            flows: [{ o: 'A', d: 'B' }],
            fields: { id: 'k', name: 'n', lat: 'y', lon: 'x', origin: 'o', dest: 'd' },
          },
        },
        (data) => [make({}, data).getBounds().toBBoxString(), ...places(make({}, data))],
      ),

    'properties of flows': () => {
      const joined = make({}, { locations: LOCATIONS, flows: [{ origin: 'A', dest: 'B', count: 9 }] });
      const layer = make();
      const [flow] = layer.getSelectedFeatures();
      const plain = { ...flow.properties };
      layer.clearAllPathSelections();
      return {
        plain,
        geometry: flow.geometry,
        live: flow.properties._isSelectedForPathDisplay,
        joined: { ...joined.getSelectedFeatures()[0].properties },
      };
    },

    'data is read in place': () => {
      const data = collection(...sample().map((flow) => feature('Point', [0, 0], flow)));
      const before = JSON.stringify(data);
      const layer = make({ valueField: 'count', mergeDuplicates: true }, data);
      layer.addData([row('CD', { count: 1 })]).selectFeaturesForPathDisplay([data.features[0]]);
      const untouched = JSON.stringify(data) === before;
      data.features[0].properties.count = 1000;
      return { untouched, readAgain: total(layer.setData(data)) };
    },

    'field names': () => {
      const originAndDestinationFieldIds = {
        originUniqueIdField: 'a',
        originNameField: 'b',
        originGeometry: { x: 'c', y: 'd', spatialReference: { wkid: 4326 } },
        destinationUniqueIdField: 'e',
        destinationNameField: 'f',
        destinationGeometry: { x: 'g', y: 'h', spatialReference: { wkid: 3857 } },
      };
      const own = [{ a: 1, b: 'One', c: 3, d: 4, e: 2, f: 'Two', g: 1113195, h: 0 }];
      const ids = [12, '12', '01', '1'].map((origin_id) => row('AB', { origin_id }));
      return {
        own: places(make({ originAndDestinationFieldIds }, own)),
        partial: places(make({ originAndDestinationFieldIds: { originNameField: 'count' } })),
        ids: places(make({}, ids)),
        coordsToLatLng: places(make({ coordsToLatLng: ([x, y]) => L.latLng(y / 2, x / 2) })),
      };
    },

    'replacing data': async () => {
      const layer = make();
      const seen = {
        appended: selected(layer.setData([row('AB')]).addData([row('CD')])),
        oldName: selected(layer.setOriginAndDestinationGeoJsonPoints([row('BC')])),
      };
      layer.originAndDestinationGeoJsonPoints = [row('DA'), row('BC')];
      const { features } = layer.originAndDestinationGeoJsonPoints;
      return {
        ...seen,
        points: features.map(({ geometry, properties }) => `${geometry.coordinates} ${properties.isOrigin}`),
        badDuration: await refusal(() => layer.setData([], { duration: -1 }), 'duration'),
        cleared: [selected(layer.clearLayers()), layer.getLayers().length],
      };
    },

    'bad rows': () =>
      each(
        {
          latitude: row('CD', { count: 1, origin_lat: 99 }),
          longitude: row('CD', { count: 1, destination_lon: 361 }),
          blank: row('CD', { count: 1, origin_lon: '' }),
          word: row('CD', { count: 1, origin_lon: 'east' }),
          moved: row('CD', { count: 1, day: 1, origin_id: 'A' }),
          value: row('CD', { count: 'many', day: 1 }),
          time: row('CD', { count: 1, day: 'soon' }),
        },
        async (bad) => {
          warnings.length = 0;
          const layer = await show([...sample(), bad], { valueField: 'count', timeField: 'day' });
          return {
            problems: problems(layer),
            totals: [total(layer), total(layer.setTime(9))],
            warnings: warnings.length,
          };
        },
      ),

    'bad data': async () => {
      const layer = make({ valueField: 'count' });
      const flows = [
        { origin: 'A', dest: 'B' },
        { origin: 'A', dest: 'Z' },
      ];
      const lines = [pathOf(1, 2, 3, 4), pathOf(1, 2)].map((path) => feature('LineString', path));
      return {
        unknownPlace: problems(make({}, { locations: LOCATIONS, flows })),
        shortLine: problems(make({}, collection(...lines))).map(({ row, skipped }) => [row, skipped]),
        missingField: await refusal(() => layer.setData([row('AB')]), 'count'),
        tooMany: await refusal(() => layer.setData({ columns: { origin_lon: new Int8Array(2_000_001) } })),
        kept: selected(layer),
      };
    },

    'planar maps': async () => {
      const layer = make({}, [row('AB', { origin_lat: 500, destination_lon: 900 })]);
      await rendered(layer.addTo(makeMap({ crs: L.CRS.Simple })));
      return { bounds: layer.getBounds().toBBoxString(), problems: problems(layer) };
    },

    totals: () => {
      const rows = [...sample(), row('AA', { count: '2' })];
      return {
        summed: places(make({ valueField: 'count' }, rows)),
        counted: places(make({}, rows)),
        unselected: total(make({ valueField: 'count' }, rows).clearAllPathSelections()),
        negative: places(make({ valueField: 'count' }, [row('AB', { count: -4 }), row('AC', { count: 1 })])),
      };
    },

    mergeDuplicates: () => {
      const merged = (options) => make({ mergeDuplicates: true, ...options }, twice());
      return {
        summed: flowsOf(merged({ valueField: 'v' }), 'v flowCount tag'),
        noValueField: flowsOf(merged(), 'v flowCount'),
        tripLog: flowsOf(merged({ valueField: 'trips' }), 'trips flowCount'),
        inWindow: places(merged({ valueField: 'v', timeField: 'day' }).setTimeRange(2, 2)),
      };
    },

    'filter of merged flows': () => {
      const filtered = (predicate) =>
        total(make({ mergeDuplicates: true, valueField: 'v' }, twice()).setFilter(predicate));
      return {
        byValue: filtered(({ properties }) => properties.v > 70),
        byOtherField: filtered(({ properties }) => properties.tag === 'first'),
        byCount: filtered(({ properties }) => properties.flowCount > 1),
      };
    },

    // The first release passes over the option, and tests the sums anyway.
    'filter on sums': given({ brokenIn: '7b967c3' }, () => {
      const filtered = (predicate) =>
        places(
          make({ mergeDuplicates: true, valueField: 'v' }, twice()).setFilter(predicate, { on: 'sums' }),
        );
      return {
        byValue: filtered(({ properties }) => properties.v > 70),
        bySmallValue: filtered(({ properties }) => properties.v < 78),
        byOtherField: filtered(({ properties }) => properties.tag === 'first'),
      };
    }),

    'events of new data': () => {
      const layer = make();
      const log = listen(layer, 'stylechange');
      return each(
        { setData: () => layer.setData(sample()), addData: () => layer.addData([row('CD')]) },
        (call) => {
          call();
          return log.splice(0);
        },
      );
    },

    'bounds and markers across the antimeridian': async () => {
      const map = makeMap().setView([0, 175], 3, { animate: false });
      const layer = await show([row('AB', { origin_lon: 170, destination_lon: -170 })], {}, map);
      const longitudes = () => layer.getLayers().map((marker) => marker.getLatLng().lng);
      return {
        bounds: layer.getBounds().toBBoxString(),
        markers: longitudes(),
        offTheMap: layer.remove() && longitudes(),
      };
    },

    'a projection that does not wrap': async () => {
      const crs = { ...L.CRS.EPSG3857, wrapLng: undefined };
      const layer = await show([row('AB'), row('CD', { origin_lat: 130 })], {}, makeMap({ crs }));
      return { flows: selected(layer) };
    },

    'codes with leading zeros': () => {
      const locations = LOCATIONS.map((place, i) => ({ ...place, id: `0${i + 1}` }));
      return {
        flows: selected(
          make(
            {},
            {
              locations,
              flows: [
                { origin: '01', dest: '02' },
                { origin: 2, dest: 1 },
              ],
            },
          ),
        ),
      };
    },
  },

  '7b967c3': {
    'places as GeoJSON': () => {
      const square = feature('Polygon', [pathOf(0, 0, 4, 0, 4, 4, 0, 4, 0, 0)], { id: '007' });
      const locations = [square, { ...feature('Point', [9, 8]), id: 'P' }];
      const flows = [{ origin: 7, dest: 'P' }];
      return {
        list: places(make({}, { locations, flows })),
        collection: places(make({}, { locations: collection(...locations), flows })),
      };
    },

    'coordsToLatLng that throws': () => {
      const coordsToLatLng = ([x, y]) => {
        if (x === 20) throw new Error('out of range');
        return L.latLng(y, x);
      };
      const layer = make({ coordsToLatLng });
      return { flows: selected(layer), skipped: layer.getDataProblems().map(({ row }) => row) };
    },

    'merged flows under a filter': () => {
      const layer = make({ mergeDuplicates: true, valueField: 'v', timeField: 'day' }, twice());
      const described = () => flowsOf(layer, 'v flowCount tag');
      return {
        filter: layer.setFilter(({ properties }) => properties.v > 40) && described(),
        time: layer.setFilter(null).setTimeRange(2, 2) && described(),
      };
    },
  },
};
