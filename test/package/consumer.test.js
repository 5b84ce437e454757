import { execFileSync } from 'node:child_process';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect } from 'chai';
import { build, preview } from 'vite';
import { useBrowser } from '../support/browser.js';
import { examples } from '../support/manual.js';

const { devDependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
const bin = (name) => resolve('node_modules/.bin', name);
// The outer npm's and mocha's settings must not leak into the consumer's commands.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(npm_(package|lifecycle|config_local)|NODE_OPTIONS)/.test(name),
  ),
);

function run(cwd, command, ...args) {
  try {
    return execFileSync(command, args, { cwd, env, encoding: 'utf8', stdio: 'pipe' });
  } catch (error) {
    throw new Error(`${command} ${args.join(' ')}\n${error.stdout}${error.stderr}`, { cause: error });
  }
}

const GLOBALS = `
  declare const map: import('leaflet').Map;
  declare const layer: import('leaflet-flowmap').CanvasFlowmapLayer;
  declare const data: import('leaflet-flowmap').FlowData;
  declare const file: File;
  declare module '*.css';`;

const TYPED_USE = `
  import L from 'leaflet';
  import Layer, { canvasFlowmapLayer, type FlowFeature } from 'leaflet-flowmap';
  import { toSVG } from 'leaflet-flowmap/export';

  const flows: Layer = L.canvasFlowmapLayer([], { valueField: 'count', onEachFeature: (_, marker) => marker.bindPopup('a') });
  const group: L.GeoJSON = new L.CanvasFlowmapLayer().on('flowclick', (event) => event.feature satisfies FlowFeature).addTo(map);
  L.control.layers({}, { flows, group });
  flows.on('popupopen', (event) => event.popup.close()).off('renderend');
  toSVG(flows) satisfies string;
  // @ts-expect-error An unknown curve.
  canvasFlowmapLayer([], { curve: 'wiggly' });
  // @ts-expect-error An unknown mode.
  flows.selectFeaturesForPathDisplay([], 'NEW');`;

const REACT_APP = `
  import { StrictMode, useState } from 'react';
  import { createRoot } from 'react-dom/client';
  import { MapContainer } from 'react-leaflet';
  import 'leaflet/dist/leaflet.css';
  import { Flows } from './Flows.jsx';

  const options = { valueField: 'count', locationLabels: true, keyboard: true };
  const to = (name) => [{ origin_lon: 2, origin_lat: 48, origin_name: name, destination_lon: 13, destination_lat: 52, count: 9 }];
  function App() {
    const [data, setData] = useState(to('First'));
    return <>
      <button onClick={() => setData(to('Second'))}>Change</button>
      <button onClick={() => setData(null)}>Remove</button>
      <MapContainer center={[49, 6]} zoom={5} style={{ height: 400 }}>{data && <Flows data={data} options={options} />}</MapContainer>
    </>;
  }
  createRoot(document.querySelector('#map')).render(<StrictMode><App /></StrictMode>);`;

const SIDE_EFFECT = `
  import L from 'leaflet';
  import 'leaflet/dist/leaflet.css';
  import 'leaflet-flowmap';
  L.canvasFlowmapLayer([{ origin_lon: 2, origin_lat: 48, destination_lon: 13, destination_lat: 52 }]).addTo(L.map('map').setView([49, 6], 5));`;

const LEAFLET_2 = `
  import { Map } from 'leaflet';
  import 'leaflet/dist/leaflet.css';
  import Layer from 'leaflet-flowmap';
  new Layer([{ origin_lon: 2, origin_lat: 48, destination_lon: 13, destination_lat: 52 }]).addTo(new Map('map').setView([49, 6], 5));`;

describe('the package, installed outside the checkout', function () {
  this.timeout(600_000);
  const { visit } = useBrowser();
  let root, app, tarball;
  const servers = [];
  const write = (name, text) => writeFileSync(join(app, name), text);

  function install(name, ...packages) {
    const folder = join(root, name);
    mkdirSync(folder);
    writeFileSync(join(folder, 'package.json'), '{ "private": true, "type": "module" }');
    run(folder, 'npm', 'install', '--prefer-offline', '--no-audit', ...packages);
    return folder;
  }

  before(() => {
    root = mkdtempSync(join(tmpdir(), 'leaflet-flowmap-'));
    run('.', 'npm', 'pack', '--ignore-scripts', '--pack-destination', root);
    tarball = join(root, `leaflet-flowmap-${JSON.parse(readFileSync('package.json', 'utf8')).version}.tgz`);
    app = install(
      'app',
      tarball,
      ...['leaflet', 'react', 'react-dom', 'react-leaflet'].map((name) => `${name}@${devDependencies[name]}`),
    );
    for (const { name, code } of examples) if (name) write(name, code);
  });
  after(async () => {
    await Promise.all(servers.map((server) => server.close()));
    rmSync(root, { recursive: true });
  });

  async function serveFolder(folder, outDir) {
    servers.push(
      await preview({
        root: folder,
        logLevel: 'silent',
        build: { outDir },
        preview: { host: '127.0.0.1', port: 0 },
      }),
    );
    return servers.at(-1).resolvedUrls.local[0];
  }

  /** React's development build, since only that mounts twice under StrictMode. */
  async function visitBundled(entry, folder = app) {
    writeFileSync(
      join(folder, 'index.html'),
      `<link rel="icon" href="data:,"><div id="map" style="height:400px"></div><script type="module" src="./${entry}"></script>`,
    );
    await build({ root: folder, logLevel: 'error', define: { 'process.env.NODE_ENV': '"development"' } });
    return visit(await serveFolder(folder, 'dist'));
  }

  async function expectFlows(page) {
    const canvas = page.locator('.leaflet-flowmap-flows');
    await canvas.waitFor();
    const painted = await canvas.evaluate(
      (c) =>
        c
          .getContext('2d')
          .getImageData(0, 0, c.width, c.height)
          .data.filter((value, i) => i % 4 === 3 && value > 60).length,
    );
    expect(painted).to.be.above(200);
  }

  it('satisfies publint and arethetypeswrong', () => {
    expect(run('.', bin('publint'), 'run', tarball, '--strict')).to.include('All good');
    expect(run('.', bin('attw'), tarball)).to.include('No problems found');
  });

  it('type-checks a consumer, as a module and as CommonJS, and every example of the manual', () => {
    const scripts = examples.filter(({ language }) => language === 'js');
    scripts.forEach(({ code }, i) => write(`example${i}.ts`, `${code}\nexport {};`));
    write('globals.d.ts', GLOBALS);
    write('use.ts', TYPED_USE);
    write('use.cts', TYPED_USE);
    const check = (...files) =>
      run(
        app,
        bin('tsc'),
        '--noEmit',
        '--strict',
        '--module',
        'nodenext',
        '--target',
        'es2022',
        'globals.d.ts',
        ...files,
      );
    expect(scripts.length).to.be.above(10);
    expect(check('use.ts', ...scripts.map((_, i) => `example${i}.ts`))).to.equal('');
    expect(check('use.cts', 'use.ts')).to.equal('');
  });

  it('reads a file in plain Node, by import and by require', () => {
    const use = `.readFlows('from_lat,from_lon,to_lat,to_lon,trips\\n1,2,3,4,5')).layerOptions.valueField)`;
    expect(
      run(
        app,
        'node',
        '--input-type=module',
        '-e',
        `console.log((await (await import('leaflet-flowmap/csv'))${use}`,
      ),
    ).to.equal('trips\n');
    expect(
      run(
        app,
        'node',
        '--input-type=commonjs',
        '-e',
        `(async () => console.log((await require('leaflet-flowmap/csv')${use})()`,
      ),
    ).to.equal('trips\n');
  });

  it('runs the README’s page', async () => {
    const [{ code }] = examples.filter(({ language }) => language === 'html');
    // The tests reach no tile server.
    write('readme.html', `<link rel="icon" href="data:,">${code.replace(/https:\/\/tile[^']+/, 'data:,')}`);
    await expectFlows(await visit(`${await serveFolder(app, '.')}readme.html`));
  });

  it('runs the Vite recipe', async () => {
    const page = await visitBundled('main.js');
    await expectFlows(page);
    expect(await page.getByRole('group', { name: 'Legend' }).innerText()).to.include('90');
  });

  it('adds its factory to Leaflet when imported for its side effect, or required', async () => {
    write('effect.js', SIDE_EFFECT);
    write(
      'effect.cjs',
      SIDE_EFFECT.replace(/import L from ('leaflet')/, 'const L = require($1)').replace(
        /import ('.*')/g,
        'require($1)',
      ),
    );
    await expectFlows(await visitBundled('effect.js'));
    await expectFlows(await visitBundled('effect.cjs'));
  });

  it('runs the React recipe under StrictMode, with changing data', async () => {
    write('app.jsx', REACT_APP);
    const page = await visitBundled('app.jsx');
    const spoken = async () => (
      await page.getByRole('application').focus(),
      await page.getByRole('application').press('Home'),
      page.locator('[aria-live]').textContent()
    );
    await expectFlows(page);
    expect(await spoken()).to.match(/^First/);
    await page.getByText('Change').click();
    expect(await spoken()).to.match(/^Second/);
    expect(await page.locator('.leaflet-flowmap').count()).to.equal(1);
    await page.getByText('Remove').click();
    expect(await page.locator('canvas').count()).to.equal(0);
  });

  it('installs from a git URL, and bundles with Leaflet 2', async () => {
    const repository = join(root, 'repository');
    const files = run('.', 'git', 'ls-files', '--cached', '--others', '--exclude-standard')
      .trim()
      .split('\n');
    for (const file of files.filter(existsSync)) cpSync(file, join(repository, file));
    for (const command of [
      'init',
      'add .',
      '-c user.name=test -c user.email=test@example.org commit -m test',
    ])
      run(repository, 'git', ...command.split(' '));
    const folder = install(
      'from-git',
      `git+${pathToFileURL(repository)}`,
      devDependencies['leaflet-2'].replace('npm:', ''),
    );
    writeFileSync(join(folder, 'main.js'), LEAFLET_2);
    await expectFlows(await visitBundled('main.js', folder));
  });
});
