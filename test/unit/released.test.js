// Holds the layer to release 1.0.0, through the public API alone. What needs pixels or a pointer is in
// test/browser/released.test.js.
import { expect } from 'chai';
import { readFlows } from '../../src/csv/index.ts';
import { canvasFlowmapLayer, createMap, flowmap, L, useDom } from '../support/dom.js';
import { pairs, row, sample } from '../support/rows.js';

const ALL = ['AB', 'AC', 'BC', 'DA'];
const timed = () => sample().map((flow, day) => ({ ...flow, day }));
const make = (options, data = timed()) => canvasFlowmapLayer(data, options);
const selected = (layer) => pairs(layer.getSelectedFeatures()).sort();
const place = (layer, id) => layer.getLocations().find((location) => location.id === id);
const total = (layer) => layer.getLocations().reduce((sum, { outgoing }) => sum + outgoing, 0);
const markerAt = (layer, id) => layer.getLayers().find(({ feature }) => feature.location.id === id);

describe('the API of release 1.0.0', () => {
  useDom();

  describe('options', () => {
    it('keeps the defaults', () => {
      const defaults = {
        theme: 'light',
        curve: 'classic',
        curveBend: 0.12,
        wrapAroundCanvas: true,
        pathDisplayMode: 'all',
        highlightSelection: true,
        tolerance: 10,
        animationStarted: false,
        animationDuration: 2000,
        animationEasingFamily: 'Cubic',
        animationEasingType: 'In',
        animationMode: 'dash',
        animationStagger: 0,
      };
      const { options } = make();
      for (const [name, value] of Object.entries(defaults)) expect(options[name], name).to.equal(value);
    });

    it('refuses bad values by name, and then changes nothing', () => {
      const names =
        'theme curve curveBend wrapAroundCanvas maxFlows selectOn tolerance flowTooltip flowPopup animationMode animationStagger';
      const layer = make();
      for (const name of names.split(' '))
        expect(() => layer.setOptions({ [name]: 'no such thing', selfLoops: true })).to.throw(name);
      expect(() => layer.setOptions({ cluster: { radius: 'wide' } })).to.throw('cluster.radius');
      expect(layer.options.selfLoops).not.to.equal(true);
    });

    it('reads the ends from originAndDestinationFieldIds, or through coordsToLatLng', () => {
      const originAndDestinationFieldIds = {
        originUniqueIdField: 'a',
        originNameField: 'b',
        originGeometry: { x: 'c', y: 'd' },
        destinationUniqueIdField: 'e',
        destinationNameField: 'f',
        destinationGeometry: { x: 'g', y: 'h', spatialReference: { wkid: 3857 } },
      };
      const layer = make({ originAndDestinationFieldIds }, [
        { a: 1, b: 'One', c: 3, d: 4, e: 2, f: 'Two', g: 1113195, h: 0 },
      ]);
      const seen = layer
        .getLocations()
        .map(({ id, name, latlng }) => `${id} ${name} ${latlng.lat} ${latlng.lng.toFixed()}`);
      expect(seen).to.have.members(['1 One 4 3', '2 Two 0 10']);
      const halved = make({ coordsToLatLng: ([x, y]) => L.latLng(y / 2, x / 2) });
      expect(place(halved, 'B').latlng).to.include({ lat: 5, lng: 5 });
    });

    it('goes by valueField, timeField, mergeDuplicates and pathDisplayMode', () => {
      expect([total(make()), total(make({ valueField: 'count' }))]).to.deep.equal([4, 65]);
      expect([make().getTimeExtent(), make({ timeField: 'day' }).getTimeExtent()]).to.deep.equal([
        null,
        [0, 3],
      ]);
      const merged = make({ mergeDuplicates: true }, [row('AB'), row('AB')]).getSelectedFeatures();
      expect(merged.map(({ properties }) => properties.flowCount)).to.deep.equal([2]);
      expect(selected(make({ pathDisplayMode: 'all' }))).to.deep.equal(ALL);
      expect(selected(make({ pathDisplayMode: 'selection' }))).to.deep.equal([]);
    });

    it('passes style, pointToLayer, onEachFeature and filter on to the markers', () => {
      const layer = make({
        filter: ({ properties }) => properties.isOrigin,
        pointToLayer: (_, latlng) => L.circle(latlng, { radius: 9 }),
        style: { color: 'teal' },
        onEachFeature: (feature, marker) => marker.bindPopup(feature.properties.origin_id),
      });
      const seen = layer
        .getLayers()
        .map((marker) =>
          [marker instanceof L.Circle, marker.options.color, marker.getPopup().getContent()].join(),
        );
      expect(seen).to.have.members(['true,teal,A', 'true,teal,B', 'true,teal,D']);
      const marker = markerAt(layer, 'A');
      expect(layer.setStyle({ color: 'red' }) && marker.options.color).to.equal('red');
      expect(layer.resetStyle(marker) && marker.options.color).to.equal('teal');
    });
  });

  describe('methods', () => {
    it('takes every kind of data', () => {
      const locations = [
        { k: 'A', n: 'Aa', y: 1, x: 2 },
        { k: 'B', n: 'Bb', y: 3, x: 4 },
      ];
      const fields = { id: 'k', name: 'n', lat: 'y', lon: 'x', origin: 'o', dest: 'd' };
      const line = {
        type: 'Feature',
        properties: {},
        geometry: {
          type: 'LineString',
          coordinates: [
            [2, 1],
            [4, 3],
          ],
        },
      };
      const columns = {
        origin_lon: [2],
        origin_lat: [1],
        destination_lon: [4],
        destination_lat: Float64Array.of(3),
      };
      const kinds = [
        line,
        { type: 'FeatureCollection', features: [line] },
        { columns },
        { locations, flows: [{ o: 'A', d: 'B' }], fields },
      ];
      for (const data of kinds)
        expect(new flowmap.default(data).getBounds().toBBoxString()).to.equal('2,1,4,3');
    });

    it('replaces, appends and clears data', () => {
      const layer = make();
      expect(layer).to.be.instanceOf(L.GeoJSON);
      expect(selected(layer.setData([row('AB')]).addData([row('CD')]))).to.deep.equal(['AB', 'CD']);
      expect(selected(layer.setOriginAndDestinationGeoJsonPoints([row('BC')]))).to.deep.equal(['BC']);
      layer.originAndDestinationGeoJsonPoints = [row('DA')];
      const ends = layer.originAndDestinationGeoJsonPoints.features.map(
        ({ geometry }) => geometry.coordinates,
      );
      expect(ends).to.deep.equal([
        [20, -10],
        [0, 0],
      ]);
      expect(() => layer.setData([], { duration: -1 })).to.throw('duration');
      expect([selected(layer.clearLayers()), layer.getLayers()]).to.deep.equal([[], []]);
    });

    it('reports places and bad rows', () => {
      const layer = make({ valueField: 'count' }, [
        ...sample(),
        row('AA', { count: 2 }),
        row('AB', { origin_lat: 99, count: 1 }),
      ]);
      expect(place(layer, 'A')).to.include({ name: 'A', incoming: 5, outgoing: 40, internal: 2 });
      const [problem] = layer.getDataProblems();
      expect(problem).to.include({ row: 5, field: 'origin_lat', value: 99, skipped: true });
      expect(problem.reason).to.be.a('string');
    });

    it('selects and highlights in every mode', () => {
      const rows = sample();
      const layer = make({}, rows);
      const highlighted = () => pairs(layer.getHighlightedFeatures()).sort();
      for (const [mode, features, expected] of [
        ['SELECTION_NEW', [rows[0]], ['AB']],
        ['SELECTION_ADD', [rows[2]], ['AB', 'BC']],
        ['SELECTION_SUBTRACT', [rows[0]], ['BC']],
      ]) {
        layer.selectFeaturesForPathDisplay(features, mode).selectFeaturesForHighlight(features, mode);
        expect([selected(layer), highlighted()], mode).to.deep.equal([expected, expected]);
      }
      layer.clearAllHighlightSelections().clearAllPathSelections();
      expect([selected(layer), highlighted()]).to.deep.equal([[], []]);
      layer.selectFeaturesForPathDisplayById('destination_id', 'C', false);
      layer.selectFeaturesForPathDisplayById('origin_id', 'D', true, 'SELECTION_ADD');
      expect(selected(layer)).to.deep.equal(['AC', 'BC', 'DA']);
      expect(selected(layer.selectAllFeaturesForPathDisplay())).to.deep.equal(ALL);
      expect(layer.getSelectedFeatures()[0].properties).to.include({
        isOrigin: true,
        _isSelectedForPathDisplay: true,
      });
    });

    it('narrows the totals by filter and time', () => {
      const layer = make({ valueField: 'count', timeField: 'day' });
      expect(total(layer.setFilter(({ properties }) => properties.count > 15))).to.equal(50);
      expect(total(layer.setFilter(null).setTime(1))).to.equal(40);
      expect(total(layer.setTime(3, { decay: 0.5 }))).to.equal(5);
      expect(total(layer.setTimeRange(1, 2))).to.equal(50);
      expect(total(layer.setTime(null))).to.equal(65);
    });

    it('lists every easing', () => {
      const easings = make().getAnimationEasingOptions();
      for (const family of 'Quadratic Cubic Quartic Quintic Sinusoidal Exponential Circular Elastic Back Bounce'.split(
        ' ',
      ))
        expect(easings[family].types, family).to.include.members(['In', 'Out', 'InOut']);
      expect(easings.Linear.types).to.include('None');
    });

    it('measures brightness, and joins points into tracks', () => {
      expect(flowmap.getBrightness('#0f0')).to.be.closeTo(Math.sqrt(0.691), 1e-6);
      expect(['yellow', 'navy'].map((color) => flowmap.isBright(color))).to.deep.equal([true, false]);
      const points = [
        { bird: 1, at: 2, x: 5, y: 6 },
        { bird: 2, at: 0, x: 0, y: 0 },
        { bird: 1, at: 1, x: 3, y: 4 },
      ];
      const { features } = flowmap.flowsFromTracks(points, {
        groupBy: 'bird',
        time: 'at',
        lon: 'x',
        lat: 'y',
      });
      expect(features).to.have.length(1);
      expect(features[0].properties)
        .to.include({ origin_lon: 3, origin_lat: 4, destination_at: 2 })
        .and.have.property('flowmap_track');
    });
  });

  describe('events', () => {
    const CAUSES = {
      selectionchange: (layer) => layer.clearAllPathSelections(),
      highlightchange: (layer) => layer.selectFeaturesForHighlight(layer.getSelectedFeatures()),
      stylechange: (layer) => layer.setOptions({ valueField: 'count' }),
      renderstart: (layer) => layer.setOptions({ curve: 'arc' }),
      renderend: (layer) => layer.setOptions({ curve: 'arc' }),
      timechange: (layer) => layer.setTime(2),
      morph: (layer) => layer.setMorphTarget({ A: [8, 8] }).setMorphFactor(0.5),
    };
    const DATA = { timechange: { time: 2 }, morph: { factor: 0.5 } };
    for (const [type, cause] of Object.entries(CAUSES)) {
      it(`fires ${type}`, async () => {
        const layer = make({ timeField: 'day' }).addTo(createMap());
        await layer.whenRendered();
        const events = [];
        await cause(layer.on(type, (event) => events.push(event))).whenRendered();
        expect(events.at(-1)).to.include({ type, ...DATA[type] });
      });
    }

    it('morphs to positions in any of their forms', async () => {
      const layer = make().addTo(createMap());
      const target = new Map([
        ['A', [1, 2]],
        ['B', { lat: 3, lng: 4 }],
        ['D', { lat: 5, lon: 6 }],
      ]);
      await layer.setMorphTarget(target).morphTo(1, { duration: 0 });
      await layer.whenRendered();
      const seen = [...target.keys()].map((id) => `${markerAt(layer, id).getLatLng()}`);
      expect(seen).to.deep.equal(['LatLng(1, 2)', 'LatLng(3, 4)', 'LatLng(5, 6)']);
      expect(() => layer.setMorphFactor('far')).to.throw('factor');
    });
  });

  describe('readFlows', () => {
    const HEAD = 'from_lat,from_lon,to_lat,to_lon';
    const layerOf = async (...args) => {
      const { data, layerOptions } = await readFlows(...args);
      return canvasFlowmapLayer(data, layerOptions);
    };
    const failure = (...args) =>
      readFlows(...args).then(
        () => undefined,
        (error) => error,
      );

    it('reads text, blobs and bytes, and reports on them', async () => {
      const text = `${HEAD},trips,year\n1,2,3,4,5,2020\n1,,3,4,5,2021`;
      const bytes = new TextEncoder().encode(text);
      for (const source of [text, new Blob([text]), bytes, bytes.buffer]) {
        const progress = [];
        const result = await readFlows(source, { onProgress: (share) => progress.push(share) });
        expect(result.layerOptions).to.include({ valueField: 'trips', timeField: 'year' });
        expect(result.columns).to.deep.equal(text.split('\n')[0].split(','));
        expect(result.problems[0]).to.include({ line: 3, row: 1, field: 'from_lon', skipped: true });
        expect([Array.isArray(result.notes), progress.at(-1)]).to.deep.equal([true, 1]);
      }
    });

    it('names the columns when it cannot guess them, and takes them from the options', async () => {
      const text = 'a,b,c,d,e,f\n1,2,3,4,5,6';
      expect(await failure(text))
        .to.deep.include({ columns: [...'abcdef'] })
        .and.have.property('layerOptions');
      const originAndDestinationFieldIds = {
        originGeometry: { x: 'a', y: 'b' },
        destinationGeometry: { x: 'c', y: 'd' },
      };
      const layer = await layerOf(text, { originAndDestinationFieldIds, valueField: 'e', timeField: 'f' });
      expect([layer.getBounds().toBBoxString(), total(layer), layer.getTimeExtent()]).to.deep.equal([
        '1,2,3,4',
        5,
        [6, 6],
      ]);
    });

    it('joins locations by locationFields, in the encoding given', async () => {
      const locations = Buffer.from('p,q,r,s\nA,\xc4,1,2\nB,b,3,4', 'latin1');
      const locationFields = { id: 'p', name: 'q', lat: 'r', lon: 's' };
      const source = Buffer.from('origin,dest,count\nA,B,7');
      const layer = await layerOf(source, { locations, locationFields, encoding: 'windows-1251' });
      expect(place(layer, 'A')).to.include({ name: 'Д', outgoing: 7 });
      expect(place(layer, 'A').latlng).to.include({ lat: 1, lng: 2 });
    });

    it('goes by delimiter, decimal, dateOrder and signal', async () => {
      const text = `${HEAD},trips,date\n1,2,3,4,1.234,01/02/2024`.replaceAll(',', '~');
      for (const [decimal, dateOrder, value, time] of [
        ['.', 'dmy', 1.234, Date.UTC(2024, 1, 1)],
        [',', 'mdy', 1234, Date.UTC(2024, 0, 2)],
      ]) {
        const layer = await layerOf(text, { delimiter: '~', decimal, dateOrder });
        expect([total(layer), layer.getTimeExtent()[0]]).to.deep.equal([value, time]);
      }
      expect(await failure(`${HEAD}\n1,2,3,4`, { signal: AbortSignal.abort() })).to.have.property(
        'name',
        'AbortError',
      );
    });
  });
});
