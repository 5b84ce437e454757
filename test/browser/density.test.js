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
      await t.add([...lanes.flatMap((counts, i) => t.lane(40 + i * 40, counts)), ...t.lane(350, [1e4])], {
        ...t.DENSITY,
        flowColors: ['#100', '#f00'],
      });
      return [40, 80, 120, 160, 200, 240, 280].map((y) => t.pixel(300, y)[0]);
    });
    expect(ten).to.be.above(one + 10);
    expect(hundred).to.be.above(ten + 10);
    for (const alike of [split, signed]) expect(alike).to.be.closeTo(ten, 3);
    expect(zero).to.equal(0);
    expect(missing).to.be.within(10, one);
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

  it('keeps the sums of a crowd whose edges are not smoothed, and names none that it lacks', async () => {
    const { texts, ink } = await run(async () => {
      const [row] = t.lane(100, [2]);
      const layer = await t.add(Array(260_000).fill(row), t.DENSITY);
      const box = new L.Flowmap.LegendControl(layer, { placesTitle: false }).addTo(t.map).getContainer();
      return {
        texts: [...box.querySelectorAll('bdi')].map((label) => label.textContent),
        ink: t.inkAt(100, 110),
      };
    });
    expect(texts).to.deep.equal(['520,000']);
    expect(ink.map((alpha) => alpha > 100)).to.deep.equal([true, false]);
  });

  it('has a legend of the sums on screen, in their colours', async () => {
    const { texts, top, pixel } = await run(async () => {
      const rows = [...t.lane(100, [20]), ...t.lane(200, [300, 400, 500])];
      const layer = L.canvasFlowmapLayer(rows, { ...t.DENSITY, flowColors: ['#00f', '#f00'] });
      const box = new L.Flowmap.LegendControl(layer, { placesTitle: false }).addTo(t.map).getContainer();
      const read = () => [...box.querySelectorAll('bdi')].map((label) => label.textContent);
      await layer.addTo(t.map).whenRendered();
      const [texts, top, pixel] = [
        [read()],
        box.querySelector('[style*=gradient]').style.background,
        t.pixel(300, 200),
      ];
      await layer.setFilter(({ properties }) => properties.count !== 500).whenRendered();
      return { texts: [...texts, read()], top, pixel };
    });
    expect(texts.map((labels) => [labels[0], labels.at(-1)])).to.deep.equal([
      ['≥ 1,200', '≤ 20'],
      ['≥ 700', '≤ 20'],
    ]);
    expect(top).to.match(/^linear-gradient\(rgb\(255, 0, 0\)/);
    expectColor(pixel, [255, 0, 0]);
  });

  it('keeps the shade of a sum through a filter only if scaleTo is a number', async () => {
    const [fitted, fixed] = await run(async () => {
      const rows = [...t.lane(100, [1]), ...t.lane(200, [30]), ...t.lane(300, [900])];
      const reds = [];
      for (const scaleTo of ['data', 900]) {
        const layer = await t.add(rows, { ...t.DENSITY, scaleTo, flowColors: ['#000', '#f00'] });
        const before = t.pixel(300, 200)[0];
        await layer.setFilter(({ properties }) => properties.count < 900).whenRendered();
        reds.push([before, t.pixel(300, 200)[0]]);
        layer.remove();
      }
      return reds;
    });
    expect(fitted[1]).to.be.above(fitted[0] + 50);
    // Halfway up three powers of ten, and half of full red in linear light.
    for (const red of fixed) expect(red).to.be.closeTo(188, 5);
  });

  it('has small circles, and only dots among very many places', async () => {
    const radii = await run(async () => {
      const largest = async (places) => {
        const layer = await t.add(t.many(2000, { places }), { valueField: 'count', overlap: 'density' });
        const radius = Math.max(...layer.getLayers().map((marker) => marker.getRadius()));
        layer.remove();
        return radius;
      };
      return [await largest(20), await largest(2000)];
    });
    expect(radii).to.deep.equal([6, 2]);
  });

  it('is exported as it is shown, at any scale', async () => {
    const results = await run(async () => {
      const layer = await t.add(t.many(300, { places: 40 }), { ...t.DENSITY, curve: 'arc' });
      const svg = new Blob([L.Flowmap.toSVG(layer)], { type: 'image/svg+xml' });
      const blobs = [svg, await L.Flowmap.toPNG(layer), await L.Flowmap.toPNG(layer, { scale: 2 })];
      return Promise.all(blobs.map(async (blob) => t.compare(await t.fromImage(blob), t.grab())));
    });
    const [svg, png, doubled] = results;
    for (const { count, mean } of [svg, png]) {
      expect(count).to.be.above(50_000);
      expect(mean).to.be.below(1);
    }
    expect(doubled.ink).to.be.closeTo(1, 0.15);
    expect(doubled.far).to.be.below(0.02);
  });

  it('is the same without WebAssembly', async () => {
    const paint = async () => {
      await t.add(t.many(300, { box: [-200, -200, 800, 600] }), { ...t.DENSITY, curve: 'arc' });
      return t
        .bytes(t.FLOWS)
        .filter((_, i) => i % 44 === 3)
        .join();
    };
    const policy = "script-src 'self' 'unsafe-inline'";
    const [usual, plain] = [await run(paint), await run(paint, { policy })].map((text) => text.split(','));
    expect(usual.filter(Number).length).to.be.above(3000);
    expect(usual.filter((alpha, i) => Math.abs(alpha - plain[i]) > 3)).to.deep.equal([]);
  });

  it('is refused under another name', async () => {
    const message = await run(() => t.add([], { overlap: 'heat' }).catch((error) => error.message));
    expect(message).to.match(/overlap.*stack.*density/);
  });
});
