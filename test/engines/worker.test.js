import { expect } from 'chai';
import { inEachEngine } from './support/engines.js';

inEachEngine('workers', (page) => {
  it('paint the pixels that the page would, with WebAssembly', async () => {
    const seen = await page.evaluate(async () => {
      const { Instance } = WebAssembly;
      let instances = 0;
      WebAssembly.Instance = function (...args) {
        const instance = new Instance(...args);
        instances++;
        return instance;
      };
      const rows = t.many(45_000);
      const here = await t.pictureOf(rows, { ...t.FAINT, worker: false });
      const { putImageData } = CanvasRenderingContext2D.prototype;
      let isFromHeap;
      CanvasRenderingContext2D.prototype.putImageData = function (image, ...rest) {
        // A worker's picture comes in a buffer of its own. If the worker failed, the page would paint instead.
        if (this.canvas.matches(t.FLOWS)) isFromHeap = image.data.buffer.byteLength > image.data.length;
        putImageData.call(this, image, ...rest);
      };
      const there = await t.pictureOf(rows, t.FAINT);
      return { ...t.difference(there, here), instances, isFromHeap, orders: t.orders };
    });
    expect(seen.inked).to.be.above(100_000);
    expect(seen).to.include({ most: 0, instances: 1, isFromHeap: false });
    expect(seen.orders).to.include('paint');
  });

  it('hand the animation back for a still frame, which is the same as without them', async () => {
    const { orders, inked, most } = await page.evaluate(async () => {
      const rows = t.many(26_000);
      const frameWith = (worker) =>
        t.pictureOf(rows, { ...t.FAINT, animationStarted: true, worker }, t.DASHES, (layer) =>
          layer.pauseAnimation().seekAnimation(0.4),
        );
      return { ...t.difference(await frameWith(true), await frameWith(false)), orders: t.orders };
    });
    expect(orders).to.include('play');
    expect(inked).to.be.above(10_000);
    expect(most).to.equal(0);
  });
});
