import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

describe('painting in a worker', () => {
  const { open } = useBrowser();
  const run = async (test, options) => (await open({ large: true, ...options })).evaluate(test);

  it('starts no worker for a small scene, or with worker: false', async () => {
    const workers = await run(async () => {
      await t.add(t.many(900), { animationStarted: true });
      await t.add(t.many(26_000), { animationStarted: true, worker: false });
      for (let frame = 0; frame < 20; frame++) await t.frame();
      return t.workers.length;
    });
    expect(workers).to.equal(0);
  });

  it('gives the pixels that the page would, with any look', async () => {
    const results = await run(async () => {
      const rows = t.many(26_000, { places: 3000, box: [-900, -600, 1500, 1000] });
      const gradient = t.simple({ gradient: ['#f002', '#00f2'], taper: true, lineWidth: 1.5 });
      const results = [];
      for (const options of [
        t.FAINT,
        { valueField: 'count' },
        { canvasBezierStyle: gradient, curve: 'greatCircle' },
      ]) {
        t.map.setZoom(2, { animate: false });
        const here = await t.pictureOf(rows, { ...options, worker: false });
        t.orders.length = 0;
        results.push({
          ...t.difference(await t.pictureOf(rows, options), here),
          asked: t.orders.includes('paint'),
        });
      }
      return results;
    });
    for (const { inked, most, asked } of results) {
      expect(inked).to.be.above(50_000);
      expect([most, asked]).to.deep.equal([0, true]);
    }
  });

  it('shares one worker for curves and one for dashes, and ends them after the last layer', async () => {
    const page = await open({ large: true });
    const started = await page.evaluate(async () => {
      t.layers = [];
      for (const seed of [1, 2])
        t.layers.push(await t.add(t.many(26_000, { seed }), { animationStarted: true }));
      return t.workers.length;
    });
    expect(started).to.equal(2);
    const closed = Promise.all(
      page.workers().map((worker) => new Promise((resolve) => worker.once('close', resolve))),
    );
    await page.evaluate(() => t.layers.forEach((layer) => void layer.remove()));
    expect(await closed).to.have.length(2);
  });

  for (const count of [2000, 26_000]) {
    it(`animates ${count} flows without the page, and still pauses and seeks exactly`, async () => {
      const page = await open({ large: true });
      const result = await page.evaluate(async (count) => {
        const rows = t.many(count);
        const options = { ...t.LINEAR, animatedCanvasBezierStyle: t.simple({ strokeStyle: '#00f3' }) };
        const sought = await t.pictureOf(rows, { ...options, worker: false }, t.DASHES, (layer) =>
          layer.seekAnimation(0.3),
        );
        const layer = await t.add(rows, { ...options, animationStarted: true });
        const isIdle = await t.until(async () => !(await t.framesAskedFor()));
        const moves = await t.dashesMove();
        await layer.pauseAnimation().seekAnimation(0.3).whenRendered();
        const { most } = t.difference(t.bytes(t.DASHES), sought);
        await layer.stopAnimation().whenRendered();
        const canvases = t.map.getContainer().querySelectorAll(t.DASHES).length;
        return { isIdle, moves, most, canvases, left: t.difference(t.bytes(t.DASHES), sought).inked };
      }, count);
      expect(result).to.deep.equal({ isIdle: true, moves: true, most: 0, canvases: 1, left: 0 });
    });
  }

  it('keeps the dashes on their flows in every frame of a pan and a zoom', async () => {
    const { checked, strays } = await run(async () => {
      const rows = t.many(26_000, { box: [250, 150, 350, 250] });
      const centre = t.latLng(300, 200);
      const layer = await t.add(rows, { ...t.LINEAR, animationStarted: true, curve: 'straight' });
      let [checked, strays] = [0, 0];
      const check = () => {
        const { x, y } = t.map.latLngToContainerPoint(centre);
        const reach = 50 * 2 ** (t.map.getZoom() - 4) + 12;
        const bytes = t.bytes(t.DASHES);
        for (let i = 0; i < 600 * 400; i++) {
          if (bytes[i * 4 + 3] && (Math.abs((i % 600) - x) > reach || Math.abs(i / 600 - y) > reach))
            strays++;
        }
        checked++;
      };
      for (const move of [
        () => t.map.panBy([120, 60], { animate: false }),
        () => t.map.setZoom(3, { animate: false }),
      ]) {
        move();
        let isDone = false;
        layer.whenRendered().then(() => (isDone = true));
        for (let after = 0; after < 4; after += isDone) check(await t.frame());
      }
      return { checked, strays };
    });
    expect(checked).to.be.above(8);
    expect(strays).to.equal(0);
  });

  const fallsBack = async () => {
    const rows = t.many(26_000);
    const here = await t.pictureOf(rows, { ...t.FAINT, worker: false });
    await t.add(rows, { ...t.FAINT, ...t.LINEAR, animationStarted: true });
    return [t.difference(t.bytes(t.FLOWS), here).most, await t.dashesMove()];
  };

  it('paints on the page where a policy forbids workers', async () => {
    const options = { policy: "worker-src 'none'", expectedErrors: /Content Security Policy/ };
    expect(await run(fallsBack, options)).to.deep.equal([0, true]);
  });

  it('paints on the page where the browser has no OffscreenCanvas', async () => {
    const page = await open({ large: true });
    await page.evaluate(() => delete window.OffscreenCanvas);
    expect(await page.evaluate(fallsBack)).to.deep.equal([0, true]);
  });

  it('goes on when its workers die without a word', async () => {
    const result = await run(async () => {
      const rows = t.many(26_000);
      const layer = await t.add(rows, { ...t.FAINT, ...t.LINEAR, animationStarted: true });
      for (const worker of t.workers) worker.terminate();
      t.map.panBy([50, 0], { animate: false });
      await layer.whenRendered();
      const [painted, moves] = [t.bytes(t.FLOWS), await t.dashesMove()];
      layer.remove();
      return [t.difference(painted, await t.pictureOf(rows, { ...t.FAINT, worker: false })).most, moves];
    });
    expect(result).to.deep.equal([0, true]);
  });

  it('keeps a CanvasGradient on the page', async () => {
    const result = await run(async () => {
      const strokeStyle = t.blank().createLinearGradient(0, 0, 600, 0);
      strokeStyle.addColorStop(0, '#f00');
      const rows = [...Array(9000).fill(t.row(-50, 20, 650, 20)), t.row(100, 195, 500, 195)];
      await t.add(rows, { canvasBezierStyle: t.simple({ strokeStyle, lineWidth: 4 }) });
      return [t.workers.length, t.pixel(295, 195)];
    });
    expect(result).to.deep.equal([0, [255, 0, 0, 255]]);
  });

  it('finishes the picture at once when the page is about to be printed', async () => {
    const result = await run(async () => {
      const [first, second] = [1, 2].map((seed) => t.many(26_000, { seed }));
      const expected = await t.pictureOf(second, t.FAINT);
      const layer = await t.add(first, { ...t.FAINT, ...t.LINEAR, animationStarted: true });
      layer.setData(second);
      await t.frame();
      window.dispatchEvent(new Event('beforeprint'));
      const printed = [
        t.difference(t.bytes(t.FLOWS), expected).most,
        t.difference(t.bytes(t.DASHES), expected).inked > 1000,
      ];
      window.dispatchEvent(new Event('afterprint'));
      return [...printed, await t.dashesMove()];
    });
    expect(result).to.deep.equal([0, true, true]);
  });
});
