import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { build } from 'esbuild';
import { launchChromium } from '../scripts/chromium.mjs';
import { serve } from '../demos/serve.mjs';
import { BenchPage } from './BenchPage.mjs';

// Isolation gives performance.now() its fine resolution.
const HEADERS = {
  'cross-origin-opener-policy': 'same-origin',
  'cross-origin-embedder-policy': 'require-corp',
};

/** One build in a browser of its own, with one page at a time, so that traces and memory hold nothing else. */
export class Session {
  #webGlBrowser;
  #page;

  static async start(dist, dataFile) {
    const server = await serve({ folders: ['bench', 'demos'], headers: HEADERS });
    return Object.assign(new Session(), { dist, dataFile, server, browser: await launchChromium() });
  }

  /** A fresh page in place of the last. */
  async open(module, { width = 1280, height = 720, ratio = 1, script = 'leaflet-flowmap.full.js' } = {}) {
    await this.closePage();
    const isWebGl = module === 'flowmapGl';
    if (isWebGl) this.#webGlBrowser ??= await launchChromium(['--enable-unsafe-swiftshader']);
    const browser = isWebGl ? this.#webGlBrowser : this.browser;
    const page = await browser.newPage({ viewport: { width, height }, deviceScaleFactor: ratio });
    page.on('pageerror', (error) => console.error(error));
    await page.route('**/given-file', (route) => route.fulfill({ path: this.dataFile }));
    await page.route('**/dist/leaflet-flowmap.full.js', (route) =>
      route.fulfill({ path: join(this.dist, script) }),
    );
    if (isWebGl || module === 'forceBundling') await serveBundled(page, `${module}.js`);
    await page.goto(`${this.server.url}/bench/index.html`);
    return (this.#page = new BenchPage(page, await page.context().newCDPSession(page), module));
  }

  /** A fresh page that shows a scene. */
  async openLayer(scene, { module = 'layer', symbols = 'default', options, view, screen } = {}) {
    const page = await this.open(module, screen);
    await page.call('prepare', scene, view);
    page.loadTime = await page.call('load', symbols, options);
    return page;
  }

  /** A new browser in place of the last, which has compiled nothing and loaded no font. */
  async restart() {
    await this.closePage();
    await this.browser.close();
    this.browser = await launchChromium();
  }

  async closePage() {
    await this.#page?.close();
    this.#page = undefined;
  }

  async close() {
    await Promise.all([this.browser.close(), this.#webGlBrowser?.close()]);
    this.server.close();
  }
}

async function serveBundled(page, file) {
  const entryPoints = [fileURLToPath(new URL(file, import.meta.url))];
  const { outputFiles } = await build({ entryPoints, bundle: true, format: 'esm', write: false });
  await page.route(`**/${file}`, (route) =>
    route.fulfill({ body: outputFiles[0].text, contentType: 'text/javascript' }),
  );
}
