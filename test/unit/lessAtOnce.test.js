import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { row, sample } from '../support/rows.js';

const { toSVG } = await import('../../src/export/index.ts');

const pathsIn = (layer) => toSVG(layer).match(/<path/g)?.length ?? 0;
const noteOf = (legend) =>
  [...legend.getContainer().querySelector('.leaflet-flowmap-share').children].map((line) => line.textContent);

describe('a highlight under maxFlows', () => {
  useDom();
  const OPTIONS = { valueField: 'count', maxFlows: 2 };
  const ALL = { totalFlows: 4, totalValue: 65 };

  it('adds its flows to the largest, on a map and off it', () => {
    const layer = canvasFlowmapLayer(sample(), OPTIONS).selectFeaturesForHighlight([row('DA'), row('AC')]);
    expect(layer.getShownShare()).to.deep.equal({ flows: 3, value: 55, ...ALL });
    expect(layer.addTo(createMap()).getShownShare()).to.deep.equal({ flows: 3, value: 55, ...ALL });
    expect(layer.selectFeaturesForHighlight([]).getShownShare()).to.deep.equal({
      flows: 2,
      value: 50,
      ...ALL,
    });
  });

  it('is exported', () => {
    const canvasBezierStyle = { type: 'simple', symbol: {} };
    const layer = canvasFlowmapLayer(sample(), { ...OPTIONS, canvasBezierStyle, maxFlows: 0 }).addTo(
      createMap(),
    );
    expect(pathsIn(layer)).to.equal(0);
    expect(pathsIn(layer.selectFeaturesForHighlight([row('DA')]))).to.be.above(0);
  });

  it('adds none that the filter hides', () => {
    const layer = canvasFlowmapLayer(sample(), OPTIONS).addTo(createMap());
    layer.selectFeaturesForHighlight([row('DA')]).setFilter(({ properties }) => properties.count > 5);
    expect(layer.getShownShare().flows).to.equal(2);
  });

  it('adds the flow that the keyboard is on', () => {
    const map = createMap();
    const layer = canvasFlowmapLayer(sample(), { ...OPTIONS, keyboard: true }).addTo(map);
    const ring = map.getContainer().querySelector('.leaflet-flowmap-focus');
    const valueAfter = (key) => {
      ring.dispatchEvent(new window.KeyboardEvent('keydown', { key }));
      return layer.getShownShare().value;
    };
    // The second largest place is A, with flows of 30, 10 and 5.
    const keys = ['Home', 'ArrowRight', 'ArrowDown', 'ArrowDown', 'ArrowDown', 'Enter'];
    expect(keys.map(valueAfter)).to.deep.equal([50, 50, 50, 60, 55, 55]);
  });

  it('is counted apart from the largest in the legend', async () => {
    const map = createMap();
    const layer = canvasFlowmapLayer(sample(), OPTIONS).addTo(map);
    const legend = addLegend(layer, map);
    await layer.selectFeaturesForHighlight([row('DA')]).whenRendered();
    expect(noteOf(legend)).to.deep.equal([
      'The 2 largest of 4 flows: 77% of the total',
      'Also 1 highlighted',
    ]);
    await layer.selectFeaturesForHighlight(sample()).whenRendered();
    expect(noteOf(legend)).to.deep.equal([]);
  });
});

describe('endsInView', () => {
  useDom();
  const between = (origin_lon, destination_lon, count) => ({
    origin_lon,
    origin_lat: 0,
    destination_lon,
    destination_lat: 0,
    count,
  });
  // The map reaches 35° each way, and the canvas further.
  const rows = [between(-10, 10, 1), between(0, 37, 10), between(-37, 5, 100), between(-60, 60, 1000)];
  const valueWith = (options, map = createMap(), data = rows) =>
    canvasFlowmapLayer(data, { valueField: 'count', ...options })
      .addTo(map)
      .getShownShare().value;

  it('leaves the flows with that many ends in the container', () => {
    expect([undefined, 0, 1, 2].map((endsInView) => valueWith({ endsInView }))).to.deep.equal([
      1111, 1111, 111, 1,
    ]);
  });

  it('comes before maxFlows', () => {
    expect([1, 2].map((endsInView) => valueWith({ endsInView, maxFlows: 1 }))).to.deep.equal([100, 1]);
  });

  it('follows the view, and hides nothing off the map', () => {
    const layer = canvasFlowmapLayer(rows, { valueField: 'count', endsInView: 2 });
    expect(layer.getShownShare().value).to.equal(1111);
    const map = createMap().addLayer(layer).setView([0, 10], 3, { animate: false });
    expect(layer.getShownShare().value).to.equal(11);
    expect(pathsIn(layer)).to.be.above(0);
    map.setView([50, 0], 3, { animate: false });
    expect(pathsIn(layer)).to.equal(0);
  });

  it('finds ends across the antimeridian, and on other copies of the world', () => {
    const pacific = [between(170, -170, 1), between(170, 0, 10)];
    for (const lng of [180, -180, 540]) {
      const values = [true, 'shortest'].map((wrapAroundCanvas) =>
        valueWith({ endsInView: 2, wrapAroundCanvas }, createMap({}, [0, lng]), pacific),
      );
      expect(values).to.deep.equal([1, 1]);
    }
  });

  it('refuses any other value', () => {
    for (const endsInView of [3, -1, 1.5, true, 'both'])
      expect(() => canvasFlowmapLayer(rows, { endsInView })).to.throw(/endsInView/);
  });
});

describe("the legend's share", () => {
  useDom();

  it('is of the flows that can be drawn, while getShownShare counts all', () => {
    const map = createMap();
    const rows = [...sample(), row('AA', { count: 935 })];
    const layer = canvasFlowmapLayer(rows, { valueField: 'count', maxFlows: 2 }).addTo(map);
    const legend = addLegend(layer, map);
    expect(noteOf(legend)).to.deep.equal(['The 2 largest of 4 flows: 77% of the total']);
    expect(layer.getShownShare()).to.deep.equal({ flows: 2, value: 50, totalFlows: 5, totalValue: 1000 });
    layer.setOptions({ selfLoops: true });
    expect(noteOf(legend)).to.deep.equal(['The 2 largest of 5 flows: 97% of the total']);
  });

  it('counts no pair whose value is 0', () => {
    const map = createMap();
    const rows = [row('AB', { count: 7 }), row('AC', { count: 3 }), row('BC', { count: 0 })];
    const layer = canvasFlowmapLayer(rows, { valueField: 'count', maxFlows: 1 }).addTo(map);
    expect(noteOf(addLegend(layer, map))).to.deep.equal(['The largest of 2 flows: 70% of the total']);
  });

  it('is not rounded up to the whole', () => {
    const map = createMap();
    const rows = [row('AB', { count: 999 }), row('AC', { count: 1 })];
    const layer = canvasFlowmapLayer(rows, { valueField: 'count', maxFlows: 1 }).addTo(map);
    expect(noteOf(addLegend(layer, map))).to.deep.equal(['The largest of 2 flows: >99% of the total']);
  });
});

describe("the legend's note on maxFlows", () => {
  useDom();

  it('says that they are the largest in view, only if larger ones lie elsewhere', () => {
    const noteAt = (center, zoom, endsInView) => {
      const map = createMap({}, center, zoom);
      const layer = canvasFlowmapLayer(sample(), { valueField: 'count', maxFlows: 1, endsInView }).addTo(map);
      return noteOf(addLegend(layer, map)).join();
    };
    expect(noteAt([0, 0], 3, 2)).to.equal('The largest of 4 flows: 46% of the total');
    expect(noteAt([-10, 20], 8, 0)).to.equal('The largest in view, of 4 flows: 7.7% of the total');
    expect(noteAt([10, 10], 8, 1)).to.match(/^The largest that starts or ends in view, of 4 flows: 31%/);
    expect(noteAt([5, 5], 5, 2)).to.match(/^The largest that starts and ends in view, of 4 flows: 15%/);
  });
});
