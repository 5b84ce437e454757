// Shows that each option and method of release 1.0.0 that is about looks still changes the picture.
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

/**
 * Each group runs in the page and returns its cases. A case is a list of options: the first stand alone, and
 * each of the others is laid over them. All must give different pictures. `after` is a call on the layer.
 */
const GROUPS = {
  'shapes and amounts': () => ({
    curve: [
      {},
      ...t.each(
        'curve',
        'arc',
        'straight',
        'greatCircle',
        (a, b) => [[a.x, b.y]],
        (a, b) => [a, { x: b.x, y: a.y }],
      ),
    ],
    curveBend: [{ curve: 'arc' }, { curveBend: 0.3 }],
    selfLoops: [{}, { selfLoops: true }],
    wrapAroundCanvas: [
      {
        after: (layer) =>
          layer.addData([t.row(300, 50, 300, 50, { destination_id: 'far', destination_lon: 185 })]),
      },
      { wrapAroundCanvas: false },
    ],
    shortest: [
      {
        after: (layer) =>
          layer.setData([{ origin_lon: -100, origin_lat: 20, destination_lon: 100, destination_lat: 20 }]),
      },
      { wrapAroundCanvas: 'shortest' },
    ],
    maxFlows: [{}, { maxFlows: 3 }],
    cluster: [{ cluster: { radius: 1 } }, ...t.each('cluster', true, { radius: 200 })],
    'cluster.maxZoom': [{ cluster: true }, { cluster: { maxZoom: 2 } }],
    'valueField and theme': [{}, { valueField: 'count' }, { valueField: 'count', theme: 'dark' }],
    locationBalance: [{}, { locationBalance: true }],
    locationLabels: [
      {},
      ...t.each(
        'locationLabels',
        true,
        { font: '20px serif' },
        { color: 'red' },
        { haloColor: 'red' },
        { max: 1 },
      ),
    ],
  }),

  'flow symbols': () => {
    const symbols = (base, ...changes) =>
      t.each('canvasBezierStyle', ...t.over(base, ...changes).map(t.simple));
    return {
      stroke: symbols(
        { lineWidth: 6 },
        { strokeStyle: 'teal' },
        { lineWidth: 3 },
        ...t.each('lineCap', 'butt', 'square'),
        { opacity: 0.5 },
        { lineDash: [9, 9] },
        { globalCompositeOperation: 'xor' },
      ),
      shadow: symbols({ shadowColor: 'blue', shadowBlur: 2 }, { shadowColor: 'red' }, { shadowBlur: 4 }),
      shape: symbols({ lineWidth: 6 }, ...t.each('arrow', true, 2), ...t.each('taper', true, 0.5, [0.2, 1])),
      gradient: symbols({}, ...t.each('gradient', ['red', 'blue'], ['red', { color: 'blue', pos: 0.5 }])),
      outline: symbols({}, { outlineColor: 'blue' }, { outlineWeight: 5 }),
      extraStyles: symbols({}, ...t.each('extraStyles', [{ offset: 4 }], [{ offset: 8 }])),
    };
  },

  renderers: () => {
    const symbol = { strokeStyle: 'teal', lineWidth: 4 };
    const by = (base, ...changes) =>
      t.each('canvasBezierStyle', ...t.over({ field: 'count', ...base }, ...changes));
    const range = { classMinValue: 2, classMaxValue: 30, symbol };
    return {
      names: [{}, { pathProperties: t.simple(symbol) }, { canvasBezierStyle: () => ({ lineWidth: 2 }) }],
      uniqueValue: by(
        { type: 'uniqueValue' },
        { field: 'day' },
        { uniqueValueInfos: [{ value: 4, symbol }] },
        { uniqueValueInfos: [{ value: 4, symbol }], defaultSymbol: { lineWidth: 1 } },
      ),
      classBreaks: by(
        { type: 'classBreaks', classes: 3, method: 'quantile' },
        { classes: 2 },
        ...t.each('method', 'equal', 'ckmeans'),
        ...t
          .over(range, { classMinValue: 8 }, { classMaxValue: 9 })
          .map((info) => ({ classBreakInfos: [info] })),
      ),
      continuous: by(
        { type: 'continuous', scale: 'linear', lineWidth: [1, 8] },
        ...t.each('scale', 'sqrt', 'log'),
        { domain: [0, 20] },
        { lineWidth: [2, 3] },
        { symbol: { arrow: true } },
      ),
      colors: by(
        { type: 'continuous', colors: ['red', 'blue'] },
        ...t.each('colors', 'viridis', 'magma', 'cividis', 'blues', 'oranges', 'okabeIto'),
      ),
    };
  },

  markers: () => {
    const circles = t.over(
      { radius: 8, lineWidth: 2 },
      { radius: 4 },
      { fillStyle: 'red' },
      { strokeStyle: 'red' },
      { lineWidth: 4 },
      { opacity: 0.3 },
    );
    const sized = t.over(
      { type: 'continuous', field: 'total', radius: [2, 9] },
      { radius: [5, 14] },
      { field: 'incoming' },
      { field: 'outgoing' },
      { field: 'internal' },
    );
    return {
      originCircleProperties: t.each('originCircleProperties', ...circles.map(t.simple)),
      destinationCircleProperties: t.each('destinationCircleProperties', ...sized),
      style: [{}, { style: { color: 'red' } }],
    };
  },

  highlights: () => {
    const first = (layer) => layer.getSelectedFeatures().filter(({ properties }) => properties.count < 5);
    const lit = {
      canvasBezierStyle: t.simple({ strokeStyle: 'teal', lineWidth: 5 }),
      after: (layer) => layer.selectFeaturesForHighlight(first(layer)),
    };
    const generateStyles = (symbol) => [{ ...symbol, lineWidth: 12 }];
    return {
      highlightStyle: [
        lit,
        ...t.each(
          'highlightStyle',
          { outlineColor: 'red' },
          { outlineWeight: 16 },
          { raised: false },
          { dimOpacity: 0.6 },
          { generateStyles },
        ),
      ],
      markers: [
        lit,
        { originHighlightStyle: { color: 'red', weight: 4 } },
        { destinationHighlightStyle: { color: 'red', weight: 4 } },
      ],
      highlightSelection: [
        { after: (layer) => layer.selectFeaturesForPathDisplay(first(layer)) },
        { highlightSelection: false },
      ],
    };
  },

  animation: () => {
    const seek = { after: (layer) => layer.seekAnimation(0.6) };
    return {
      symbols: [
        seek,
        { animatePathProperties: t.simple({ lineWidth: 5 }) },
        ...t.each('animatedCanvasBezierStyle', ...t.over({}, { lineDashOffsetSize: 30 }).map(t.simple)),
      ],
      inherit: [
        {
          ...seek,
          canvasBezierStyle: t.simple({ strokeStyle: 'teal' }),
          animatedCanvasBezierStyle: t.simple({}),
        },
        { animatedCanvasBezierStyle: t.simple({ strokeStyle: 'inherit' }) },
      ],
      motion: [
        seek,
        ...t.each('animationMode', 'reveal', 'traveller'),
        ...t.each('animationStagger', 0.5, true),
      ],
      easing: [seek, { animationEasingFamily: 'Quintic' }, { animationEasingType: 'Out' }],
      methods: [
        seek,
        ...t.each(
          'after',
          (layer) => layer.seekAnimation(0.8),
          (layer) => layer.setAnimationEasing('Bounce', 'Out').seekAnimation(0.6),
          (layer) => layer.seekAnimation(0.6).stopAnimation(),
        ),
      ],
    };
  },
};

/** Runs in the page: returns the variants whose picture is that of an earlier one. */
async function findIdle(group) {
  t.each = (name, ...values) => values.map((value) => ({ [name]: value }));
  t.over = (base, ...changes) => [base, ...changes.map((change) => ({ ...base, ...change }))];
  t.makeMap({ preferCanvas: true });
  const places = [
    [60, 60],
    [520, 330],
    [540, 70],
    [80, 340],
    [300, 200],
    [320, 215],
    [410, 120],
  ];
  const ends = ['01', '23', '04', '52', '61', '35', '10', '26', '44'];
  const counts = [1, 4, 6, 9, 28, 31, 45, 100, 12];
  const rows = ends.map(([from, to], i) =>
    t.row(...places[from], ...places[to], { count: counts[i], day: i % 2 }),
  );

  async function digestOf({ after, ...options }) {
    const layer = await t.add(rows, options);
    after?.(layer);
    await layer.whenRendered();
    const pixels = new Int32Array(t.grab('canvas').getImageData(0, 0, 600, 400).data.buffer);
    layer.remove();
    return pixels.reduce((hash, pixel) => (Math.imul(hash, 31) + pixel + (pixel >>> 24)) | 0, 0);
  }

  const idle = [];
  for (const [name, variants] of Object.entries(group())) {
    const digests = [];
    // The first is drawn again at the end: pictures that differed by chance would prove nothing.
    for (const options of t.over(...variants, {})) digests.push(await digestOf(options));
    if (digests.pop() !== digests[0]) idle.push(`${name} is not repeatable`);
    digests.forEach(
      (digest, i) =>
        digests.indexOf(digest) < i && idle.push(`${name}: ${i} looks like ${digests.indexOf(digest)}`),
    );
  }
  return idle;
}

describe('the pictures of release 1.0.0', () => {
  const { open } = useBrowser();

  for (const [name, group] of Object.entries(GROUPS)) {
    it(`still follow the options for ${name}`, async () => {
      expect(await (await open()).evaluate(`(${findIdle})(${group})`)).to.deep.equal([]);
    });
  }

  it('are found to be the same under an option that does nothing', async () => {
    const group = () => ({ unknown: [{}, { noSuchOption: true }] });
    expect(await (await open()).evaluate(`(${findIdle})(${group})`)).to.deep.equal([
      'unknown: 1 looks like 0',
    ]);
  });
});
