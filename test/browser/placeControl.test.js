import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import sharp from 'sharp';
import { LEAFLETS, useBrowser } from '../support/browser.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');

describe('PlaceControl in a browser', () => {
  const { open } = useBrowser();

  async function start(options, pageOptions) {
    const page = await open({ full: true, ...pageOptions });
    await page.evaluate(async (options) => {
      const { style } = t.makeMap({ keyboard: false }).getContainer();
      Object.assign(style, { width: `${innerWidth}px`, height: `${innerHeight}px` });
      t.map.invalidateSize();
      const from = (x, y, name, n) => t.row(50, 300, x, y, { origin_name: 'Hub', destination_name: name, n });
      const rows = [from(200, 300, 'East', 70), from(75, 320, 'Zürich', 20), from(50, 100, 'North', 10)];
      await t.add(rows, { valueField: 'n', curve: 'straight', selectOn: 'click', ...options });
      t.control = new L.Flowmap.PlaceControl(t.layer).addTo(t.map);
    }, options);
    return page;
  }

  const highlighted = (page) =>
    page.evaluate(async () => {
      await t.layer.whenRendered();
      return t.layer
        .getHighlightedFeatures()
        .map(({ properties }) => properties.destination_name)
        .join();
    });
  const line = (page, name) => page.getByRole('row', { name });
  const shownPlace = (page) => page.evaluate(() => t.control.getPlace());

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`shows a clicked place, and draws a partner that maxFlows hides, on Leaflet ${leaflet}`, async () => {
      const page = await start({ maxFlows: 1, selectOn: null }, { leaflet });
      const ink = () => page.evaluate(async () => (await t.layer.whenRendered(), t.inkNear(50, 200, 4)));
      await page.mouse.click(50, 300);
      expect(await page.locator('dd').allTextContents()).to.deep.equal(['100', '0', '-100', '0']);
      expect(await ink()).to.equal(0);
      await line(page, 'North').hover();
      expect(await highlighted(page)).to.equal('North');
      expect(await ink()).to.be.above(100);
      await page.mouse.move(150, 150);
      expect([await highlighted(page), await ink()]).to.deep.equal(['', 0]);
    });

    it(`finds a place in a cluster, and draws a flow within it, on Leaflet ${leaflet}`, async () => {
      const page = await start({ cluster: true }, { leaflet });
      await page.getByRole('combobox').fill('zur');
      await page.getByRole('option', { name: 'Zürich' }).click();
      expect([await shownPlace(page), await highlighted(page)]).to.deep.equal(['75 320', 'Zürich']);
      await line(page, 'Hub').hover();
      const box = await page
        .locator('.leaflet-flowmap-stand-in')
        .nth(2)
        .evaluate((path) => {
          const { x, y, width, height } = path.getBoundingClientRect();
          return [x + width / 2, y + height / 2];
        });
      expect(Math.hypot(box[0] - 62.5, box[1] - 310)).to.be.below(1.5);
      await page.getByRole('button', { name: 'Part of Hub and 1 more' }).click();
      expect(await page.locator('.leaflet-flowmap-stand-in').count()).to.equal(0);
      expect([await shownPlace(page), await highlighted(page)]).to.deep.equal([
        '50 300',
        'East,Zürich,North',
      ]);
      await page.getByRole('button', { name: 'Outgoing' }).click();
      expect(await shownPlace(page)).to.equal('50 300');
      await page.mouse.click(150, 150);
      expect(await shownPlace(page)).to.equal(null);
      expect((await page.getByRole('status').allTextContents()).join('')).to.equal('');
    });
  }

  it('works by keyboard alone, and shares its place with the layer’s ring', async () => {
    const page = await start({ keyboard: true });
    const press = async (...keys) => {
      for (const key of keys) await page.keyboard.press(key);
    };
    await press('Tab', 'h', 'ArrowDown');
    const active = await page.getByRole('combobox').getAttribute('aria-activedescendant');
    expect(await page.locator(`#${active}`).textContent()).to.equal('Zürich 75 320');
    await press('ArrowUp', 'Enter');
    expect((await page.getByRole('status').allTextContents()).join('')).to.equal(
      'Hub: Outgoing 100, Incoming 0, Net incoming -100, Internal 0',
    );
    await press(...Array(6).fill('Tab'), 'ArrowDown');
    expect(await highlighted(page)).to.equal('Zürich');
    await press('Escape');
    expect([await shownPlace(page), await highlighted(page)]).to.deep.equal([null, '']);
    await press('n', 'Enter', ...Array(7).fill('Tab'));
    expect(await page.locator('[aria-live]').textContent()).to.match(/^North:/);
    await press('Home', 'ArrowRight');
    expect(await shownPlace(page)).to.equal('200 300');
    await press('Escape');
    expect(await shownPlace(page)).to.equal(null);
  });

  it('leaves most of a phone’s map free, with the place in it, and takes taps', async () => {
    const page = await start({}, { viewport: { width: 390, height: 700 }, hasTouch: true });
    await page.touchscreen.tap(50, 300);
    await line(page, 'North').tap();
    expect(await highlighted(page)).to.equal('North');
    await line(page, 'North').tap();
    expect(await highlighted(page)).to.equal('East,Zürich,North');
    const { x, y, width, height } = await page.locator('.leaflet-flowmap-place').boundingBox();
    expect([x > 44, x + width <= 390, y + height < 350]).to.deep.equal([true, true, true]);
    await page.evaluate(() => void t.map.panBy([-100, 200], { animate: false }));
    await page.getByRole('combobox').fill('hub');
    await page.getByRole('option').tap();
    await page.waitForFunction(() => t.map.latLngToContainerPoint(t.layer.getLocations()[0].latlng).y > 400);
  });

  it('pans its place into the room above a time control that spans a phone', async () => {
    const page = await start({ timeField: 'n' }, { viewport: { width: 390, height: 480 } });
    await page.evaluate(() => {
      new L.Flowmap.TimeControl(t.layer, { histogram: true }).addTo(t.map);
      t.map.panBy([0, 200], { animate: false });
      t.control.setPlace('50 300');
      return t.once(t.map, 'moveend');
    });
    const y = await page.evaluate(() => t.map.latLngToContainerPoint(t.layer.getLocations()[0].latlng).y);
    const [above, below] = await Promise.all(
      ['place', 'time'].map((name) => page.locator(`.leaflet-flowmap-${name}`).boundingBox()),
    );
    expect(y).to.be.closeTo((above.y + above.height + below.y) / 2, 2);
  });

  it('keeps clear of a control in the other corner of its side', async () => {
    const page = await start({}, { viewport: { width: 600, height: 700 } });
    await page.evaluate(() => {
      const box = document.createElement('div');
      box.style.cssText = 'width:100px;height:350px';
      Object.assign(new L.Control({ position: 'bottomright' }), { onAdd: () => box }).addTo(t.map);
      t.layer.addData(Array.from({ length: 30 }, (_, i) => t.row(50, 300, 100 + i, 500, { n: 1 })));
      t.control.setPlace('50 300');
    });
    const { y, height } = await page.locator('.leaflet-flowmap-place').boundingBox();
    expect(y + height).to.be.within(280, 340);
  });

  it('has a placeholder that can be read on dark', async () => {
    const page = await start({ theme: 'dark' });
    const { x, y, height } = await page.getByRole('combobox').boundingBox();
    const inside = await page.screenshot({ clip: { x: x + 4, y: y + 4, width: 100, height: height - 8 } });
    // The browser's own grey has 117.
    expect((await sharp(inside).stats()).channels[1].max).to.be.above(160);
  });

  it('leaves labels to the flows of its place, on screen and in an SVG', async () => {
    const page = await start({ flowLabels: { max: 1 } });
    const labelsFor = (place) =>
      page.evaluate(async (place) => {
        const { prototype } = CanvasRenderingContext2D;
        const { fillText } = prototype;
        const written = new Set();
        prototype.fillText = (text) => written.add(text);
        t.control.setPlace(place);
        await t.layer.whenRendered();
        prototype.fillText = fillText;
        return [...written, ...new Set(L.Flowmap.toSVG(t.layer).match(/(?<=>)\d+(?=<)/g))];
      }, place);
    expect(await labelsFor('50 100')).to.deep.equal(['10', '10']);
    expect(await labelsFor(null)).to.deep.equal(['70', '70']);
  });

  it('downloads the table, marked as UTF-8', async () => {
    const page = await start();
    await page.mouse.click(75, 320);
    const [download] = await Promise.all([
      page.waitForEvent('download'),
      page.getByRole('button', { name: 'Download CSV' }).click(),
    ]);
    expect(download.suggestedFilename()).to.match(/rich\.csv$/);
    expect(readFileSync(await download.path(), 'utf8')).to.equal(
      '\ufeffplace,partner_id,partner,outgoing,incoming,net,share\r\n"Zürich","50 300","Hub",0,20,20,1\r\n',
    );
  });

  for (const theme of ['light', 'dark']) {
    it(`has no fault by axe-core in the ${theme} theme`, async () => {
      const page = await start({ theme, cluster: true });
      await page.evaluate(AXE);
      const faults = async () => {
        const { violations } = await page.evaluate(() => window.axe.run('.leaflet-flowmap-place'));
        return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
      };
      for (const text of ['', 'nowhere', 'h']) {
        await page.getByRole('combobox').fill(text);
        expect(await faults()).to.deep.equal([]);
      }
      await page.keyboard.press('Enter');
      await line(page, 'East').hover();
      expect(await faults()).to.deep.equal([]);
    });
  }
});
