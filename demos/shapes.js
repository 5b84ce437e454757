import { counted, createMap, describeRoute, loadFlights } from './common/demo.js';

const [map, flights] = await Promise.all([createMap('map'), loadFlights()]);
const { shape, flows, airport, light } = document.querySelector('form').elements;
/** The flows that each shape is made for. Plain arcs keep those on screen, for comparison. */
const SUITED = { auto: 'largest', bundled: 'all', tree: 'airport' };
const largest = flights.toSorted((a, b) => b.count - a.count).slice(0, 100);
let loaded;

const airports = L.canvasFlowmapLayer(flights).getLocations();
for (const { name, id } of airports.sort((a, b) => a.name.localeCompare(b.name)))
  airport.add(new Option(name, id));
airport.value = 'DEN';

const layer = L.canvasFlowmapLayer([], {
  valueField: 'count',
  flowTooltip: describeRoute,
  highlightOnHover: true,
  locationLabels: { max: 16 },
}).addTo(map);
new L.Flowmap.LegendControl(layer, { title: 'Flights in 2008', placesTitle: false }).addTo(map);

/** The chosen rows, and the words that follow their number. An airport without departures shows its arrivals. */
function choose() {
  if (flows.value === 'largest') return [largest, 'with the most flights'];
  if (flows.value === 'all') return [flights, 'of US airlines'];
  const { id, name, outgoing } = airports.find(({ id }) => id === airport.value);
  if (outgoing) return [flights.filter((route) => route.origin_id === id), `from ${name}`];
  return [flights.filter((route) => route.destination_id === id), `to ${name}, and none from it`];
}

function show() {
  const theme = light.checked ? 'light' : 'dark';
  const [rows, words] = choose();
  map.setTheme(theme);
  layer.setOptions({ curve: shape.value, theme, arrow: flows.value === 'largest' ? 'half' : true });
  if (words !== loaded) layer.setData(rows, { duration: loaded ? 600 : 0 });
  loaded = words;
  document.querySelector('#chosen').textContent = `${counted(rows.length, 'route')} ${words}`;
}

function showTree(id) {
  [airport.value, shape.value, flows.value] = [id, 'tree', 'airport'];
  map.panInside(airports.find((place) => place.id === id).latlng, { padding: [40, 40] });
  show();
}

shape.onchange = () => {
  flows.value = SUITED[shape.value] ?? flows.value;
  show();
};
flows.onchange = light.onchange = show;
airport.onchange = () => showTree(airport.value);
layer.on('click', ({ location }) => showTree(location.id));
show();
