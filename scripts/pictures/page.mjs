import { existsSync, readFileSync } from 'node:fs';
import sharp from 'sharp';
import { STEPS } from './steps.mjs';
import { STRIPS } from './strips.mjs';

const ORIGIN = 'http://manual.localhost';
const SIZE = [900, 500];
const TAG_SCRIPT = '<script src="dist/flow-map.js"></script>';
const FRAME_GAP = 6;
const PATIENCE_MS = 120_000;

const entryPoints = Object.entries(JSON.parse(readFileSync('package.json', 'utf8')).exports)
  .filter(([, target]) => target.import)
  .map(([path, target]) => [`leaflet-flowmap${path.slice(1)}`, target.import.default]);
const imports = {
  ...Object.fromEntries(entryPoints),
  leaflet: './node_modules/leaflet/dist/leaflet-src.esm.js',
};
const STAGE = `<link rel="stylesheet" href="node_modules/leaflet/dist/leaflet.css">
<script type="importmap">${JSON.stringify({ imports })}</script>
<script src="node_modules/topojson-client/dist/topojson-client.js"></script>
<script src="node_modules/papaparse/papaparse.js"></script>`;

/** The page finds the checkout, also as an installed package, and the sample data beside itself. */
async function serve(page, html, script) {
  await page.route('**', (route) => {
    const { origin, pathname } = new URL(route.request().url());
    if (origin !== ORIGIN) return route.abort();
    if (pathname === '/')
      return route.fulfill({
        contentType: 'text/html; charset=utf-8',
        body: `<!doctype html><body style="margin:0">${html}`,
      });
    if (pathname === '/example.js') return route.fulfill({ contentType: 'text/javascript', body: script });
    const own = pathname.replace('/node_modules/leaflet-flowmap', '');
    const path = [`.${own}`, `data${own}`].find((file) => existsSync(file));
    return route.fulfill(path ? { path } : { status: 404 });
  });
  await page.goto(ORIGIN);
}

async function runScript(page, { code, setting }) {
  await serve(page, STAGE, code);
  await page.evaluate(async (setting) => {
    const { perform } = await import('/scripts/pictures/stage.mjs');
    await perform('/example.js', setting);
  }, setting);
}

async function runMarkup(page, { code }) {
  await serve(page, code.includes('<script src') ? code : TAG_SCRIPT + code);
  await page.waitForFunction(() =>
    [...document.querySelectorAll('flow-map')].every((tag) => tag.flowMap?.layer),
  );
}

const RUNNERS = { js: runScript, html: runMarkup };

/** Waits until two screenshots in a row are the same, since fades and tweens have no event. */
async function atRest(page) {
  await page.evaluate(() =>
    Promise.all([
      globalThis.whenStaged?.(),
      ...[...document.querySelectorAll('flow-map')].map((tag) => tag.flowMap.layer.whenRendered()),
    ]),
  );
  const deadline = Date.now() + PATIENCE_MS;
  let last = await page.screenshot();
  while (Date.now() < deadline) {
    await page.waitForTimeout(500);
    const next = await page.screenshot();
    if (next.equals(last)) return next;
    last = next;
  }
  throw new Error('The page never came to rest.');
}

function showCaption(text) {
  document.getElementById('caption')?.remove();
  const caption = Object.assign(document.createElement('div'), { id: 'caption', textContent: text });
  caption.style.cssText =
    'position:fixed;z-index:2000;top:0;left:0;padding:3px 8px;background:white;color:#222;font:13px sans-serif';
  document.body.append(caption);
}

async function stripOf(page, frames) {
  const { width, height } = page.viewportSize();
  const images = [];
  for (const [caption, [action, argument]] of Object.entries(frames)) {
    await page.evaluate(action, argument);
    await page.evaluate(showCaption, caption);
    images.push({ input: await atRest(page), left: images.length * (width + FRAME_GAP), top: 0 });
  }
  const create = { width: images.at(-1).left + width, height, channels: 3, background: 'white' };
  return sharp({ create }).composite(images).png().toBuffer();
}

/** Runs an example and its steps in a browser, and returns a screenshot. A warning fails it. */
export async function pictureOfPage(browser, picture) {
  const [width, height] = picture.setting.size ?? SIZE;
  const page = await browser.newPage({ viewport: { width, height }, locale: 'en-US', timezoneId: 'UTC' });
  page.setDefaultTimeout(PATIENCE_MS);
  const complaints = [];
  page.on('pageerror', (error) => complaints.push(error.message));
  page.on('console', (message) => {
    if (['warning', 'error'].includes(message.type())) complaints.push(message.text());
  });
  await (picture.code ? RUNNERS[picture.language](page, picture) : serve(page, ''));
  await STEPS[picture.name]?.(page, ORIGIN);
  const strip = STRIPS[picture.name];
  const image = await (strip ? stripOf(page, strip) : atRest(page));
  await page.close();
  if (complaints.length) throw new Error(`${picture.name}: ${complaints.join('\n')}`);
  return image;
}
