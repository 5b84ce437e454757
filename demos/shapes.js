import { createMap, describeRoute, loadFlights } from './common/demo.js';

const [map, flights] = await Promise.all([createMap('map'), loadFlights()]);
const form = document.querySelector('form');
const { shape, flows, light } = form.elements;
/** The flows that each shape is made for. Plain arcs keep those on screen, for comparison. */
const SUITED = { auto: 'largest', bundled: 'all', tree: 'airport' };
const largest = [...flights].sort((a, b) => b.count - a.count).slice(0, 100);
let airport = 'DEN';
let loaded;

const layer = L.canvasFlowmapLayer([], {
  valueField: 'count',
  flowTooltip: describeRoute,
  highlightOnHover: true,
  locationLabels: { max: 16 },
}).addTo(map);
new L.Flowmap.LegendControl(layer, { title: 'Flights in 2008', placesTitle: false }).addTo(map);

function show() {
  const theme = light.checked ? 'light' : 'dark';
  const wanted = flows.value === 'airport' ? airport : flows.value;
  const rows = { largest, all: flights }[wanted] ?? flights.filter((route) => route.origin_id === airport);
  map.setTheme(theme);
  layer.setOptions({ curve: shape.value, theme, arrow: flows.value === 'largest' ? 'half' : true });
  if (wanted !== loaded) layer.setData(rows, { duration: loaded ? 600 : 0 });
  loaded = wanted;
  document.querySelector('#caption').textContent =
    `${rows.length.toLocaleString()} US airline routes. Click an airport for the tree of its departures.`;
}

form.onchange = ({ target }) => {
  if (target === shape) flows.value = SUITED[shape.value] ?? flows.value;
  show();
};
layer.on('click', ({ location }) => {
  [airport, shape.value, flows.value] = [location.id, 'tree', 'airport'];
  show();
});
show();
