import { expect } from 'chai';
import fc from 'fast-check';
import { classEdges } from '../../src/style/breaks.ts';
import { makeRamp } from '../../src/style/color.ts';
import { colorAt } from '../../src/style/rgba.ts';
import { canvasFlowmapLayer, createMap, drawn, flowmap, useDom, warnings } from '../support/dom.js';
import { row, sample, SEEDED } from '../support/rows.js';

const { getBrightness, isBright } = flowmap;
const styled = (values, canvasBezierStyle, options) =>
  drawn(
    canvasFlowmapLayer(
      values.map((v) => row('AB', { v })),
      { canvasBezierStyle, ...options },
    ),
  );
const widths = (...args) => styled(...args).map(({ width }) => +width.toFixed(1));
const wide = (lineWidth) => ({ lineWidth });

describe('symbols', () => {
  useDom();

  it('gives a unique value its first match, whether it is text or a number', () => {
    const uniqueValueInfos = [
      { value: 12, symbol: wide(1) },
      { value: '12', symbol: wide(2) },
      { value: '01', symbol: wide(3) },
    ];
    expect(
      widths(['12', 12, '01', 1], {
        type: 'uniqueValue',
        field: 'v',
        uniqueValueInfos,
        defaultSymbol: wide(9),
      }),
    ).to.deep.equal([1, 1, 3, 9]);
  });

  it('includes both bounds of a class, takes the first match, and warns once of flows with none', () => {
    const classBreakInfos = [
      { classMinValue: 0, classMaxValue: '5', symbol: wide(1) },
      { classMinValue: 5, classMaxValue: 9, symbol: wide(2) },
    ];
    expect(
      widths([0, '5', 9, 10, null, 11], { type: 'classBreaks', field: 'v', classBreakInfos }),
    ).to.deep.equal([1, 1, 2]);
    expect(warnings)
      .to.have.length(1)
      .and.match(/matches no class/);
  });

  it('fills a partial symbol from fixed defaults, with no shadow', () => {
    const [, partial] = styled([1, 2], ({ properties }) =>
      properties.v === 1
        ? { strokeStyle: 'blue', lineCap: 'butt', shadowBlur: 9, shadowColor: 'red' }
        : wide(4),
    );
    expect(partial).to.deep.include({ color: [255, 0, 51, 0.8], width: 4, cap: 'round', glow: undefined });
  });

  it('reports a colour that does not exist, and still draws', () => {
    expect(styled([1], { type: 'simple', symbol: { strokeStyle: 'reddish' } })[0].color).to.deep.equal([
      255, 0, 51, 0.8,
    ]);
    expect(warnings.join()).to.include('"reddish"');
  });

  it('accepts the ArcGIS names, and lets a dash inherit its flow’s colour', () => {
    const [flow] = styled([1], undefined, {
      pathProperties: { type: 'simple', symbol: { strokeStyle: '#00f' } },
      animatePathProperties: { type: 'simple', symbol: { strokeStyle: 'inherit', lineWidth: 5 } },
    });
    expect([flow.color, flow.animated[0].color, flow.animated[0].width]).to.deep.equal([
      [0, 0, 255, 1],
      [0, 0, 255, 1],
      5,
    ]);
  });

  describe('continuous', () => {
    const renderer = (more) => ({ type: 'continuous', field: 'v', lineWidth: [1, 11], ...more });

    it('scales linearly, by root and by logarithm', () => {
      expect(widths([0, 25, 100], renderer())).to.deep.equal([1, 3.5, 11]);
      expect(widths([0, 25, 100], renderer({ scale: 'sqrt' }))).to.deep.equal([1, 6, 11]);
      expect(widths([1, 10, 100], renderer({ scale: 'log' }))).to.deep.equal([1, 6, 11]);
      expect(widths([-5, 5, 50], renderer({ domain: [0, 10] }))).to.deep.equal([1, 6, 11]);
      expect(widths([7, 7], renderer())).to.deep.equal([6, 6]);
    });

    it('draws zero and negative values thinnest on a log scale, and missing ones thin and grey', () => {
      expect(widths([0, -4, null, 1, 10], renderer({ scale: 'log' }))).to.deep.equal([1, 1, 1, 1, 11]);
      expect(styled([null, 1], renderer({ colors: 'viridis' }))[0].color).to.deep.equal([140, 140, 140, 0.6]);
      expect(() => styled([1], renderer({ scale: 'log', domain: [0, 9] }))).to.throw(/above zero/);
      expect(() => styled([1], renderer({ colors: 'rainbow' }))).to.throw(/"rainbow".*"viridis"/);
    });

    it('keeps its domain under selection and filtering', () => {
      const layer = canvasFlowmapLayer(sample(), { canvasBezierStyle: renderer({ field: 'count' }) });
      const before = drawn(layer)[0].width;
      expect(drawn(layer.setFilter(({ properties }) => properties.count < 15))[0].width).to.equal(before);
      expect(drawn(layer.selectFeaturesForPathDisplay([row('AB')]))[0].width).to.equal(before);
    });
  });

  describe('computed classes', () => {
    const values = [1, 2, 3, 4, 50, 52, 98, 100];
    const classes = (method) =>
      widths(values, { type: 'classBreaks', field: 'v', classes: 3, method, lineWidth: [1, 3] });

    it('breaks by quantile, equal interval and ckmeans', () => {
      expect(classes('quantile')).to.deep.equal([1, 1, 1, 2, 2, 2, 3, 3]);
      expect(classes('equal')).to.deep.equal([1, 1, 1, 1, 2, 2, 3, 3]);
      expect(classEdges(new Float64Array(values), 3, 'equal')).to.deep.equal([1, 34, 67, 100]);
      expect(classEdges(new Float64Array(values), 3, 'ckmeans')).to.deep.equal([1, 4, 52, 100]);
      expect(() => classes('jenks')).to.throw(/"jenks".*"ckmeans"/);
    });

    it('finds the split with the least spread, as brute force does', () => {
      const spread = (group) =>
        group.reduce((sum, v) => sum + (v - group.reduce((a, b) => a + b) / group.length) ** 2, 0);
      const best = (sorted, k) =>
        k === 1
          ? spread(sorted)
          : Math.min(
              ...sorted
                .slice(k - 1)
                .map((_, i) => spread(sorted.slice(0, i + 1)) + best(sorted.slice(i + 1), k - 1)),
            );
      const property = fc.property(
        fc.array(fc.integer({ min: -50, max: 50 }), { minLength: 1, maxLength: 12 }),
        fc.integer({ min: 1, max: 4 }),
        (numbers, k) => {
          const sorted = numbers.toSorted((a, b) => a - b);
          const tops = classEdges(new Float64Array(numbers), k, 'ckmeans').slice(1);
          const found = tops.reduce(
            (sum, top, i) => sum + spread(sorted.filter((v) => v <= top && !(v <= tops[i - 1]))),
            0,
          );
          expect(found).to.be.closeTo(best(sorted, Math.min(k, new Set(sorted).size)), 1e-6);
        },
      );
      fc.assert(property, SEEDED);
    });

    it('finds categories, whatever the order of the rows', () => {
      const colors = (kinds) =>
        styled(kinds, { type: 'uniqueValue', field: 'v', colors: ['#f00', '#0f0', '#00f'] }).map(
          ({ color }) => color.indexOf(255),
        );
      expect([colors(['rail', 'air', 'rail']), colors(['air', 'rail'])]).to.deep.equal([
        [1, 0, 1],
        [0, 1],
      ]);
    });
  });

  it('styles markers by renderer, from a row’s fields or a place’s totals', () => {
    const layer = canvasFlowmapLayer(sample(), {
      valueField: 'count',
      originCircleProperties: { type: 'continuous', field: 'outgoing', radius: [2, 10], domain: [0, 40] },
      destinationCircleProperties: ({ properties }) => ({
        fillStyle: properties.destination_id === 'C' ? 'red' : 'blue',
        lineWidth: 3,
      }),
    }).addTo(createMap());
    expect(
      layer
        .getLayers()
        .slice(0, 3)
        .map((marker) => marker.getRadius()),
    ).to.deep.equal([10, 6, 3]);
    expect(layer.getLayers()[4].options).to.include({
      fillColor: 'red',
      fillOpacity: 1,
      weight: 3,
      radius: 2.5,
    });
  });

  describe('the valueField look', () => {
    it('puts larger flows on top, wider, darker on light and brighter on dark, with arrows', () => {
      const light = drawn(canvasFlowmapLayer(sample(), { valueField: 'count' }));
      const dark = drawn(canvasFlowmapLayer(sample(), { valueField: 'count', theme: 'dark' }));
      expect(light.map(({ pair }) => pair)).to.deep.equal(['DA', 'AB', 'BC', 'AC']);
      expect(light[3].width / light[1].width).to.be.closeTo(3, 0.05);
      expect([
        light[3].color[1] < light[0].color[1],
        dark[3].color[1] > dark[0].color[1],
        light[3].arrow,
      ]).to.deep.equal([true, true, 0.85]);
    });

    it('gives each place one circle with an area that follows its total, and selects both ways', () => {
      const layer = canvasFlowmapLayer(sample(), {
        valueField: 'count',
        selectOn: 'click',
        pathDisplayMode: 'selection',
      });
      const markers = Object.fromEntries(
        layer.getLayers().map((marker) => [marker.feature.location.id, marker]),
      );
      expect(layer.getLayers()).to.have.length(4);
      expect((markers.C.getRadius() / markers.B.getRadius()) ** 2).to.be.closeTo(50 / 30, 0.15);
      markers.A.fire('click', {}, true);
      expect(drawn(layer).map(({ pair }) => pair)).to.have.members(['AB', 'AC', 'DA']);
    });
  });

  it('measures brightness for any CSS colour', () => {
    expect(getBrightness('rgb(255, 0, 0)')).to.be.closeTo(Math.sqrt(0.241), 1e-9);
    expect(
      ['white', '#ff0', 'hsl(120 100% 50%)', '#b4b4b4', '#b2b2b2', 'navy', 'rgb(100% 0% 0% / 50%)'].map(
        isBright,
      ),
    ).to.deep.equal([true, true, true, true, false, false, false]);
    expect(() => getBrightness('shiny')).to.throw(/"shiny"/);
  });

  it('mixes gradients in linear RGB, and spreads stops without a position', () => {
    expect(colorAt(makeRamp(['#f00', '#0f0']), 0.5).map(Math.round)).to.deep.equal([188, 188, 0, 1]);
    const ramp = makeRamp(['#000', '#f00', { color: '#0f0', pos: 0.5 }, '#00f']);
    expect([0.25, 0.5, 1].map((t) => colorAt(ramp, t).map(Math.round))).to.deep.equal([
      [255, 0, 0, 1],
      [0, 255, 0, 1],
      [0, 0, 255, 1],
    ]);
  });
});
