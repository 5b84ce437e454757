import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

const AXE = readFileSync('node_modules/axe-core/axe.min.js', 'utf8');
const FLOW_CANVASES = '.leaflet-flowmap-flows:visible, .leaflet-flowmap-highlights:visible';

describe('the demos', () => {
  const { visit } = useBrowser();
  const ready = (page) => page.locator(FLOW_CANVASES).first().waitFor();

  for (const file of readdirSync('demos').filter((name) => name.endsWith('.html'))) {
    it(`${file} draws flows offline, fits a phone, and has no serious accessibility fault`, async () => {
      const page = await visit(file, {
        viewport: { width: 390, height: 800 },
        hasTouch: true,
        reducedMotion: 'reduce',
      });
      await ready(page);
      await page.evaluate(AXE);
      const { violations } = await page.evaluate(() => window.axe.run());
      const serious = violations.filter(({ impact }) => impact === 'serious' || impact === 'critical');
      expect(serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`)).to.deep.equal([]);
      expect(await page.evaluate(() => document.documentElement.scrollWidth)).to.equal(390);
    });
  }

  it('switches between the shapes, each with the flows that it suits', async () => {
    const page = await visit('shapes.html');
    await ready(page);
    const captions = [];
    for (const shape of ['tree', 'bundled', 'arc', 'auto']) {
      await page.locator('[name=shape]').selectOption(shape);
      captions.push((await page.locator('#chosen').textContent()).split(' ')[0]);
    }
    expect(captions).to.deep.equal(['127', '5,366', '5,366', '100']);
  });
});
