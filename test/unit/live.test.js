import { expect } from 'chai';
import fc from 'fast-check';
import { canvasFlowmapLayer, createMap, drawn, L, useDom, warnings } from '../support/dom.js';
import { pairs, row, sample, SEEDED } from '../support/rows.js';

describe('changing a layer in place', () => {
  useDom();

  it('keeps the phase, selection and highlight through setData', () => {
    const layer = canvasFlowmapLayer(sample(), { pathDisplayMode: 'selection' }).seekAnimation(0.4);
    layer.selectFeaturesForPathDisplay([row('AB'), row('AC')]).selectFeaturesForHighlight([row('AC')]);
    layer.setData([row('CD'), row('AC'), row('BA')]);
    expect([pairs(layer.getSelectedFeatures()), pairs(layer.getHighlightedFeatures())]).to.deep.equal([
      ['AC'],
      ['AC'],
    ]);
    expect(layer._flowmap().snapshot.state.playback.progress).to.equal(0.4);
  });

  it('shows new pairs in "all" mode, unless the selection was narrowed', () => {
    const layer = canvasFlowmapLayer(sample()).selectFeaturesForPathDisplay(
      [row('AB')],
      'SELECTION_SUBTRACT',
    );
    expect(pairs(layer.setData([row('AB'), row('CD')]).getSelectedFeatures())).to.deep.equal(['CD']);
    expect(
      pairs(
        layer
          .selectFeaturesForPathDisplay([row('AB')])
          .addData([row('DB')])
          .getSelectedFeatures(),
      ),
    ).to.deep.equal(['AB']);
  });

  it('appends with addData, keeping the markers that are there', () => {
    const layer = canvasFlowmapLayer([row('AB')]);
    const before = layer.getLayers();
    layer
      .addData([row('AC'), row('AD', { destination_lat: null })])
      .addData({ type: 'Feature', properties: row('CB') });
    expect(pairs(layer.getSelectedFeatures())).to.deep.equal(['AB', 'AC', 'CB']);
    expect(layer.getLayers()).to.have.length(4).and.include.members(before);
    expect(layer.getDataProblems().map((problem) => problem.row)).to.deep.equal([2]);
  });

  it('gives the same flows, places and totals however the rows are split into batches', () => {
    const rows = fc.array(fc.tuple(fc.constantFrom(...'ABCD'), fc.constantFrom(...'ABCD'), fc.nat(50)), {
      minLength: 1,
      maxLength: 20,
    });
    const property = fc.property(rows, fc.nat(20), fc.boolean(), (tuples, cut, mergeDuplicates) => {
      const data = tuples.map(([from, to, count]) => row(from + to, { count }));
      const options = { valueField: 'count', mergeDuplicates };
      const [whole, split] = [
        canvasFlowmapLayer(data, options),
        canvasFlowmapLayer(data.slice(0, cut), options).addData(data.slice(cut)),
      ];
      const view = (layer) => [
        drawn(layer).map(({ pair, width }) => [pair, width]),
        layer.getLocations(),
        layer.getLayers().length,
      ];
      expect(view(split)).to.deep.equal(view(whole));
    });
    fc.assert(property, SEEDED);
  });

  it('empties with clearLayers', () => {
    const layer = canvasFlowmapLayer(sample()).addTo(createMap()).clearLayers();
    expect([drawn(layer), layer.getLayers(), layer.getLocations()]).to.deep.equal([[], [], []]);
  });

  it('restyles with setOptions, keeping markers and selection', () => {
    const layer = canvasFlowmapLayer(sample())
      .addTo(createMap())
      .selectFeaturesForPathDisplay([row('BC')]);
    const markers = layer.getLayers();
    layer.setOptions({ canvasBezierStyle: { type: 'simple', symbol: { lineWidth: 7 } } });
    expect(drawn(layer).map(({ pair, width }) => [pair, width])).to.deep.equal([['BC', 7]]);
    expect(layer.getLayers()).to.have.ordered.members(markers);
    expect(
      layer
        .setOptions({ style: { radius: 11 } })
        .getLayers()[0]
        .getRadius(),
    ).to.equal(11);
    expect(layer.setOptions({ valueField: 'count', style: undefined }).getLayers()).to.have.length(4);
  });

  it('moves to another pane', async () => {
    const map = createMap();
    const pane = map.createPane('high');
    const layer = canvasFlowmapLayer(sample()).addTo(map);
    await layer.whenRendered();
    await layer.setOptions({ pane: 'high' }).whenRendered();
    expect([pane.children.length, map.getPane('overlayPane').children.length]).to.deep.equal([2, 0]);
  });

  it('changes nothing when options or data are refused', () => {
    const layer = canvasFlowmapLayer(sample(), { valueField: 'count' }).addTo(createMap());
    const before = [drawn(layer).map(({ width }) => width), layer.getLocations()];
    expect(() => layer.setOptions({ theme: 'dark', valueField: 'nothing' })).to.throw(/"nothing"/);
    expect(() => layer.setOptions({ originCircleProperties: { type: 'round' } })).to.throw(/"round"/);
    expect(() => layer.setData([{ x: 1 }])).to.throw(/no row has/);
    expect(() => layer.setData('a,b')).to.throw(/readFlows/);
    expect(() => layer.setData(new Array(2_000_001))).to.throw(/2,000,001.*Aggregate/);
    expect(() => layer.addData({ columns: { count: new Uint8Array(1_999_997) } })).to.throw(/Aggregate/);
    expect([drawn(layer).map(({ width }) => width), layer.getLocations()]).to.deep.equal(before);
    expect(layer.options).to.include({ theme: 'light', valueField: 'count' });
  });

  it('fires selectionchange and highlightchange only for a real change', () => {
    const log = [];
    const layer = canvasFlowmapLayer(sample()).on('selectionchange highlightchange', ({ type }) =>
      log.push(type),
    );
    layer.selectAllFeaturesForPathDisplay().clearAllHighlightSelections().setData(sample());
    expect(log).to.deep.equal([]);
    layer
      .selectFeaturesForPathDisplay([row('AB')])
      .selectFeaturesForPathDisplay([row('AB')])
      .selectFeaturesForHighlight([row('AB')]);
    expect(log).to.deep.equal(['selectionchange', 'highlightchange']);
  });

  it('dresses the end markers of a highlight, and gives them back their own style', () => {
    const styles = { originHighlightStyle: { radius: 12 }, destinationHighlightStyle: { color: 'gold' } };
    const layer = canvasFlowmapLayer([row('AB'), row('CD')], styles)
      .addTo(createMap())
      .setStyle({ color: 'teal' });
    const look = () => layer.getLayers().map((marker) => `${marker.getRadius()} ${marker.options.color}`);
    layer.selectFeaturesForHighlight([row('AB')]);
    expect(look()).to.deep.equal(['12 teal', '5 teal', '2.5 gold', '2.5 teal']);
    layer.clearAllHighlightSelections();
    expect(look()).to.deep.equal(['5 teal', '5 teal', '2.5 teal', '2.5 teal']);
  });

  it('takes any position on a flat map, without a warning', async () => {
    const layer = canvasFlowmapLayer([row('AB', { origin_lat: 500, destination_lon: 4000 })]).addTo(
      createMap({ crs: L.CRS.Simple }),
    );
    await layer.whenRendered();
    expect([layer.getBounds().toBBoxString(), layer.getDataProblems(), warnings]).to.deep.equal([
      '0,10,4000,500',
      [],
      [],
    ]);
  });
});
