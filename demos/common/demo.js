// What all demos share: a base map that needs no internet, the sample data and the menu.
// In a page of your own, L.map and L.tileLayer take the place of createMap.

export { make } from './menu.js';

const BASE_COLORS = {
  dark: { sea: '#0b1118', land: '#1b2530', border: '#34424f' },
  light: { sea: '#dde7ee', land: '#f7f6f2', border: '#c9ccd0' },
};
export const USA = [
  [25, -124],
  [49, -68],
];

const countries = fetch('../node_modules/world-atlas/countries-50m.json')
  .then((response) => response.json())
  .then((world) => {
    const { features } = topojson.feature(world, world.objects.countries);
    const shapes = features.filter((country) => country.properties.name !== 'Antarctica');
    for (const { geometry } of shapes)
      geometry.coordinates.flat(geometry.type === 'Polygon' ? 0 : 1).forEach(unwrap);
    return shapes;
  });

/** A ring that crosses the antimeridian would otherwise streak across the whole map. */
function unwrap(ring) {
  for (let i = 1; i < ring.length; i++) ring[i][0] -= 360 * Math.round((ring[i][0] - ring[i - 1][0]) / 360);
  if (ring.some(([lon]) => lon < -200)) for (const point of ring) point[0] += 360;
}

/** Returns a map with `setTheme(name)`. `copies` lists the turns of the world to draw. */
export async function createMap(container, { theme = 'dark', bounds = USA, copies = [0], ...options } = {}) {
  const map = L.map(container, { zoomSnap: 0.25, minZoom: 0.5, ...options }).fitBounds(bounds);
  map.attributionControl?.addAttribution('Natural Earth');
  map.createPane('base').style.zIndex = 200;
  const shared = { pane: 'base', renderer: L.canvas({ pane: 'base', padding: 0.3 }), interactive: false };
  const shapes = await countries;
  const land = copies.map((turn) =>
    L.geoJSON(shapes, { ...shared, coordsToLatLng: ([lon, lat]) => L.latLng(lat, lon + 360 * turn) }),
  );
  const base = L.featureGroup(land);
  map.setTheme = (name) => {
    const { sea, land, border } = BASE_COLORS[name];
    map.getContainer().style.background = sea;
    base.setStyle({ color: border, weight: 0.7, fillColor: land, fillOpacity: 1 });
  };
  map.setTheme(theme);
  base.addTo(map);
  return map;
}

/** Draws the borders between the US states on a light base map. */
export async function addStates(map) {
  const atlas = await (await fetch('../node_modules/us-atlas/states-10m.json')).json();
  const borders = topojson.mesh(atlas, atlas.objects.states, (a, b) => a !== b);
  const style = { color: BASE_COLORS.light.border, weight: 0.7 };
  L.geoJSON(borders, { pane: 'base', interactive: false, style }).addTo(map);
}

/** The US flights as an array of plain rows. */
export async function loadFlights() {
  const { data } = await L.Flowmap.readFlows(await (await fetch('../data/us-flights.csv')).blob());
  const columns = Object.entries(data.columns);
  return data.columns.count.map((_, row) =>
    Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]])),
  );
}

/** "1 route", "5,366 routes". */
export const counted = (number, noun) => `${number.toLocaleString()} ${noun}${number === 1 ? '' : 's'}`;

/** A flow's tooltip. Under a comparison it gives the numbers at both times. */
export function describeRoute({ endLabels, properties: { count, flowBefore, flowAfter } }) {
  const route = endLabels.join(' → ');
  if (flowBefore === undefined) return `${route}\n${counted(count, 'flight')}`;
  return `${route}\nFrom ${flowBefore.toLocaleString()} to ${counted(flowAfter, 'flight')}`;
}
