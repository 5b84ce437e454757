import { expect } from 'chai';
import { emphasisOf, OUTLINED, SETTLED, SINGLED_OUT, UNDIMMED } from '../../src/state/emphasis.ts';
import { rankPlaces } from '../../src/state/places.ts';
import { toCss } from '../../src/style/rgba.ts';
import { canvasFlowmapLayer, createMap, drawn, useDom } from '../support/dom.js';
import { pairs, row, sample } from '../support/rows.js';

const snapshotOf = (layer) => layer._flowmap().snapshot;
const pairOf = (graph, flow) => graph.ends.map((sites) => graph.table.sites.id(sites[flow])).join('');

describe('emphasis', () => {
  useDom();

  function emphasis(layer, hovered = []) {
    const { scene, state } = snapshotOf(layer);
    const { marks, dims } = emphasisOf(scene, state.selection, state.highlight, hovered);
    return [marks && [...marks], dims];
  }

  it('outlines flows that are selected by name or hovered, and dims only for a highlight', () => {
    const layer = canvasFlowmapLayer(sample());
    expect(emphasis(layer)).to.deep.equal([undefined, false]);
    layer.selectFeaturesForPathDisplay([row('AB')], 'SELECTION_ADD');
    expect(emphasis(layer, [3])).to.deep.equal([[OUTLINED | SETTLED, 0, 0, OUTLINED | SINGLED_OUT], false]);
    layer.selectAllFeaturesForPathDisplay().selectFeaturesForHighlight([row('AC')]);
    expect(emphasis(layer)).to.deep.equal([[0, OUTLINED | UNDIMMED | SINGLED_OUT, 0, 0], true]);
  });

  it('dims nothing for a highlighted flow that is not drawn', () => {
    const layer = canvasFlowmapLayer([row('AA'), row('AB'), row('CD')]);
    layer
      .selectFeaturesForHighlight([row('AA'), row('AB')])
      .setFilter(({ properties }) => properties.destination_id !== 'B');
    expect(emphasis(layer)).to.deep.equal([undefined, false]);
  });

  it('marks a flow between clusters for any member that is present', () => {
    const layer = canvasFlowmapLayer([row('CD'), row('AB'), row('EB')], { cluster: true }).addTo(createMap());
    expect(emphasis(layer.selectFeaturesForHighlight([row('EB')]))).to.deep.equal([
      [0, OUTLINED | UNDIMMED | SINGLED_OUT],
      true,
    ]);
    layer.setFilter(({ properties }) => properties.origin_id !== 'E');
    expect(emphasis(layer)).to.deep.equal([undefined, false]);
  });
});

describe('a transition to new data', () => {
  useDom();

  const canvasBezierStyle = ({ properties }) => properties.symbol;

  /** The flows of each scene, a share of the way from one set of rows to the next. */
  function between(before, after, t, prepare = () => {}) {
    const layer = canvasFlowmapLayer(before, { canvasBezierStyle }).addTo(createMap());
    prepare(layer);
    layer.setData(after, { duration: 1e7 });
    layer._flowmap().store.update(({ transition }) => ({ transition: { ...transition, t } }));
    return snapshotOf(layer).scenes.map(({ graph, flows, styles, styleOf, alpha, positions }) =>
      Array.from(flows, (flow) => ({
        pair: pairOf(graph, flow),
        alpha: alpha[flow],
        lat: positions.lats[graph.ends[0][flow]],
        ...styles[styleOf[flow]],
      })),
    );
  }
  const wide = (lineWidth, more) => ({ symbol: { lineWidth, ...more } });
  const brief = (flows) => flows.map(({ pair, alpha, lat, strokes }) => [pair, alpha, lat, strokes[0].width]);

  it('fades flows out and in, and moves and restyles those that stay', () => {
    const before = [row('AB', wide(2)), row('AC', wide(3)), row('BC', wide(6)), row('DC', wide(2))];
    const after = [row('CD', wide(10)), row('BC', wide(10)), row('AB', { ...wide(10), origin_lat: 8 })];
    expect(between(before, after, 0.25).map(brief)).to.deep.equal([
      [
        ['AC', 0.75, 2, 3],
        ['DC', 0.75, -10, 2],
      ],
      [
        ['CD', 0.25, 15, 10],
        ['BC', 1, 10, 7],
        ['AB', 1, 2, 4],
      ],
    ]);
  });

  it('mixes colours and outlines, and grows a new stripe from nothing', () => {
    const before = [row('AB', wide(4, { strokeStyle: 'red', outlineWeight: 6 }))];
    const after = [
      row('AB', wide(4, { strokeStyle: 'blue', outlineWeight: 10, extraStyles: [{ offset: 9 }] })),
    ];
    const [, [{ strokes, halfWidth }]] = between(before, after, 0.5);
    expect(strokes.map(({ color, width, ring }) => [toCss(color), width, ring])).to.deep.equal([
      ['rgba(188,0,188,1)', 4, 2],
      ['rgba(0,0,255,1)', 2, 0],
    ]);
    expect(halfWidth).to.equal(10);
  });

  it('fades in a pair that was hidden, and fades out one that is hidden now', () => {
    const rows = (hidden) => ['AB', 'CD'].map((pair) => row(pair, { ...wide(1), hidden: pair === hidden }));
    const scenes = between(rows('AB'), rows('CD'), 0.25, (layer) =>
      layer.setFilter(({ properties }) => !properties.hidden),
    );
    expect(scenes.map(brief)).to.deep.equal([[['CD', 0.75, 15, 1]], [['AB', 0.25, 0, 1]]]);
  });

  it('starts from the opacity that the time had left', () => {
    const rows = (...names) => names.map((pair) => row(pair, { ...wide(1), t: 1 }));
    const fading = (layer) => layer.setOptions({ timeField: 't' }).setTime(2, { decay: 2 });
    const scenes = between(rows('AB', 'CD'), rows('AB', 'BC'), 0.5, fading);
    expect(scenes.flat().map(({ alpha }) => alpha)).to.deep.equal([0.25, 0.5, 0.25]);
  });
});

describe('positions', () => {
  useDom();

  const at = (lat, lng) => ({ lat, lng });
  const bend = (layer, index, ...waypoints) =>
    layer._flowmap().setEdits({ moved: new Map(), bent: new Map([[index, waypoints]]) });

  it('carry waypoints along with the nearer end of a morph', () => {
    const layer = canvasFlowmapLayer([row('CD', { origin_lat: null }), row('BA'), row('CD')]);
    bend(layer, 1, at(1, 1), at(2, 2), at(3, 3));
    const { waypoints } = snapshotOf(
      layer.setMorphTarget({ B: [18, 26], nowhere: [1, 1] }).setMorphFactor(0.5),
    ).scene;
    expect([waypoints(0), waypoints(1)]).to.deep.equal([[at(4, 7), at(4, 6), at(4, 5)], undefined]);
  });

  it('keep the waypoints of a flow only while clustering leaves it as it is', () => {
    const rows = [row('CD'), row('AB', { count: 9 }), row('EB'), row('EC'), row('AD', { count: 9 })];
    const layer = canvasFlowmapLayer(rows, { cluster: true, valueField: 'count' }).addTo(createMap());
    layer._flowmap().setEdits({ moved: new Map(), bent: new Map(rows.map((_, i) => [i, [at(i, i)]])) });
    const { waypoints } = snapshotOf(layer).scene;
    expect([0, 1, 2, 3].map(waypoints)).to.deep.equal([[at(0, 0)], undefined, undefined, [at(4, 4)]]);
  });

  it('draw a flow between two places at one point once it is bent, or a morph can part them', () => {
    const layer = canvasFlowmapLayer([row('AB', { destination_lon: 0, destination_lat: 0 })]);
    const counts = [{}, { B: [0, 5] }, { B: [5, 0] }, null].map(
      (target) => drawn(layer.setMorphTarget(target)).length,
    );
    bend(layer, 0, at(5, 5));
    expect([...counts, drawn(layer).length]).to.deep.equal([0, 1, 1, 0, 1]);
  });

  it('refuse a morph target that is no position', () => {
    for (const position of [null, [1], { lat: 1 }])
      expect(() => canvasFlowmapLayer([]).setMorphTarget({ A: position })).to.throw(
        'the morph target of "A" is not',
      );
  });

  it('rank the places that a present flow touches, largest first', () => {
    const layer = canvasFlowmapLayer(sample(), { valueField: 'count' }).setFilter(
      ({ properties }) => properties.count > 5,
    );
    const { totals, state } = snapshotOf(layer);
    expect(Array.from(rankPlaces(totals), (place) => state.table.sites.id(place))).to.deep.equal([
      'C',
      'A',
      'B',
    ]);
  });
});

describe('selection', () => {
  useDom();

  const numbered = (...names) => names.map((pair, n) => row(pair, { n }));
  const selected = (layer) => layer.getSelectedFeatures().map(({ properties }) => properties.n);

  it('goes through setData row by row if a pair has as many rows as before, and else as a whole', () => {
    const rows = numbered('AB', 'CD', 'AB', 'CD', 'AB');
    const layer = canvasFlowmapLayer(rows).selectFeaturesForPathDisplay([rows[1], rows[2]]);
    expect(selected(layer.setData(numbered('CD', 'AB', 'BA', 'AB', 'AB', 'CD', 'CD')))).to.deep.equal([
      0, 3, 5, 6,
    ]);
  });

  it('can be set through a feature, and is off in a feature of replaced data', () => {
    const layer = canvasFlowmapLayer(numbered('AB', 'CD'));
    const [{ properties }] = layer.getSelectedFeatures();
    properties._isSelectedForPathDisplay = false;
    expect(selected(layer)).to.deep.equal([1]);
    properties._isSelectedForPathDisplay = true;
    expect(selected(layer)).to.deep.equal([0, 1]);
    layer.setData(numbered('BC'));
    expect(properties._isSelectedForPathDisplay).to.equal(false);
    expect(() => layer.selectFeaturesForPathDisplay('AB')).to.throw(
      'expected an array of features, not "AB"',
    );
  });

  it('covers a whole pair once its rows are merged, and any row that joins it', () => {
    const rows = numbered('AB', 'CD', 'AB');
    const layer = canvasFlowmapLayer(rows).selectFeaturesForPathDisplay([rows[2]]);
    layer.setOptions({ mergeDuplicates: true }).addData([row('CD', { n: 3 }), row('AB', { n: 4 })]);
    expect(selected(layer.setOptions({ mergeDuplicates: false }))).to.deep.equal([0, 2, 4]);
  });

  it('takes the features of merged flows, of clusters and of another layer', () => {
    const rows = numbered('AB', 'CD', 'AB', 'EB', 'BC');
    const layer = canvasFlowmapLayer(rows, { mergeDuplicates: true, cluster: true }).addTo(createMap());
    const merged = layer.getSelectedFeatures();
    const clustered = layer._flowmap().features.of(snapshotOf(layer).present.flows, 0);
    expect(pairs(clustered.members)).to.deep.equal(['AB', 'EB']);
    expect(selected(layer.selectFeaturesForPathDisplay([merged[1], merged[3]]))).to.deep.equal([1, 4]);
    expect(selected(layer.selectFeaturesForPathDisplay(clustered))).to.deep.equal([0, 3]);
    const foreign = canvasFlowmapLayer([row('BC'), row('DA')]).getSelectedFeatures();
    expect(selected(layer.selectFeaturesForPathDisplay({ features: foreign }))).to.deep.equal([4]);
    expect(foreign[0].properties._isSelectedForPathDisplay).to.equal(true);
  });
});

describe('an update', () => {
  useDom();

  it('asks the filter and a function renderer only about appended rows', () => {
    const asked = [];
    const asking = (who) => (feature) => asked.push(`${who} ${pairs([feature])}`) && {};
    const filtered = canvasFlowmapLayer(sample()).setFilter(asking('filter'));
    const styled = canvasFlowmapLayer(sample(), { canvasBezierStyle: asking('renderer') });
    asked.length = 0;
    for (const layer of [filtered, styled])
      layer.addData([row('CD')]).selectFeaturesForHighlight([row('AB')]);
    expect(asked).to.deep.equal(['filter CD', 'renderer CD']);
  });

  it('follows the timing options, and keeps what was set by hand while they stay', () => {
    const timing = (layer) => [
      snapshotOf(layer).state.playback.duration,
      ...snapshotOf(layer).state.playback.easing,
    ];
    const layer = canvasFlowmapLayer(sample()).setAnimationDuration(500).setAnimationEasing('Back', 'Out');
    expect(timing(layer.setOptions({ theme: 'dark' }))).to.deep.equal([500, 'Back', 'Out']);
    expect(timing(layer.setOptions({ animationDuration: 900 }))).to.deep.equal([900, 'Back', 'Out']);
    expect(timing(layer.setOptions({ animationEasingType: 'InOut' }))).to.deep.equal([900, 'Cubic', 'InOut']);
  });
});
