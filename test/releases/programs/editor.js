// docs/export.md: the editor, with real input.
import {
  click,
  drag,
  fork,
  hold,
  listen,
  makeMap,
  point,
  press,
  release,
  rendered,
  show,
} from '../support/kit.js';

async function start(options) {
  const map = makeMap();
  const rows = fork();
  const layer = await show(rows, { curve: 'straight' }, map);
  const editor = new L.Flowmap.FlowEditor(layer, options).enable();
  const pixelOf = ([lng, lat]) => Object.values(map.latLngToContainerPoint([lat, lng])).join(' ');
  const log = listen(
    editor,
    'dragstart drag dragend insert remove',
    ({ type, location, feature, waypointIndex, from, to }) => {
      const subject = location?.id ?? `${feature.properties.name} ${waypointIndex}`;
      return `${type} of ${subject}: ${pixelOf([from.lng, from.lat])} to ${pixelOf([to.lng, to.lat])}`;
    },
  );
  const routes = () =>
    L.Flowmap.toFlowGeoJSON(layer).features.map(({ geometry }) =>
      geometry.coordinates.map(pixelOf).join(', '),
    );
  return { rows, layer, editor, log, routes };
}

const widths = (name) =>
  [...document.querySelectorAll(`.leaflet-flowmap-${name}`)].map(
    (element) => element.getBoundingClientRect().width,
  );

export default {
  d396a75: {
    'bending a flow': async () => {
      const enableForFlow = ({ properties }) => properties.name === 'top';
      const { layer, log, routes } = await start({
        enableForFlow,
        removeOnClick: false,
        handleStyle: { radius: 9 },
        waypointStyle: { radius: 11 },
      });
      await point(300, 225);
      const refused = widths('handle');
      await point(300, 100);
      const handle = widths('handle');
      await drag([300, 100], [300, 40]);
      await click(300, 40);
      const picked = (await rendered(layer)).getFlowAt([300, 40])?.properties.name;
      return { refused, handle, waypoint: widths('waypoint'), log, routes: routes(), picked };
    },

    'moving and undoing': async () => {
      const { rows, layer, editor, log, routes } = await start();
      await drag([300, 100], [300, 40]);
      editor.disable();
      const disabled = [widths('waypoint').length, routes()];
      await rendered(layer);
      editor.enable();
      await click(300, 40);
      await drag([500, 350], [500, 300]);
      const edited = routes();
      const steps = ['undo', 'undo', 'undo', 'undo', 'redo'].map(
        (name) => `${name} ${editor[name]()}: ${routes().join('; ')}`,
      );
      const untouched = JSON.stringify(rows) === JSON.stringify(fork());
      return { disabled, log, edited, steps, untouched, afterSetData: layer.setData(rows) && routes() };
    },

    'cancelling a drag': async () => {
      const { editor, routes } = await start();
      await point(500, 350);
      await hold();
      await point(450, 300);
      await press('Escape');
      await release();
      return { routes: routes(), undone: editor.undo() };
    },

    'editing among clusters': async () => {
      const { layer, routes } = await start();
      await rendered(layer.setOptions({ cluster: true }));
      await drag([500, 350], [500, 300]);
      return { routes: routes() };
    },
  },
};
