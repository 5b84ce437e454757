import { expect } from 'chai';
import fc from 'fast-check';
import { canvasFlowmapLayer, createMap, drawn, useDom } from '../support/dom.js';
import { pairs, row, sample, SEEDED } from '../support/rows.js';

const shown = (layer) => drawn(layer).map(({ pair }) => pair);
const radii = (layer) =>
  Object.fromEntries(layer.getLayers().map((marker) => [marker.feature.location.id, marker.getRadius()]));

describe('dashboard stages', () => {
  useDom();

  it('filters flows, totals and marker sizes, and lifts the filter', () => {
    const layer = canvasFlowmapLayer(sample(), { valueField: 'count' }).addTo(createMap());
    const before = radii(layer);
    layer.setFilter(({ properties }) => properties.count >= 20);
    expect(shown(layer)).to.deep.equal(['BC', 'AC']);
    expect(layer.getLocations()[0]).to.include({ outgoing: 30, incoming: 0 });
    expect(radii(layer)).to.include({ C: before.C, D: 0 });
    expect(radii(layer).A).to.be.below(before.A);
    expect(shown(layer.addData([row('DB', { count: 99 }), row('DC', { count: 1 })]))).to.deep.equal([
      'BC',
      'AC',
      'DB',
    ]);
    expect(radii(layer.setData(sample()).setFilter(null))).to.deep.equal(before);
  });

  it('keeps the old filter if the new one throws', () => {
    const layer = canvasFlowmapLayer(sample()).setFilter(({ properties }) => properties.count === 5);
    expect(() => layer.setFilter((feature) => feature.missing.count)).to.throw(TypeError);
    expect(shown(layer)).to.deep.equal(['DA']);
  });

  it('draws the largest flows that cross the view, even with both ends outside it', async () => {
    const across = {
      origin_id: 'W',
      origin_lon: -100,
      destination_id: 'X',
      destination_lon: 100,
      destination_lat: 1,
    };
    const elsewhere = {
      origin_id: 'Y',
      origin_lon: 120,
      origin_lat: 60,
      destination_id: 'Z',
      destination_lon: 130,
      destination_lat: 70,
    };
    const rows = [...sample(), row('AB', { ...across, count: 50 }), row('AB', { ...elsewhere, count: 900 })];
    const layer = canvasFlowmapLayer(rows, {
      valueField: 'count',
      curve: 'straight',
      maxFlows: 2,
      wrapAroundCanvas: true,
    }).addTo(createMap());
    await layer.whenRendered();
    const { flows } = layer._flowmap().shownPicture.frame.main;
    expect([...flows].map((flow) => rows[flow].count)).to.deep.equal([30, 50]);
  });

  it('colours places by incoming against outgoing', () => {
    const layer = canvasFlowmapLayer([row('AB'), row('BC')], { locationBalance: true });
    const fills = Object.fromEntries(
      layer.getLayers().map((marker) => [marker.feature.location.id, marker.options.fillColor]),
    );
    expect(fills).to.deep.equal({ A: 'rgba(230,97,1,1)', B: 'rgba(242,242,242,1)', C: 'rgba(31,120,180,1)' });
  });

  describe('clusters', () => {
    const rows = [
      row('AB', { count: 10, origin_name: 'Big' }),
      row('EB', { count: 3 }),
      row('AE', { count: 2 }),
      row('BD', { count: 1 }),
    ];

    it('merges near places under the largest, sums their flows, and splits them on zoom', () => {
      const map = createMap();
      const layer = canvasFlowmapLayer(rows, { valueField: 'count', cluster: true }).addTo(map);
      expect(layer.getLocations()[0]).to.deep.include({
        name: 'Big',
        outgoing: 13,
        internal: 2,
        members: ['A', 'E'],
      });
      expect(Object.keys(radii(layer))).to.have.members(['A', 'B', 'D']);
      let event;
      layer.on('click', (fired) => (event = fired));
      layer
        .getLayers()
        .find((marker) => marker.feature.location.id === 'A')
        .fire('click', {}, true);
      const [merged] = event.sharedOriginFeatures;
      expect([merged.properties.count, merged.properties.origin_name, pairs(merged.members)]).to.deep.equal([
        13,
        'Big',
        ['AB', 'EB'],
      ]);
      expect(pairs(layer.getHighlightedFeatures())).to.deep.equal(['AB', 'EB', 'AE']);
      map.setZoom(9, { animate: false });
      expect([layer.getLayers().length, drawn(layer).length]).to.deep.equal([4, 4]);
    });

    it('sums only what is selected and passes the filter, on a fixed scale', () => {
      const layer = canvasFlowmapLayer(rows, { valueField: 'count', cluster: true }).addTo(createMap());
      const ab = () => drawn(layer).find(({ pair }) => pair === 'AB');
      const full = ab().width;
      layer.setFilter(({ properties }) => properties.count < 10);
      expect([ab().value, +(ab().width / full).toFixed(2)]).to.deep.equal([3, 0.23]);
      layer.setFilter(null).selectFeaturesForPathDisplay([rows[0]]);
      expect(drawn(layer).map(({ value }) => value)).to.deep.equal([10]);
    });

    it('stops at maxZoom', () => {
      const layer = canvasFlowmapLayer(rows, { cluster: { radius: 300, maxZoom: 2 } }).addTo(createMap());
      expect(layer.getLocations()).to.have.length(4);
      expect(layer.setOptions({ cluster: { radius: 300 } }).getLocations()).to.have.length(1);
    });

    it('has the same grand total at every zoom', () => {
      const degree = fc.integer({ min: -60, max: 60 });
      const flow = fc.record({
        origin_lon: degree,
        origin_lat: degree,
        destination_lon: degree,
        destination_lat: degree,
        count: fc.nat(1000),
      });
      const map = createMap();
      const property = fc.property(fc.array(flow, { minLength: 1, maxLength: 40 }), (flows) => {
        const total = flows.reduce((sum, { count }) => sum + count, 0);
        const layer = canvasFlowmapLayer(flows, {
          valueField: 'count',
          cluster: true,
          selfLoops: true,
        }).addTo(map);
        for (let zoom = 0; zoom <= 7; zoom++) {
          map.setZoom(zoom, { animate: false });
          const sum = (side) =>
            layer.getLocations().reduce((all, place) => all + place[side] + place.internal, 0);
          expect([
            sum('outgoing'),
            sum('incoming'),
            drawn(layer).reduce((all, { value }) => all + value, 0),
          ]).to.deep.equal([total, total, total]);
        }
        layer.remove();
      });
      fc.assert(property, { ...SEEDED, numRuns: 20 });
    });
  });

  describe('time', () => {
    const DAY = 86_400_000;
    const times = [
      Date.UTC(2020, 0, 1),
      new Date('2020-01-02T00:00Z'),
      '2020-01-03',
      '2020-01-04T02:00+02:00',
      '2020-02-30',
    ];
    const timed = (options) =>
      canvasFlowmapLayer(
        ['AB', 'AC', 'AD', 'BC', 'BD'].map((pair, i) => row(pair, { when: times[i] })),
        { timeField: 'when', ...options },
      );

    it('hides later flows and fades earlier ones', () => {
      const layer = timed();
      const alphas = () => drawn(layer).map(({ pair, alpha }) => `${pair} ${alpha}`);
      layer.setTime('2020-01-03');
      expect(alphas()).to.deep.equal(['AB 1', 'AC 1', 'AD 1']);
      layer.setTime(new Date('2020-01-03'), { decay: 2 * DAY });
      expect(alphas()).to.deep.equal(['AC 0.5', 'AD 1']);
      expect(layer.getLocations()[0].outgoing).to.equal(2);
      expect(shown(layer.setTime(null))).to.have.length(5);
    });

    it('shows a window with both ends included, and reports a time that does not exist', () => {
      const layer = timed();
      expect(shown(layer.setTimeRange('2020-01-02', '2020-01-04'))).to.deep.equal(['AC', 'AD', 'BC']);
      expect(shown(layer.setTimeRange('2020-01-04', null))).to.deep.equal(['BC']);
      expect(shown(layer.setTimeRange(null))).to.have.length(5);
      expect(layer.getTimeExtent()).to.deep.equal([times[0], times[0] + 3 * DAY]);
      expect(layer.getDataProblems().map(({ value }) => value)).to.deep.equal(['2020-02-30']);
    });

    it('cuts through merged rows', () => {
      const log = [1, 2, 3].map((when) => row('AB', { when }));
      const layer = canvasFlowmapLayer(log, {
        timeField: 'when',
        valueField: 'trips',
        mergeDuplicates: true,
      });
      expect([
        drawn(layer)[0].value,
        drawn(layer.setTime(2))[0].value,
        layer.getLocations()[0].outgoing,
      ]).to.deep.equal([3, 2, 2]);
    });

    it('says what is wrong', () => {
      expect(() => timed().setTime('next week')).to.throw(/"next week"/);
      expect(() => canvasFlowmapLayer(sample()).setTime(1)).to.throw(/timeField/);
    });
  });

  it('morphs markers towards their targets and tells the page', async () => {
    const factors = [];
    const layer = canvasFlowmapLayer([row('AB')])
      .addTo(createMap())
      .on('morph', ({ factor }) => factors.push(factor));
    const positions = () =>
      layer.getLayers().map((marker) => [marker.getLatLng().lat, marker.getLatLng().lng]);
    layer.setMorphTarget(new Map([['A', { lat: 20, lng: -40 }]])).setMorphFactor(0.25);
    expect(positions()).to.deep.equal([
      [5, -10],
      [10, 10],
    ]);
    await layer.morphTo(1, { duration: 30 });
    expect([positions()[0], factors[0], factors.at(-1)]).to.deep.equal([[20, -40], 0.25, 1]);
    expect(factors).to.deep.equal(factors.toSorted((a, b) => a - b));
    expect(() => layer.setMorphTarget({ A: 'north' })).to.throw(/"A"/);
  });

  it('tweens positions, widths and colours to new data, and fades flows in and out', async () => {
    const canvasBezierStyle = ({ properties: p }) => ({ lineWidth: p.width, strokeStyle: p.color ?? '#000' });
    const layer = canvasFlowmapLayer([row('AB', { width: 2 }), row('AC', { width: 1 })], {
      canvasBezierStyle,
    }).addTo(createMap());
    layer.setData([row('AB', { width: 10, color: '#fff', destination_lon: 30 }), row('AD', { width: 1 })], {
      duration: 30,
    });
    const { store } = layer._flowmap();
    store.update(({ transition }) => ({ transition: { ...transition, t: 0.25 } }));
    const [leaving, staying] = store.snapshot.scenes;
    expect(drawn(layer).map(({ alpha }) => alpha)).to.deep.equal([1, 0.25]);
    expect([...leaving.flows].map((flow) => leaving.alpha[flow])).to.deep.equal([0.75]);
    const [stroke] = staying.styles[staying.styleOf[0]].strokes;
    expect([stroke.width, Math.round(stroke.color[0]), staying.positions.lngs[1]]).to.deep.equal([
      4, 137, 15,
    ]);
    await layer.whenRendered();
    expect([
      store.snapshot.scenes.length,
      drawn(layer)[0].width,
      layer.getLayers()[1].getLatLng().lng,
    ]).to.deep.equal([1, 10, 30]);
  });
});
