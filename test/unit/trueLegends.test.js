import { expect } from 'chai';
import { canvasFlowmapLayer, drawn, useDom } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { rowOn, toSVG, wideMap } from '../support/routes.js';
import { row } from '../support/rows.js';

describe('what a reader is told', () => {
  useDom();

  function samplesOf(layer) {
    const texts = addLegend(layer, layer._flowmap().map).getContainer().querySelectorAll('bdi');
    return [...texts].map(({ textContent }) => Number(textContent.replaceAll(',', '')));
  }
  const onMap = (rows, options) =>
    canvasFlowmapLayer(rows, { valueField: 'v', style: {}, ...options }).addTo(wideMap([0, 0]));

  it('has samples as small as the sums that a time leaves', () => {
    const rows = Array.from({ length: 10 }, (_, t) => [
      row('AB', { v: 10, t }),
      row('AC', { v: 9, t }),
    ]).flat();
    const layer = onMap(rows, { timeField: 't', mergeDuplicates: true });
    expect(Math.min(...samplesOf(layer))).to.be.at.least(90);
    expect(Math.min(...samplesOf(layer.setTime(1)))).to.be.within(9, 20);
  });

  it('has a row for an unknown change only while such a flow is drawn', () => {
    const rows = [
      row('AB', { v: 1, t: 1 }),
      row('AB', { v: 9, t: 2 }),
      row('AC', { v: 5, t: 1 }),
      row('AC', { v: null, t: 2 }),
    ];
    const textUnder = (maxFlows) => {
      const layer = onMap(rows, { timeField: 't', maxFlows }).setComparison(1, 2);
      return addLegend(layer, layer._flowmap().map).getContainer().textContent;
    };
    expect(textUnder(2)).to.include('?');
    expect(textUnder(1)).not.to.include('?');
  });

  it('has no sample of a value whose width is capped', () => {
    const layer = onMap(
      [50, 400, 1000].map((v) => row('AB', { v })),
      { scaleTo: 100, flowWidth: 8 },
    );
    expect(samplesOf(layer)[0]).to.equal(400);
  });

  it('gives the dots of an even balance a rim', () => {
    const rows = [row('AB', { v: 1e6 }), row('CD', { v: 1 }), row('DC', { v: 1 })];
    const many = Array.from({ length: 60 }, (_, i) => ({ ...row('AB', { v: 1 }), destination_id: i }));
    const dot = canvasFlowmapLayer([...rows, ...many], { valueField: 'v', locationBalance: true })
      .getLayers()
      .find(({ feature }) => feature.location.id === 'C');
    expect([dot.getRadius(), dot.options.weight]).to.deep.equal([2, 0.75]);
  });

  it('labels the largest flow although it is shorter than its text', () => {
    const map = wideMap();
    const rows = [rowOn(map, [300, 300], [330, 300], { v: 19_562_180 })];
    const layer = canvasFlowmapLayer(rows, {
      valueField: 'v',
      curve: 'straight',
      flowLabels: () => 'largest',
    });
    expect(toSVG(layer.addTo(map))).to.include('>largest<');
  });

  it('draws an ArcGIS line without a colour as clear', () => {
    const symbol = { type: 'esriSLS', style: 'esriSLSSolid', color: null, width: 3 };
    expect(
      drawn(onMap([row('AB', { v: 1 })], { canvasBezierStyle: { type: 'simple', symbol } }))[0].color[3],
    ).to.equal(0);
  });
});
