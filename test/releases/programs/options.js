// docs/api.md: scripts, options, and the layer as an L.GeoJSON.
import {
  each,
  given,
  listen,
  make,
  makeMap,
  markerOf,
  pick,
  refusal,
  rendered,
  row,
} from '../support/kit.js';
import { fork, line, sample, selected, show, simple, total, NO_MARKERS } from '../support/kit.js';
import { isSame } from '../support/compare.js';
import { colorAt, measure, pictureOf, screenOf, TILE } from '../support/pictures.js';

const CORE = 'CanvasFlowmapLayer canvasFlowmapLayer getBrightness isBright';
const OPTIONAL =
  'flowsFromTracks readFlows LegendControl TimeControl FlowEditor getFlowPath sampleFlow toFlowGeoJSON toPNG toSVG';

const globals = (names) => async () => ({
  ...(await each(names.split(' '), (name) => typeof L.Flowmap[name])),
  made: [L.canvasFlowmapLayer(), new L.canvasFlowmapLayer(), new L.CanvasFlowmapLayer()].map(
    (layer) => layer instanceof L.Flowmap.CanvasFlowmapLayer && layer instanceof L.GeoJSON,
  ),
});

async function refusals(names) {
  const layer = make();
  const refuse = (name) =>
    refusal(() => layer.setOptions({ [name]: 'no such', selfLoops: true }), name, 'no such');
  return { ...(await each(names.split(' '), refuse)), changed: layer.options.selfLoops === true };
}

const pathOf = ({ options }) => pick(options, 'color weight fillColor fillOpacity');
const solid = (strokeStyle) => ({
  ...NO_MARKERS,
  curve: 'straight',
  canvasBezierStyle: simple({ strokeStyle, lineWidth: 6 }),
});

export default {
  d396a75: {
    'core script': given({ script: 'core' }, globals(CORE)),
    'full script': globals(`${CORE} ${OPTIONAL}`),

    defaults: () =>
      pick(
        make().options,
        'theme curve curveBend wrapAroundCanvas pathDisplayMode highlightSelection tolerance animationStarted animationDuration animationEasingFamily animationEasingType animationMode animationStagger canvasBezierStyle animatedCanvasBezierStyle originAndDestinationFieldIds',
      ),

    'bad options': async () => ({
      ...(await refusals(
        'theme curve curveBend wrapAroundCanvas maxFlows selectOn tolerance flowTooltip flowPopup animationMode animationStagger',
      )),
      cluster: await refusal(() => make({ cluster: { radius: 'wide' } }), 'cluster.radius'),
      valid: await refusal(() => make({ theme: 'dusk' }), 'dusk', 'light', 'dark'),
      renderer: await refusal(() => make({ canvasBezierStyle: { type: 'simpel' } }), 'simpel', 'classBreaks'),
      field: await refusal(() => make({ valueField: 'cuont' }), 'cuont', 'count'),
    }),

    'loose options': () =>
      each(
        {
          unknown: { mine: 1, maxflows: 3 },
          text: { selfLoops: 'false', animationDuration: '500', mergeDuplicates: 1, keyboard: 0 },
          symbol: { canvasBezierStyle: simple({ lineWidth: 'abc', strokeStyle: 'no colour' }) },
          dimOpacity: { highlightStyle: { dimOpacity: 7 } },
          nulls: { valueField: null, timeField: null, maxFlows: null, cluster: null, selectOn: null },
          falses: { cluster: false, locationLabels: false, locationBalance: false },
          easing: { animationEasingFamily: 'Nope', animationEasingType: 'Nope' },
          infinite: { maxFlows: Infinity },
        },
        (options) => refusal(() => show(sample(), options)),
      ),

    setOptions: () => {
      const layer = make({ tolerance: 3, mine: 'kept' });
      const returned = layer.setOptions({ valueField: 'count', curve: 'arc' });
      const set = [total(layer), pick(layer.options, 'curve tolerance mine valueField')];
      layer.setOptions({ valueField: undefined, curve: undefined, tolerance: undefined });
      const restored = [total(layer), pick(layer.options, 'curve tolerance')];
      return { chains: returned === layer, set, restored };
    },

    'options of a subclass': async () => {
      const Own = L.CanvasFlowmapLayer.extend({ options: { pathDisplayMode: 'selection' } });
      const extended = selected(new Own(sample()));
      Own.mergeOptions({ valueField: 'count' });
      class Modern extends L.CanvasFlowmapLayer {}
      return {
        extended,
        merged: total(new Own(sample())),
        overridden: selected(new Own(sample(), { pathDisplayMode: 'all' })),
        modern: selected(await rendered(new Modern(sample()).addTo(makeMap()))),
        base: [selected(make()), total(make())],
      };
    },

    'default markers': () => {
      const describe = (marker) => [marker instanceof L.CircleMarker, marker.getRadius(), pathOf(marker)];
      return { origin: describe(markerOf(make(), 'D')), destination: describe(markerOf(make(), 'C')) };
    },

    'marker features': () => {
      const describe = ({ feature: { properties, geometry, location } }) =>
        `${location.id} ${properties.isOrigin} ${properties.count} ${geometry.coordinates} ${location.outgoing}`;
      const layer = make();
      const visited = [];
      layer.eachLayer((marker) => visited.push(describe(marker)));
      return {
        visited,
        onePerPlace: make({ valueField: 'count' }).getLayers().map(describe).sort(),
        geoJson: layer.toGeoJSON().features.map(({ geometry }) => `${geometry.type} ${geometry.coordinates}`),
        bounds: layer.getBounds().toBBoxString(),
      };
    },

    'marker callbacks': () => {
      const layer = make({
        filter: ({ properties }) => properties.isOrigin,
        pointToLayer: (_, latlng) => L.circle(latlng, { radius: 9 }),
        style: { color: 'teal' },
        onEachFeature: (feature, marker) => marker.bindPopup(feature.properties.origin_id),
      });
      const describe = (marker) => [
        marker instanceof L.Circle,
        marker.options.color,
        marker.getPopup().getContent(),
      ];
      const marker = markerOf(layer, 'A');
      return {
        markers: layer.getLayers().map((marker) => describe(marker).join()),
        setStyle: layer.setStyle({ color: 'red' }) && marker.options.color,
        resetStyle: layer.resetStyle(marker) && marker.options.color,
      };
    },

    'markers through changes': async () => {
      const layer = await show(sample(), { timeField: 'day', style: { color: 'teal' } });
      const marker = markerOf(layer, 'D').setStyle({ weight: 7 });
      const changes = {
        curve: () => layer.setOptions({ curve: 'arc' }),
        renderer: () => layer.setOptions({ canvasBezierStyle: () => ({}) }),
        selection: () => layer.clearAllPathSelections(),
        filter: () => layer.setFilter(() => false).setFilter(null),
        time: () => layer.setTime(1).setTime(null),
        setData: () => layer.setData(sample()),
      };
      return each(changes, async (change) => {
        await rendered(change());
        return layer.hasLayer(marker) ? `kept, with weight ${marker.options.weight}` : 'replaced';
      });
    },

    'functions that read a variable': given({ brokenIn: '7b967c3' }, async () => {
      let color = '#f00';
      const cases = {
        canvasBezierStyle: () => ({ strokeStyle: color, lineWidth: 6 }),
        animatedCanvasBezierStyle: () => ({ strokeStyle: color, lineWidth: 6, lineDashOffsetSize: 200 }),
        originCircleProperties: () => ({ radius: 9, fillStyle: color }),
        style: () => ({ radius: 9, fillColor: color, fillOpacity: 1 }),
        pointToLayer: (_, latlng) => L.circleMarker(latlng, { className: color }),
        curve: (from) => [[from.x, from.y + (color === '#f00' ? 0 : 200)]],
        filter: () => color === '#f00',
      };
      return each(cases, async (callback, name) => {
        color = '#f00';
        const map = makeMap({}, TILE);
        const layer = await show([line(30, 30, 200, 30)], { [name]: callback }, map);
        const state = async () => {
          const screen = await rendered(layer).then(() => screenOf(map));
          return [measure(screen), layer.getLayers()[0]?.options.className];
        };
        const before = await state(layer.seekAnimation(0.5));
        color = '#00f';
        return isSame(before, await state(layer.setOptions({ [name]: callback }))) ? 'as before' : 'follows';
      });
    }),

    'options that were changed in place': () => {
      const changes = {
        symbol: (options) => (options.canvasBezierStyle.symbol.lineWidth = 9),
        cluster: (options) => (options.cluster.radius = 500),
      };
      return each(changes, async (change) => {
        const map = makeMap({}, TILE);
        const options = { canvasBezierStyle: simple({ lineWidth: 2 }), cluster: { radius: 5 } };
        const layer = await show([line(30, 30, 200, 130)], options, map);
        const before = await pictureOf(map);
        change(options);
        await rendered(layer.setOptions(options));
        return isSame(before, await pictureOf(map)) ? 'as before' : 'follows';
      });
    },

    'adding and removing': async () => {
      const map = makeMap();
      const layer = make(solid('#f00'), fork());
      const log = listen(layer, 'add remove');
      const seen = async () => colorAt(await rendered(layer).then(() => screenOf(map)), 300, 100);
      layer.addTo(map).remove().addTo(map);
      const added = await seen();
      layer.remove();
      return { added, removed: await seen(), log };
    },

    'markers on the map': async () => {
      const map = makeMap();
      const log = listen(map, 'layeradd', ({ layer }) => layer.feature?.location.id);
      const layer = await show(sample(), {}, map);
      const marker = markerOf(layer, 'D');
      const before = map.hasLayer(marker);
      map.removeLayer(marker);
      return { added: log.filter(Boolean).sort().join(), onMap: [before, map.hasLayer(marker)] };
    },

    'pane and order': async () => {
      const map = makeMap();
      const pane = map.createPane('own');
      const red = await show(fork(), { ...solid('#f00'), pane: 'own' }, map);
      await show(fork(), { ...solid('#00f'), pane: 'own' }, map);
      const top = async () => colorAt(await screenOf(map), 300, 100);
      const steps = {
        later: () => {},
        toFront: () => red.bringToFront(),
        toBack: () => red.bringToBack(),
        paneHidden: () => (pane.style.display = 'none'),
      };
      return each(steps, (step) => (step(), top()));
    },

    'a callback that throws while painting': async () => {
      const curve = () => {
        throw new Error('my curve');
      };
      const ignore = (event) => event.preventDefault();
      addEventListener('error', ignore);
      const seen = await refusal(() => show([row('AB')], { curve }), 'my curve');
      await new Promise((resolve) => setTimeout(resolve, 50));
      removeEventListener('error', ignore);
      return { seen };
    },

    brightness: () => ({
      green: L.Flowmap.getBrightness('#0f0'),
      teal: L.Flowmap.getBrightness('rgb(0, 128, 128)'),
      bright: ['yellow', 'navy'].map((color) => L.Flowmap.isBright(color)),
    }),

    'a renderer that was changed in place, and new data': async () => {
      const map = makeMap({}, TILE);
      const rows = [line(30, 30, 200, 130)];
      const layer = await show(rows, { canvasBezierStyle: simple({ lineWidth: 2 }) }, map);
      const before = await pictureOf(map);
      layer.options.canvasBezierStyle.symbol.lineWidth = 9;
      await rendered(layer.setData(rows));
      return { follows: !isSame(before, await pictureOf(map)) };
    },

    'the layers control': async () => {
      const map = makeMap();
      const layer = await show(fork(), solid('#f00'), map);
      L.control.layers({}, { Flows: layer }).addTo(map);
      return each(['unticked', 'ticked'], async () => {
        document.querySelector('.leaflet-control-layers-selector').click();
        return colorAt(await rendered(layer).then(() => screenOf(map)), 300, 100);
      });
    },
  },

  '7b967c3': {
    'later defaults': () => pick(make().options, 'bundleStrength'),
    'later bad options': () =>
      refusals('bundleStrength parallelFlows twoWayFlows scaleTo arrow maxAnimatedFlows'),

    'equal options': async () => {
      const animatedCanvasBezierStyle = () => ({ lineWidth: 2 });
      const options = () => ({
        cluster: { radius: 5 },
        canvasBezierStyle: simple({ lineDash: [1, 2] }),
        animatedCanvasBezierStyle,
      });
      const layer = await show(sample(), options());
      const marker = markerOf(layer, 'A');
      const log = listen(layer, 'stylechange renderstart renderend');
      await rendered(layer.setOptions(options()));
      return { log, kept: layer.hasLayer(marker) };
    },

    'options that are assigned': async () => {
      const map = makeMap({}, TILE);
      const rows = [line(30, 30, 200, 130)];
      const calls = {
        setData: (layer) => layer.setData(rows),
        setOptions: (layer) => layer.setOptions({}),
        selection: (layer) => layer.selectAllFeaturesForPathDisplay(),
        addTo: (layer) => layer.remove().addTo(map),
      };
      return each(calls, async (call) => {
        const layer = await show(rows, {}, map);
        const before = await pictureOf(map);
        layer.options.canvasBezierStyle = simple({ lineWidth: 9 });
        await rendered(call(layer));
        const follows = !isSame(before, await pictureOf(map));
        layer.remove();
        return follows;
      });
    },

    'whole or refused': async () => {
      const layer = make({ valueField: 'count' });
      const broken = () => {
        throw new Error('mine');
      };
      const log = listen(layer, 'stylechange selectionchange');
      const calls = {
        filter: () => layer.setFilter(broken),
        renderer: () => layer.setOptions({ valueField: 'day', canvasBezierStyle: broken }),
        onEachFeature: () => layer.setOptions({ valueField: 'day', onEachFeature: broken }),
      };
      const state = () => [total(layer), layer.options.valueField, layer.getLayers().length];
      return { ...(await each(calls, async (call) => [await refusal(call, 'mine'), ...state()])), log };
    },

    'changes from callbacks': async () => {
      const layer = make({ valueField: 'count' });
      layer.once('selectionchange', () => layer.setFilter(({ properties }) => properties.count > 15));
      const fromListener = total(layer.clearAllPathSelections());
      layer.setFilter(() => !!layer.selectAllFeaturesForPathDisplay());
      const fromFilter = selected(layer);
      layer.setFilter(null).once('selectionchange', () => layer.setOptions({ curve: 'no such' }));
      const outer = await refusal(() => layer.clearAllPathSelections(), 'curve');
      return { fromListener, fromFilter, outer, stands: selected(layer) };
    },

    'location in marker callbacks': () => {
      const seen = {};
      const note = (name, { location }) => location.id === 'D' && (seen[name] = location.outgoing);
      make({
        valueField: 'count',
        filter: (feature) => (note('filter', feature), true),
        pointToLayer: (feature, latlng) => (note('pointToLayer', feature), L.circleMarker(latlng)),
        style: (feature) => (note('style', feature), {}),
        onEachFeature: (feature) => note('onEachFeature', feature),
      });
      return seen;
    },
  },
};
