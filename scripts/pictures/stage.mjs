// Runs in the page, and supplies what the manual's examples take for granted: `map`, `data`, `layer` and `file`.
import { GeoJSON, Map } from 'leaflet';
import { CanvasFlowmapLayer, flowsFromTracks } from 'leaflet-flowmap';
import { LegendControl } from 'leaflet-flowmap/controls';

const BASE_COLORS = {
  dark: { sea: '#0b1118', land: '#1b2530', border: '#34424f' },
  light: { sea: '#dde7ee', land: '#f7f6f2', border: '#d3d5d8' },
};
/** Their rings cross the antimeridian, and would streak across the map. */
const LEFT_OUT = ['Antarctica', 'Fiji', 'Russia'];
const USA = [38, -93.5, 4.15];

const load = async (path) => (await fetch(path)).text();
const rowsOf = async (name) =>
  globalThis.Papa.parse(await load(name), {
    header: true,
    skipEmptyLines: true,
    dynamicTyping: (field) => /count|lon|lat/.test(field),
  }).data;

const DATA = {
  flights: () => rowsOf('us-flights.csv'),
  birds: () => rowsOf('bird-migration.csv'),
  legs: async () => flowsFromTracks(await DATA.birds(), { groupBy: 'species', time: 'date' }),
  months: async () => ({
    locations: await rowsOf('us-airports-2001.csv'),
    flows: await rowsOf('us-flights-2001.csv'),
    fields: { dest: 'destination' },
  }),
};

async function baseMap() {
  const world = JSON.parse(await load('node_modules/world-atlas/countries-50m.json'));
  const usa = JSON.parse(await load('node_modules/us-atlas/states-10m.json'));
  const { features } = topojson.feature(world, world.objects.countries);
  return {
    countries: features.filter(({ properties }) => !LEFT_OUT.includes(properties.name)),
    borders: topojson.mesh(usa, usa.objects.states, (a, b) => a !== b),
  };
}

function createMap({ countries, borders }, { theme = 'light', view: [lat, lon, zoom] = USA }) {
  const { sea, land, border } = BASE_COLORS[theme];
  const container = document.body.appendChild(document.createElement('div'));
  container.style.cssText = `position:fixed;inset:0;background:${sea}`;
  const map = new Map(container, { zoomSnap: 0, zoomControl: false, attributionControl: false });
  map.setView([lat, lon], zoom).createPane('land').style.zIndex = 200;
  const style = { color: border, weight: 0.6, fillColor: land, fillOpacity: 1 };
  for (const shapes of [countries, borders])
    new GeoJSON(shapes, { pane: 'land', interactive: false, style }).addTo(map);
  return map;
}

function defineLazily(name, make) {
  let value;
  Object.defineProperty(globalThis, name, { get: () => (value ??= make()) });
}

/**
 * Runs an example.
 * @param setting `data` and `file` choose the sample, `theme` the base map, and `view` is `[lat, lon, zoom]`.
 *   `legend` adds one with that title.
 */
export async function perform(example, setting) {
  const { data = 'flights', file = 'us-flights.csv', legend } = setting;
  const shapes = await baseMap();
  const layers = [];
  CanvasFlowmapLayer.addInitHook(function () {
    layers.push(this);
  });
  globalThis.data = await DATA[data]();
  globalThis.file = new File([await load(file)], file);
  globalThis.whenStaged = () => Promise.all(layers.map((layer) => layer.whenRendered()));
  defineLazily('map', () => createMap(shapes, setting));
  defineLazily('layer', () => new CanvasFlowmapLayer(globalThis.data).addTo(globalThis.map));
  await import(example);
  if (legend) new LegendControl(layers.at(-1), { title: legend, placesTitle: false }).addTo(globalThis.map);
  while (!layers.length) await new Promise(requestAnimationFrame);
}
