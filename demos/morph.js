import { createMap, describeRoute, loadFlights } from './common/demo.js';

const WITH_HAWAII = [
  [14, -162],
  [57, -66],
];
const [map, flights] = await Promise.all([
  createMap('map', { theme: 'light', bounds: WITH_HAWAII }),
  loadFlights(),
]);
const airports = L.canvasFlowmapLayer(flights, { valueField: 'count' })
  .getLocations()
  .sort((a, b) => b.outgoing - a.outgoing)
  .slice(0, 40);
const ids = new Set(airports.map((airport) => airport.id));

/** A ring chart of an airport's departures by distance. */
function glyph(feature, latlng) {
  const { id, outgoing } = airports.find((airport) => airport.id === feature.location.id);
  const shares = [0, 0, 0];
  for (const flight of flights.filter((row) => row.origin_id === id)) {
    const km = latlng.distanceTo([flight.destination_lat, flight.destination_lon]) / 1000;
    shares[km < 500 ? 0 : km < 1500 ? 1 : 2] += (100 * flight.count) / outgoing;
  }
  const arcs = ['#fdd49e', '#fc8d59', '#b30000'].map((color, i) => {
    const start = shares.slice(0, i).reduce((a, b) => a + b, 0);
    return `<circle r="14" pathLength="100" stroke="${color}" stroke-dasharray="0 ${start} ${shares[i]} 100" transform="rotate(-90)"/>`;
  });
  const html = `<svg viewBox="-18 -18 36 36" fill="none" stroke-width="5"><circle r="17.5" fill="#fff"/>${arcs.join('')}
    <text y="3" fill="#222" font-size="9" font-weight="700" text-anchor="middle">${id}</text></svg>`;
  const size = map.getSize().x < 600 ? 26 : 40;
  return L.marker(latlng, {
    title: feature.location.name,
    zIndexOffset: Math.round(outgoing / 100),
    // The layer's own keyboard reaches all the airports with one tab stop.
    keyboard: false,
    icon: L.divIcon({ html, className: '', iconSize: [size, size] }),
  });
}

// Eight columns from west to east, each of five airports from north to south.
const grid = {};
airports.sort((a, b) => a.latlng.lng - b.latlng.lng);
for (let column = 0; column < 8; column++) {
  const inColumn = airports.slice(column * 5, column * 5 + 5).sort((a, b) => b.latlng.lat - a.latlng.lat);
  inColumn.forEach(({ id }, row) => (grid[id] = [[55, 47.4, 38.5, 28.4, 17.2][row], -156 + column * 12]));
}

const routes = flights.filter((flight) => ids.has(flight.origin_id) && ids.has(flight.destination_id));
const layer = L.canvasFlowmapLayer(routes, {
  valueField: 'count',
  pointToLayer: glyph,
  selectOn: 'click',
  keyboard: true,
  flowTooltip: describeRoute,
});
layer.setMorphTarget(grid).addTo(map);

const form = document.querySelector('form').elements;
layer.on('morph', ({ factor }) => {
  map.getPane('base').style.opacity = 1 - factor;
  form.factor.value = factor;
});
form.factor.oninput = () => layer.setMorphFactor(form.factor.valueAsNumber);
form.toggle.onclick = () => layer.morphTo(form.factor.valueAsNumber < 0.5 ? 1 : 0, { duration: 1500 });
