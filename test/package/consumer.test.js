import { cpSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'chai';
import { build } from 'esbuild';
import { parquetWriteBuffer } from 'hyparquet-writer';
import { bin, devDependencies, expectFlows, run, useConsumers } from '../support/consumer.js';
import { examples } from '../support/manual.js';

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

describe('the package, installed outside the checkout', function () {
  this.timeout(600_000);
  const { tarball, install, serveFolder, visit, visitBundled } = useConsumers();
  let app;
  const write = (name, text) => writeFileSync(join(app, name), text);

  before(() => {
    const peers = ['leaflet', 'react', 'react-dom', 'react-leaflet'];
    app = install('app', tarball(), ...peers.map((name) => `${name}@${devDependencies[name]}`));
  });

  it('satisfies publint and arethetypeswrong', () => {
    // It suggests dropping the `browser` field, which is webpack 4's way to the entry points.
    expect(run('.', bin('publint'), 'run', tarball(), '--strict', '--level=warning')).to.include('All good');
    expect(run('.', bin('attw'), tarball())).to.include('No problems found');
  });

  for (const leaflet of [
    `leaflet@${devDependencies.leaflet}`,
    devDependencies['leaflet-2'].replace('npm:', ''),
  ]) {
    it(`type-checks a consumer, as a module and as CommonJS, and the manual's examples, with ${leaflet}`, () => {
      const folder = install(`typed-${leaflet}`, tarball(), leaflet);
      const scripts = examples.filter(({ language }) => ['js', 'ts'].includes(language));
      scripts.forEach(({ code }, i) => writeFileSync(join(folder, `example${i}.ts`), `${code}\nexport {};`));
      cpSync('test/package/typed', folder, { recursive: true });
      cpSync(join(folder, 'use.ts'), join(folder, 'use.cts'));
      const flags = '--noEmit --strict --skipDefaultLibCheck --module nodenext --target es2022'.split(' ');
      const files = ['globals.d.ts', 'use.ts', 'use.cts', ...scripts.map((_, i) => `example${i}.ts`)];
      expect(scripts.length).to.be.above(10);
      expect(run(folder, bin('tsc'), ...flags, ...files)).to.equal('');
    });
  }

  it('reads files in plain Node, by import and by require', () => {
    const columnData = Object.entries({ from: ['01'], to: ['02'], trips: [5] }).map(([name, data]) => ({
      name,
      data,
    }));
    write('flows.parquet', new Uint8Array(parquetWriteBuffer({ columnData })));
    cpSync('test/fixtures/zones-utm32.zip', join(app, 'zones.zip'));
    const use = (load) => `(async () => {
      const [{ readFlows }, { readFileSync }] = [${load}('leaflet-flowmap/csv'), ${load}('node:fs')];
      const zones = await readFlows(readFileSync('flows.parquet'), { locations: readFileSync('zones.zip') });
      const countries = await readFlows('from,to\\nPeru,Chile');
      const cities = await readFlows('from,to\\nLyon,Milan\\nLyon,Munich');
      console.log(zones.layerOptions.valueField, zones.areas.features.length, ...[countries, cities].map(({ data }) => data.locations.length));
    })()`;
    for (const [type, load] of Object.entries({ module: 'await import', commonjs: 'require' }))
      expect(run(app, 'node', `--input-type=${type}`, '-e', use(load))).to.equal('trips 2 2 3\n');
  });

  it('loads the export entry in plain Node, by import and by require', () => {
    const use = (load) => `(async () => console.log(typeof (${load}('leaflet-flowmap/export')).toSVG))()`;
    for (const [type, load] of Object.entries({ module: 'await import', commonjs: 'require' }))
      expect(run(app, 'node', `--input-type=${type}`, '-e', use(load))).to.equal('function\n');
  });

  it('lets a bundler leave the heavy readers and the countries for later', async () => {
    const entryPoints = [join(app, 'node_modules/leaflet-flowmap/dist/esm/csv.js')];
    const { metafile } = await build({
      entryPoints,
      bundle: true,
      splitting: true,
      format: 'esm',
      outdir: app,
      write: false,
      metafile: true,
    });
    const withImports = (file) => [
      file,
      ...metafile.inputs[file].imports
        .filter(({ kind }) => kind === 'import-statement')
        .flatMap(({ path }) => withImports(path)),
    ];
    const textOf = (files) => files.map((file) => readFileSync(file, 'utf8')).join();
    const all = Object.keys(metafile.inputs);
    const [atOnce, whole] = [withImports(all.find((file) => file.endsWith('/csv.js'))), all].map(textOf);
    // Words of saxen, hyparquet, proj4, chardet and fflate, which minifying leaves as they are.
    const ofReaders = [
      'closing tag mismatch',
      'parquet file invalid',
      'Van_der_Grinten',
      'ISO-2022-KR',
      'invalid block type',
    ];
    for (const heavy of [...ofReaders, '"AFG"'])
      expect([atOnce.includes(heavy), whole.includes(heavy)], heavy).to.deep.equal([false, true]);
    expect(readFileSync('dist/leaflet-flowmap.js', 'utf8')).not.to.include('Afghanistan');
  });

  it('runs the page with script tags', async () => {
    const { code } = examples.find(({ name }) => name === 'plain.html');
    // The tests reach no tile server.
    write('plain.html', `<link rel="icon" href="data:,">${code.replace(/https:\/\/tile[^']+/, 'data:,')}`);
    await expectFlows(await visit(`${await serveFolder(app, '.')}plain.html`));
  });

  it('runs the Vite recipe', async () => {
    const page = await visitBundled(app, 'main.js');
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
    await expectFlows(await visitBundled(app, 'effect.js'));
    await expectFlows(await visitBundled(app, 'effect.cjs'));
  });

  it('defines the tag for a bundler, with the tables of places', async () => {
    write(
      'tag.js',
      `import 'leaflet-flowmap/element';
      const tag = document.body.appendChild(document.createElement('flow-map'));
      tag.spec = { data: [{ from: 'Lyon', to: 'Milan', trips: 5 }, { from: 'Lyon', to: 'Munich', trips: 9 }] };`,
    );
    const page = await visitBundled(app, 'tag.js');
    await page.getByText('GeoNames').waitFor();
    expect(await page.locator('flow-map').evaluate((tag) => tag.flowMap.getReport().summary.places)).to.equal(
      3,
    );
  });

  it('runs the React recipe under StrictMode, with changing data', async () => {
    write('app.jsx', REACT_APP);
    const page = await visitBundled(app, 'app.jsx');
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
});
