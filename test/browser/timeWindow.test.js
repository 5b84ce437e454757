import { readFileSync } from 'node:fs';
import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

describe('a time control with a window', () => {
  const { open } = useBrowser();

  /** Ten years, whose values are 1 to 10. */
  async function controlOf(options, { dir = 'ltr', ...context } = {}) {
    const page = await open({ full: true, ...context });
    await page.evaluate(
      async ([options, dir]) => {
        document.documentElement.dir = dir;
        const timeOf = (i) => (options.cycle ? `2020-05-0${1 + (i % 3)}T0${i}:00` : 2001 + i);
        const rows = Array.from({ length: 10 }, (_, i) =>
          t.row(50, 50, 500, 50, { time: timeOf(i), n: i + 1 }),
        );
        await t.add(rows, { timeField: 'time', valueField: 'n' });
        t.control = new L.Flowmap.TimeControl(t.layer, { histogram: true, ...options }).addTo(t.map);
        t.map.on('move click', ({ type }) => t.log.push(type));
      },
      [options, dir],
    );
    const slider = (name) => page.getByRole('slider', { name, exact: true });
    const track = await page.locator('.leaflet-flowmap-histogram').boundingBox();
    const state = async () => [
      (await slider('Time').getAttribute('aria-valuetext')).replace(/\s/g, ' '),
      await page.evaluate(() => t.layer.getShownShare().totalValue),
    ];
    const middleOf = async (name) => {
      const { x, y, width, height } = await slider(name).boundingBox();
      return { x: x + width / 2, y: y + height / 2 };
    };
    return { page, slider, state, middleOf, track, step: ((dir === 'rtl' ? -1 : 1) * track.width) / 10 };
  }

  const DRAGS = {
    async mouse(page, { x, y }, by) {
      await page.mouse.move(x, y);
      await page.mouse.down();
      await page.mouse.move(x + by, y - 60, { steps: 3 });
      await page.mouse.up();
    },
    async finger(page, { x, y }, by) {
      const session = await page.context().newCDPSession(page);
      const touch = (type, ...touchPoints) => session.send('Input.dispatchTouchEvent', { type, touchPoints });
      await touch('touchStart', { x, y });
      for (const share of [0.5, 1]) await touch('touchMove', { x: x + by * share, y });
      await touch('touchEnd');
    },
  };
  const RUNS = [
    ...Object.keys(LEAFLETS).map((leaflet) => ['mouse', { leaflet }]),
    ['mouse', { dir: 'rtl' }],
    ['finger', { hasTouch: true }],
  ];
  for (const [tool, context] of RUNS) {
    it(`drags the span and its ends by ${tool}, with ${JSON.stringify(context)}`, async () => {
      const { page, state, middleOf, step } = await controlOf({ window: true }, context);
      const drag = async (name, steps) => (
        await DRAGS[tool](page, await middleOf(name), steps * step),
        state()
      );
      expect(await state()).to.deep.equal(['2010', 10]);
      expect(await drag('From', -2)).to.deep.equal(['2008 – 2010', 27]);
      expect(await drag('Time', -5)).to.deep.equal(['2003 – 2005', 12]);
      expect(await drag('To', 1)).to.deep.equal(['2003 – 2006', 18]);
      expect(await drag('Time', -4)).to.deep.equal(['2001 – 2004', 10]);
      expect(await drag('From', 6)).to.deep.equal(['2004', 4]);
      expect(await page.evaluate(() => t.log)).to.deep.equal([]);
    });
  }

  it('goes to a bar that is clicked, and is moved and played by keys', async () => {
    const { page, slider, state, track, step } = await controlOf({
      window: true,
      duration: 200,
      loop: false,
    });
    await page.mouse.click(track.x + 2.5 * step, track.y + 5);
    expect(await state()).to.deep.equal(['2003', 3]);
    const press = async (name, key) => (await slider(name).press(key), (await state())[0]);
    expect(await press('To', 'ArrowRight')).to.equal('2003 – 2004');
    expect(await press('Time', 'ArrowUp')).to.equal('2004 – 2005');
    expect(await press('From', 'Home')).to.equal('2001 – 2005');
    expect(await slider('From').getAttribute('aria-valuetext')).to.equal('2001');
    await slider('Time').press(' ');
    await page.waitForFunction(() => t.control.getTime() === 2010);
    expect(await state()).to.deep.equal(['2006 – 2010', 40]);
    await page.evaluate(readFileSync('node_modules/axe-core/axe.min.js', 'utf8'));
    const { violations } = await page.evaluate(() => window.axe.run('.leaflet-flowmap-time'));
    expect([violations.map(({ id }) => id), await page.evaluate(() => t.log)]).to.deep.equal([[], []]);
  });

  it('goes round the end of a cycle', async () => {
    const { slider, state } = await controlOf({ window: true, cycle: 'day' });
    await slider('To').press('ArrowRight');
    expect(await state()).to.deep.equal(['9:00 AM – 12:00 AM', 11]);
    await slider('Time').press('ArrowRight');
    expect(await state()).to.deep.equal(['12:00 AM – 1:00 AM', 3]);
  });

  for (const window of [3, false]) {
    it(`has bars that follow the filter and mark what shows, with window ${window}`, async () => {
      const { page } = await controlOf({ window });
      const bars = () =>
        page
          .locator('.leaflet-flowmap-histogram path')
          .evaluateAll((paths) =>
            paths.map((path) =>
              [...path.getAttribute('d').matchAll(/v-([\d.]+)/g)].map(([, height]) => +height),
            ),
          );
      await page.evaluate(() => void t.control.setTime(2004));
      const all = [10, 20, 30, 40, 50, 60, 70, 80, 90, 100];
      expect(await bars()).to.deep.equal([all, all.slice(window ? 1 : 0, 4)]);
      await page.evaluate(() => t.layer.setFilter(({ properties }) => properties.n % 4 === 0).whenRendered());
      expect(await bars()).to.deep.equal([[50, 100], [50]]);
    });
  }
});
