// What reaches the screen. A canvas can hold the right pixels and still show nothing.
import { expect } from 'chai';
import { expectColor } from '../support/browser.js';
import { eventually, inEachEngine } from './support/engines.js';

const [RED, GREEN, BLUE, WHITE] = [
  [255, 0, 0],
  [0, 160, 0],
  [0, 0, 255],
  [255, 255, 255],
];

/** A blue flow from a red circle at (100, 200) to (500, 200), with `crowd` more flows along the top. */
async function addScene(crowd, options) {
  const small = Array.from({ length: crowd }, (_, i) => t.row(i / 10, 2, 30 + i / 10, 3, { count: 1 }));
  await t.add([t.row(100, 200, 500, 200, { count: 9, origin_name: '█████' }), ...small], {
    valueField: 'count',
    curve: 'straight',
    canvasBezierStyle: t.simple({ strokeStyle: '#00f', lineWidth: 8 }),
    originCircleProperties: t.simple({ radius: 8, fillStyle: '#f00', opacity: 1 }),
    locationLabels: { color: '#00a000' },
    ...options,
  });
}

inEachEngine('the screen', (page) => {
  const expectScene = () =>
    eventually(async () => {
      const at = await page.look();
      expectColor(at(300, 200), BLUE);
      expectColor(at(96, 200), RED);
      expectColor(at(300, 300), WHITE);
      const around = Array.from({ length: 900 }, (_, i) => at(25 + (i % 30) * 5, 170 + Math.floor(i / 15)));
      expectColor(around.find((color) => `${color}` === `${GREEN}`) ?? WHITE, GREEN);
    });

  /** Waits until the screen has caught up, so that an older picture cannot pass for the present one. */
  async function settle() {
    await page.evaluate(async () => {
      await t.layer.whenRendered();
      const mark = document.body.appendChild(document.createElement('div'));
      mark.style.cssText = `position:fixed;left:610px;top:0;border:5px solid rgb(0,0,${(t.marks = (t.marks ?? 0) + 50)})`;
    });
    const blue = await page.evaluate(() => t.marks);
    await eventually(async () => expectColor((await page.look())(615, 5), [0, 0, blue]));
  }

  // Few markers are drawn by Leaflet's code, more from stamps, and thousands as a crowd.
  for (const crowd of [0, 300, 3000]) {
    it(`shows flows, circles and labels with ${crowd + 1} flows, and keeps them when their elements move`, async () => {
      await page.evaluate(addScene, crowd, { maxFlows: 80 });
      await settle();
      await expectScene();
      for (const move of [
        () => void t.layer.bringToBack(),
        () => void document.body.append(t.map.getContainer()),
        async () => {
          t.map.getContainer().style.display = 'none';
          await t.frame().then(t.frame);
          t.map.getContainer().style.display = '';
        },
      ]) {
        await page.evaluate(move);
        await settle();
        await expectScene();
      }
    });
  }

  it('follows a pan and an animated zoom', async () => {
    await page.evaluate(addScene, 0);
    await page.evaluate(async () => {
      t.map.panBy([0, -100], { animate: false });
      const zoomed = t.once(t.map, 'zoomend');
      t.map.setZoom(3);
      await zoomed;
    });
    await settle();
    const at = await page.look();
    expectColor(at(196, 250), RED);
    expectColor(at(300, 250), BLUE);
    for (const y of [200, 300]) expectColor(at(300, y), WHITE);
  });

  for (const [thread, crowd] of [
    ['the page', 0],
    ['a worker', 1500],
  ]) {
    it(`shows dashes that ${thread} moves`, async () => {
      await page.evaluate(addScene, crowd, {
        animationStarted: true,
        animatedCanvasBezierStyle: {
          type: 'simple',
          symbol: { strokeStyle: '#f00', lineWidth: 8, lineDashOffsetSize: 30 },
        },
      });
      // A canvas that was given to a worker has no context for the page.
      const isHandedOver = () => {
        try {
          return !document.querySelector(t.DASHES).getContext('2d');
        } catch {
          return true;
        }
      };
      await eventually(async () => expect(await page.evaluate(isHandedOver)).to.equal(crowd > 0));
      await settle();
      const patterns = new Set();
      await eventually(async () => {
        const at = await page.look();
        const row = Array.from({ length: 300 }, (_, x) => `${at(150 + x, 200)}`);
        if (row.includes(`${RED}`) && row.includes(`${BLUE}`)) patterns.add(row.join());
        expect(patterns.size).to.be.above(2);
      });
    });
  }
});
