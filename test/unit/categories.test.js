import { expect } from 'chai';
import fc from 'fast-check';
import { toCss } from '../../src/style/rgba.ts';
import { parseColor } from '../../src/style/color.ts';
import { THEMES } from '../../src/style/themes.ts';
import { canvasFlowmapLayer, createMap, drawn, useDom, warnings } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { row, SEEDED } from '../support/rows.js';

const BY_MODE = { valueField: 'count', colorField: 'mode' };
const trip = (pair, mode, count, t) => row(pair, { mode, count, t });
const opaque = ([r, g, b]) => toCss([r, g, b, 1]);

/** What the key of the colours calls each flow that is drawn. */
function modesOf(layer) {
  const { entries } = layer._flowmap().snapshot.fit.styling.flows.colorKey;
  const entryOf = (color) =>
    entries.find(({ symbol }) => opaque(parseColor(symbol.strokeStyle)) === opaque(color));
  return drawn(layer).map(({ color }) => entryOf(color).value);
}

describe('the colour of a sum of rows', () => {
  useDom();
  const rows = [
    trip('AB', 'air', 5, 1),
    trip('AB', 'bus', 20, 2),
    trip('AB', 'rail', 15, 3),
    trip('AB', 'rail', 15, 4),
  ];

  it('is that of the category with the largest sum, while the feature keeps its properties', () => {
    const layer = canvasFlowmapLayer(rows, { ...BY_MODE, mergeDuplicates: true });
    expect(modesOf(layer)).to.deep.equal(['rail']);
    expect(layer.getSelectedFeatures()[0].properties).to.include({ mode: 'air', count: 55 });
  });

  it('follows the time, the filter and new rows', () => {
    const layer = canvasFlowmapLayer(rows, { ...BY_MODE, mergeDuplicates: true, timeField: 't' });
    expect([1, 3, 4].flatMap((time) => modesOf(layer.setTime(time)))).to.deep.equal(['air', 'bus', 'rail']);
    expect(modesOf(layer.setFilter(({ properties }) => properties.mode !== 'rail'))).to.deep.equal(['bus']);
    expect(modesOf(layer.addData([trip('AB', 'air', 16, 1)]))).to.deep.equal(['air']);
  });

  it('goes by all the rows between two clusters', () => {
    const near = [
      trip('AB', 'bus', 20),
      trip('AB', 'rail', 15),
      trip('EB', 'air', 16),
      trip('EB', 'rail', 15),
    ];
    for (const mergeDuplicates of [false, true]) {
      const layer = canvasFlowmapLayer(near, { ...BY_MODE, cluster: true, mergeDuplicates }).addTo(
        createMap(),
      );
      expect(modesOf(layer)).to.deep.equal(['rail']);
    }
  });

  it('goes by both directions of a sum, and by the direction of a net flow', () => {
    const both = [trip('AB', 'air', 30), trip('BA', 'air', 5), trip('BA', 'bus', 20), trip('BA', 'rail', 15)];
    const modesWith = (twoWayFlows) => modesOf(canvasFlowmapLayer(both, { ...BY_MODE, twoWayFlows }));
    expect(['sum', 'net'].flatMap(modesWith)).to.deep.equal(['air', 'bus']);
  });

  it('does not depend on the order of the rows', () => {
    const anyTrip = fc.tuple(fc.constantFrom('air', 'bus', 'rail', null), fc.integer({ min: 1, max: 3 }));
    const property = fc.property(fc.array(anyTrip, { minLength: 1 }), (trips) => {
      const own = [...trips, ['bus', 1]].map(([mode, count]) => trip('AB', mode, count));
      const modesIn = (data) => modesOf(canvasFlowmapLayer(data, { ...BY_MODE, mergeDuplicates: true }));
      expect(modesIn(own)).to.deep.equal(modesIn([...own].reverse()));
    });
    fc.assert(property, SEEDED);
  });
});

describe('flowColors by category', () => {
  useDom();
  before(() => (globalThis.getComputedStyle = window.getComputedStyle.bind(window)));
  after(() => delete globalThis.getComputedStyle);
  const [RED, BLUE, GREY] = ['#f00', '#00f', THEMES.light.neutral].map((css) => opaque(parseColor(css)));
  const colorsOf = (layer) => drawn(layer).map(({ color }) => opaque(color));
  const keyOf = (legend) =>
    [...legend.getContainer().querySelectorAll('bdi')]
      .map((label) => label.textContent)
      .filter((text) => /^\D/.test(text));

  it('shifts no colour when data arrives, not even of a category that it lacks', () => {
    const flowColors = { rail: '#f00', ship: '#0f0', air: '#00f' };
    const layer = canvasFlowmapLayer([trip('AB', 'rail', 9)], { ...BY_MODE, flowColors });
    const legend = addLegend(layer, createMap());
    expect([colorsOf(layer), keyOf(legend)]).to.deep.equal([[RED], ['rail']]);
    expect(colorsOf(layer.addData([trip('AB', 'walk', 9)]))).to.deep.equal([RED, GREY]);
    layer.addData([trip('AB', 'air', 9), trip('AB', 'bus', 9), trip('AB', null, 9)]);
    expect(colorsOf(layer)).to.deep.equal([RED, GREY, BLUE, GREY, GREY]);
    expect(keyOf(legend)).to.deep.equal(['rail', 'air', 'Other']);
  });

  it('takes numbers for categories', () => {
    const layer = canvasFlowmapLayer([trip('AB', 1, 1), trip('AC', '2', 2)], {
      ...BY_MODE,
      flowColors: { 1: '#f00', 2: '#00f' },
    });
    expect(colorsOf(layer)).to.deep.equal([RED, BLUE]);
  });

  it('takes any name for a category, with a CSS variable for its colour', () => {
    const map = createMap();
    map.getContainer().style.setProperty('--own', '#f00');
    for (const name of ['label', 'value', 'field', 'constructor', 'length', '__proto__']) {
      const flowColors = Object.fromEntries([[name, 'var(--own)']]);
      const layer = canvasFlowmapLayer([trip('AB', name, 1), trip('AC', 'toString', 2)], {
        ...BY_MODE,
        flowColors,
      });
      expect(colorsOf(layer.addTo(map)), name).to.deep.equal([RED, GREY]);
    }
  });

  it('names a bad colour, and warns without a colorField', () => {
    const make = (options) => () => canvasFlowmapLayer([trip('AB', 'bus', 1)], { ...BY_MODE, ...options });
    expect(make({ flowColors: { ship: 'reddish' } })).to.throw(/"ship" "reddish"/);
    expect(make({ flowColors: new Map() })).to.throw(/Object.fromEntries/);
    make({ flowColors: { bus: 'red' }, colorField: undefined })();
    expect(warnings.join()).to.include('colorField');
  });
});

describe('splitField', () => {
  useDom();
  const rows = [
    trip('AB', 'air', 5, 1),
    trip('AB', 'rail', 15, 1),
    trip('AB', 'rail', 25, 2),
    trip('BA', 'air', 7, 2),
    trip('CB', 'air', 100, 2),
  ];
  const layerWith = (options) =>
    canvasFlowmapLayer(rows, { ...BY_MODE, splitField: 'mode', timeField: 't', ...options }).addTo(
      createMap(),
    );
  function sumsOf(layer) {
    const { graph, flows } = layer._flowmap().snapshot.scene;
    const endsOf = (flow) => [0, 1].map((end) => graph.names.name(graph.placeAt(flow, end))).join('');
    return [...flows]
      .map((flow) => `${endsOf(flow)} ${graph.get(flow, 'mode')} ${graph.values[flow]}`)
      .sort();
  }

  it('keeps categories apart in every kind of sum', () => {
    const cluster = { by: ({ id }) => id !== 'B' && 'Z' };
    for (const [options, sums] of [
      [{ mergeDuplicates: true }, ['AB air 5', 'AB rail 40', 'BA air 7', 'CB air 100']],
      [{ twoWayFlows: 'net' }, ['AB rail 40', 'BA air 2', 'CB air 100']],
      [{ cluster }, ['BZ air 7', 'ZB air 105', 'ZB rail 40']],
      [{ cluster, mergeDuplicates: true, twoWayFlows: 'sum' }, ['ZB air 112', 'ZB rail 40']],
    ])
      expect(sumsOf(layerWith(options))).to.deep.equal(sums);
  });

  it('compares each category with itself', () => {
    const layer = layerWith({});
    layer.setComparison(1, 2);
    expect(sumsOf(layer)).to.deep.equal(['AB air -5', 'AB rail 10', 'BA air 7', 'CB air 100']);
  });

  it('refuses a field that no row has', () => {
    expect(() => layerWith({ splitField: 'mood' })).to.throw(/no row has the field "mood"/);
  });
});
