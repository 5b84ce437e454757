import { expect } from 'chai';
import { easeOf } from '../../src/util/easing.ts';
import { canvasFlowmapLayer, createMap, drawn, flowmap, L, useDom, warnings } from '../support/dom.js';
import { collection, deepFreeze, feature, pairs, row, sample } from '../support/rows.js';

const selected = (layer) => pairs(layer.getSelectedFeatures());
const markerOf = (layer, id, isOrigin) =>
  layer
    .getLayers()
    .find(
      ({ feature: { properties: p } }) =>
        p.isOrigin === isOrigin && p[isOrigin ? 'origin_id' : 'destination_id'] === id,
    );

describe('what pages of the old plugin rely on', () => {
  useDom();

  describe('construction', () => {
    it('makes an L.GeoJSON by factory, with new, and by class, with or without data', () => {
      const layers = [
        L.canvasFlowmapLayer(),
        new L.canvasFlowmapLayer(null),
        new L.CanvasFlowmapLayer(collection(sample())),
      ];
      for (const layer of layers) expect(layer).to.be.instanceOf(L.GeoJSON).and.instanceOf(flowmap.default);
      expect(layers.map((layer) => selected(layer).length)).to.deep.equal([0, 0, 4]);
    });

    it('can be extended without leaking into L.GeoJSON', () => {
      const calls = [];
      const Sub = L.CanvasFlowmapLayer.extend({
        options: { pathDisplayMode: 'selection' },
        initialize(data, options) {
          L.CanvasFlowmapLayer.prototype.initialize.call(this, data, options);
          calls.push('initialize');
        },
      });
      Sub.addInitHook(() => calls.push('hook'));
      L.CanvasFlowmapLayer.include({ shout: () => 'hello' }).mergeOptions({ flavour: 'plain' });
      const layer = new Sub(sample());
      L.geoJSON();
      expect([layer.shout(), layer.options.flavour, selected(layer), layer.getLayers().length]).to.deep.equal(
        ['hello', 'plain', [], 6],
      );
      expect(calls).to.deep.equal(['initialize', 'hook']);
      expect([
        L.geoJSON().shout,
        L.geoJSON().options.flavour,
        L.geoJSON().options.pathDisplayMode,
      ]).to.deep.equal([undefined, undefined, undefined]);
    });

    it('has the old defaults, and keeps unknown options', () => {
      const { options } = canvasFlowmapLayer(null, { mine: 7 });
      expect(options).to.include({
        pathDisplayMode: 'all',
        wrapAroundCanvas: true,
        animationStarted: false,
        mine: 7,
      });
      expect(options).to.include({
        animationDuration: 2000,
        animationEasingFamily: 'Cubic',
        animationEasingType: 'In',
      });
      expect(options.originAndDestinationFieldIds.originGeometry).to.deep.equal({
        x: 'origin_lon',
        y: 'origin_lat',
      });
      const [flow] = drawn(canvasFlowmapLayer([row('AB')]));
      expect(flow).to.deep.include({
        color: [255, 0, 51, 0.8],
        width: 0.75,
        cap: 'round',
        glow: [255, 0, 51, 1],
        blur: 1.5,
      });
      expect(flow.animated[0]).to.deep.include({
        color: [255, 46, 88, 1],
        width: 1.25,
        dashLength: 4,
        glow: [255, 0, 51, 1],
        blur: 2,
      });
    });

    it('takes both ends from the properties and ignores the geometry', () => {
      const layer = canvasFlowmapLayer(collection([row('BD')]));
      expect(layer.getBounds().toBBoxString()).to.equal('10,-10,20,10');
    });

    it('treats an unknown display mode as selection, and warns once', () => {
      const layer = canvasFlowmapLayer(sample(), { pathDisplayMode: 'none' }).setOptions({ tolerance: 3 });
      expect(selected(layer)).to.deep.equal([]);
      expect(warnings)
        .to.have.length(1)
        .and.match(/"none"/);
    });

    it('moves markers by whole turns to the centre, unless wrapping is off', () => {
      const map = createMap({}, [0, 350]);
      const longitudes = (options) =>
        canvasFlowmapLayer([row('AB')], options)
          .addTo(map)
          .getLayers()
          .map((m) => m.getLatLng().lng);
      expect(longitudes()).to.deep.equal([360, 370]);
      expect(longitudes({ wrapAroundCanvas: false })).to.deep.equal([0, 10]);
    });
  });

  describe('markers', () => {
    it('has one for each origin id and each destination id, origins first, with the first row', () => {
      const features = canvasFlowmapLayer(sample())
        .getLayers()
        .map((marker) => marker.feature);
      expect(features.map(({ properties: p }) => [p.isOrigin, p.count])).to.deep.equal([
        [true, 10],
        [true, 20],
        [true, 5],
        [false, 10],
        [false, 30],
        [false, 5],
      ]);
      expect(features[4].geometry).to.deep.equal({ type: 'Point', coordinates: [-10, 15] });
    });

    it('styles them as before, on a canvas', () => {
      const [origin, destination] = canvasFlowmapLayer([row('AB')])
        .addTo(createMap())
        .getLayers();
      expect(origin).to.be.instanceOf(L.CircleMarker);
      expect(origin.options).to.include({
        radius: 5,
        weight: 1,
        color: 'rgb(195, 255, 62)',
        fillColor: 'rgba(195, 255, 62, 0.6)',
        fillOpacity: 0.6,
      });
      expect(destination.options).to.include({
        radius: 2.5,
        weight: 0.25,
        color: 'rgb(17, 142, 170)',
        fillColor: 'rgb(17, 142, 170)',
        fillOpacity: 0.7,
      });
      expect(origin.options.renderer).to.be.instanceOf(L.Canvas);
    });

    it('gives a style that names no renderer the map’s kind, and keeps one that is named', () => {
      const rendererOn = (map, style) =>
        map.getRenderer(
          canvasFlowmapLayer([row('AB')], { style })
            .addTo(map)
            .getLayers()[0],
        );
      const own = new L.Canvas();
      expect(rendererOn(createMap(), { color: 'red' })).to.be.instanceOf(L.SVG);
      expect(rendererOn(createMap({ preferCanvas: true }), { color: 'red' })).to.be.instanceOf(L.Canvas);
      expect(rendererOn(createMap(), () => ({ renderer: own }))).to.equal(own);
    });

    it('runs filter, pointToLayer, onEachFeature and coordsToLatLng as L.GeoJSON does', () => {
      const seen = [];
      const layer = canvasFlowmapLayer(sample(), {
        filter: ({ properties }) => properties.isOrigin,
        pointToLayer: (_, latlng) => L.marker(latlng),
        onEachFeature: (item, marker) => seen.push([item.properties.origin_id, marker.getLatLng().lng]),
        coordsToLatLng: ([x, y]) => L.latLng(y, x + 1),
      });
      expect(seen).to.deep.equal([
        ['A', 1],
        ['B', 11],
        ['D', 21],
      ]);
      expect(layer.getLayers()[0]).to.be.instanceOf(L.Marker);
      expect(drawn(layer)).to.have.length(4);
    });

    it('restyles with setStyle and resetStyle', () => {
      const layer = canvasFlowmapLayer([row('AB')])
        .addTo(createMap())
        .setStyle({ color: 'blue', radius: 9 });
      const [origin, destination] = layer.getLayers();
      layer.resetStyle(origin);
      expect([origin.getRadius(), origin.options.color, destination.getRadius()]).to.deep.equal([
        5,
        'rgb(195, 255, 62)',
        9,
      ]);
      expect(layer.resetStyle().getLayers()[1].getRadius()).to.equal(2.5);
    });

    it('puts markers of every kind in the layer’s pane', async () => {
      const map = createMap();
      const pane = map.createPane('flows');
      await canvasFlowmapLayer([row('AB')], {
        pane: 'flows',
        pointToLayer: ({ properties }, at) =>
          properties.isOrigin ? L.marker(at, { icon: L.divIcon() }) : L.circleMarker(at),
      })
        .addTo(map)
        .whenRendered();
      expect([...pane.children].map((child) => child.tagName).sort()).to.deep.equal(['CANVAS', 'DIV', 'DIV']);
      expect(map.getPane('overlayPane').children).to.have.length(0);
    });

    for (const type of ['click', 'mouseover']) {
      it(`puts the flows on a ${type} event before even the marker’s own listener runs`, () => {
        const events = [];
        const layer = canvasFlowmapLayer(sample(), {
          onEachFeature: (_, marker) => marker.on(type, (e) => events.push(e)),
        });
        layer.on(type, (event) => events.push(event));
        markerOf(layer, 'A', true).fire(type, {}, true);
        markerOf(layer, 'C', false).fire(type, {}, true);
        const [fromA, toC] = [
          [true, ['AB', 'AC'], []],
          [false, [], ['AC', 'BC']],
        ];
        const seen = events.map((e) => [
          e.isOriginFeature,
          pairs(e.sharedOriginFeatures),
          pairs(e.sharedDestinationFeatures),
        ]);
        expect(seen).to.deep.equal([fromA, fromA, toC, toC]);
      });
    }
  });

  describe('selection', () => {
    it('replaces, adds and subtracts, with a live flag on each feature', () => {
      const layer = canvasFlowmapLayer(sample());
      const [ab, ac, bc] = layer.getSelectedFeatures();
      expect(ab.properties).to.deep.equal({
        ...row('AB', { count: 10 }),
        isOrigin: true,
        _isSelectedForPathDisplay: true,
      });
      expect(selected(layer.selectFeaturesForPathDisplay([ab], 'SELECTION_NEW'))).to.deep.equal(['AB']);
      expect(selected(layer.selectFeaturesForPathDisplay([ac, bc], 'SELECTION_ADD'))).to.deep.equal([
        'AB',
        'AC',
        'BC',
      ]);
      expect(selected(layer.selectFeaturesForPathDisplay([ab], 'SELECTION_SUBTRACT'))).to.deep.equal([
        'AC',
        'BC',
      ]);
      expect(ab.properties._isSelectedForPathDisplay).to.equal(false);
      expect(drawn(layer.clearAllPathSelections())).to.have.length(0);
      expect(drawn(layer.selectAllFeaturesForPathDisplay())).to.have.length(4);
    });

    it('takes a marker’s feature, the caller’s own objects, and copies', () => {
      const data = collection([...sample(), row('AB')]);
      const layer = canvasFlowmapLayer(data);
      const select = (item) => selected(layer.selectFeaturesForPathDisplay([item], 'SELECTION_NEW'));
      expect(select(markerOf(layer, 'B', true).feature)).to.deep.equal(['BC']);
      expect(select(data.features[4])).to.deep.equal(['AB']);
      expect(select(structuredClone(data.features[0]))).to.deep.equal(['AB', 'AB']);
    });

    it('selects by id from an origin or to a destination, by any field', () => {
      const layer = canvasFlowmapLayer(sample());
      const by = (...args) => selected(layer.selectFeaturesForPathDisplayById(...args, 'SELECTION_NEW'));
      expect(by('origin_id', 'A', true)).to.deep.equal(['AB', 'AC']);
      expect(by('destination_id', 'A', false)).to.deep.equal(['DA']);
      expect(by('count', '10', true)).to.deep.equal(['AB', 'AC']);
      expect(by('origin_id', 'nowhere', true)).to.deep.equal([]);
    });
  });

  describe('animation and data methods', () => {
    it('keeps animationStarted current', () => {
      const layer = canvasFlowmapLayer(sample());
      expect([
        layer.playAnimation().options.animationStarted,
        layer.stopAnimation().options.animationStarted,
      ]).to.deep.equal([true, false]);
    });

    it('falls back to the options for an unusable duration or easing', () => {
      const layer = canvasFlowmapLayer(null, { animationDuration: 700, animationEasingFamily: 'Quadratic' });
      const playback = () => layer._flowmap().snapshot.state.playback;
      expect(
        ['1500', 'soon', -1, undefined].map((ms) => (layer.setAnimationDuration(ms), playback().duration)),
      ).to.deep.equal([1500, 700, 700, 700]);
      const halfway = (...pair) => (layer.setAnimationEasing(...pair), easeOf(playback().easing)(0.5));
      expect([
        halfway('Linear', 'None'),
        halfway('Cubic', 'toString'),
        halfway('generatePow', 'In'),
      ]).to.deep.equal([0.5, 0.25, 0.25]);
    });

    it('lists the easings, and prints them when asked', () => {
      const { table } = console;
      const printed = [];
      console.table = (value) => printed.push(value);
      const easings = [
        canvasFlowmapLayer().getAnimationEasingOptions(),
        canvasFlowmapLayer().getAnimationEasingOptions(true),
      ];
      console.table = table;
      expect(printed).to.deep.equal([easings[0]]);
      expect(easings[0].Cubic.types).to.deep.equal(['In', 'Out', 'InOut']);
      expect(easings[0].Linear.types).to.include('None');
      expect(easings[0]).not.to.have.property('generatePow');
    });

    it('loads and reads the old collection: origins, then destinations', () => {
      const layer = canvasFlowmapLayer().setOriginAndDestinationGeoJsonPoints(
        collection([row('AB'), row('AC')]),
      );
      const read = layer.originAndDestinationGeoJsonPoints.features.map((f) => [
        f.properties.isOrigin,
        ...f.geometry.coordinates,
      ]);
      expect(read).to.deep.equal([
        [true, 0, 0],
        [true, 0, 0],
        [false, 10, 10],
        [false, -10, 15],
      ]);
    });

    it('has every method work off the map', async () => {
      const layer = canvasFlowmapLayer([row('AB', { when: 1 })], { timeField: 'when' });
      layer
        .bringToFront()
        .bringToBack()
        .playAnimation()
        .pauseAnimation()
        .seekAnimation(0.5)
        .setTime(1)
        .setFilter(() => true);
      await layer.setMorphTarget({ A: [5, 5] }).morphTo(1);
      await layer.whenRendered();
      expect([layer.getFlowAt([0, 0]), layer.getLayers()[0].getLatLng().lat]).to.deep.equal([null, 5]);
    });
  });

  describe('what callers get wrong', () => {
    it('reads text as numbers, but keeps 01 and 1 apart', () => {
      const ids = [12, '12', '01', '1'].map((origin_id) =>
        row('AB', { origin_id, origin_lon: '0', destination_lat: ' 10 ' }),
      );
      const layer = canvasFlowmapLayer(ids, { pathDisplayMode: 'selection' });
      expect(layer.getLayers()).to.have.length(4);
      expect(
        layer.selectFeaturesForPathDisplayById('origin_id', '12', true).getSelectedFeatures(),
      ).to.have.length(2);
      expect(layer.getDataProblems()).to.deep.equal([]);
    });

    it('skips and reports a row with a bad coordinate, with one console summary', async () => {
      const bad = [null, '', ' ', undefined, 'north', NaN, Infinity, true, [], '0x10', 91];
      const layer = canvasFlowmapLayer([
        row('BC'),
        ...bad.map((origin_lat) => row('AB', { origin_lat })),
        null,
        row('AB', { destination_lon: 999 }),
      ]);
      await Promise.resolve();
      expect(selected(layer)).to.deep.equal(['BC']);
      expect(layer.getDataProblems().map((problem) => problem.row)).to.deep.equal([
        1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13,
      ]);
      expect(layer.getDataProblems()[4]).to.deep.equal({
        row: 5,
        field: 'origin_lat',
        value: 'north',
        reason: 'not a number',
        skipped: true,
      });
      expect(layer.getDataProblems()[12]).to.include({ field: 'destination_lon', reason: 'out of range' });
      expect(warnings)
        .to.have.length(1)
        .and.match(/13 skipped/);
    });

    it('accepts a null geometry, partial field ids and no ids', () => {
      const properties = { x: 1, origin_lat: 2, destination_lon: 3, destination_lat: 4 };
      const features = [properties, { ...properties, destination_lat: 5 }].map((p) => ({
        ...feature(p),
        geometry: null,
      }));
      const layer = canvasFlowmapLayer(
        { type: 'FeatureCollection', features },
        { originAndDestinationFieldIds: { originGeometry: { x: 'x' } } },
      );
      expect(layer.getLocations().map(({ id }) => id)).to.deep.equal(['1,2', '3,4', '3,5']);
    });

    it('keeps each flow’s own ends when an id stands at two positions, and reports it', () => {
      const layer = canvasFlowmapLayer([row('AB'), row('AC', { origin_lon: 3 })]);
      expect(layer.getSelectedFeatures().map((f) => f.geometry.coordinates)).to.deep.equal([
        [0, 0],
        [3, 0],
      ]);
      expect(layer.getDataProblems()).to.have.length(1);
      expect(layer.getDataProblems()[0]).to.include({
        row: 1,
        field: 'origin_id',
        value: 'A',
        skipped: false,
      });
      expect(layer.getLayers()).to.have.length(3);
    });

    it('takes a flow to its own origin without error or NaN', async () => {
      const layer = canvasFlowmapLayer([row('AA'), row('AB')]).addTo(createMap());
      await layer.whenRendered();
      const { flows, curves } = layer._flowmap().shownPicture.frame.main;
      expect([[...flows], curves.points.some(Number.isNaN)]).to.deep.equal([[1], false]);
    });

    it('never changes frozen input, shared by two layers', async () => {
      const data = deepFreeze(collection(sample()));
      const map = createMap();
      const [first, second] = [
        canvasFlowmapLayer(data).addTo(map),
        canvasFlowmapLayer(data, { valueField: 'count', mergeDuplicates: true }).addTo(map),
      ];
      await first.clearAllPathSelections().whenRendered();
      second.getSelectedFeatures()[0].properties.count = 99;
      expect([selected(first).length, selected(second).length]).to.deep.equal([0, 4]);
      expect(data).to.deep.equal(collection(sample()));
    });

    it('names a bad value and the valid ones', () => {
      const make = (options) => () => canvasFlowmapLayer(sample(), options);
      expect(make({ canvasBezierStyle: { type: 'classbreaks' } })).to.throw(/"classbreaks".*"classBreaks"/);
      expect(() => make()().selectFeaturesForPathDisplay([], 'NEW')).to.throw(/"NEW".*"SELECTION_NEW"/);
      expect(() => make()().selectFeaturesForPathDisplayById('orign', 'A', true)).to.throw(
        /"orign".*"origin_id"/,
      );
      expect(make({ originAndDestinationFieldIds: { originGeometry: { x: 'lng' } } })).to.throw(
        /"lng".*"origin_lon"/,
      );
      expect(make({ originAndDestinationFieldIds: { originUniqueIdField: 'from' } })).to.throw(
        /"from".*"origin_id"/,
      );
      expect(make({ valueField: 'Count' })).to.throw(/"Count".*"count"/);
      expect(make({ canvasBezierStyle: { type: 'uniqueValue', field: 'kind' } })).to.throw(/"kind".*"count"/);
      for (const name of [
        'theme',
        'curve',
        'animationMode',
        'selectOn',
        'wrapAroundCanvas',
        'tolerance',
        'flowTooltip',
      ]) {
        expect(make({ [name]: 'wrong' }), name).to.throw(/"wrong"/);
      }
    });
  });
});
