// docs/styling.md: what a page's own renderers, shapes, highlights and motion draw.
import { line, rendered, simple, LINEAR, NO_MARKERS } from '../support/kit.js';
import { effects, pictures } from '../support/pictures.js';

const SPOTS = {
  a: [25, 25],
  b: [205, 130],
  c: [215, 30],
  d: [30, 135],
  e: [120, 75],
  f: [130, 85],
  g: [165, 45],
};
const COUNTS = { ab: 1, cd: 4, ae: 6, fc: 9, gb: 28, df: 31, ba: 45, cg: 100, ee: 12 };
const ROWS = Object.entries(COUNTS).map(([[from, to], count], i) =>
  line(...SPOTS[from], ...SPOTS[to], { count, day: i % 2, kind: 'xyz'[i % 3] }),
);
const TWO = [line(25, 30, 210, 70, { count: 1 }), line(200, 135, 50, 20, { count: 9 })];
const TEAL = { strokeStyle: 'teal', lineWidth: 4 };
const OWN = { ...NO_MARKERS, canvasBezierStyle: simple(TEAL) };

/** Variants of one option, each made from its entry by `wrap`. */
const varying = (option, entries, wrap = (value) => value) =>
  Object.fromEntries(Object.entries(entries).map(([name, value]) => [name, { [option]: wrap(value) }]));
const symbols = (entries) =>
  varying('canvasBezierStyle', entries, (symbol) => simple({ ...TEAL, lineWidth: 6, ...symbol }));
const renderers = (base, entries) =>
  varying('canvasBezierStyle', entries, (change) => ({ field: 'count', ...base, ...change }));
const named = (...names) => Object.fromEntries(names.map((name) => [name, name]));
/** Two flows that do not cross each other. */
const some = (layer) =>
  layer.getSelectedFeatures().filter(({ properties }) => [1, 100].includes(properties.count));
const lit = (layer) => layer.selectFeaturesForHighlight(some(layer));
const seek = (layer) => layer.seekAnimation(0.6);
const DASHES = {
  ...OWN,
  animatedCanvasBezierStyle: simple({ strokeStyle: 'red', lineWidth: 8, lineDashOffsetSize: 12 }),
};
const LONG_WAYS = [
  { origin_lon: -170, origin_lat: 20, destination_lon: 165, destination_lat: -10 },
  { origin_lon: 100, origin_lat: 50, destination_lon: -110, destination_lat: 45 },
  { origin_lon: 40, origin_lat: -30, destination_lon: -50, destination_lat: -20 },
];

export default {
  d396a75: {
    'default picture': () =>
      pictures(
        ROWS,
        {},
        {
          whole: {},
          flows: NO_MARKERS,
          dashes: { ...NO_MARKERS, after: seek },
          unknownOption: { noSuchOption: true },
        },
      ),

    curves: () =>
      pictures(ROWS, OWN, {
        ...varying('curve', named('classic', 'arc', 'straight')),
        oneControl: { curve: (a, b) => [[a.x, b.y]] },
        twoControls: { curve: (a, b) => [a, { x: b.x, y: a.y }] },
        curveBend: { curve: 'arc', curveBend: 0.3 },
        selfLoops: { selfLoops: true },
      }),

    'round the world': () =>
      pictures(
        LONG_WAYS,
        { ...OWN, curve: 'straight', after: (_, map) => map.setView([30, 175], 0, { animate: false }) },
        {
          ...varying('wrapAroundCanvas', { nearest: true, left: false, shortest: 'shortest' }),
          greatCircle: { curve: 'greatCircle' },
        },
      ),

    strokes: () =>
      pictures(
        TWO,
        NO_MARKERS,
        symbols({
          plain: {},
          strokeStyle: { strokeStyle: 'rgba(200, 0, 90, 0.8)' },
          lineWidth: { lineWidth: 3 },
          round: { lineWidth: 14 },
          butt: { lineWidth: 14, lineCap: 'butt' },
          square: { lineWidth: 14, lineCap: 'square' },
          opacity: { opacity: 0.5 },
          lineDash: { lineDash: [9, 14] },
          blended: { globalCompositeOperation: 'xor' },
          shadow: { shadowColor: 'blue', shadowBlur: 2 },
          shadowColor: { shadowColor: 'red', shadowBlur: 2 },
          shadowBlur: { shadowColor: 'blue', shadowBlur: 6 },
          partial: { strokeStyle: undefined, lineWidth: 2 },
        }),
      ),

    ornaments: () =>
      pictures(
        TWO,
        NO_MARKERS,
        symbols({
          arrow: { arrow: true },
          largeArrow: { arrow: 2 },
          taper: { taper: true },
          taperTo: { taper: 0.5 },
          taperFromTo: { taper: [0.2, 1] },
          gradient: { gradient: ['red', 'blue'] },
          stops: { gradient: ['red', { color: 'blue', pos: 0.5 }] },
          outlineColor: { outlineColor: 'blue' },
          outlineWeight: { outlineColor: 'blue', outlineWeight: 9 },
          stripe: { extraStyles: [{ offset: 6, lineWidth: 2 }] },
          farStripe: { extraStyles: [{ offset: 12, lineWidth: 2 }] },
          casing: { extraStyles: [{ strokeStyle: 'gold', lineWidth: 12 }] },
        }),
      ),

    'listed classes': () => {
      const range = { classMinValue: 4, classMaxValue: 28, symbol: TEAL };
      const uniqueValueInfos = [{ value: 4, symbol: TEAL }];
      return pictures(ROWS, NO_MARKERS, {
        pathProperties: { pathProperties: simple(TEAL) },
        function: { canvasBezierStyle: ({ properties }) => (properties.day ? null : { lineWidth: 3 }) },
        ...renderers(
          { type: 'uniqueValue' },
          {
            unique: { uniqueValueInfos },
            defaultSymbol: { uniqueValueInfos, defaultSymbol: { lineWidth: 1 } },
          },
        ),
        ...renderers(
          { type: 'classBreaks' },
          {
            breaks: { classBreakInfos: [range] },
            classMinValue: { classBreakInfos: [{ ...range, classMinValue: 8 }] },
            classMaxValue: { classBreakInfos: [{ ...range, classMaxValue: 9 }] },
            firstWins: {
              classBreakInfos: [range, { classMinValue: 0, classMaxValue: 50, symbol: { lineWidth: 2 } }],
            },
          },
        ),
      });
    },

    // Without the flow to its own origin, which 'scales and loops' is about.
    'computed classes': () =>
      pictures(ROWS.slice(0, -1), NO_MARKERS, {
        ...renderers(
          { type: 'uniqueValue', lineWidth: [3, 3], colors: 'okabeIto' },
          { categories: { field: 'kind' }, days: { field: 'day' } },
        ),
        ...renderers(
          { type: 'classBreaks', classes: 3, lineWidth: [1, 7], colors: ['red', 'blue'] },
          {
            quantile: {},
            two: { classes: 2 },
            five: { classes: undefined },
            equal: { method: 'equal' },
            ckmeans: { method: 'ckmeans' },
          },
        ),
      }),

    'continuous scales': () =>
      pictures(
        ROWS,
        NO_MARKERS,
        renderers(
          { type: 'continuous', lineWidth: [1, 8], colors: ['red', 'blue'] },
          {
            linear: {},
            sqrt: { scale: 'sqrt' },
            log: { scale: 'log' },
            domain: { domain: [0, 20] },
            lineWidth: { lineWidth: [2, 3] },
            symbol: { symbol: { arrow: true } },
            ...varying('colors', named('viridis', 'magma', 'cividis', 'blues', 'oranges', 'okabeIto')),
          },
        ),
      ),

    'scales and loops': async () => {
      const scale = { type: 'continuous', field: 'count', lineWidth: [1, 12], colors: ['red', 'red'] };
      const rows = [...TWO, line(99, 99, 99, 99, { count: 40 })];
      const draw = (canvasBezierStyle, variants) =>
        pictures(rows, { ...NO_MARKERS, canvasBezierStyle }, variants);
      return {
        ...(await draw(scale, { hidden: {}, drawn: { selfLoops: true } })),
        ...(await draw({ ...scale, domain: [1, 40] }, { withDomain: {} })),
      };
    },

    'what is left out': () =>
      pictures(
        ROWS,
        {
          ...NO_MARKERS,
          valueField: 'count',
          timeField: 'day',
          canvasBezierStyle: { type: 'continuous', field: 'count', lineWidth: [2, 9], colors: 'viridis' },
        },
        {
          all: {},
          filter: { after: (layer) => layer.setFilter(({ properties }) => properties.count < 30) },
          time: { after: (layer) => layer.setTime(0) },
          decay: { after: (layer) => layer.setTime(1, { decay: 2 }) },
          maxFlows: { maxFlows: 3 },
          morph: { after: (layer) => layer.setMorphTarget({ '25 25': [10, -22] }).setMorphFactor(0.5) },
          panned: { after: (_, map) => map.panBy([40, 20], { animate: false }) },
          zoomed: { after: (_, map) => map.setZoom(3, { animate: false }) },
        },
      ),

    'pictures of clusters': () =>
      pictures(
        ROWS,
        { ...OWN, valueField: 'count' },
        varying('cluster', {
          tiny: { radius: 1 },
          usual: true,
          wide: { radius: 120 },
          maxZoom: { maxZoom: 2 },
        }),
      ),

    circles: () => {
      const circle = { radius: 9, lineWidth: 2, fillStyle: 'gold', strokeStyle: 'navy' };
      const sized = { type: 'continuous', field: 'total', radius: [3, 12], colors: ['red', 'blue'] };
      return pictures(
        ROWS,
        { canvasBezierStyle: () => null },
        {
          ...varying(
            'originCircleProperties',
            {
              plain: {},
              radius: { radius: 4 },
              fillStyle: { fillStyle: 'red' },
              strokeStyle: { strokeStyle: 'red' },
              lineWidth: { lineWidth: 4 },
              opacity: { opacity: 0.3 },
            },
            (change) => simple({ ...circle, ...change }),
          ),
          ...varying(
            'destinationCircleProperties',
            {
              total: {},
              radii: { radius: [5, 16] },
              ...varying('field', named('incoming', 'outgoing', 'internal', 'count')),
            },
            (change) => ({ ...sized, ...change }),
          ),
          style: { style: { color: 'red' } },
          arrowAtEdge: { style: { radius: 12 }, canvasBezierStyle: simple({ ...TEAL, arrow: true }) },
        },
      );
    },

    highlights: () =>
      pictures(
        ROWS,
        { ...OWN, after: lit },
        {
          plain: {},
          bright: { canvasBezierStyle: simple({ ...TEAL, strokeStyle: 'yellow' }) },
          hairline: { canvasBezierStyle: simple({ ...TEAL, lineWidth: 0.5 }) },
          ...varying('highlightStyle', {
            outlineColor: { outlineColor: 'red' },
            outlineWeight: { outlineWeight: 16 },
            lowered: { raised: false },
            dimOpacity: { dimOpacity: 0.6 },
            generateStyles: { generateStyles: (symbol) => [{ strokeStyle: 'gold', lineWidth: 12 }, symbol] },
          }),
          markers: { filter: undefined },
          origins: { filter: undefined, originHighlightStyle: { color: 'red', weight: 6 } },
          destinations: { filter: undefined, destinationHighlightStyle: { color: 'red', weight: 6 } },
        },
      ),

    'highlights that cross': () =>
      pictures(ROWS, OWN, { all: { after: (layer) => layer.selectFeaturesForHighlight(ROWS) } }),

    'selected by name': () =>
      pictures(
        ROWS,
        { ...OWN, after: (layer) => layer.selectFeaturesForPathDisplay(some(layer)) },
        { outlined: { highlightSelection: true }, plain: { highlightSelection: false }, byDefault: {} },
      ),

    motion: () =>
      pictures(
        TWO,
        { ...DASHES, after: seek },
        {
          dash: {},
          ...varying('animationMode', named('reveal', 'traveller')),
          ...varying('animationStagger', { halfStagger: 0.5, stagger: true }),
          alias: { animatedCanvasBezierStyle: undefined, animatePathProperties: simple({ lineWidth: 12 }) },
          ...varying(
            'animatedCanvasBezierStyle',
            { short: {}, long: { lineDashOffsetSize: 30 }, inherit: { strokeStyle: 'inherit' } },
            (symbol) => simple({ lineWidth: 9, ...symbol }),
          ),
          linear: LINEAR,
          family: { animationEasingFamily: 'Quintic' },
          type: { animationEasingType: 'Out' },
          later: { after: (layer) => layer.seekAnimation(0.8) },
          linearIn: { ...LINEAR, animationEasingType: 'In' },
          setAnimationEasing: { after: (layer) => seek(layer.setAnimationEasing('Bounce', 'Out')) },
          stopped: { after: (layer) => seek(layer).stopAnimation() },
        },
      ),

    'pictures of tracks': () => {
      const stops = [
        [-24, 15],
        [-18, 6],
        [-13, 14],
        [-7, 8],
      ].map(([lon, lat], at) => ({ lon, lat, at, bird: 1 }));
      const legs = L.Flowmap.flowsFromTracks(stops, { groupBy: 'bird', time: 'at' });
      const canvasBezierStyle = simple({ ...TEAL, lineWidth: 8, opacity: 0.5 });
      return pictures(
        legs,
        { ...DASHES, ...LINEAR, canvasBezierStyle },
        { still: {}, reveal: { animationMode: 'reveal', after: seek } },
      );
    },

    // Enough flows for the fast painter.
    'many flows': () => {
      const rows = Array.from({ length: 600 }, (_, i) =>
        line(10 + (i % 30), 10 + (i % 47) * 3, 230 - (i % 11) * 9, 10 + (i % 29) * 5, { count: i % 40 }),
      );
      const faint = { strokeStyle: 'rgba(0, 90, 200, 0.1)', lineWidth: 1 };
      return pictures(rows, NO_MARKERS, {
        hairlines: {},
        faint: { canvasBezierStyle: simple(faint) },
        arrows: {
          curve: 'arc',
          canvasBezierStyle: simple({ ...faint, lineWidth: 3, arrow: true, taper: 0.5 }),
        },
        dashes: { ...DASHES, canvasBezierStyle: simple(faint), after: seek },
        highlighted: {
          canvasBezierStyle: simple(faint),
          after: (layer) => layer.selectFeaturesForHighlight(rows.slice(0, 3)),
        },
      });
    },

    'options that change the picture': () =>
      effects(
        ROWS,
        {},
        {
          plain: {},
          unknownOption: { noSuchOption: true },
          valueField: { valueField: 'count' },
          theme: { valueField: 'count', theme: 'dark' },
          locationBalance: { locationBalance: true },
          ...varying('locationLabels', {
            labels: true,
            font: { font: '20px serif' },
            color: { color: 'red' },
            haloColor: { haloColor: 'red' },
            max: { max: 1 },
          }),
        },
      ),

    'restyled in place': () => {
      const restyled = (change) => ({ after: async (layer) => rendered(layer.setOptions(change)) });
      return pictures(TWO, OWN, {
        before: {},
        renderer: restyled({ canvasBezierStyle: simple({ strokeStyle: 'red', lineWidth: 8 }) }),
        restored: restyled({ canvasBezierStyle: undefined }),
      });
    },

    'categories and loops': () => {
      const rows = [line(99, 99, 99, 99, { kind: 'a' }), { ...TWO[0], kind: 'b' }];
      const canvasBezierStyle = {
        type: 'uniqueValue',
        field: 'kind',
        lineWidth: [4, 4],
        colors: ['red', 'blue'],
      };
      return pictures(rows, { ...NO_MARKERS, canvasBezierStyle }, { hidden: {} });
    },

    'opposite flows': () =>
      pictures([line(30, 80, 210, 80), line(210, 80, 30, 80)], OWN, { level: {}, arcs: { curve: 'arc' } }),
  },

  '7b967c3': {
    'later shapes': () =>
      pictures([...TWO, line(25, 30, 210, 70, { count: 5 })], OWN, {
        stack: {},
        fan: { parallelFlows: 'fan' },
        bendByFlow: { curveBend: ({ properties }) => properties.count / 30 },
        curveByFlow: { curve: (a, b, { properties }) => [[a.x + 10 * properties.count, b.y]] },
        arrowOption: { arrow: true },
        halfArrow: { arrow: 'half' },
        ...symbols({ halfInSymbol: { arrow: 'half' } }),
      }),

    'colours of the page': () => {
      const coloured = (strokeStyle) => ({
        canvasBezierStyle: simple({ ...TEAL, strokeStyle }),
        after: (layer, map) => {
          map.getContainer().style.cssText += '; --brand: #c30; color: #06c';
          layer.setOptions({});
        },
      });
      return pictures(TWO, NO_MARKERS, {
        variable: coloured('var(--brand)'),
        current: coloured('currentColor'),
        scheme: coloured('light-dark(gold, navy)'),
      });
    },

    'later options that change the picture': () =>
      effects(
        ROWS,
        { valueField: 'count' },
        {
          plain: {},
          flowColors: { flowColors: ['gold', 'navy'] },
          scheme: { flowColors: 'magma' },
          categories: { colorField: 'kind' },
          ramp: { colorField: 'day' },
          ...varying('arrow', { noArrow: false, halfArrow: 'half', largeArrow: 2 }),
          ...varying('twoWayFlows', named('net', 'sum')),
          ...varying('flowLabels', {
            flowLabels: true,
            font: { font: '20px serif' },
            color: { color: 'red' },
          }),
          withoutWorker: { worker: false },
        },
      ),
  },
};
