import { expect } from 'chai';
import { easeOf } from '../../src/util/easing.ts';
import { canvasFlowmapLayer, createMap, drawn, useDom } from '../support/dom.js';
import { row } from '../support/rows.js';

describe('defaults', () => {
  useDom();

  it('give a style without a radius Leaflet’s own', () => {
    const radii = (options) =>
      canvasFlowmapLayer([row('AB')], options)
        .getLayers()
        .map((marker) => marker.getRadius());
    expect([
      radii({ style: () => ({ opacity: 0 }) }),
      radii({ style: { radius: 3 } }),
      radii(),
    ]).to.deep.equal([
      [10, 10],
      [3, 3],
      [5, 2.5],
    ]);
  });

  it('list only None for Linear, and accept its other types', () => {
    const layer = canvasFlowmapLayer().setAnimationEasing('Linear', 'InOut');
    expect(layer.getAnimationEasingOptions().Linear.types).to.deep.equal(['None']);
    expect(easeOf(layer._flowmap().snapshot.state.playback.easing)(0.3)).to.equal(0.3);
  });

  it('take the short way in the valueField look, unless the page says otherwise', async () => {
    const { sampleFlow } = await import('../../src/export/index.ts');
    const rows = [{ origin_lon: 140, origin_lat: 0, destination_lon: -120, destination_lat: 0, count: 1 }];
    const degrees = (options) => {
      const points = sampleFlow(canvasFlowmapLayer(rows, options).addTo(createMap()), rows[0]);
      return Math.round(((points.at(-1).x - points[0].x) * 360) / 2048);
    };
    const valueField = 'count';
    const others = [
      { valueField, wrapAroundCanvas: true },
      { valueField, canvasBezierStyle: { type: 'simple' } },
      {},
    ];
    expect([{ valueField }, ...others].map(degrees)).to.deep.equal([100, -260, -260, -260]);
  });

  it('give way to a symbol that the page has changed in place, at the next load', () => {
    const canvasBezierStyle = { type: 'simple', symbol: { lineWidth: 1 } };
    const layer = canvasFlowmapLayer([row('AB')], { canvasBezierStyle });
    canvasBezierStyle.symbol.lineWidth = 8;
    expect(drawn(layer.setData([row('AB')]))[0].width).to.equal(8);
    canvasBezierStyle.symbol.lineWidth = 3;
    expect(drawn(layer.addData([row('AC')])).map(({ width }) => width)).to.deep.equal([3, 3]);
  });

  it('give each of a marker’s callbacks the place with its new totals', () => {
    const seen = {};
    const note = (name, { location }) =>
      (seen[`${name} ${location.id}`] = location.incoming + location.outgoing);
    const layer = canvasFlowmapLayer([row('AB', { n: 1 })], {
      valueField: 'n',
      filter: (feature) => note('filter', feature),
      pointToLayer: (feature) => void note('pointToLayer', feature),
    });
    layer.setData([row('AB', { n: 5 }), row('CB', { n: 2 })]);
    layer.setOptions({ pointToLayer: undefined, onEachFeature: (feature) => note('onEachFeature', feature) });
    for (const name of ['filter', 'pointToLayer', 'onEachFeature'])
      expect(
        [...'ABC'].map((id) => seen[`${name} ${id}`]),
        name,
      ).to.deep.equal([5, 7, 2]);
  });

  it('take four digits for a year among dates, and for a number among numbers', () => {
    const shownBy = (...times) =>
      drawn(
        canvasFlowmapLayer(
          times.map((at) => row('AB', { at })),
          { timeField: 'at' },
        ).setTime('2020'),
      ).length;
    expect([shownBy('2019-06-01', '2020-06-01'), shownBy(2019, 2020, 2021)]).to.deep.equal([1, 2]);
  });
});
