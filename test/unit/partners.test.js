import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, useDom } from '../support/dom.js';
import { placeReport } from '../support/observe.js';
import { pairs, row, sample } from '../support/rows.js';

const named = (pair, extra) =>
  row(pair, { origin_name: `${pair[0]}ton`, destination_name: `${pair[1]}ton`, ...extra });
const ROWS = [
  named('AB', { count: 10 }),
  named('EB', { count: 4 }),
  named('BA', { count: 3 }),
  named('AE', { count: 2 }),
  named('CA', { count: 20 }),
];
const clustered = (options) =>
  canvasFlowmapLayer(ROWS, { valueField: 'count', cluster: true, ...options }).addTo(createMap());
const labelsOf = (layer) => layer.getLocations().map(({ label }) => label);

describe('labels', () => {
  useDom();

  it('are the names of places, and say how many more a cluster has', () => {
    expect(labelsOf(canvasFlowmapLayer(ROWS))).to.deep.equal(['Aton', 'Bton', 'Eton', 'Cton']);
    expect(labelsOf(clustered())).to.deep.equal(['Aton and 1 more', 'Bton', 'Cton']);
    expect(clustered().getLocations()[0].name).to.equal('Aton');
  });

  it('are worded by the messages', () => {
    const messages = { cluster: ({ name, others }) => `${name} +${others}` };
    expect(labelsOf(clustered({ messages }))[0]).to.equal('Aton +1');
  });

  it('name the clusters at the ends of a sum, and the places at the ends of its members', () => {
    const [sum] = placeReport(clustered(), 'B').partners[0].flows('incoming');
    expect(sum.endLabels).to.deep.equal(['Aton and 1 more', 'Bton']);
    expect(sum.members.map((member) => member.endLabels[0])).to.deep.equal(['Aton', 'Eton']);
  });
});

describe("a place's report", () => {
  useDom();
  const partnersOf = (layer, id) =>
    placeReport(layer, id).partners.map(({ label, outgoing, incoming }) => [label, outgoing, incoming]);

  it('sums each way by partner, largest first, whatever is drawn', () => {
    const layer = clustered({ maxFlows: 1, twoWayFlows: 'net' }).clearAllPathSelections();
    expect(partnersOf(layer, 'E')).to.deep.equal([
      ['Cton', 0, 20],
      ['Bton', 14, 3],
    ]);
    expect(placeReport(layer, 'E').location).to.include({ id: 'A', internal: 2 });
  });

  it('follows the filter, and knows no stranger', () => {
    const layer = canvasFlowmapLayer(sample(), { valueField: 'count' });
    layer.setFilter(({ properties }) => properties.count < 10);
    expect(partnersOf(layer, 'A')).to.deep.equal([['D', 0, 5]]);
    expect(partnersOf(layer, 'B')).to.deep.equal([]);
    expect(placeReport(layer, 'Z')).to.equal(undefined);
  });

  it('gives the flows to highlight', () => {
    const layer = clustered();
    layer.selectFeaturesForHighlight(placeReport(layer, 'A').partners[1].flows());
    expect(pairs(layer.getHighlightedFeatures())).to.deep.equal(['AB', 'EB', 'BA']);
  });
});
