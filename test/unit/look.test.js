import { expect } from 'chai';
import fc from 'fast-check';
import { seededRandom } from '../../bench/seeded.js';
import { canvasFlowmapLayer, createMap, drawn, useDom, warnings } from '../support/dom.js';
import { row, SEEDED } from '../support/rows.js';

const { sampleFlow } = await import('../../src/export/index.ts');

const between = ([origin_lon, origin_lat], [destination_lon, destination_lat], extra) => ({
  ...{ origin_lon, origin_lat, destination_lon, destination_lat },
  ...extra,
});
const onMap = (rows, options, center = [0, 0], zoom = 4) =>
  canvasFlowmapLayer(rows, { valueField: 'v', ...options }).addTo(createMap({}, center, zoom, [800, 600]));
const ofValues = (values, options) =>
  onMap(
    values.map((v, i) => between([-20, i], [20, i], { v })),
    options,
  );
const widths = (layer) => drawn(layer).map(({ width }) => width);
const opacities = (flows) => flows.map(({ color }) => color[3]);
const radiusAt = (layer, id) =>
  layer
    .getLayers()
    .find(({ feature }) => feature.location.id === id)
    .getRadius();

/** Flows among 200 places, of which the few largest are far larger than the rest. */
function crowd(count, reach = 25) {
  const random = seededRandom(7);
  const places = Array.from({ length: 200 }, () => [0, 1].map(() => (random() * 2 - 1) * reach));
  return Array.from({ length: count }, (_, i) =>
    between(places[i % 200], places[((i % 200) + 1 + Math.floor(random() * 199)) % 200], {
      v: 1e6 / (i + 1),
      i,
    }),
  );
}

describe('the valueField look', () => {
  useDom();

  describe('widths', () => {
    it('are in proportion down to a line that shows, with heads, and casings on the wide', () => {
      const [least, half, most] = drawn(ofValues([1, 500, 1000]));
      expect(
        [least, half, most].map(({ width, arrow, ring }) => [width, arrow, +ring.toFixed(1)]),
      ).to.deep.equal([
        [1.4, 1, 0],
        [8, 0.85, 0.7],
        [16, 0.85, 0.7],
      ]);
      expect(opacities([least, half, most])).to.deep.equal([0.95, 1, 1]);
      expect([least, most].map(({ animated }) => animated[0].width)).to.deep.equal([1, 7.2]);
    });

    it('leave out a value of 0 without a warning, and show a missing one thin and grey', () => {
      const flows = drawn(ofValues([0, '0', null, 5]));
      expect(flows.map(({ value }) => value)).to.deep.equal([NaN, 5]);
      expect(flows[0]).to.deep.include({ color: [140, 140, 140, 0.6], width: 1.4, arrow: 0 });
      expect(warnings.filter((text) => text.includes('class'))).to.deep.equal([]);
      expect(drawn(ofValues([0], { canvasBezierStyle: { type: 'simple' } }))).to.have.lengthOf(1);
    });

    it('narrow where many flows are large', () => {
      const fullWidthAmong = (count) => widths(onMap(crowd(count).map((flow) => ({ ...flow, v: 1 })))).at(-1);
      expect([3, 40, 200].map(fullWidthAmong)).to.deep.equal([16, 6, 2]);
    });

    it('narrow on a small map, unless the page has set them', () => {
      const onPhone = (options) =>
        widths(
          canvasFlowmapLayer([row('AB', { v: 1 })], { valueField: 'v', ...options }).addTo(
            createMap({}, [0, 0], 4, [390, 600]),
          ),
        )[0];
      expect([{}, { flowWidth: 16 }, { scaleTo: 1 }].map(onPhone)).to.deep.equal([11, 16, 16]);
    });

    it('narrow on a strip by its height', () => {
      const layer = () => canvasFlowmapLayer([row('AB', { v: 1 })], { valueField: 'v' });
      const widthAt = (height) => widths(layer().addTo(createMap({}, [0, 0], 4, [1200, height])))[0];
      expect([400, 200, 100].map(widthAt)).to.deep.equal([16, 8, 5]);
    });

    it('follow flowWidth and flowScale', () => {
      const by = (flowScale) => widths(ofValues([1, 100, 2500, 10_000], { flowWidth: 32, flowScale }));
      expect(by('linear')).to.deep.equal([1.4, 1.4, 8, 32]);
      expect(by('sqrt').map(Math.round)).to.deep.equal([1, 3, 16, 32]);
      expect(by('log').map(Math.round)).to.deep.equal([1, 16, 27, 32]);
    });

    it('are the same on any two maps with one number as scaleTo, and in proportion beyond it', () => {
      const values = fc.array(fc.integer({ min: 1, max: 4000 }), { maxLength: 30 });
      const property = fc.property(values, fc.constantFrom('linear', 'sqrt', 'log'), (others, flowScale) => {
        const widthOf500 = (rest) =>
          drawn(
            canvasFlowmapLayer(
              [500, ...rest].map((v) => row('AB', { v })),
              { valueField: 'v', scaleTo: 1000, flowScale },
            ),
          ).find(({ value }) => value === 500).width;
        expect(widthOf500(others)).to.equal(widthOf500([]));
      });
      fc.assert(property, SEEDED);
      expect(widths(ofValues([500, 2000, 1e9], { scaleTo: 1000, flowWidth: 10 }))).to.deep.equal([5, 20, 40]);
    });

    it('stay within the full width for flows outside the view that they are fitted to', () => {
      const layer = onMap([between([-9, 0], [9, 0], { v: 1 }), between([-9, 60], [9, 60], { v: 50 })], {
        scaleTo: 'view',
      });
      expect(widths(layer)).to.deep.equal([16, 16]);
    });

    it('refuse a bad handle by name', () => {
      expect(() => ofValues([1], { flowWidth: 0 })).to.throw('flowWidth must be a number above 0');
      expect(() => ofValues([1], { scaleTo: -5 })).to.throw('scaleTo must be a number above 0');
      expect(() => ofValues([1], { flowScale: 'cube' })).to.throw('"linear", "sqrt", "log"');
    });
  });

  describe('in a crowd', () => {
    const rows = crowd(20_000);

    it('thins and fades the small flows, takes their heads, and keeps the largest solid', () => {
      const flows = drawn(onMap(rows));
      expect([flows[0].width, flows[0].arrow, flows[0].color[3]]).to.deep.equal([0.5, 0, 0.05]);
      expect([flows.at(-1).arrow, flows.at(-1).color[3]]).to.deep.equal([0.85, 1]);
    });

    it('keeps the largest solid on any scale, and none where all are alike', () => {
      const strongest = (data, options) => opacities(drawn(onMap(data, options))).at(-1);
      const scales = [
        { flowScale: 'log' },
        { flowScale: 'sqrt', flowWidth: 30 },
        { scaleTo: 4e5 },
        { scaleTo: 1e7 },
      ];
      expect(scales.map((options) => strongest(rows, options))).to.deep.equal([1, 1, 1, 1]);
      expect(strongest(rows.map((flow) => ({ ...flow, v: 1 })))).to.be.below(0.1);
    });

    const FEWER = {
      maxFlows: (layer) => layer.setOptions({ maxFlows: 120 }),
      'a filter': (layer) => layer.setFilter(({ properties }) => properties.i % 200 === 0),
      'a selection': (layer) => layer.selectFeaturesForPathDisplay(rows.filter(({ i }) => i % 200 === 0)),
      'a view of few': (layer) => void layer._flowmap().map.setView([0, 100], 6, { reset: true }),
    };
    for (const [name, change] of Object.entries(FEWER)) {
      it(`goes by what ${name} leaves, and gives the full width to the same value`, () => {
        const layer = onMap(rows);
        const largest = widths(layer).at(-1);
        change(layer);
        const flows = drawn(layer);
        expect([flows[0].width, flows[0].color[3], flows.at(-1).width]).to.deep.equal([1.4, 0.95, largest]);
      });
    }

    it('lets the flows that leave the view recede behind those within it', () => {
      const within = crowd(100, 5).map((flow) => ({ ...flow, v: 10 }));
      const leaving = crowd(500, 5).map((flow) => ({ ...flow, destination_lon: 90, v: 9 }));
      const strongest = (layer, value) =>
        Math.max(...opacities(drawn(layer).filter((flow) => flow.value === value)));
      const layer = onMap([...within, ...leaving], {}, [0, 0], 6);
      expect(strongest(layer, 9)).to.be.below(0.3 * strongest(layer, 10));
      layer._flowmap().map.setView([0, 45], 2, { reset: true });
      expect(strongest(layer, 9)).to.be.above(0.7 * strongest(layer, 10));
    });
  });

  describe('under a time window', () => {
    const options = { timeField: 't', mergeDuplicates: true, flowWidth: 20 };
    const years = [10, 40, 20, 10].map((v, t) => row('AB', { v, t }));

    it('scales against the largest window of that length, at any time', () => {
      const layer = onMap(years, options);
      const at = (...times) => times.map((window) => widths(layer.setTimeRange(...window))[0]);
      expect(at([0, 0], [1, 1], [2, 2])).to.deep.equal([5, 20, 10]);
      expect(at([1, 2], [2, 3])).to.deep.equal([20, 10]);
      expect(at([null, 0], [null, null])).to.deep.equal([2.5, 20]);
      expect([0, 1].map((time) => widths(layer.setTime(time, { decay: 1 }))[0])).to.deep.equal([5, 20]);
    });

    it('does so for circles too, but not for a renderer of the page', () => {
      expect(radiusAt(onMap(years, options).setTimeRange(1, 1), 'A')).to.equal(
        radiusAt(onMap(years, options), 'A'),
      );
      const canvasBezierStyle = { type: 'continuous', field: 'v', lineWidth: [0, 20] };
      const own = onMap([...years, row('AC', { v: 0, t: 0 })], { ...options, canvasBezierStyle });
      expect(widths(own.setTimeRange(1, 1))).to.deep.equal([10]);
    });

    for (const zone of ['Z', '+01:00', '-08:00']) {
      it(`takes all months for one length, in the zone ${zone}`, () => {
        const start = (month) => Date.parse(`2023-0${month}-01T00:00${zone}`);
        const layer = onMap(
          [10, 40, 40, 20].map((v, i) => row('AB', { v, t: start(i + 1) })),
          options,
        );
        const seen = [1, 2, 3, 4].map(
          (month) => widths(layer.setTimeRange(start(month), start(month + 1) - 1))[0],
        );
        expect(seen).to.deep.equal([5, 20, 20, 10]);
      });
    }

    it('gives the full width to the largest flow of some window, and more to none', () => {
      const anyRow = fc.tuple(fc.constantFrom('AB', 'BA', 'AC'), fc.integer({ min: 1, max: 90 }), fc.nat(5));
      const modes = fc.constantFrom(undefined, 'sum');
      const property = fc.property(
        fc.array(anyRow, { minLength: 1 }),
        fc.nat(3),
        modes,
        (given, length, twoWayFlows) => {
          const rows = given.map(([pair, v, t]) => row(pair, { v, t }));
          const layer = canvasFlowmapLayer(rows, { ...options, valueField: 'v', twoWayFlows });
          const all = [0, 1, 2, 3, 4, 5].flatMap((end) => widths(layer.setTimeRange(end - length, end)));
          expect(Math.max(...all)).to.equal(20);
        },
      );
      fc.assert(property, SEEDED);
    });

    it('scales net flows against the largest difference in a window', () => {
      const rows = [row('AB', { v: 100, t: 0 }), row('BA', { v: 90, t: 0 }), row('BA', { v: 20, t: 1 })];
      const layer = onMap(rows, { ...options, twoWayFlows: 'net' });
      expect([0, 1].map((t) => widths(layer.setTimeRange(t, t))[0])).to.deep.equal([10, 20]);
    });
  });

  describe('between close places', () => {
    const rows = [
      between([4.9, 52.37], [4.35, 50.85], { v: 100, origin_id: 'AMS' }),
      between([4.9, 52.37], [-3.7, 40.4], { v: 5, origin_id: 'AMS' }),
    ];
    const lengthOf = (points) =>
      points.slice(1).reduce((sum, { x, y }, i) => sum + Math.hypot(x - points[i].x, y - points[i].y), 0);

    it('shrinks the circles as far as the zoom calls for, and tells the legend', () => {
      const layer = onMap(rows, {}, [50, 4], 7);
      const [large, events] = [radiusAt(layer, 'AMS'), []];
      layer
        .on('stylechange', () => events.push(1))
        ._flowmap()
        .map.setView([50, 4], 4, { reset: true });
      expect([large, radiusAt(layer, 'AMS'), events.length]).to.deep.equal([18, 7, 1]);
    });

    it('leaves circles room for the colour of their balance', () => {
      const radii = [false, true].map((locationBalance) =>
        radiusAt(onMap(rows, { locationBalance }, [50, 4], 1), 'AMS'),
      );
      expect(radii).to.deep.equal([2, 8]);
    });

    for (const curve of ['arc', 'auto']) {
      it(`bows a short flow out under '${curve}', until a shaft shows before its head`, () => {
        const layer = onMap(rows, { curve }, [50, 4], 4);
        const { width } = drawn(layer).at(-1);
        const needed = 2 * radiusAt(layer, 'AMS') + (3 + 1.9 * width) + width;
        expect(lengthOf(sampleFlow(layer, rows[0], { minDistance: 1 }))).to.be.within(
          needed,
          needed + 3 * width,
        );
      });
    }

    it('leaves a bend or a renderer of the page as it is', () => {
      for (const options of [{ curveBend: 0.1 }, { canvasBezierStyle: { type: 'simple' }, curve: 'arc' }])
        expect(lengthOf(sampleFlow(onMap(rows, options, [50, 4], 4), rows[0]))).to.be.within(28, 31);
    });
  });

  it('gives places an area in proportion to their total, and the smallest no ring', () => {
    const layer = onMap([row('AB', { v: 800 }), row('AC', { v: 100 })], {}, [0, 0], 6);
    expect([...'ABC'].map((id) => radiusAt(layer, id))).to.deep.equal([18, 17, 6]);
    const dot = onMap(crowd(2000)).getLayers().at(-1);
    expect([dot.getRadius(), dot.options.weight]).to.deep.equal([2, 0]);
  });

  it('makes a trunk as wide as its sum, however thin its strands', () => {
    const small = Array.from({ length: 50 }, (_, i) => between([0, 0], [24 + (i % 5), -4 + i / 6], { v: 4 }));
    const layer = onMap([between([0, 0], [-25, 0], { v: 1000 }), ...small], { curve: 'tree' });
    const heights = small.map(
      (flow) => sampleFlow(layer, flow, { minDistance: 0.2 }).find(({ x }) => x > 500).y,
    );
    const [strand, largest] = [widths(layer)[0], widths(layer).at(-1)];
    expect(Math.max(...heights) - Math.min(...heights) + strand).to.be.closeTo(largest / 5, 1.1);
  });
});
