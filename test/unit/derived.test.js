import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, drawn, useDom } from '../support/dom.js';
import { manyRows } from '../support/manyRows.js';
import { addLegend, lookOf } from '../support/observe.js';
import { pairs, row, sample } from '../support/rows.js';

const values = (layer) => drawn(layer).map(({ value }) => value);
const widths = (layer) => Object.fromEntries(drawn(layer).map(({ pair, width }) => [pair, width]));
const by = (mode) => (feature) => feature.properties.mode === mode;
const edits = (moved) => ({ moved: new Map(Object.entries(moved)), bent: new Map() });
const textsOf = (legend) =>
  [...legend.getContainer().querySelectorAll('span')].map((span) => span.textContent);

describe('merged duplicates', () => {
  useDom();

  const MERGED = { mergeDuplicates: true, valueField: 'count' };
  const busAndRail = (options) =>
    canvasFlowmapLayer(
      [row('AB', { mode: 'bus', count: 10, t: 1 }), row('AB', { mode: 'rail', count: 90, t: 2 })],
      { ...MERGED, timeField: 't', ...options },
    );
  const described = (layer) =>
    layer
      .getSelectedFeatures()
      .map(({ properties: { mode, count, flowCount, t } }) => [mode, count, flowCount, t]);

  it('count a row with no value as nothing, in whichever batch it comes', () => {
    expect(
      values(canvasFlowmapLayer([row('AB', { count: 100 })], MERGED).addData([row('AB')])),
    ).to.deep.equal([100]);
    expect(
      values(canvasFlowmapLayer([row('AB')], MERGED).addData([row('AB', { count: 100 })])),
    ).to.deep.equal([100]);
  });

  it('count rows as one each only while none at all has a value', () => {
    const layer = canvasFlowmapLayer([row('AB')], MERGED).addData([row('AB')]);
    expect([values(layer), layer.getDataProblems()]).to.deep.equal([[2], []]);
    expect(values(layer.addData([row('CD', { count: 7 })]))).to.deep.equal([NaN, 7]);
    expect(layer.getDataProblems().map((problem) => problem.row)).to.deep.equal([0, 1]);
  });

  it('sum only the rows that pass the filter', () => {
    const layer = busAndRail();
    const sums = () => [...values(layer), layer.getLocations()[0].outgoing];
    layer.setFilter(by('rail'));
    expect(sums()).to.deep.equal([90, 90]);
    layer.setFilter(by('bus'));
    expect(sums()).to.deep.equal([10, 10]);
    layer.setFilter(by('air'));
    expect(sums()).to.deep.equal([0]);
  });

  it('have the count of the rows that are present, and the first such row’s properties', () => {
    const layer = busAndRail();
    expect(described(layer)).to.deep.equal([['bus', 100, 2, 1]]);
    expect(described(layer.setFilter(by('rail')))).to.deep.equal([['rail', 90, 1, 2]]);
    expect(described(layer.setFilter(null).setTimeRange(2, 5))).to.deep.equal([['rail', 90, 1, 2]]);
    expect(described(layer.setTime(1))).to.deep.equal([['bus', 10, 1, 1]]);
  });

  it('are styled by the rows that are present, and fade as the latest of them', () => {
    const uniqueValueInfos = ['bus', 'rail'].map((value, i) => ({ value, symbol: { lineWidth: i + 1 } }));
    const layer = busAndRail({ canvasBezierStyle: { type: 'uniqueValue', field: 'mode', uniqueValueInfos } });
    expect([widths(layer), widths(layer.setFilter(by('rail')))]).to.deep.equal([{ AB: 1 }, { AB: 2 }]);
    expect(drawn(layer.setFilter(null).setTime(3, { decay: 4 }))[0].alpha).to.equal(0.75);
    expect(drawn(layer.setFilter(by('bus')))[0].alpha).to.equal(0.5);
  });

  it('show the filter each row, with its own value and the count of its pair', () => {
    const seen = [];
    const layer = busAndRail().setFilter(
      ({ properties: p }) => seen.push([p.count, p.flowCount]) && p.flowCount > 2,
    );
    expect([seen.flat(), values(layer)]).to.deep.equal([[10, 2, 90, 2], []]);
    expect(values(layer.addData([row('AB', { count: 1 }), row('CD', { count: 5 })]))).to.deep.equal([101]);
  });

  it('show the filter the size of a pair as the value of a row that has none', () => {
    const layer = canvasFlowmapLayer([row('AB'), row('CD'), row('AB')], MERGED);
    expect(values(layer.setFilter(({ properties }) => properties.count === 2))).to.deep.equal([2]);
  });
});

describe('clusters', () => {
  useDom();

  // A and E are three pixels apart at zoom 3.
  const rows = () => [row('AB', { count: 10 }), row('EB', { count: 4 }), row('CD', { count: 1 })];
  const members = (layer) => layer.getLocations().map((place) => (place.members ?? [place.id]).join(''));

  for (const [kind, canvasBezierStyle] of Object.entries({
    continuous: { type: 'continuous', field: 'flowCount', domain: [0, 4], lineWidth: [0, 4] },
    function: ({ properties }) => ({ lineWidth: properties.flowCount }),
  })) {
    it(`give a ${kind} renderer their flowCount, which is 1 for a flow that is not clustered`, () => {
      const layer = canvasFlowmapLayer(rows(), { cluster: { maxZoom: 5 }, canvasBezierStyle });
      const apart = { AB: 1, EB: 1, CD: 1 };
      expect(widths(layer)).to.deep.equal(apart);
      const map = createMap().addLayer(layer);
      expect(widths(layer)).to.deep.equal({ AB: 2, CD: 1 });
      map.setZoom(6, { animate: false });
      expect(widths(layer)).to.deep.equal(apart);
    });
  }

  it('do not hide a misspelt field when they leave no flow to draw', () => {
    const layer = canvasFlowmapLayer([row('AE', { count: 1 })], { cluster: true }).addTo(createMap());
    const on = (field) => ({ canvasBezierStyle: { type: 'continuous', field } });
    expect(() => layer.setOptions(on('cuont'))).to.throw('no row has the field "cuont"');
    expect(Object.keys(widths(layer.setOptions(on('flowCount')).remove()))).to.deep.equal(['AE']);
  });

  it('exist only on a map', () => {
    const layer = canvasFlowmapLayer(rows(), { cluster: true });
    const state = () => [members(layer).join(), layer.getLayers().length];
    expect(state()).to.deep.equal(['A,B,E,C,D', 5]);
    layer.addTo(createMap());
    expect(state()).to.deep.equal(['AE,B,C,D', 4]);
    layer.remove();
    expect(state()).to.deep.equal(['A,B,E,C,D', 5]);
  });

  it('follow edits that move places apart and together', () => {
    const layer = canvasFlowmapLayer(rows(), { cluster: true, valueField: 'count' }).addTo(createMap());
    layer._flowmap().setEdits(edits({ E: { lat: -9, lng: 20 } }));
    expect([members(layer), Object.keys(widths(layer))]).to.deep.equal([
      ['A', 'B', 'ED', 'C'],
      ['CE', 'EB', 'AB'],
    ]);
    const marker = layer.getLayers().find(({ feature }) => feature.location.id === 'E');
    expect({ ...marker.getLatLng() }).to.deep.equal({ lat: -9, lng: 20 });
  });
});

describe('the scale of the flows', () => {
  useDom();

  const small = () => [row('AB', { count: 10 }), row('BC', { count: 50 }), row('CD', { count: 99 })];
  const loop = row('AA', { count: 5000 });

  for (const [kind, canvasBezierStyle] of Object.entries({
    'the valueField look': undefined,
    'a continuous renderer': { type: 'continuous', field: 'count' },
    'computed classes': { type: 'classBreaks', field: 'count', method: 'equal', classes: 3 },
  })) {
    it(`leaves out a self-loop unless it is drawn, in ${kind}`, () => {
      const options = { valueField: 'count', canvasBezierStyle };
      const without = widths(canvasFlowmapLayer(small(), options));
      const layer = canvasFlowmapLayer([loop, ...small()], options);
      expect(widths(layer)).to.deep.equal(without);
      expect(without.CD).to.equal(canvasBezierStyle ? 6 : 16);
      const looped = widths(layer.setOptions({ selfLoops: true }));
      expect(looped.AA).to.equal(without.CD);
      expect(looped.CD).to.be.within(0.5, 1.5);
    });
  }

  it('leaves out flows within a cluster', () => {
    const layer = canvasFlowmapLayer([row('AE', { count: 5000 }), ...small()], {
      valueField: 'count',
      cluster: true,
    });
    expect(widths(layer.addTo(createMap())).CD).to.equal(10);
  });
});

describe('markers', () => {
  useDom();

  it('lose their highlight while the flow is filtered out, out of time or not selected', () => {
    const rows = [row('AB', { mode: 'bus', t: 5 }), row('CD', { mode: 'rail', t: 1 })];
    const layer = canvasFlowmapLayer(rows, { timeField: 't', originHighlightStyle: { radius: 12 } });
    const radius = () => layer.getLayers()[0].getRadius();
    layer.addTo(createMap()).selectFeaturesForHighlight([rows[0]]);
    for (const [hide, show] of [
      [() => layer.setFilter(by('rail')), () => layer.setFilter(null)],
      [() => layer.setTime(2), () => layer.setTime(null)],
      [() => layer.clearAllPathSelections(), () => layer.selectAllFeaturesForPathDisplay()],
    ]) {
      hide();
      expect([radius(), pairs(layer.getHighlightedFeatures())]).to.deep.equal([5, ['AB']]);
      show();
      expect(radius()).to.equal(12);
    }
  });

  it('that addData brings lie beneath smaller ones', () => {
    const layer = canvasFlowmapLayer([row('AB', { count: 1 })], { valueField: 'count' }).addTo(createMap());
    layer.addData([row('CD', { count: 90 }), row('ED', { count: 10 })]);
    const { markers } = layer._flowmap();
    const painted = Array.from(markers.circles.keys, (key) => markers.made(key).layer);
    expect(painted.map(({ feature }) => feature.location.id).join('')).to.equal('DCEAB');
    expect(layer.getLayers()).to.have.ordered.members(painted);
  });

  const made = (layer) => layer._flowmap().markers.layers().length;

  it('are made at once up to 1,000, and beyond that by getLayers or eachLayer', () => {
    expect(made(canvasFlowmapLayer(manyRows(500)))).to.equal(1000);
    const rows = [...manyRows(500), { ...manyRows(1)[0], origin_id: 'one more' }];
    const layer = canvasFlowmapLayer(rows);
    expect([made(layer), layer.getLayers().length, made(layer)]).to.deep.equal([0, 1001, 1001]);
    let visits = 0;
    expect(made(layer.setData(rows))).to.equal(0);
    layer.eachLayer(() => visits++);
    expect(visits).to.equal(1001);
  });

  it('that are made on demand are as if they had been made at once', () => {
    const rows = manyRows(520);
    const [late, early] = [{}, { onEachFeature() {} }].map((options) =>
      canvasFlowmapLayer(rows.slice(0, 510), { valueField: 'count', ...options })
        .selectFeaturesForHighlight([rows[3]])
        .addData(rows.slice(510))
        .setFilter(({ properties }) => properties.t > 1)
        .setMorphTarget({ from3: [40, 40] })
        .setMorphFactor(0.5),
    );
    expect([made(late), made(early)]).to.deep.equal([0, 1040]);
    const looks = (layer) => layer.getLayers().map((own) => JSON.stringify([own.feature, lookOf(own)]));
    expect(looks(late)).to.deep.equal(looks(early));
  });
});

describe('the legend', () => {
  useDom();

  it('keeps the symbols of function renderers through addData', () => {
    const map = createMap();
    const layer = canvasFlowmapLayer(sample(), {
      canvasBezierStyle: ({ properties: { count } }) => ({
        label: count > 50 ? 'huge' : count > 15 ? 'large' : 'small',
      }),
      originCircleProperties: ({ properties }) => ({ label: properties.origin_id === 'A' ? 'hub' : 'town' }),
    }).addTo(map);
    const legend = addLegend(layer, map);
    layer.addData([row('CD', { count: 99 })]);
    expect(textsOf(legend)).to.deep.equal(['small', 'large', 'huge', 'hub', 'town']);
  });
});
