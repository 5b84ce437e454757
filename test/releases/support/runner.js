// Runs programs on the scripts of one build. All that share a Leaflet and a script share a page.
import { accessSync } from 'node:fs';
import { join } from 'node:path';
import { serve } from '../../../demos/serve.mjs';
import { launchShell } from '../../../scripts/chromium.mjs';

const LEAFLETS = { 1: ['leaflet', 'leaflet.js'], 2: ['leaflet-2', 'leaflet-global.js'] };
const SCRIPTS = { full: 'leaflet-flowmap.full.js', core: 'leaflet-flowmap.js' };
const VIEWPORT = { width: 1200, height: 800 };
const PATIENCE = 50_000;

/** Runs in the page. Numbers are rounded, since their last digits depend on the order of operations. */
async function runInPage({ file, release, name }) {
  const { cleanUp, warnings } = await import('/test/releases/support/kit.js');
  const { default: programs } = await import(`/test/releases/programs/${file}`);
  const plain = (_, value) => {
    if (typeof value !== 'number') return value === undefined ? 'undefined' : value;
    return Number.isFinite(value) ? +value.toFixed(6) : `${value}`;
  };
  console.warn = (message) => warnings.push(`${message}`);
  try {
    return JSON.stringify(await programs[release][name](), plain);
  } finally {
    cleanUp();
  }
}

async function openPage(browser, url, dist, { leaflet, script }) {
  const page = await browser.newPage({ viewport: VIEWPORT, locale: 'en-US', timezoneId: 'Asia/Tokyo' });
  const errors = [];
  page.on('pageerror', (error) => errors.push(error.stack));
  page.on('console', (message) => message.type() === 'error' && errors.push(message.text()));

  const session = await page.context().newCDPSession(page);
  const devices = { page, mouse: page.mouse, keyboard: page.keyboard };
  await page.exposeFunction('drive', (device, action, ...values) => devices[device][action](...values));
  await page.exposeFunction('screenshot', async (width, height) => {
    const clip = { x: 0, y: 0, width, height, scale: 1 };
    return (await session.send('Page.captureScreenshot', { clip, optimizeForSpeed: true })).data;
  });

  const [folder, file] = LEAFLETS[leaflet];
  const body = `<!doctype html><html lang="en"><meta charset="utf-8"><title>Programs</title>
    <link rel="stylesheet" href="/node_modules/${folder}/dist/leaflet.css">
    <script src="/node_modules/${folder}/dist/${file}"></script><script src="/build.js"></script>
    <body style="margin: 0"></body></html>`;
  await page.route('**/build.js', (route) => route.fulfill({ path: join(dist, SCRIPTS[script]) }));
  await page.route('**/programs.html', (route) => route.fulfill({ body, contentType: 'text/html' }));
  await page.goto(`${url}/programs.html`);
  await session.send('Emulation.setDefaultBackgroundColorOverride', { color: { r: 0, g: 0, b: 0, a: 0 } });
  return { page, errors };
}

export async function startRunner(dist) {
  // Without its script, each program would wait for its time-out.
  for (const script of Object.values(SCRIPTS)) accessSync(join(dist, script));
  const [browser, server] = await Promise.all([launchShell(), serve({ folders: ['test'] })]);
  const hosts = new Map();

  /** The program's result. It fails if the program throws or hangs, or the page logs an error. */
  async function run({ file, since, name, leaflet = 1, script = 'full' }) {
    const key = `${leaflet} ${script}`;
    if (!hosts.has(key)) hosts.set(key, await openPage(browser, server.url, dist, { leaflet, script }));
    const { page, errors } = hosts.get(key);
    const watchdog = setTimeout(() => page.close(), PATIENCE);
    try {
      const result = await page.evaluate(runInPage, { file, release: since, name });
      await page.mouse.move(VIEWPORT.width - 1, VIEWPORT.height - 1);
      if (errors.length) throw new Error(errors.join('\n'));
      return JSON.parse(result);
    } catch (error) {
      // What a failed program leaves behind must not fail the next.
      hosts.delete(key);
      await page.close();
      throw error;
    } finally {
      clearTimeout(watchdog);
    }
  }
  return { run, close: () => Promise.all([browser.close(), server.close()]) };
}
