import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';
import { file, ViewerPage } from '../support/viewer.js';

const read = (path) => readFileSync(path, 'utf8');
const SCRIPTS = { core: 'dist/leaflet-flowmap.js', full: 'dist/leaflet-flowmap.full.js' };
const LEAFLET = '<script src="/node_modules/leaflet/dist/leaflet.js"></script>';
const HELPERS = `<link rel="stylesheet" href="/node_modules/leaflet/dist/leaflet.css">
  <script type="module" src="/test/support/page.js"></script>
  <script type="module" src="/test/support/large.js"></script>`;
/** RequireJS, and the globals of Electron and of test runners. Any use of them is noted in `touched`. */
const LOADERS = `
  <script src="/watch.js"></script>
  <script src="/node_modules/requirejs/require.js"></script>
  <script src="/forget.js"></script>`;
const LOADER_FILES = {
  'watch.js': `
    window.touched = [];
    for (let [name, value] of Object.entries({ define: undefined, module: { exports: {} }, exports: {} })) {
      const get = () => (touched.push(name), value);
      Object.defineProperty(window, name, { get, set: (next) => (touched.push(name), (value = next)) });
    }`,
  'forget.js': 'touched.length = 0;',
};

/** What was touched, and whether the page's own modules still load. */
const loaderState = (page) =>
  page.evaluate(async () => {
    const touched = [...window.touched];
    window.define('answer', () => 42);
    return [touched, await new Promise((...ends) => window.require(['answer'], ...ends))];
  });

/** Runs in the page. The picture has to come from a worker, and to be the one that the page paints. */
async function paintInWorker() {
  const rows = t.many(30_000);
  const fromWorker = await t.pictureOf(rows, t.FAINT);
  const answer = await new Promise((resolve) => {
    t.workers[0].addEventListener('message', ({ data }) => resolve(data));
    t.workers[0].postMessage('ping');
    setTimeout(resolve, 10_000, 'silence');
  });
  const { inked, most } = t.difference(fromWorker, await t.pictureOf(rows, { ...t.FAINT, worker: false }));
  return [t.orders.includes('paint'), answer, inked > 50_000, most];
}

describe('the scripts', () => {
  const { visit } = useBrowser();
  const show = (head, files) =>
    visit('page.html', {
      body: `<!doctype html>${head}<body></body>`,
      files,
      viewport: { width: 600, height: 400 },
    });

  for (const [name, path] of Object.entries(SCRIPTS)) {
    it(`leave the page’s loaders alone: ${name}`, async () => {
      const page = await show(`${LEAFLET}${LOADERS}<script src="/${path}"></script>${HELPERS}`, LOADER_FILES);
      const count = await page.evaluate(async () => {
        const { readFlows } = L.Flowmap;
        const texts = ['from,to\nPeru,Chile', `var flows = [{ from: 'Peru', to: 'Chile' }];`];
        const read = readFlows && (await Promise.all(texts.map((text) => readFlows(new File([text], 'a')))));
        await t.add(read ? read[1].data : [t.row(10, 10, 200, 200)]);
        return t.layer.getLocations().length;
      });
      expect([count, await loaderState(page)]).to.deep.equal([2, [[], 42]]);
    });

    it(`start their worker from an inline module, where eval is forbidden: ${name}`, async () => {
      const policy = `script-src 'self' 'unsafe-inline' 'wasm-unsafe-eval'; worker-src blob:`;
      const page = await show(`<meta http-equiv="content-security-policy" content="${policy}">
        ${LEAFLET}${HELPERS}<script type="module">${read(path)}</script>`);
      expect(await page.evaluate(paintInWorker)).to.deep.equal([true, 'pong', true, 0]);
    });
  }

  it('read numbers on a page in another charset', async () => {
    const page = await show(
      `<meta charset="windows-1252">${LEAFLET}<script src="/${SCRIPTS.full}"></script>`,
    );
    const total = await page.evaluate(async () => {
      const { data, layerOptions } = await L.Flowmap.readFlows('from,to,trips\nPeru,Chile,12’500');
      return L.canvasFlowmapLayer(data, layerOptions).getLocations()[0].outgoing;
    });
    expect(total).to.equal(12_500);
  });

  it('of the viewer and of a saved page leave the page’s loaders alone', async () => {
    const withLoaders = (html) => html.replace(/<script/, `${LOADERS}<script`);
    const files = LOADER_FILES;
    const body = withLoaders(read('dist/viewer/index.html').replace(/data-sample="[^"]*"/, ''));
    const viewer = new ViewerPage(await visit('dist/viewer/index.html', { body, files }));
    await viewer.drop(file('a.csv', 'from,to,n / Peru,Chile,3'));
    const saved = (await viewer.save('Web page')).buffer.toString();
    expect(await loaderState(viewer.page)).to.deep.equal([[], 42]);

    const page = await visit('saved.html', { body: withLoaders(saved), files, bypassCSP: true });
    await page.locator('.leaflet-flowmap-flows').waitFor();
    expect(await loaderState(page)).to.deep.equal([[], 42]);
  });
});
