import { mkdirSync, readFileSync, renameSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { devDependencies, expectFlows, run, useConsumers, writeFiles } from '../support/consumer.js';

const LEAFLET = `leaflet@${devDependencies.leaflet}`;
const ROWS = `[{ origin_lon: 2, origin_lat: 48, origin_name: 'First', destination_lon: 13, destination_lat: 52, count: 9 }]`;
const OPTIONS = `{ valueField: 'count', keyboard: true }`;

const VUE_APP = `
  <script setup>
  import { reactive, ref } from 'vue';
  import Flows from './Flows.vue';
  const [data, options, isShown] = [reactive(${ROWS}), reactive(${OPTIONS}), ref(true)];
  </script>
  <template>
    <button @click="data[0].origin_name = 'Second'">Change</button>
    <button @click="isShown = false">Remove</button>
    <Flows v-if="isShown" :data :options />
  </template>`;

const SVELTE_APP = `
  <script>
  import Flows from './Flows.svelte';
  let data = $state(${ROWS});
  let options = $state(${OPTIONS});
  let isShown = $state(true);
  </script>
  <button onclick={() => (data[0].origin_name = 'Second')}>Change</button>
  <button onclick={() => (isShown = false)}>Remove</button>
  {#if isShown}<Flows {data} {options} />{/if}`;

const NEXT_MAP = `
  import { MapContainer } from 'react-leaflet';
  import 'leaflet/dist/leaflet.css';
  import { Flows } from '../Flows.jsx';
  const data = ${ROWS};
  export default function FlowMap() {
    return <MapContainer center={[49, 6]} zoom={5} style={{ height: 400 }}><Flows data={data} options={${OPTIONS}} /></MapContainer>;
  }`;

const WEBPACK_APP = `
  import L from 'leaflet';
  import { canvasFlowmapLayer } from 'leaflet-flowmap';
  import { LegendControl } from 'leaflet-flowmap/controls';
  import { readFlows } from 'leaflet-flowmap/csv';
  import { FlowEditor } from 'leaflet-flowmap/edit';
  import 'leaflet-flowmap/element';
  import { toSVG } from 'leaflet-flowmap/export';
  const lines = Array.from({ length: 6000 }, (_, i) => [48, 2 + (i % 90) / 9, 52, 3 + (i % 70) / 7, 90].join());
  readFlows(['from_lat,from_lon,to_lat,to_lon,trips', ...lines].join('\\n')).then(async ({ data, layerOptions }) => {
    const map = L.map('map').setView([49, 6], 5);
    const layer = canvasFlowmapLayer(data, layerOptions).addTo(map);
    new LegendControl(layer).addTo(map);
    new FlowEditor(layer).enable();
    await layer.whenRendered();
    await readFlows('from,to\\nPeru,Chile');
    await readFlows('from,to\\nLyon,Milan\\nLyon,Munich');
    document.title = toSVG(layer).slice(0, 4);
  });`;

const JEST_TEST = `
  const L = require('leaflet');
  const { canvasFlowmapLayer } = require('leaflet-flowmap');
  const { LegendControl, TimeControl } = require('leaflet-flowmap/controls');
  const { FlowEditor } = require('leaflet-flowmap/edit');
  const { toSVG } = require('leaflet-flowmap/export');
  const warn = jest.spyOn(console, 'warn').mockImplementation(() => {});
  const error = jest.spyOn(console, 'error').mockImplementation(() => {});

  test.each([
    [2, {}],
    [2, { style: { radius: 4 }, animationStarted: true, pathProperties: { type: 'simple', symbol: { strokeStyle: 'teal' } } }],
    [2, { canvasBezierStyle: { type: 'continuous', field: 'count', colors: ['var(--a, red)', 'oklch(60% 0.1 20)'] } }],
    [3000, { valueField: 'count', timeField: 'count', locationLabels: true, keyboard: true }],
  ])('mounts %i flows with %j', async (count, options) => {
    const rows = Array.from({ length: count }, (_, i) => ({ ...${ROWS}[0], origin_lon: i / 1000, count: 1 + i }));
    const map = L.map(document.body.appendChild(document.createElement('div'))).setView([49, 6], 5);
    const layer = canvasFlowmapLayer(rows, options).addTo(map);
    map.addControl(new LegendControl(layer)).addControl(new TimeControl(layer));
    new FlowEditor(layer).enable();
    await layer.whenRendered();
    layer.on('click', (event) => layer.selectFeaturesForPathDisplay(event.sharedOriginFeatures));
    layer.getLayers().find(({ feature }) => feature.properties.isOrigin).fire('click', {}, true);
    map.setZoom(6);
    await layer.whenRendered();
    expect([layer.getLayers().length, layer.getSelectedFeatures().length]).toEqual([count + 1, 1]);
    expect(toSVG(layer)).toMatch(/^<svg/);
    map.remove();
    expect(warn.mock.calls.flat()).toEqual([expect.stringContaining('no 2D canvas')]);
    expect(error.mock.calls).toEqual([]);
  });`;

describe('the package in', function () {
  this.timeout(600_000);
  const { tarball, install, serveFolder, visit, visitBundled } = useConsumers();
  const binOf = (folder, name) => join(folder, 'node_modules/.bin', name);

  async function expectLiveComponent(page) {
    const spoken = async () => {
      await page.getByRole('application').press('Home');
      return page.locator('[aria-live]').textContent();
    };
    await expectFlows(page);
    expect(await spoken()).to.match(/^First/);
    await page.getByText('Change').click();
    expect(await spoken()).to.match(/^Second/);
    await page.getByText('Remove').click();
    expect(await page.locator('canvas').count()).to.equal(0);
  }

  it('Vue, by the recipe', async () => {
    const folder = install(
      'vue',
      tarball(),
      LEAFLET,
      `vue@${devDependencies.vue}`,
      '@vitejs/plugin-vue@6.1.2',
    );
    writeFiles(folder, {
      'vite.config.js': `import vue from '@vitejs/plugin-vue'; export default { plugins: [vue()] };`,
      'App.vue': VUE_APP,
      'app.js': `import { createApp } from 'vue'; import App from './App.vue'; createApp(App).mount('#map');`,
    });
    await expectLiveComponent(await visitBundled(folder, 'app.js'));
  });

  it('Svelte, by the recipe', async () => {
    const folder = install(
      'svelte',
      tarball(),
      LEAFLET,
      'svelte@5.61.1',
      '@sveltejs/vite-plugin-svelte@7.3.3',
    );
    writeFiles(folder, {
      'vite.config.js': `import { svelte } from '@sveltejs/vite-plugin-svelte'; export default { plugins: [svelte()] };`,
      'App.svelte': SVELTE_APP,
      'app.js': `import { mount } from 'svelte'; import App from './App.svelte'; mount(App, { target: document.body });`,
    });
    await expectLiveComponent(await visitBundled(folder, 'app.js'));
  });

  it('Next.js, by the recipe', async () => {
    const react = ['react', 'react-dom', 'react-leaflet'].map((name) => `${name}@${devDependencies[name]}`);
    const folder = install('next', tarball(), LEAFLET, 'next@16.5.2', ...react);
    mkdirSync(join(folder, 'app'));
    renameSync(join(folder, 'page.jsx'), join(folder, 'app/page.jsx'));
    writeFiles(folder, {
      'next.config.js': `export default { output: 'export' };`,
      'app/FlowMap.jsx': NEXT_MAP,
      'app/layout.jsx': `export const metadata = { icons: 'data:,' };
        export default function Layout({ children }) { return <html><body>{children}</body></html>; }`,
    });
    run(folder, binOf(folder, 'next'), 'build');
    await expectFlows(await visit(await serveFolder(folder, 'out')));
  });

  it('webpack 4, with every entry point', async () => {
    const folder = install('webpack', tarball(), LEAFLET, 'webpack@4.47.0', 'webpack-cli@3.3.12');
    writeFiles(folder, { 'app.js': WEBPACK_APP });
    const log = run(folder, binOf(folder, 'webpack'), './app.js', '--mode=production', '--display=minimal');
    expect(log).not.to.match(/ERROR|not found/);
    const css = readFileSync('node_modules/leaflet/dist/leaflet.css', 'utf8');
    writeFiles(folder, {
      'dist/index.html': `<link rel="icon" href="data:,"><style>${css}</style><div id="map" style="height:400px"></div><script src="main.js"></script>`,
    });
    const page = await visit(await serveFolder(folder, 'dist'));
    await page.waitForFunction(() => document.title === '<svg');
    await expectFlows(page);
  });

  it('Jest with jsdom', () => {
    const folder = install('jest', tarball(), LEAFLET, 'jest@30.5.2', 'jest-environment-jsdom@30');
    writeFiles(folder, { 'map.test.cjs': JEST_TEST });
    const report = JSON.parse(run(folder, binOf(folder, 'jest'), '--env=jsdom', '--json', '--transform={}'));
    expect([report.numPassedTests, report.numFailedTests]).to.deep.equal([4, 0]);
  });
});
