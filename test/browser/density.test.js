import { expect } from 'chai';
import { expectColor, useBrowser } from '../support/browser.js';

describe('a density', () => {
  const { open } = useBrowser();
  async function run(test, options) {
    const page = await open({ large: true, full: true, ...options });
    await page.evaluate(() => {
      t.DENSITY = { overlap: 'density', valueField: 'count', curve: 'straight', ...t.NO_MARKERS };
      /** A level lane at `y`, of one row for each value. */
      t.lane = (y, counts, extra) => counts.map((count) => t.row(100, y, 500, y, { count, ...extra }));
      t.inkAt = (...ys) => ys.map((y) => t.inkNear(300, y, 2, t.grab(t.FLOWS)));
    });
    return page.evaluate(test);
  }

  it('shades by the sum, however many rows make it and whatever their signs', async () => {
    const [one, ten, split, signed, hundred, zero, missing] = await run(async () => {
      const lanes = [[1], [10], Array(10).fill(1), [6, -4], [100], [0], [null]];
      await t.add(
        [...lanes.flatMap((counts, i) => t.lane(40 + i * 40, counts)), ...t.lane(350, [1e4])],
        t.DENSITY,
      );
      return t.inkAt(40, 80, 120, 160, 200, 240, 280);
    });
    expect(ten).to.be.above(one + 10);
    expect(hundred).to.be.above(ten + 10);
    for (const alike of [split, signed]) expect(alike).to.be.closeTo(ten, 1);
    expect(zero).to.equal(0);
    expect(missing).to.be.within(15, one);
  });

  it('counts rows without a valueField, in the colours that are asked for', async () => {
    const [few, many] = await run(async () => {
      const rows = [...t.lane(100, [1e6]), ...t.lane(200, Array(50).fill(1))];
      await t.add(rows, { ...t.DENSITY, valueField: undefined, flowColors: ['#00f', '#f00'] });
      return [100, 200].map((y) => t.pixel(300, y));
    });
    expectColor(few, [0, 0, 255]);
    expectColor(many, [255, 0, 0]);
  });

  it('follows the filter and the time', async () => {
    const shown = await run(async () => {
      const rows = [1, 2, 3].flatMap((year) => t.lane(year * 100, [5], { year }));
      const layer = await t.add(rows, { ...t.DENSITY, timeField: 'year' });
      const shown = [];
      for (const change of [
        () => layer.setFilter(({ properties }) => properties.year > 1),
        () => layer.setTimeRange(1, 2),
        () => layer.setFilter(() => false),
      ]) {
        await change().whenRendered();
        shown.push(t.inkAt(100, 200, 300).map(Boolean));
      }
      return shown;
    });
    expect(shown).to.deep.equal([
      [false, true, true],
      [false, true, false],
      [false, false, false],
    ]);
  });

  it('is picked from, and has highlights and dashes over it', async () => {
    const result = await run(async () => {
      const rows = [...t.lane(100, [5]), ...t.lane(200, [9])];
      const layer = await t.add(rows, { ...t.DENSITY, highlightStyle: { raised: false } });
      const before = t.bytes(t.FLOWS);
      const raisedAt = (y) => t.inkNear(300, y, 2, t.grab('.leaflet-flowmap-highlights'));
      await layer.selectFeaturesForPathDisplay(rows, 'SELECTION_NEW').whenRendered();
      const selected = [t.difference(t.bytes(t.FLOWS), before).most, raisedAt(100)];
      await layer.selectFeaturesForHighlight([rows[0]]).seekAnimation(0.5).whenRendered();
      return {
        selected,
        picked: layer.getFlowAt([300, 201]).properties.count,
        raised: [100, 200].map(raisedAt).map(Boolean),
        opacity: document.querySelector(t.FLOWS).style.opacity,
        hasDashes: t.bytes(t.DASHES).some(Boolean),
      };
    });
    expect(result).to.deep.equal({
      selected: [0, 0],
      picked: 9,
      raised: [true, false],
      opacity: '0.2',
      hasDashes: true,
    });
  });

  it('is the same from two workers, after the loss of one, and on the page', async () => {
    const { orders, differences } = await run(async () => {
      const rows = t.many(25_000);
      const here = await t.pictureOf(rows, { ...t.DENSITY, worker: false });
      const layer = await t.add(rows, t.DENSITY);
      const shared = t.bytes(t.FLOWS);
      const orders = t.orders.filter((order) => order === 'sum').length;
      await layer.setOptions({ overlap: 'stack', maxFlows: 1 }).whenRendered();
      t.workers[1].dispatchEvent(new Event('error'));
      await layer.setOptions({ overlap: 'density', maxFlows: Infinity }).whenRendered();
      return { orders, differences: [shared, t.bytes(t.FLOWS)].map((bytes) => t.difference(bytes, here)) };
    });
    expect(orders).to.equal(2);
    for (const { inked, most } of differences) {
      expect(inked).to.be.above(150_000);
      expect(most).to.be.at.most(3);
    }
  });

  it('is refused under another name', async () => {
    const message = await run(() => t.add([], { overlap: 'heat' }).catch((error) => error.message));
    expect(message).to.match(/overlap.*stack.*density/);
  });
});
