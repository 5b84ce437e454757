import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

describe('what the keyboard shows', () => {
  const { open } = useBrowser();

  /** A hub with a neighbour that clustering takes in, a flow to itself, and two far partners. */
  async function focused(options, leaflet) {
    const page = await open({ leaflet });
    await page.evaluate(async ({ hasTooltip, ...options }) => {
      t.makeMap({ keyboard: false, fadeAnimation: false });
      const from = (x, y, name, n) =>
        t.row(100, 200, x, y, { origin_name: 'Hub', destination_name: name, n });
      const rows = [
        from(100, 200, 'Hub', 900),
        from(110, 200, 'Near', 800),
        from(500, 200, 'East', 70),
        from(300, 380, 'South', 6),
      ];
      const flowTooltip = hasTooltip ? ({ properties }) => `<b>${properties.n}</b>` : undefined;
      await t.add(rows, { keyboard: true, valueField: 'n', curve: 'straight', flowTooltip, ...options });
    }, options);
    await page.keyboard.press('Tab');
    return page;
  }

  async function press(page, key) {
    await page.keyboard.press(key);
    await page.evaluate(() => t.layer.whenRendered());
    return page.locator('[aria-live]').textContent();
  }
  const tooltips = (page) => page.locator('.leaflet-tooltip').allTextContents();

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`shows the keys, and a tooltip on the middle of the flow, on Leaflet ${leaflet}`, async () => {
      const page = await focused(
        { hasTooltip: true, maxFlows: 1, messages: { help: 'Pfeiltasten' } },
        leaflet,
      );
      const keys = page.locator('.leaflet-flowmap-keys');
      expect([await keys.isVisible(), await keys.textContent()]).to.deep.equal([true, 'Pfeiltasten']);
      expect(await tooltips(page)).to.deep.equal(['Hub: 876 outgoing, 0 incoming. Place 1 of 4.']);
      await press(page, 'ArrowDown');
      await press(page, 'ArrowDown');
      expect(await tooltips(page)).to.deep.equal(['<b>70</b>']);
      const { x, y, width, height } = await page.locator('.leaflet-tooltip').boundingBox();
      expect(x + width / 2).to.be.closeTo(300, 15);
      expect(y + height).to.be.within(170, 200);
      await press(page, 'Escape');
      await page.locator('.leaflet-tooltip').waitFor({ state: 'detached' });
      await press(page, 'ArrowRight');
      expect(await tooltips(page)).to.deep.equal(['Near: 0 outgoing, 800 incoming. Place 2 of 4.']);
      await page.mouse.click(550, 50);
      await page.locator('.leaflet-tooltip').waitFor({ state: 'detached' });
      expect(await keys.isVisible()).to.equal(false);
    });
  }

  it('names a cluster as one, and passes over the flows within it', async () => {
    const page = await focused({ cluster: true });
    expect(await press(page, 'Home')).to.equal('Hub and 1 more: 76 outgoing, 0 incoming. Place 1 of 3.');
    expect(await press(page, 'ArrowDown')).to.equal('Hub and 1 more to East: 70. Flow 1 of 2.');
    expect(await tooltips(page)).to.deep.equal(['Hub and 1 more to East: 70. Flow 1 of 2.']);
    expect(await press(page, 'Enter')).to.equal('Selected Hub and 1 more to East.');
    await press(page, 'Home');
    expect(await press(page, 'Enter')).to.equal('Selected 4 flows of Hub and 1 more.');
  });

  it('gives a sum without a valueField the number of its rows', async () => {
    const page = await focused({ valueField: null });
    await page.evaluate(() => {
      t.layer.setOptions({ cluster: { by: ({ name }) => (name === 'Hub' ? 'Home' : 'Away') } });
    });
    await press(page, 'Home');
    expect(await press(page, 'ArrowDown')).to.equal('Home to Away: 3. Flow 1 of 1.');
  });

  it('reaches a loop only where it is drawn', async () => {
    expect(await press(await focused({}), 'ArrowDown')).to.equal('Hub to Near: 800. Flow 1 of 3.');
    expect(await press(await focused({ selfLoops: true }), 'ArrowDown')).to.equal(
      'Hub to Hub: 900. Flow 1 of 4.',
    );
  });

  it('passes over flows that the selection or endsInView hides', async () => {
    const page = await focused({ pathDisplayMode: 'selection', endsInView: 2 });
    expect(await press(page, 'ArrowDown')).to.equal('Hub: no flows on the map.');
    await press(page, 'Enter');
    await page.evaluate(() => void t.map.panBy([0, -50], { animate: false }));
    expect(await press(page, 'ArrowDown')).to.equal('Hub to Near: 800. Flow 1 of 2.');
  });

  it('leaves nothing behind if the layer or the map goes while it has the focus', async () => {
    for (const part of ['layer', 'map']) {
      const page = await focused({});
      await page.evaluate((part) => void t[part].remove(), part);
      expect(await page.locator('.leaflet-flowmap-keys, .leaflet-tooltip').count()).to.equal(0);
    }
  });

  it('keeps the tooltip true when a filter changes', async () => {
    const page = await focused({});
    await page.evaluate(() => t.layer.setFilter(({ properties }) => properties.n < 100).whenRendered());
    expect(await tooltips(page)).to.deep.equal(['Hub: 76 outgoing, 0 incoming. Place 1 of 3.']);
    await page.evaluate(() => t.layer.setFilter(() => false).whenRendered());
    expect(await tooltips(page)).to.deep.equal(['Hub: no flows on the map.']);
  });
});
