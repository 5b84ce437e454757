// The options that make a map easier to read.
import { expect } from 'chai';
import { canvasFlowmapLayer, drawn, flowmap, useDom } from '../support/dom.js';
import { addLegend } from '../support/observe.js';
import { distance, laidOut, middleOf, rowOn, toSVG, wideMap } from '../support/routes.js';
import { row, sample } from '../support/rows.js';

const LOOK = { valueField: 'count' };
const flowsOf = (layer) => drawn(layer).map(({ pair, value }) => `${pair} ${value}`);
const textsOf = (legend) =>
  [...legend.getContainer().querySelectorAll('bdi')].map((label) => label.textContent);

describe('twoWayFlows', () => {
  useDom();
  const rows = [
    row('AB', { count: 30, t: 1 }),
    row('BA', { count: 100, t: 2 }),
    row('AC', { count: 5, t: 1 }),
  ];

  it('gives the difference, the way of the larger', () => {
    const layer = canvasFlowmapLayer(rows, { ...LOOK, twoWayFlows: 'net' });
    const { features, snapshot } = layer._flowmap();
    const { properties, members } = features.of(snapshot.present.flows, 0);
    expect(flowsOf(layer)).to.deep.equal(['AC 5', 'BA 70']);
    expect(properties).to.include({
      origin_id: 'B',
      destination_id: 'A',
      origin_lon: 10,
      count: 70,
      flowCount: 2,
    });
    expect(members.map((member) => member.properties.count)).to.deep.equal([30, 100]);
    expect(layer.getLocations()[0]).to.include({ incoming: 100, outgoing: 35 });
  });

  it('gives the sum without a head, whatever the renderer', () => {
    const layer = canvasFlowmapLayer(rows, { ...LOOK, twoWayFlows: 'sum' });
    expect([flowsOf(layer), drawn(layer).map(({ arrow }) => arrow)]).to.deep.equal([
      ['AC 5', 'BA 130'],
      [0, 0],
    ]);
    expect(
      drawn(layer.setOptions({ canvasBezierStyle: { type: 'simple', symbol: { arrow: true } } }))[0].arrow,
    ).to.equal(0);
  });

  it('follows the time, and draws nothing where the two cancel', () => {
    const layer = canvasFlowmapLayer(rows, { ...LOOK, twoWayFlows: 'net', timeField: 't' });
    expect(flowsOf(layer.setTime(1))).to.deep.equal(['AC 5', 'AB 30']);
    expect(flowsOf(layer.setTime(null).addData([row('CA', { count: 5 })]))).to.deep.equal(['BA 70']);
  });

  it('has a scale, and colours, for whatever a time leaves', () => {
    const own = [
      row('AB', { count: 1000, t: 1, k: 'x' }),
      row('BA', { count: 990, t: 2, k: 'y' }),
      row('CD', { count: 250, t: 1, k: 'x' }),
    ];
    const layer = canvasFlowmapLayer(own, { ...LOOK, twoWayFlows: 'net', timeField: 't', colorField: 'k' });
    expect(drawn(layer.setTimeRange(1, 1)).map(({ width }) => width)).to.deep.equal([4, 16]);
    expect(drawn(layer.setTimeRange(2, 2))[0].color).to.deep.equal([213, 94, 0, 1]);
  });

  it('keeps the true net flow, whatever is selected', () => {
    const own = [
      row('AB', { count: 15, t: 1 }),
      row('BA', { count: 40, t: 2 }),
      row('CD', { count: 7, t: 1 }),
    ];
    for (const options of [{}, { mergeDuplicates: true }, { cluster: true }]) {
      const layer = canvasFlowmapLayer(own, { ...LOOK, twoWayFlows: 'net', timeField: 't', ...options });
      const drawnWith = (...rows) => flowsOf(layer.selectFeaturesForPathDisplay(rows));
      layer.addTo(wideMap([0, 0]));
      expect([drawnWith(own[1]), drawnWith(own[2]), drawnWith()]).to.deep.equal([['BA 25'], ['CD 7'], []]);
      expect(drawnWith(own[0])).to.deep.equal(['BA 25']);
      expect(layer.getShownShare()).to.deep.equal({ flows: 1, totalFlows: 2, value: 25, totalValue: 32 });
      expect(flowsOf(layer.setTime(1))).to.deep.equal(['AB 15']);
    }
  });

  it('leaves missing values missing, tracks as they are, and a sum on its side while the time runs', () => {
    const tracks = flowmap.flowsFromTracks(
      [0, 10, 0].map((lon, time) => ({ id: 1, lon, lat: 0, time })),
      { groupBy: 'id', time: 'time', lon: 'lon', lat: 'lat' },
    );
    for (const twoWayFlows of ['net', 'sum']) {
      expect(
        flowsOf(
          canvasFlowmapLayer([row('BA', { count: null }), row('CD', { count: 0 })], {
            ...LOOK,
            twoWayFlows,
            canvasBezierStyle: { type: 'simple' },
          }),
        ),
      ).to.deep.equal(['BA NaN', 'CD 0']);
      expect([
        ...canvasFlowmapLayer(tracks, { twoWayFlows })._flowmap().snapshot.scene.graph.tracks,
      ]).to.deep.equal([0, 0]);
    }
    expect(
      flowsOf(canvasFlowmapLayer(rows, { ...LOOK, twoWayFlows: 'sum', timeField: 't' }).setTime(1)),
    ).to.deep.equal(['AC 5', 'BA 30']);
  });

  it('keeps a route while its flow turns round', () => {
    const { layer, routes } = laidOut(
      rows,
      { ...LOOK, twoWayFlows: 'net', timeField: 't', curve: 'auto' },
      wideMap([0, 0]),
    );
    const [before] = routes();
    layer.setTime(1);
    const [after] = routes();
    expect(distance(after[0], before.at(-1))).to.be.below(0.01);
    expect(distance(after[20], before.at(-21))).to.be.below(1.5);
  });
});

describe('flowColors', () => {
  useDom();

  it('replaces the colours of the look, and nothing else', () => {
    const layer = canvasFlowmapLayer([row('AB', { count: 0.001 }), row('AC', { count: 10 })], LOOK);
    const widths = drawn(layer).map(({ width }) => width);
    layer.setOptions({ flowColors: ['#00ff00', '#ff0000'] });
    expect(drawn(layer).map(({ color }) => color.slice(0, 3))).to.deep.equal([
      [0, 255, 0],
      [255, 0, 0],
    ]);
    expect(drawn(layer).map(({ width }) => width)).to.deep.equal(widths);
    expect(() => layer.setOptions({ flowColors: 'jet' })).to.throw('"jet"');
  });
});

describe('parallelFlows', () => {
  useDom();

  for (const curve of ['classic', 'arc', 'straight', 'greatCircle', 'auto', 'bundled', 'tree']) {
    it(`lays the rows of a pair side by side, and each can be picked, with '${curve}'`, async () => {
      const map = wideMap();
      const rows = ['bus', 'rail', 'car'].map((mode, i) =>
        rowOn(map, [200, 200], [900, 400], { mode, count: 10 + 10 * (i % 2) }),
      );
      const { layer, routes } = laidOut(rows, { ...LOOK, curve, parallelFlows: 'fan' }, map);
      await layer.whenRendered();
      const middles = routes().map(middleOf);
      expect(middles.map((point) => layer.getFlowAt(point).properties.mode)).to.deep.equal([
        'bus',
        'rail',
        'car',
      ]);
      expect(
        laidOut([...rows].reverse(), { ...LOOK, curve, parallelFlows: 'fan' }, map)
          .routes()
          .map(middleOf)
          .reverse(),
      ).to.deep.equal(middles);
    });
  }
});

describe('the look', () => {
  useDom();
  const signed = [row('AB', { count: -100 }), row('AC', { count: 50 }), row('BC', { count: -50 })];

  it('sizes and stacks signed values by magnitude, in a warm and a cool colour', () => {
    const map = wideMap([0, 0]);
    const layer = canvasFlowmapLayer(signed, LOOK).addTo(map);
    const [gain, loss, largest] = drawn(layer);
    expect([gain.width, loss.width, largest.width, largest.value]).to.deep.equal([8, 8, 16, -100]);
    expect([gain, loss].map(({ color: [red, , blue] }) => red > blue)).to.deep.equal([true, false]);
    expect(
      textsOf(addLegend(layer, map))
        .slice(0, 4)
        .map((text) => Math.sign(text)),
    ).to.deep.equal([1, 1, -1, -1]);
    expect(layer.setOptions({ maxFlows: 1 }).getShownShare().value).to.equal(100);
  });

  it('draws values that are all negative as it would their magnitudes', () => {
    const strokesOf = (sign) =>
      drawn(
        canvasFlowmapLayer(
          sample().map((own) => ({ ...own, count: sign * own.count })),
          LOOK,
        ),
      ).map(({ pair, width, color }) => [pair, width, color]);
    expect(strokesOf(-1)).to.deep.equal(strokesOf(1));
  });

  it('colours by a category, sizes by the value, and shows both in the legend', () => {
    const map = wideMap([0, 0]);
    const rows = sample().map((own, i) => ({ ...own, mode: ['rail', 'bus', 'rail', null][i] }));
    const layer = canvasFlowmapLayer(rows, { ...LOOK, colorField: 'mode' }).addTo(map);
    expect(drawn(layer).map(({ color }) => color.slice(0, 3))).to.deep.equal([
      [140, 140, 140],
      [213, 94, 0],
      [213, 94, 0],
      [0, 114, 178],
    ]);
    expect(drawn(layer).map(({ width }) => width)).to.deep.equal(
      drawn(canvasFlowmapLayer(rows, LOOK)).map(({ width }) => width),
    );
    expect(textsOf(addLegend(layer, map))).to.include.members(['30', 'bus', 'rail', 'Other']);
  });

  it('colours by a second number, and refuses a field that is not there', () => {
    const layer = canvasFlowmapLayer(
      sample().map((own, delay) => ({ ...own, delay: `${delay}` })),
      { ...LOOK, colorField: 'delay' },
    );
    const colors = drawn(layer).map(({ color }) => color.slice(0, 3).map(Math.round));
    expect([colors[0], colors[1]]).to.deep.equal([
      [27, 12, 122],
      [240, 169, 46],
    ]);
    expect(() => layer.setOptions({ colorField: 'dealy' })).to.throw(/"dealy" \(colorField\)/);
    expect(() => layer.setOptions({ valueField: undefined })).to.throw(/colorField needs a valueField/);
  });

  it('gives a category one colour in any view, and none to one that is never drawn', () => {
    const map = wideMap();
    const rows = [
      rowOn(map, [-2000, 200], [-1500, 300], { mode: 'bus' }),
      rowOn(map, [200, 200], [600, 300], { mode: 'rail' }),
      rowOn(map, [200, 200], [200, 200], { mode: 'air' }),
    ];
    for (const scaleTo of ['data', 'view']) {
      const layer = canvasFlowmapLayer(rows, {
        scaleTo,
        canvasBezierStyle: { type: 'uniqueValue', field: 'mode', colors: ['#f00', '#0f0', '#00f'] },
      }).addTo(map);
      expect(drawn(layer).map(({ color }) => color)).to.deep.equal([
        [255, 0, 0, 1],
        [0, 255, 0, 1],
      ]);
    }
  });

  it('fits the scale to the flows that endsInView leaves', () => {
    const map = wideMap();
    const rows = [
      rowOn(map, [200, 200], [600, 300], { count: 20 }),
      rowOn(map, [200, 200], [-1500, 300], { count: 80 }),
    ];
    const widthWith = (endsInView) =>
      drawn(canvasFlowmapLayer(rows, { ...LOOK, scaleTo: 'view', flowWidth: 12, endsInView }).addTo(map))[0]
        .width;
    expect([0, 1, 2].map(widthWith)).to.deep.equal([3, 3, 12]);
  });

  it('fits the scales and the legend to the view on request', () => {
    const map = wideMap();
    const rows = [
      rowOn(map, [200, 200], [600, 300], { count: 20 }),
      rowOn(map, [-2000, 200], [-1500, 300], { count: 900 }),
    ];
    const layer = canvasFlowmapLayer(rows, { ...LOOK, scaleTo: 'view' }).addTo(map);
    const legend = addLegend(layer, map);
    const seen = () => [drawn(layer)[0].width, textsOf(legend)[0]];
    expect(seen()).to.deep.equal([16, '20']);
    map.panBy([-2200, 0], { animate: false });
    expect(seen()).to.deep.equal([1.4, '900']);
    map.panBy([2200, 0], { animate: false });
    layer.setOptions({ scaleTo: 'data' });
    expect(seen()).to.deep.equal([1.4, '900']);
  });
});

describe('a flow’s own data', () => {
  useDom();

  it('can bend it, through curve or curveBend', () => {
    const map = wideMap();
    const rows = [0.1, -0.2, undefined].map((bend) => rowOn(map, [200, 300], [600, 300], { bend }));
    const heights = (options) =>
      laidOut(rows, options, map)
        .routes(1)
        .map((route) => Math.round(middleOf(route).y));
    expect(heights({ curveBend: ({ properties }) => properties.bend })).to.deep.equal([260, 380, 252]);
    expect(
      heights({
        curve: (a, b, { properties: { bend = 0 } }) => [{ x: (a.x + b.x) / 2, y: a.y - bend * 200 }],
      }),
    ).to.deep.equal([290, 320, 300]);
  });

  it('labels the largest flows, as text', () => {
    const map = wideMap();
    const rows = [1200, 900, 800, 5].map((count, i) =>
      rowOn(map, [200, 200 + i * 30], [900, 200 + i * 30], { count }),
    );
    const labelsOf = (flowLabels) => [
      ...toSVG(laidOut(rows, { ...LOOK, flowLabels }, map).layer).matchAll(/<text x="([\d.]+)"[^>]*>(.*?)</g),
    ];
    const labels = labelsOf({ max: 3 });
    expect(labels.map(([, , text]) => text.replace(/\D/g, ''))).to.deep.equal(['1200', '900', '800']);
    expect(
      labelsOf(({ properties }) => (properties.count < 10 ? '<b>' : null)).map(([, , text]) => text),
    ).to.deep.equal(['&lt;b&gt;']);
  });
});

describe('bad options for readers', () => {
  useDom();

  for (const [name, value] of Object.entries({
    bundleStrength: 2,
    flowLabels: 'count',
    twoWayFlows: 'both',
    parallelFlows: true,
    scaleTo: 'screen',
    arrow: 'left',
  })) {
    it(`are refused by name: ${name}`, () =>
      expect(() => canvasFlowmapLayer([], { [name]: value })).to.throw(name));
  }
});

describe('getShownShare', () => {
  useDom();

  it('sets what is drawn against what the filter leaves, and the legend says when maxFlows hides any', async () => {
    const map = wideMap([0, 0], 4);
    const layer = canvasFlowmapLayer(sample(), { ...LOOK, maxFlows: 2 });
    expect(layer.getShownShare()).to.deep.equal({ flows: 2, totalFlows: 4, value: 50, totalValue: 65 });
    const legend = addLegend(layer.addTo(map), map).getContainer();
    expect(legend.textContent).to.include('The 2 largest of 4 flows: 77% of the total');
    await layer.setFilter(({ properties }) => properties.count < 20).whenRendered();
    expect(layer.getShownShare()).to.deep.equal({ flows: 2, totalFlows: 2, value: 15, totalValue: 15 });
    expect(legend.textContent).not.to.include('largest');
    expect(layer.setFilter(null).selectFeaturesForPathDisplay([sample()[0]]).getShownShare()).to.include({
      flows: 1,
      value: 10,
      totalValue: 65,
    });
  });
});
