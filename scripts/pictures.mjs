// Draws the manual's pictures of the sample flights: `npm run pictures`.
import { readFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import sharp from 'sharp';
import { feature } from 'topojson-client';
import { launchShell } from './chromium.mjs';

const atlas = createRequire(import.meta.url)('us-atlas/states-10m.json');

const PICTURES = {
  'busiest-routes': { options: { twoWayFlows: 'sum', maxFlows: 50, curve: 'auto', locationLabels: true } },
  'denver-tree': { options: { theme: 'dark', curve: 'tree', locationLabels: { max: 14 } }, origin: 'DEN' },
  'place-control': {
    options: { maxFlows: 150, selectOn: 'click', locationLabels: { max: 20 } },
    place: 'DEN',
  },
};

async function draw({ text, states, options, origin, place }) {
  const [sea, land, border] =
    options.theme === 'dark' ? ['#0b1118', '#1b2530', '#34424f'] : ['#dde7ee', '#f7f6f2', '#c9ccd0'];
  const container = document.body.appendChild(document.createElement('div'));
  container.style.cssText = `position:fixed;inset:0;background:${sea}`;
  const map = L.map(container, { zoomSnap: 0, zoomControl: false, attributionControl: false });
  map.setView([38, place ? -85 : -95.5], place ? 4 : 4.4).createPane('land').style.zIndex = 200;
  const style = { color: border, weight: 0.6, fillColor: land, fillOpacity: 1 };
  L.geoJSON(states, { pane: 'land', style }).addTo(map);
  const { data, layerOptions } = await L.Flowmap.readFlows(text);
  const layer = L.canvasFlowmapLayer(data, { ...layerOptions, ...options });
  if (origin) {
    const flows = layer.getSelectedFeatures().map(({ properties }) => ({ ...properties }));
    layer.setData(flows.filter((flow) => flow.origin_id === origin));
  }
  new L.Flowmap.LegendControl(layer, { title: 'Flights in 2008', placesTitle: false }).addTo(map);
  layer.addTo(map);
  if (place) new L.Flowmap.PlaceControl(layer).addTo(map).setPlace(place);
  await layer.whenRendered();
}

const browser = await launchShell();
const inputs = {
  text: readFileSync('data/us-flights.csv', 'utf8'),
  states: feature(atlas, atlas.objects.states),
};
for (const [name, picture] of Object.entries(PICTURES)) {
  const page = await browser.newPage({ viewport: { width: 960, height: 540 } });
  await page.addStyleTag({ path: 'node_modules/leaflet/dist/leaflet.css' });
  for (const path of ['node_modules/leaflet/dist/leaflet.js', 'dist/leaflet-flowmap.full.js'])
    await page.addScriptTag({ path });
  await page.evaluate(draw, { ...inputs, ...picture });
  await sharp(await page.screenshot())
    .png({ palette: true })
    .toFile(`docs/${name}.png`);
}
await browser.close();
