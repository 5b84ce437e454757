// Touch goes through the DevTools protocol, so that the browser itself decides what scrolls.
import { expect } from 'chai';
import { SCRIPT, useTags } from '../support/tags.js';

const PHONE = { viewport: { width: 390, height: 760 }, hasTouch: true, isMobile: true };
const VIEWPORT = '<meta name="viewport" content="width=device-width, initial-scale=1">';
const TAG = '<flow-map src="moves.csv" value="people"></flow-map>';
const ARTICLE = `<div style="height:100px"></div>${TAG}<div style="height:3000px"></div>`;
const STEPS = 10;
const IMPORTS = JSON.stringify({ imports: { leaflet: '/node_modules/leaflet-2/dist/leaflet.js' } });
const HEADS = {
  'its own Leaflet': SCRIPT,
  'Leaflet 2': `<script type="importmap">${IMPORTS}</script><script type="module" src="/dist/esm/element.js"></script>`,
};

/** Each finger is its start and its end. They rest before they lift, so that nothing glides on. */
async function swipe(page, ...fingers) {
  const session = await page.context().newCDPSession(page);
  const touch = (type, share) => {
    const at = ([from, to], axis) => from[axis] + (to[axis] - from[axis]) * share;
    const points = fingers.map((finger, id) => ({ id, x: at(finger, 0), y: at(finger, 1) }));
    return session.send('Input.dispatchTouchEvent', { type, touchPoints: type === 'touchEnd' ? [] : points });
  };
  await touch('touchStart', 0);
  for (let step = 1; step <= STEPS; step++) await touch('touchMove', step / STEPS);
  await page.waitForTimeout(200);
  await touch('touchEnd', 1);
  await page.waitForTimeout(400);
}

const UP = [
  [200, 450],
  [200, 250],
];
const SPREAD = [170, 220].map((x, side) => [
  [x, 350],
  [x + (side ? 25 : -25), 350],
]);

/** `y` is where the equator lies in the map. */
const stateOf = (page) =>
  page.locator('flow-map').evaluate(({ flowMap: { leafletMap: map } }) => ({
    zoom: map.getZoom(),
    y: map.latLngToContainerPoint([0, 0]).y,
    scrolled: scrollY + (document.querySelector('main')?.scrollTop ?? 0),
    pageScale: visualViewport.scale,
  }));

async function changeBy(page, ...fingers) {
  const before = await stateOf(page);
  await swipe(page, ...fingers);
  const after = await stateOf(page);
  return Object.fromEntries(Object.keys(after).map((name) => [name, after[name] - before[name]]));
}

async function tapFrance(page) {
  const [x, y] = await page.locator('flow-map').evaluate(({ flowMap: { layer, leafletMap } }) => {
    const { left, top } = leafletMap.getContainer().getBoundingClientRect();
    const { x, y } = leafletMap.latLngToContainerPoint(layer.getLocations()[0].latlng);
    return [left + x, top + y];
  });
  await page.touchscreen.tap(x, y);
}

for (const [name, head] of Object.entries(HEADS)) {
  describe(`the tag on a phone, with ${name}`, () => {
    const openTags = useTags();
    const open = (markup) => openTags(markup, { ...PHONE, head: VIEWPORT + head });

    it('chooses a tapped place, and shows its tooltip within the screen', async () => {
      const page = await open(ARTICLE);
      await tapFrance(page);
      await page.getByText('Highlighted: France').waitFor();
      await page.waitForTimeout(500);
      const tooltips = page.locator('.leaflet-tooltip');
      expect(await tooltips.allTextContents()).to.have.length(1);
      expect(await tooltips.textContent()).to.match(/^France\nOutgoing/);
      const { x, width } = await tooltips.boundingBox();
      expect([x >= 0, x + width <= 390]).to.deep.equal([true, true]);
    });

    it('leaves one finger to the article, also after a tap', async () => {
      const page = await open(ARTICLE);
      await tapFrance(page);
      await page.getByText('Highlighted: France').waitFor();
      const change = await changeBy(page, UP);
      expect(change.scrolled).to.be.above(150);
      expect(change).to.include({ y: 0, zoom: 0 });
    });

    it('leaves it to a part of the page that scrolls', async () => {
      const page = await open(`<main style="height:700px;overflow:auto">${ARTICLE}</main>`);
      expect((await changeBy(page, UP)).scrolled).to.be.above(150);
    });

    it('zooms by a pinch, and moves by two fingers', async () => {
      const page = await open(ARTICLE);
      const pinch = await changeBy(page, ...SPREAD);
      expect(pinch.zoom).to.be.closeTo(1, 0.1);
      expect(pinch).to.include({ scrolled: 0, pageScale: 0 });
      const move = await changeBy(page, ...[-40, 40].map((shift) => UP.map(([x, y]) => [x + shift, y])));
      expect(move.y).to.be.closeTo(-200, 25);
      expect(move.scrolled).to.equal(0);
    });

    it('moves by one finger where nothing scrolls, and by a mouse after a finger', async () => {
      expect((await changeBy(await open(TAG), UP)).y).to.be.closeTo(-200, 25);
      const page = await open(ARTICLE);
      await swipe(page, UP.toReversed());
      const before = await stateOf(page);
      await page.mouse.move(...UP[0]);
      await page.mouse.down();
      await page.mouse.move(...UP[1], { steps: STEPS });
      await page.waitForTimeout(200);
      expect((await stateOf(page)).y - before.y).to.be.closeTo(-200, 25);
    });
  });
}

describe('a saved page in a frame', () => {
  const openTags = useTags();

  async function openFramed(options) {
    const page = await openTags(ARTICLE, options);
    await page.locator('flow-map').evaluate(async (tag) => {
      const srcdoc = await (await tag.flowMap.export('html')).text();
      const frame = Object.assign(document.createElement('iframe'), { srcdoc, width: 380, height: 560 });
      tag.replaceWith(frame);
      await new Promise((resolve) => (frame.onload = resolve));
      window.framed = frame.contentDocument.getElementById('map').flowMap;
      await window.framed.ready;
    });
    return { page, zoomNow: () => page.evaluate(() => window.framed.leafletMap.getZoom()) };
  }

  it('leaves the wheel to the article until the map is clicked', async () => {
    const { page, zoomNow } = await openFramed();
    const zoom = await zoomNow();
    await page.mouse.move(100, 300);
    await page.mouse.wheel(0, 50);
    await page.waitForFunction(() => scrollY === 50);
    expect(await zoomNow()).to.equal(zoom);
    await page.mouse.click(100, 150);
    await page.mouse.wheel(0, 100);
    await page.waitForFunction((zoom) => window.framed.leafletMap.getZoom() < zoom, zoom);
    expect(await page.evaluate(() => scrollY)).to.equal(50);
  });

  it('leaves one finger to the article on a phone, and zooms by a pinch', async () => {
    const { page, zoomNow } = await openFramed({ ...PHONE, head: VIEWPORT + SCRIPT });
    const zoom = await zoomNow();
    await swipe(page, ...SPREAD);
    expect((await zoomNow()) - zoom).to.be.closeTo(1, 0.1);
    await swipe(page, UP);
    expect(await page.evaluate(() => scrollY)).to.be.above(150);
  });
});
