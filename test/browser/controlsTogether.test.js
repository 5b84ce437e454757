import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

describe('the three controls on one map', () => {
  const { open } = useBrowser();
  const PHONE = { width: 390, height: 700 };

  /** A hub with thirty partners, and a tall legend. */
  async function start(viewport, { leaflet, positions = {} } = {}) {
    const page = await open({ full: true, leaflet, viewport });
    await page.evaluate(async (positions) => {
      const { style } = t.makeMap({ keyboard: false, fadeAnimation: false }).getContainer();
      Object.assign(style, { width: `${innerWidth}px`, height: `${innerHeight}px` });
      t.map.invalidateSize();
      const rows = Array.from({ length: 30 }, (_, i) => {
        const names = { origin_name: 'Hub', destination_name: `Town ${i}`, kind: `Kind ${i % 8}` };
        return t.row(innerWidth - 340, 380, innerWidth - 20, 20 + i * 5, {
          ...names,
          n: 900 - i * 30,
          year: 2001 + (i % 3),
        });
      });
      const look = { valueField: 'n', colorField: 'kind', curve: 'straight' };
      await t.add(rows, { ...look, timeField: 'year', keyboard: true, selectOn: 'click' });
      const { LegendControl, PlaceControl, TimeControl } = L.Flowmap;
      new LegendControl(t.layer, { position: positions.legend }).addTo(t.map);
      t.control = new PlaceControl(t.layer, { position: positions.place }).addTo(t.map);
      new TimeControl(t.layer, { window: 3, histogram: true, position: positions.time }).addTo(t.map);
    }, positions);
    return page;
  }

  /** What covers another, or juts out of the map, once the controls have settled. */
  const clashesOn = (page) =>
    page.evaluate(async () => {
      await t.layer.whenRendered();
      for (let frame = 0; frame < 5; frame++) await new Promise(requestAnimationFrame);
      const boxes = ['flowmap-legend', 'flowmap-place', 'flowmap-time', 'flowmap-keys', 'tooltip'].flatMap(
        (name) =>
          [...document.querySelectorAll(`.leaflet-${name}`)].map((own) => [
            name,
            own.getBoundingClientRect(),
          ]),
      );
      const overlap = (a, b) => a.left < b.right && b.left < a.right && a.top < b.bottom && b.top < a.bottom;
      return boxes.flatMap(([name, box], i) => [
        ...(box.top < 0 || box.bottom > innerHeight ? [`${name} juts out`] : []),
        ...boxes
          .slice(i + 1)
          .filter(([, other]) => overlap(box, other))
          .map(([other]) => `${name} and ${other}`),
      ]);
    });

  async function expectClearOnPhone(options) {
    const page = await start(PHONE, options);
    expect(await clashesOn(page), 'at first').to.deep.equal([]);
    await page.getByRole('button', { name: 'Legend' }).click();
    expect(await clashesOn(page), 'with the legend open').to.deep.equal([]);
    await page.getByRole('combobox').fill('town');
    expect(await clashesOn(page), 'with suggestions').to.deep.equal([]);
    await page.getByRole('combobox').fill('hub');
    await page.keyboard.press('Enter');
    expect(await clashesOn(page), 'with a place').to.deep.equal([]);
  }

  for (const leaflet of Object.keys(LEAFLETS))
    it(`keep clear of each other on a phone, on Leaflet ${leaflet}`, () => expectClearOnPhone({ leaflet }));

  for (const positions of [
    { legend: 'topleft', time: 'bottomright' },
    { legend: 'topright' },
    { legend: 'bottomleft', place: 'bottomright', time: 'topleft' },
  ])
    it(`do so at ${JSON.stringify(positions)}`, () => expectClearOnPhone({ positions }));

  it('take room from a tall legend for a place’s partners, and give it back', async () => {
    const page = await start({ width: 1100, height: 700 });
    const heightOf = async (name) => (await page.locator(`.leaflet-flowmap-${name}`).boundingBox()).height;
    const whole = await heightOf('legend');
    expect(whole).to.be.above(300);
    await page.getByRole('combobox').fill('hub');
    await page.keyboard.press('Enter');
    expect(await clashesOn(page)).to.deep.equal([]);
    expect(await heightOf('place')).to.equal(408);
    await page.keyboard.press('Escape');
    expect(await clashesOn(page)).to.deep.equal([]);
    expect(await heightOf('legend')).to.equal(whole);
  });

  it('leave the keyboard’s tooltip in sight', async () => {
    const page = await start({ width: 1100, height: 700 });
    await page.locator('.leaflet-flowmap-focus').focus();
    expect(await clashesOn(page)).to.deep.equal([]);
    await page.keyboard.press('ArrowDown');
    expect(await clashesOn(page)).to.deep.equal([]);
    expect(await page.locator('.leaflet-tooltip').textContent()).to.include('Hub to Town 0');
  });
});
