// Pages with the tag's script.
import sharp from 'sharp';
import { useBrowser } from './browser.js';
import { MOVES } from './maps.js';

export const SCRIPT = '<script src="/dist/flow-map.js"></script>';

/** `heard` lists the events of all tags, as "id type". */
const LISTENER = `<script>
  heard = [];
  for (const type of ['load', 'error', 'question', 'change'])
    document.addEventListener(type, ({ target }) => target.localName === 'flow-map' && heard.push(target.id + ' ' + type), true);
</script>`;

export const settled = (page, count) =>
  page.waitForFunction(
    (count) => window.heard.filter((own) => /load|error/.test(own)).length >= count,
    count,
  );

export function useTags() {
  const { visit } = useBrowser();

  /** Waits until each tag has drawn or failed, or for so many `events`. */
  return async function openTags(markup, { head = SCRIPT, files, events, ...options } = {}) {
    const body = `<!doctype html><html lang="en"><title>Test</title><style>body { margin: 0 }</style>${LISTENER}${head}<body>${markup}`;
    const page = await visit('tags.html', { body, files: { 'moves.csv': MOVES, ...files }, ...options });
    await settled(page, events ?? (await page.locator('flow-map').count()));
    return page;
  };
}

/** Runs a function on the first tag, and waits until it has drawn or failed. */
export async function change(page, action, argument) {
  await page.evaluate(() => (window.heard.length = 0));
  await page.locator('flow-map').first().evaluate(action, argument);
  await settled(page, 1);
}

export const specOf = (page, selector = 'flow-map') =>
  page.locator(selector).evaluate((tag) => tag.flowMap.getSpec());

export const totalsOf = (page) =>
  page.locator('flow-map').evaluateAll((tags) => tags.map((tag) => tag.flowMap?.getReport().summary?.total));

export const fetchedBy = (page) =>
  page.evaluate(() => performance.getEntriesByType('resource').map(({ name }) => new URL(name).pathname));

export const warningsOf = async (page) =>
  (await page.consoleMessages()).filter((own) => own.type() === 'warning').map((own) => own.text());

/** How many pixels of the page are of a pure red, which only flows are given. */
export async function redIn(page) {
  const pixels = await sharp(await page.screenshot())
    .removeAlpha()
    .raw()
    .toBuffer();
  let count = 0;
  for (let i = 0; i < pixels.length; i += 3)
    if (pixels[i] > 220 && pixels[i + 1] + pixels[i + 2] < 120) count++;
  return count;
}
