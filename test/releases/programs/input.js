// docs/api.md: the pointer and the keyboard, with real input.
import {
  click,
  each,
  fork,
  given,
  highlighted,
  line,
  listen,
  makeMap,
  point,
  press,
} from '../support/kit.js';
import { rendered, selected, show, simple } from '../support/kit.js';
import { isSameScreen, screenOf } from '../support/pictures.js';

const start = (options, map) => show(fork(), { curve: 'straight', ...options }, map);
const texts = (selector) => [...document.querySelectorAll(selector)].map((element) => element.textContent);
const names = (features) => features.map(({ properties }) => properties.name).join(' ');
const STOPS = { flow: [300, 100], empty: [300, 30], origin: [100, 100], destination: [500, 350] };

const describeMarker = (e) =>
  `${e.type} at ${e.location.id}, origin ${e.isOriginFeature}, from [${names(e.sharedOriginFeatures)}], to [${names(e.sharedDestinationFeatures)}]`;
const describeFlow = (e) =>
  [
    e.type,
    e.feature.properties.name,
    e.containerPoint.y,
    e.latlng instanceof L.LatLng,
    e.originalEvent instanceof MouseEvent,
  ].join();

const pointerEvents = (over) => async () => {
  const layer = await start();
  const log = listen(layer, `${over} click flowmouseover flowclick flowmouseout`, (event) =>
    event.type.startsWith('flow') ? describeFlow(event) : describeMarker(event),
  );
  return each(STOPS, async (at) => (await click(...at), log.splice(0)));
};

async function selectOn(options) {
  const layer = await start(options);
  const state = () =>
    `selected [${names(layer.getSelectedFeatures())}], highlighted [${names(layer.getHighlightedFeatures())}]`;
  const steps = {
    hover: () => point(500, 350),
    click: () => click(500, 350),
    leave: () => point(300, 30),
    clickBeside: () => click(300, 30),
  };
  return each(steps, async (step) => (await step(), state()));
}

export default {
  d396a75: {
    'pointer events': pointerEvents('mouseover'),
    'pointer events on Leaflet 2': given({ leaflet: 2 }, pointerEvents('pointerover')),
    'selectOn click': () => selectOn({ selectOn: 'click', pathDisplayMode: 'selection' }),
    'selectOn mouseover': () => selectOn({ selectOn: 'mouseover', pathDisplayMode: 'selection' }),
    'selectOn with all shown': () => selectOn({ selectOn: 'click' }),

    'one marker for a place': async () => {
      const layer = await show([...fork(), line(500, 350, 100, 100, { name: 'back', count: 9 })], {
        valueField: 'count',
      });
      const log = listen(layer, 'click', describeMarker);
      await click(100, 100);
      return { log };
    },

    'a click on a cluster': () =>
      each({ byDefault: {}, turnedOff: { selectOn: null } }, async (options) => {
        const map = makeMap();
        const layer = await show([...fork(), line(105, 105, 300, 300)], { cluster: true, ...options }, map);
        await click(100, 100);
        const count = layer.getHighlightedFeatures().length;
        map.getContainer().remove();
        return count;
      }),

    'clicks in a crowd': () =>
      each(
        {
          nearestCentre: [
            [line(100, 100, 500, 100, { name: 'hub' }), line(103, 100, 500, 350, { name: 'near' })],
            {},
          ],
          styledOrigin: [
            [line(100, 100, 500, 100, { name: 'out' }), line(500, 350, 100, 100, { name: 'in' })],
            { originCircleProperties: simple({ radius: 7 }) },
          ],
          dimmedFlow: [
            [line(100, 100, 500, 100, { name: 'north' }), line(100, 300, 500, 300, { name: 'south' })],
            { flowTooltip: () => 'A flow' },
            [300, 300],
          ],
        },
        async ([rows, options, next]) => {
          const map = makeMap();
          const layer = await show(rows, { curve: 'straight', selectOn: 'click', ...options }, map);
          await click(100, 100);
          await rendered(layer);
          if (next) await click(...next);
          map.getContainer().remove();
          return names(layer.getHighlightedFeatures());
        },
      ),

    'the keyboard in a cluster': async () => {
      const rows = [line(100, 100, 110, 100, { count: 9 }), line(100, 100, 500, 100, { count: 2 })];
      await show(rows, { keyboard: true, valueField: 'count', cluster: true });
      document.querySelector('[role=application]').focus();
      await press('ArrowDown');
      return { spoken: texts('[aria-live]').join() };
    },

    'the keyboard on a sum': async () => {
      const rows = [line(100, 100, 500, 100), line(100, 100, 500, 100)];
      await show(rows, { keyboard: true, mergeDuplicates: true });
      document.querySelector('[role=application]').focus();
      await press('ArrowDown');
      const reached = texts('[aria-live]').join();
      await press('Enter');
      return { reached, chosen: texts('[aria-live]').join() };
    },

    'hover and popups': async () => {
      const map = makeMap({ fadeAnimation: false });
      const layer = await start({ highlightOnHover: true }, map);
      const before = await screenOf(map);
      await point(300, 100);
      const outlined = !isSameScreen(before, await rendered(layer).then(() => screenOf(map)));
      await point(300, 30);
      layer.setOptions({
        flowTooltip: ({ properties }) => `<b>Tip</b> ${properties.name}`,
        flowPopup: ({ properties }) =>
          Object.assign(document.createElement('i'), { textContent: properties.name }),
      });
      await rendered(layer);
      await point(300, 100);
      const tooltip = texts('.leaflet-tooltip');
      await click(300, 100);
      return { outlined, highlighted: highlighted(layer), tooltip, popup: texts('.leaflet-popup-content i') };
    },

    'popups of markers': async () => {
      const layer = await start();
      layer.bindTooltip(({ feature }) => `Tip ${feature.location.id}`);
      layer.bindPopup(({ feature }) => `Popup ${feature.properties.name}`);
      await point(500, 350);
      const tooltip = texts('.leaflet-tooltip');
      await click(500, 350);
      return { tooltip, popup: texts('.leaflet-popup-content') };
    },

    'layers above and beneath': async () => {
      const map = makeMap();
      const box = (x, y) =>
        L.rectangle([map.containerPointToLatLng([x, 60]), map.containerPointToLatLng([x + 60, y])]);
      const beneath = box(200, 140).addTo(map);
      const layer = await start({}, map);
      const above = L.marker(map.containerPointToLatLng([400, 100]), { icon: L.divIcon() }).addTo(map);
      const log = listen(layer, 'flowclick');
      beneath.on('click', () => log.push('beneath'));
      above.on('click', () => log.push('above'));
      map.on('click', () => log.push('map'));
      const stops = { hit: [230, 100], miss: [230, 70], covered: [400, 100] };
      return each(stops, async (at) => (await click(...at), log.splice(0)));
    },

    'tolerance and interactive': async () => {
      const layer = await start({ interactive: false, canvasBezierStyle: simple({ lineWidth: 8 }) });
      const log = listen(layer, 'click flowclick');
      await click(100, 100);
      await click(300, 100);
      const near = () => [87, 85, 72, 70].map((y) => layer.getFlowAt([300, y])?.properties.name ?? null);
      return { log, usual: near(), wide: (await rendered(layer.setOptions({ tolerance: 25 }))) && near() };
    },

    keyboard: async () => {
      const layer = await start({ valueField: 'count', pathDisplayMode: 'selection' });
      const stops = () => document.querySelectorAll('[role=application]');
      const off = stops().length;
      await rendered(layer.setOptions({ keyboard: true }));
      stops()[0].focus();
      const keys = [
        'Home',
        'ArrowRight',
        'End',
        'ArrowLeft',
        'Home',
        'Enter',
        'ArrowDown',
        'ArrowDown',
        'ArrowUp',
        'Enter',
        'Escape',
      ];
      const steps = [];
      for (const key of keys) {
        await press(key);
        const spoken =
          texts('[aria-live]')
            .join()
            .match(/\d00 \d\d0/g) ?? [];
        steps.push(`${key}: speaks of [${spoken}], selected [${names(layer.getSelectedFeatures())}]`);
      }
      return { stops: [off, stops().length], steps };
    },
  },

  '7b967c3': {
    'positions in marker events': async () => {
      const layer = await start();
      const log = listen(layer, 'click', (e) => [
        e.latlng instanceof L.LatLng,
        `${e.layerPoint}`,
        `${e.containerPoint}`,
      ]);
      await click(100, 100);
      return { log };
    },

    'a hovered flow that goes': async () => {
      const layer = await start();
      const log = listen(layer, 'flowmouseover flowmouseout');
      await point(300, 100);
      await rendered(layer.clearAllPathSelections());
      await press('Shift');
      return { log, selected: selected(layer) };
    },

    'keyboard messages': async () => {
      const messages = {
        help: 'Hilfe',
        cleared: 'Leer',
        place: ({ name, outgoing, incoming, rank, count }) =>
          ['Ort', name, outgoing, incoming, rank, count].join('|'),
        flow: ({ from, to, isBothWays, value, rank, count }) =>
          ['Weg', from, to, isBothWays, value, rank, count].join('|'),
        selected: ({ name, count }) => ['Wahl', name, count].join('|'),
      };
      await start({ keyboard: true, valueField: 'count', messages });
      const stop = document.querySelector('[role=application]');
      stop.focus();
      const spoken = await each(
        ['Home', 'Enter', 'ArrowDown', 'Escape'],
        async (key) => (await press(key), texts('[aria-live]').join()),
      );
      return { ...spoken, help: stop.getAttribute('aria-label') };
    },
  },
};
