import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

describe('a legend on a small map', () => {
  const { open } = useBrowser();

  const resize = (page, width, height) =>
    page.evaluate(
      ([width, height]) => {
        Object.assign(t.map.getContainer().style, { width: `${width}px`, height: `${height}px` });
        t.map.invalidateSize();
      },
      [width, height],
    );

  async function legendOn(leaflet, options) {
    const page = await open({ full: true, leaflet, hasTouch: true });
    await page.evaluate(async (options) => {
      const rows = [1000, 4000, 10_000].map((n, i) => t.row(50, 50, 300, 100 + i * 50, { n }));
      new L.Flowmap.LegendControl(await t.add(rows, { valueField: 'n', flowWidth: 12 }), options).addTo(
        t.map,
      );
      t.map.on('click', () => t.log.push('click'));
    }, options);
    return { page, sample: page.locator('.leaflet-flowmap-legend svg').first() };
  }

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`opens by touch and by key, at true sizes, on Leaflet ${leaflet}`, async () => {
      const { page, sample } = await legendOn(leaflet, { messages: { legend: 'Legende' } });
      const { width, height } = await sample.boundingBox();
      await resize(page, 360, 400);
      expect(await sample.isVisible()).to.equal(false);
      await page.getByRole('button', { name: 'Legende', expanded: false }).tap();
      expect(await sample.boundingBox()).to.include({ width, height });
      await page.getByRole('button', { name: 'Legende', expanded: true }).press('Enter');
      expect(await sample.isVisible()).to.equal(false);
      await page.keyboard.press(' ');
      await resize(page, 380, 400);
      expect([await sample.isVisible(), await page.evaluate(() => t.log)]).to.deep.equal([true, []]);
    });
  }

  for (const position of ['topleft', 'bottomright']) {
    it(`stays inside a low map at the ${position}, with its button where it was`, async () => {
      const { page } = await legendOn('1.9.4', { position });
      await resize(page, 600, 240);
      const button = page.getByRole('button', { name: 'Legend' });
      const { y } = await button.boundingBox();
      await button.click();
      const box = await page.getByRole('group', { name: 'Legend' }).boundingBox();
      expect(box.y).to.be.within(0, 240 - box.height);
      expect((await button.boundingBox()).y).to.be.closeTo(y, 1);
    });
  }
});
