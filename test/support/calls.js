// Random calls of a layer's methods. Each has `make`, which makes the call, and `next`, which gives the model after it.
import fc from 'fast-check';
import { L } from './dom.js';
import * as told from './model.js';
import { deepFreeze, PLACES, row } from './rows.js';

/** Every callback given to a layer runs `onCall`, through which a test throws or makes a further call. */
export const callbacks = { onCall: undefined };

function callback(name, answer) {
  const wrapped = (...args) => (callbacks.onCall?.(), answer(...args));
  return Object.assign(wrapped, { [fc.toStringMethod]: () => name });
}

const oneOf = fc.constantFrom;
const place = oneOf(...Object.keys(PLACES));
const FLAWS = {
  'no latitude': { origin_lat: null, isBad: true },
  'text for a longitude': { destination_lon: 'east', isBad: true },
  'off the globe': { destination_lat: 120, isBad: true },
  'origin elsewhere': { origin_lon: 5, origin_lat: -7 },
  'destination elsewhere': { destination_lon: -4, destination_lat: 9 },
  'no origin id': { origin_id: null },
  'a name': { destination_name: 'Named' },
  'a leg': { flowmap_track: 'x' },
};

const anyRow = fc
  .tuple(
    place,
    place,
    oneOf(10, 1, 25, 90, 5000, 0, -3, '40', null, undefined, 'many'),
    oneOf('bus', 'rail', 'air', undefined),
    oneOf(1, 2, 3, 4, undefined),
    fc.option(oneOf(...Object.values(FLAWS)), { freq: 2 }),
  )
  .map(([from, to, count, mode, t, flaw]) => deepFreeze(row(from + to, { count, mode, t, ...flaw })));
export const anyRows = fc.array(anyRow, { maxLength: 8 });

const byMode = callback('byMode', ({ properties: { mode, count } }) =>
  mode === 'air' ? null : { lineWidth: count > 20 ? 4 : 2, arrow: mode === 'bus', label: `${mode}` },
);
const FLOW_RENDERERS = [
  { type: 'simple', symbol: { strokeStyle: 'inherit', lineWidth: 3 } },
  { type: 'uniqueValue', field: 'mode' },
  { type: 'classBreaks', field: 'count', classes: 3, defaultSymbol: { lineWidth: 9 } },
  { type: 'classBreaks', field: 'count', method: 'ckmeans', classes: 2, colors: 'blues' },
  { type: 'continuous', field: 'count', scale: 'sqrt', colors: 'viridis' },
  { type: 'continuous', field: 'flowCount' },
  {
    type: 'uniqueValue',
    field1: 'mode',
    uniqueValueInfos: [{ value: 'bus', symbol: { type: 'esriSLS', width: 3 } }],
  },
  byMode,
];
const CIRCLE_RENDERERS = [
  { type: 'continuous', field: 'total' },
  { type: 'uniqueValue', field: 'mode' },
  { type: 'classBreaks', field: 'outgoing', classes: 2, radius: [3, 9] },
  callback('byTotal', ({ location }) =>
    location.outgoing > 20 ? { radius: 9, label: 'busy' } : { opacity: 0.5 },
  ),
];
const endFields = (end, as) => ({
  [`${as}UniqueIdField`]: `${end}_id`,
  [`${as}Geometry`]: { x: `${end}_lon`, y: `${end}_lat` },
});

const EAST = {
  type: 'Polygon',
  coordinates: [
    [
      [5, -20],
      [30, -20],
      [30, 20],
      [5, 20],
      [5, -20],
    ],
  ],
};
const ZONES = [
  { by: 'name' },
  { by: callback('zone', ({ id }) => ({ A: 'B', C: 'B', D: 'far' })[id]), maxZoom: 3 },
  { by: [{ type: 'Feature', properties: { name: 'East' }, geometry: EAST }] },
];

const OPTIONS = {
  valueField: ['count', 'count', 't'],
  timeField: ['t'],
  mergeDuplicates: [true, false],
  splitField: ['mode'],
  cluster: [true, { radius: 100 }, { radius: 20, maxZoom: 3 }, ...ZONES],
  pathDisplayMode: ['all', 'selection'],
  selfLoops: [true],
  theme: ['dark'],
  flowColors: ['blues', { bus: 'red', rail: 'teal' }],
  inkColor: ['#222'],
  pane: ['high'],
  canvasBezierStyle: FLOW_RENDERERS,
  animatedCanvasBezierStyle: FLOW_RENDERERS,
  originCircleProperties: CIRCLE_RENDERERS,
  destinationCircleProperties: CIRCLE_RENDERERS,
  locationBalance: [true],
  locationLabels: [true, { max: 2, first: 'flows' }],
  curve: ['straight', 'classic', 'greatCircle', 'auto', 'bundled', 'tree'],
  twoWayFlows: ['net', 'sum'],
  parallelFlows: ['fan'],
  overlap: ['density'],
  scaleTo: ['view', 50],
  flowWidth: [6, 30],
  flowScale: ['sqrt', 'log'],
  arrow: ['half', false],
  curveBend: [0, 0.3],
  wrapAroundCanvas: [false, 'shortest'],
  maxFlows: [2],
  endsInView: [1, 2],
  highlightSelection: [false],
  highlightStyle: [{ raised: false }, { outlineColor: 'gold', dimOpacity: 0.5 }],
  originHighlightStyle: [{ radius: 12, color: 'gold' }],
  destinationHighlightStyle: [{ opacity: 0.3 }],
  selectOn: ['click', 'mouseover'],
  keyboard: [true],
  interactive: [false],
  animationStarted: [true],
  originAndDestinationFieldIds: [
    { ...endFields('destination', 'origin'), ...endFields('origin', 'destination') },
  ],
  style: [
    { color: 'teal' },
    callback('style', ({ properties }) => ({ radius: properties.isOrigin ? 7 : 3 })),
  ],
  filter: [callback('noBus', ({ properties }) => properties.mode !== 'bus')],
  onEachFeature: [callback('tag', ({ properties }, marker) => (marker.tag = properties.mode))],
  pointToLayer: [
    callback('circle', (_, at) => new L.CircleMarker(at, { radius: 8 })),
    callback(
      'icon',
      ({ properties }, at) => properties.t !== 1 && new L.Marker(at, { icon: new L.DivIcon() }),
    ),
  ],
};
/** These change what the flows are, so they are set more often. */
const MAIN = ['valueField', 'timeField', 'mergeDuplicates', 'cluster', 'canvasBezierStyle'];

const optionAmong = (names) =>
  oneOf(...names).chain((name) => oneOf(...OPTIONS[name], undefined).map((value) => [name, value]));
const optionsAmong = (main, names, maxLength) =>
  fc
    .tuple(fc.array(optionAmong(main), { maxLength }), fc.array(optionAmong(names), { maxLength }))
    .map((lists) => Object.fromEntries(lists.flat()));

const BAD_OPTIONS = [
  { theme: 'sepia' },
  { curve: 'wiggly' },
  { cluster: { radius: -1 } },
  { cluster: { by: [] } },
  { canvasBezierStyle: { type: 'round' } },
  { originCircleProperties: { type: 'continuous', field: 'total', colors: ['no colour'] } },
  { highlightStyle: { outlineColor: 'no colour' } },
];
/** These are refused only if there are rows. */
const MISSPELT = [{ valueField: 'cuont' }, { canvasBezierStyle: { type: 'continuous', field: 'cuont' } }];

const FILTERS = [
  callback('rail', ({ properties }) => properties.mode === 'rail'),
  callback('large', ({ properties }) => properties.count >= 2),
  callback('repeated', ({ properties }) => properties.flowCount > 1),
  callback('none', () => false),
  null,
];

const call = (name, args, make, next, more) => ({
  name,
  make,
  next,
  toString: () => `${name}(${args.map((arg) => fc.stringify(arg)).join(', ')})`,
  ...more,
});
const method = (name, args, next, more) => call(name, args, ({ layer }) => layer[name](...args), next, more);
const refused = (name, ...args) => method(name, args, (model) => model, { isBad: () => true });
const assign = (name, member) => (value) => method(name, [value], (model) => ({ ...model, [member]: value }));

/** A copy, as a page that builds its options on each render would pass. */
const copyOf = (value) =>
  value?.constructor === Object
    ? Object.fromEntries(Object.entries(value).map(([name, part]) => [name, copyOf(part)]))
    : value;

const setOptions = (partial, more) =>
  call(
    'setOptions',
    [partial],
    ({ layer }) => layer.setOptions(copyOf(partial)),
    (model) => told.setOptions(model, partial),
    more,
  );

/** Long enough never to end by itself. */
const duration = oneOf(0, 0, 1e7);
const mode = oneOf('SELECTION_NEW', 'SELECTION_ADD', 'SELECTION_SUBTRACT');

const choosing = (name, next) =>
  fc.tuple(fc.array(fc.nat(15), { maxLength: 4 }), mode).map(([indices, how]) => {
    const pick = (model) =>
      indices.flatMap((i) => told.rowsOf(model).at(-1 - (i % model.entries.length)) ?? []);
    return call(
      name,
      [indices, how],
      ({ layer }, model) => layer[name](pick(model), how),
      (model) => next(model, pick(model), how),
    );
  });

const selectingById = fc.tuple(place, fc.boolean(), mode).map(([id, isOrigin, how]) => {
  const fieldIn = ({ options }) =>
    isOrigin === !options.originAndDestinationFieldIds ? 'origin_id' : 'destination_id';
  const rowsIn = (model) => told.rowsOf(model, (entry) => entry.row[fieldIn(model)] === id);
  return call(
    'selectFeaturesForPathDisplayById',
    [id, isOrigin, how],
    ({ layer }, model) => layer.selectFeaturesForPathDisplayById(fieldIn(model), id, isOrigin, how),
    (model) => told.select(model, rowsIn(model), how),
  );
});

const timing = (name, args, includes) =>
  method(name, args, (model) => ({
    ...model,
    time: args[0] === null && !args[1] ? undefined : { method: name, args, includes },
  }));

/** @param windows Those that the arguments mean. */
const comparing = (args, ...windows) =>
  method('setComparison', args, (model) => ({ ...model, time: { method: 'setComparison', args, windows } }));

const position = oneOf({ lat: 0, lng: 0 }, { lat: 10, lng: 10 }, { lat: -8, lng: -12 }, { lat: 11, lng: 9 });
const mapOf = (key, value) => fc.array(fc.tuple(key, value), { maxLength: 2 }).map((pairs) => new Map(pairs));
const edits = fc.record({
  moved: mapOf(place, position),
  bent: mapOf(fc.nat(4), fc.array(position, { maxLength: 2 })),
});

const weighted = (...choices) => fc.oneof(...choices.map(([weight, arbitrary]) => ({ weight, arbitrary })));

/** @param names The options that may be set. */
export function callsWith(names = Object.keys(OPTIONS)) {
  const options = optionsAmong(MAIN, names, 2);
  const ofLayer = weighted(
    [
      3,
      fc
        .tuple(anyRows, duration)
        .map(([rows, ms]) =>
          method('setData', [rows, { duration: ms }], (model) => told.setData(model, rows)),
        ),
    ],
    [6, anyRows.map((rows) => method('addData', [rows], (model) => told.addData(model, rows)))],
    [1, fc.constant(method('clearLayers', [], (model) => told.setData(model, [])))],
    [10, options.map((partial) => setOptions(partial))],
    [3, choosing('selectFeaturesForPathDisplay', told.select)],
    [3, choosing('selectFeaturesForHighlight', told.highlight)],
    [1, selectingById],
    [
      2,
      oneOf(
        method('selectAllFeaturesForPathDisplay', [], told.selectAll),
        method('clearAllPathSelections', [], (model) => told.select(model, [], 'SELECTION_NEW')),
        method('clearAllHighlightSelections', [], (model) => told.highlight(model, [], 'SELECTION_NEW')),
      ),
    ],
    [
      3,
      fc
        .tuple(oneOf(...FILTERS), oneOf(undefined, 'rows', 'sums'))
        .map(([filter, on]) => method('setFilter', [filter, { on }], (model) => ({ ...model, filter, on }))),
    ],
    [
      3,
      oneOf(
        timing('setTime', [2], (t) => t <= 2),
        timing('setTime', [4, { decay: 3 }], (t) => t > 1),
        timing('setTimeRange', [2, 3], (t) => t === 2 || t === 3),
        timing('setTimeRange', [3, null], (t) => t >= 3),
        timing('setTime', [null]),
      ),
    ],
    [
      3,
      oneOf(
        comparing([1, 2], [1], [2]),
        comparing([4, [null, 3]], [4], [1, 2, 3]),
        comparing(
          [
            [1, 3],
            [2, 4],
          ],
          [1, 2, 3],
          [2, 3, 4],
        ),
        timing('setComparison', [null]),
      ),
    ],
    [2, mapOf(place, position).map(assign('setMorphTarget', 'morphTarget'))],
    [
      2,
      fc
        .tuple(oneOf(0, 0.5, 1), duration)
        .map(([morphFactor, ms]) =>
          method('morphTo', [morphFactor, { duration: ms }], (model) => ({ ...model, morphFactor })),
        ),
    ],
    [
      2,
      edits.map((given) =>
        call(
          'setEdits',
          [given],
          ({ layer }) => layer._flowmap().setEdits(given),
          (model) => ({ ...model, edits: given }),
        ),
      ),
    ],
  );

  const ofMap = weighted(
    [
      1,
      fc.boolean().map((isOnMap) =>
        call(
          isOnMap ? 'addTo' : 'remove',
          [],
          ({ layer, map }) => (isOnMap ? layer.addTo(map) : layer.remove()),
          (model) => ({ ...model, isOnMap }),
        ),
      ),
    ],
    [
      1,
      fc.record({ center: oneOf([0, 0], [8, 12], [0, 350]), zoom: oneOf(0, 2, 3, 4, 7) }).map((view) =>
        call(
          'setView',
          [view],
          ({ map }) => map.setView(view.center, view.zoom, { reset: true }),
          (model) => ({ ...model, view }),
        ),
      ),
    ],
  );

  const mixedWith = (bad, more) =>
    fc.tuple(options, oneOf(...bad)).map(([good, flaw]) => setOptions({ ...good, ...flaw }, more));
  const bad = fc.oneof(
    mixedWith(BAD_OPTIONS, { isBad: () => true }),
    mixedWith(MISSPELT),
    mixedWith([{ pane: 'nope' }], { isBad: () => true, needs: ({ isOnMap }) => isOnMap }),
    oneOf(
      refused('setData', 'a,b'),
      refused('addData', { columns: { a: [1], b: [] } }),
      refused('selectFeaturesForPathDisplay', [], 'SELECTION_ODD'),
      refused('selectFeaturesForHighlight', 7),
      refused('setFilter', 'rail'),
      refused('setFilter', null, { on: 'pairs' }),
      refused('setTime', 'noon'),
      refused('setComparison', [3, 1], 4),
      refused('setMorphTarget', { A: [1] }),
    ),
  );

  return {
    ofLayer,
    any: weighted([7, ofLayer], [2, ofMap], [1, bad]),
    options: optionsAmong(MAIN, names, 6),
  };
}
