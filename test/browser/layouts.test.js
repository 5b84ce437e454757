import { expect } from 'chai';
import { expectColor, useBrowser } from '../support/browser.js';

describe('layouts on screen', () => {
  const { open } = useBrowser();

  /** Runs in the page. */
  function defineHelpers() {
    t.star = () =>
      [60, 130, 200, 270, 340].map((y, i) => t.row(40, 200, 560 - i * 20, y, { count: 10 + i * 5 }));
    t.middle = (row) =>
      ((route) => route[Math.floor(route.length * 0.8)])(
        L.Flowmap.sampleFlow(t.layer, row, { minDistance: 2 }),
      );
    t.isPainted = (row) => t.inkNear(t.middle(row).x, t.middle(row).y, 1) > 100;
  }
  async function start(options) {
    const page = await open({ full: true, large: true, ...options });
    await page.evaluate(defineHelpers);
    return page;
  }

  for (const curve of ['auto', 'bundled', 'tree']) {
    it(`paint, pick, animate and export '${curve}' along one route`, async () => {
      const seen = await (
        await start()
      ).evaluate(async (curve) => {
        const rows = t.star();
        const layer = await t.add(rows, {
          valueField: 'count',
          curve,
          ...t.LINEAR,
          animationMode: 'traveller',
        });
        const svg = await t.fromImage(new Blob([L.Flowmap.toSVG(layer)], { type: 'image/svg+xml' }));
        const exported = [svg, await t.fromImage(await L.Flowmap.toPNG(layer))].map(
          (image) => t.compare(image, t.grab('canvas')).mean < 12,
        );
        await layer.seekAnimation(0.8).whenRendered();
        return {
          exported,
          painted: rows.map(t.isPainted),
          picked: rows.map((row) => layer.getFlowAt(t.middle(row)).properties.count),
          moving: rows.map((row) => t.inkNear(t.middle(row).x, t.middle(row).y, 3, t.grab(t.DASHES)) > 100),
        };
      }, curve);
      expect(seen).to.deep.include({
        exported: [true, true],
        painted: Array(5).fill(true),
        moving: Array(5).fill(true),
      });
      // In a bundle the topmost flow covers the others.
      if (curve === 'bundled') expect(seen.picked.at(-1)).to.equal(30);
      else expect(seen.picked).to.deep.equal([10, 15, 20, 25, 30]);
    });
  }

  for (const reducedMotion of ['no-preference', 'reduce']) {
    it(`lead the flows to a new shape unless motion is reduced (${reducedMotion}), and whenRendered waits`, async () => {
      const { heights, events, isPainted } = await (
        await start({ reducedMotion })
      ).evaluate(async () => {
        const rows = t.star();
        const layer = await t.add(rows, { valueField: 'count', curve: 'arc', curveBend: -0.3 });
        const topOf = () =>
          Array.from({ length: 400 }, (_, y) => y).find(
            (
              (picture) => (y) =>
                t.pixel(250, y, picture)[3] > 50
            )(t.grab()),
          );
        const heights = [topOf()];
        let isDone = false;
        layer.on('renderstart renderend', ({ type }) => t.log.push(type));
        void layer
          .setOptions({ curve: 'tree' })
          .whenRendered()
          .then(() => (isDone = true));
        while (!isDone) heights.push(await t.frame().then(topOf));
        const last = topOf();
        await new Promise((resolve) => setTimeout(resolve, 600));
        return {
          heights: [...new Set([...heights, last, topOf()])].slice(0, last === topOf() ? undefined : 0),
          events: t.log,
          isPainted: rows.every(t.isPainted),
        };
      });
      expect([isPainted, events]).to.deep.equal([true, ['renderstart', 'renderend']]);
      if (reducedMotion === 'reduce') expect(heights).to.have.length(2);
      else expect(heights.length).to.be.above(3);
    });
  }

  it('keep showing laid-out pictures on a live map, and come to rest', async () => {
    const seen = await (
      await start()
    ).evaluate(async () => {
      const rows = t.many(160, { places: 40 });
      const layer = await t.add(rows.slice(0, 100), { valueField: 'count', curve: 'auto' });
      let settled = 0;
      for (const row of rows.slice(100, 130)) {
        void layer
          .addData([row])
          .whenRendered()
          .then(() => settled++);
        await new Promise((resolve) => setTimeout(resolve, 100));
      }
      const meanwhile = settled;
      await layer.whenRendered();
      const live = t.bytes(t.FLOWS);
      layer.remove();
      const fresh = await t.pictureOf(rows.slice(0, 130), { valueField: 'count', curve: 'auto' });
      return [meanwhile > 0, settled, t.difference(live, fresh).most, await t.framesAskedFor()];
    });
    expect(seen).to.deep.equal([true, 30, 0, 0]);
  });

  it('pin a flow that is dragged, and reroute after an undo', async () => {
    const page = await start();
    const { x, y } = await page.evaluate(async () => {
      t.rows = t.star();
      t.editor = new L.Flowmap.FlowEditor(
        await t.add(t.rows, { valueField: 'count', curve: 'tree' }),
      ).enable();
      t.before = t.bytes(t.FLOWS);
      return t.middle(t.rows[0]);
    });
    await page.mouse.move(x, y);
    await page.mouse.down();
    await page.mouse.move(250, 30, { steps: 5 });
    await page.mouse.up();
    const seen = await page.evaluate(async () => {
      await t.layer.whenRendered();
      const pinned = t.layer.getFlowAt([250, 30])?.properties.count;
      t.editor.undo();
      await t.layer.whenRendered();
      return [pinned, t.difference(t.before, t.bytes(t.FLOWS)).most];
    });
    expect(seen).to.deep.equal([10, 0]);
  });

  it('bundle the US flights into half the ink of straight lines', async () => {
    const page = await start();
    const { ink, length } = await page.evaluate(async () => {
      const { lengthRatio } = await import('/bench/routeMeasures.js');
      const { data } = await L.Flowmap.readFlows(await (await fetch('/data/us-flights.csv')).blob());
      Object.assign(t.makeMap().getContainer().style, { width: '1280px', height: '720px' });
      t.map.invalidateSize().setView([38.5, -96], 4.5, { animate: false });
      const inkOf = async (curve) => {
        t.layer?.remove();
        await t.add(data, { curve });
        const canvas = document.querySelector(t.FLOWS);
        return canvas
          .getContext('2d')
          .getImageData(0, 0, canvas.width, canvas.height)
          .data.filter((alpha, i) => i % 4 === 3 && alpha).length;
      };
      const ink = 1 / ((await inkOf('straight')) / (await inkOf('bundled')));
      const routes = t.layer
        .getSelectedFeatures()
        .filter((_, i) => i % 20 === 0)
        .map((flow) => L.Flowmap.sampleFlow(t.layer, flow));
      return { ink, length: lengthRatio(routes) };
    });
    expect(ink).to.be.within(0.2, 0.5);
    expect(length).to.be.within(1.01, 1.12);
  });

  for (const crowd of [0, 120]) {
    it(`draw a half head on the left only, among ${crowd} other flows and in SVG`, async () => {
      const pictures = await (
        await start()
      ).evaluate(async (crowd) => {
        const symbol = t.simple({ strokeStyle: '#00f', lineWidth: 10, arrow: 'half' });
        const layer = await t.add([t.row(100, 200, 500, 200), ...t.crowd(crowd)], {
          ...t.NO_MARKERS,
          curve: 'straight',
          canvasBezierStyle: symbol,
        });
        const svg = await t.fromImage(new Blob([L.Flowmap.toSVG(layer)], { type: 'image/svg+xml' }));
        return [t.grab(), svg].map((picture) =>
          [
            [475, 190],
            [490, 203],
            [475, 207],
            [496, 197],
          ].map(([x, y]) => t.pixel(x, y, picture)),
        );
      }, crowd);
      for (const [barb, tip, right, beyond] of pictures) {
        for (const inked of [barb, tip]) expectColor(inked, [0, 0, 255, 255]);
        expect([right[3], beyond[3]]).to.deep.equal([0, 0]);
      }
    });
  }

  it('reject whenRendered if a label’s function throws, and speak a sum as both ways', async () => {
    const page = await start({ expectedErrors: /boom/ });
    const message = await page.evaluate(async () => {
      const rows = [t.row(100, 100, 500, 100, { n: 30 }), t.row(500, 100, 100, 100, { n: 100 })];
      const layer = await t.add(rows, { valueField: 'n', twoWayFlows: 'sum', keyboard: true });
      const flowLabels = () => {
        throw new Error('boom');
      };
      return layer
        .setOptions({ flowLabels })
        .whenRendered()
        .catch((error) => error.message);
    });
    for (const key of ['Home', 'ArrowDown']) await page.getByRole('application').press(key);
    expect([message, await page.locator('[aria-live]').textContent()]).to.deep.equal([
      'boom',
      '500 100 and 100 100: 130. Flow 1 of 1.',
    ]);
  });
});
