import { expect } from 'chai';
import { canvasFlowmapLayer, createMap, drawn, L, useDom } from '../support/dom.js';
import { addLegend, CHANGES, observe } from '../support/observe.js';
import { pairs, row, sample } from '../support/rows.js';
import { throwing, uncaughtIn } from '../support/uncaught.js';

const shown = (layer) => drawn(layer).map(({ pair }) => pair);

function logOf(layer, types = CHANGES) {
  const log = [];
  layer.on(types, ({ type }) => log.push(type));
  return log;
}

/** A layer on a map with a selection, a highlight and a time, and a check that a call leaves all as it is. */
function busyLayer(options) {
  const map = createMap();
  const rows = sample().map((own, t) => ({ ...own, t }));
  const layer = canvasFlowmapLayer(rows, { timeField: 't', ...options }).addTo(map);
  layer.selectFeaturesForPathDisplay(rows.slice(1)).selectFeaturesForHighlight([rows[1]]).setTime(2);
  const legend = addLegend(layer, map);
  const log = logOf(layer, `${CHANGES} layeradd layerremove`);
  const objects = () => [...layer.getLayers(), ...map.getPane('overlayPane').children];
  const expectUnchangedBy = (action) => {
    const [seen, kept] = [observe(layer, map, legend), objects()];
    action();
    expect(observe(layer, map, legend)).to.deep.equal(seen);
    expect(objects()).to.have.ordered.members(kept);
    expect([shown(layer), log]).to.deep.equal([['AC', 'BC'], []]);
  };
  return { layer, expectUnchangedBy };
}

/** A callback that throws for the place E, which the sample does not have. */
const failingAtE =
  (answer) =>
  (feature, ...rest) => {
    if (feature.properties.origin_id === 'E') throw new Error('not E');
    return answer(feature, ...rest);
  };

const CALLBACKS = {
  onEachFeature: () => {},
  filter: () => true,
  style: () => ({ color: 'teal' }),
  pointToLayer: (_, at) => new L.CircleMarker(at),
  originCircleProperties: () => ({ radius: 4 }),
  canvasBezierStyle: () => ({ lineWidth: 2 }),
  animatedCanvasBezierStyle: () => ({ lineWidth: 2 }),
};

describe('a refused change', () => {
  useDom();

  for (const [option, answer] of Object.entries(CALLBACKS)) {
    it(`keeps the old data, markers and picture when ${option} throws at new rows`, () => {
      const { layer, expectUnchangedBy } = busyLayer({ [option]: failingAtE(answer) });
      const rows = [row('CD', { t: 0 }), row('EB', { t: 0 })];
      expectUnchangedBy(() => expect(() => layer.setData(rows)).to.throw('not E'));
      expectUnchangedBy(() => expect(() => layer.addData(rows)).to.throw('not E'));
    });
  }

  it('leaves no trace of rows at which the filter threw, even after more are added', () => {
    const layer = canvasFlowmapLayer([row('AB')]).setFilter(failingAtE(() => true));
    const refused = [row('CA', { origin_lat: null }), row('ED', { flowmap_track: 'x' })];
    expect(() => layer.addData(refused)).to.throw('not E');
    layer.addData([row('DC', { origin_lat: 3 })]);
    expect(shown(layer)).to.deep.equal(['AB', 'DC']);
    expect(layer.getLocations().map(({ id, latlng }) => `${id} ${latlng.lat}`)).to.deep.equal([
      'A 0',
      'B 10',
      'D 3',
      'C 15',
    ]);
    expect([layer.getDataProblems(), layer.getLayers().length]).to.deep.equal([[], 4]);
  });

  for (const [what, options, message] of [
    ['a pane that the map lacks', { pane: 'nope' }, 'no pane "nope"'],
    ['a misspelt field', { timeField: 'tmie' }, '"tmie"'],
    ['an unknown renderer', { originCircleProperties: { type: 'round' } }, '"round"'],
    ['a callback that throws', { onEachFeature: throwing('no') }, 'no'],
  ]) {
    it(`keeps the curves, the selection, the time and the options after ${what}`, () => {
      const { layer, expectUnchangedBy } = busyLayer();
      const others = { timeField: undefined, pathDisplayMode: 'selection', mergeDuplicates: true };
      expectUnchangedBy(() => expect(() => layer.setOptions({ ...others, ...options })).to.throw(message));
    });
  }
});

describe('setting equal options', () => {
  useDom();

  const options = () => ({
    valueField: 'count',
    originAndDestinationFieldIds: { originUniqueIdField: 'origin_id', originGeometry: { x: 'origin_lon' } },
    canvasBezierStyle: { type: 'continuous', field: 'count', lineWidth: [1, 5] },
    style: { color: 'teal' },
    cluster: { radius: 5 },
    onEachFeature: CALLBACKS.onEachFeature,
  });

  it('keeps every marker and fires nothing', () => {
    const { layer, expectUnchangedBy } = busyLayer({ ...options(), valueField: 't' });
    const { snapshot } = layer._flowmap();
    expectUnchangedBy(() => layer.setOptions({ ...options(), valueField: 't' }));
    expect(layer._flowmap().snapshot).to.equal(snapshot);
  });

  it('keeps one of two rows with the same ends selected', () => {
    const rows = [row('AB', { count: 1 }), row('AB', { count: 2 })];
    const layer = canvasFlowmapLayer(rows, options()).selectFeaturesForPathDisplay([rows[1]]);
    const selected = layer.setOptions(options()).getSelectedFeatures();
    expect(selected.map(({ properties }) => properties.count)).to.deep.equal([2]);
  });
});

describe('the events of a change', () => {
  useDom();

  it('fire in a fixed order, when the data, the markers and the options are all new', () => {
    const { layer } = busyLayer();
    const seen = [];
    layer.on(CHANGES, ({ type }) =>
      seen.push([type, shown(layer).length, layer.getLayers().length, layer.options.pathDisplayMode]),
    );
    layer.setOptions({ pathDisplayMode: 'selection', timeField: undefined, valueField: 'count' });
    expect(seen).to.deep.equal(
      ['stylechange', 'selectionchange', 'timechange'].map((type) => [type, 0, 4, 'selection']),
    );
  });

  it('all fire before those of an update from a listener, which takes effect at once', () => {
    const { layer } = busyLayer();
    const log = logOf(layer);
    let seen;
    layer.once(
      'stylechange',
      () =>
        (seen = layer
          .setMorphFactor(1)
          .addData([row('CD')])
          .getLocations().length),
    );
    layer.setData([row('AB', { t: 0 })]);
    expect(log).to.deep.equal(['stylechange', 'selectionchange', 'highlightchange', 'morph', 'stylechange']);
    expect(seen).to.equal(4);
  });

  it('go on after a listener’s update is refused, which only that listener hears of', () => {
    const { layer } = busyLayer();
    const log = logOf(layer);
    layer.once('stylechange', () => expect(() => layer.setOptions({ pane: 'nope' })).to.throw('no pane'));
    layer.clearLayers();
    expect(log).to.deep.equal(['stylechange', 'selectionchange', 'highlightchange']);
  });

  it('go on after listeners throw, and the change stands', async () => {
    const { layer } = busyLayer();
    const log = logOf(layer);
    layer.once('stylechange', throwing('first')).once('selectionchange', throwing('second'));
    const uncaught = await uncaughtIn(() =>
      expect(() => layer.setData([row('CD', { t: 0 })])).to.throw('first'),
    );
    expect([log, uncaught]).to.deep.equal([
      ['stylechange', 'selectionchange', 'highlightchange'],
      ['second'],
    ]);
    expect(shown(layer.selectAllFeaturesForPathDisplay())).to.deep.equal(['CD']);
  });

  it('fire, with every marker in place, after a layeradd listener throws', () => {
    const layer = canvasFlowmapLayer([row('AB')]).once('layeradd', throwing('no'));
    const log = logOf(layer);
    expect(() => layer.setData(sample())).to.throw('no');
    expect([log, layer.getLayers().length]).to.deep.equal([['stylechange', 'selectionchange'], 6]);
  });

  it('let whenRendered resolve although a renderend listener throws', async () => {
    const layer = canvasFlowmapLayer(sample()).addTo(createMap()).once('renderend', throwing('no'));
    expect(await uncaughtIn(() => layer.whenRendered())).to.deep.equal(['no']);
    expect(layer._flowmap().shownPicture.frame.main.flows).to.have.length(4);
  });
});

describe('an update from inside a callback', () => {
  useDom();

  /** A layer whose callback runs `act` once, when it is asked about a row from C. */
  function layerActing(option, act) {
    let hasActed = false;
    const callback = (feature, ...rest) => {
      if (!hasActed && feature.properties.origin_id === 'C') {
        hasActed = true;
        act(layer);
      }
      return (CALLBACKS[option] ?? CALLBACKS.filter)(feature, ...rest);
    };
    const layer = canvasFlowmapLayer([row('AB')]).addTo(createMap());
    return option === 'setFilter' ? layer.setFilter(callback) : layer.setOptions({ [option]: callback });
  }

  for (const option of [...Object.keys(CALLBACKS), 'setFilter']) {
    it(`waits until the update that called ${option} is done`, () => {
      let during;
      const layer = layerActing(option, (own) => {
        own.addData([row('DA')]).selectFeaturesForHighlight([row('CD'), row('DA')]);
        during = [pairs(own.getHighlightedFeatures()), pairs(own.getSelectedFeatures()).includes('DA')];
      });
      const log = [];
      layer.on(CHANGES, ({ type }) => log.push(`${type} ${shown(layer)}`));
      layer.addData([row('CD')]);
      expect(during).to.deep.equal([[], false]);
      expect(log).to.deep.equal(['stylechange AB,CD', 'stylechange AB,CD,DA', 'highlightchange AB,CD,DA']);
      expect(pairs(layer.getHighlightedFeatures())).to.deep.equal(['CD', 'DA']);
    });
  }

  it('is dropped if the running update is refused', () => {
    const layer = layerActing('onEachFeature', (own) => {
      own.addData([row('DA')]);
      throw new Error('no');
    });
    expect(() => layer.addData([row('CD')])).to.throw('no');
    expect(shown(layer.addData([row('BA')]))).to.deep.equal(['AB', 'BA']);
  });

  it('throws from the running update if it is refused itself, and that update stands', () => {
    const layer = layerActing('onEachFeature', (own) =>
      own.setOptions({ pane: 'nope' }).addData([row('DA')]),
    );
    expect(() => layer.addData([row('CD')])).to.throw('no pane');
    expect([shown(layer), layer.options.pane]).to.deep.equal([['AB', 'CD', 'DA'], 'overlayPane']);
  });

  it('finds the places’ totals as they will be', () => {
    let outgoing;
    const layer = layerActing(
      'onEachFeature',
      (own) => (outgoing = own.getLocations().map((at) => at.outgoing)),
    );
    layer.addData([row('CD'), row('CA')]);
    expect(outgoing).to.deep.equal([1, 0, 2, 0]);
  });
});
