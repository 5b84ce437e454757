import { expect } from 'chai';
import { eventually, inEachEngine } from './support/engines.js';

/** Runs in the page: two flows from (100, 100), and `crowd` more along the top. */
async function addFlows(options, crowd = 0) {
  const rows = [
    t.row(100, 100, 500, 100, { name: 'level', origin_name: 'Hub' }),
    t.row(100, 100, 500, 300, { name: 'sloping', origin_name: 'Hub' }),
  ];
  await t.add([...rows, ...Array.from({ length: crowd }, (_, i) => t.row(i / 10, 2, 30 + i / 10, 3))], {
    curve: 'straight',
    canvasBezierStyle: t.simple({ strokeStyle: '#00f', lineWidth: 4 }),
    flowTooltip: ({ properties }) => properties.name,
    ...options,
  });
  t.layer.on('flowmouseover flowmouseout flowclick', (e) =>
    t.log.push(`${e.type} ${e.feature.properties.name}`),
  );
  t.layer.on('click', (e) => t.log.push(`click ${e.sharedOriginFeatures.length}`));
}

inEachEngine('the pointer', (page) => {
  const expectInPage = (read, expected) =>
    eventually(async () => expect(await page.evaluate(read)).to.deep.equal(expected));

  async function click(x, y) {
    await page.move(x, y);
    await page.down();
    await page.up();
  }

  async function drag([x0, y0], [x1, y1]) {
    await page.move(x0, y0);
    await page.down();
    await page.move((x0 + x1) / 2, (y0 + y1) / 2);
    await page.move(x1, y1);
    await page.up();
  }

  beforeEach(() => page.move(300, 380));

  it('hovers over a flow, with its tooltip, and clicks it', async () => {
    await page.evaluate(addFlows);
    await page.move(300, 200);
    await expectInPage(() => document.querySelector('.leaflet-tooltip')?.textContent, 'sloping');
    await click(300, 200);
    await page.move(300, 350);
    await expectInPage(() => t.log, ['flowmouseover sloping', 'flowclick sloping', 'flowmouseout sloping']);
  });

  for (const crowd of [0, 3000]) {
    it(`clicks a circle among ${crowd + 2} flows, and a shape beneath the layer`, async () => {
      await page.evaluate(() => {
        L.rectangle([t.latLng(50, 300), t.latLng(150, 350)])
          .on('click', () => t.log.push('shape'))
          .addTo(t.map);
      });
      await page.evaluate(addFlows, {}, crowd);
      await click(100, 100);
      await click(100, 325);
      await expectInPage(() => t.log, ['click 2', 'shape']);
    });
  }

  it('drags the map, and picks flows where they then lie', async () => {
    await page.evaluate(() => void t.makeMap({ inertia: false }));
    await page.evaluate(addFlows);
    await drag([300, 340], [300, 380]);
    await expectInPage(() => [t.inkNear(300, 140), t.inkNear(300, 100)], [255, 0]);
    await page.evaluate(() => t.layer.whenRendered().then(() => {}));
    await click(300, 140);
    await expectInPage(() => t.log.at(-1), 'flowclick level');
  });

  it('drags a place in the editor', async () => {
    await page.evaluate(addFlows);
    await page.evaluate(() => void new L.Flowmap.FlowEditor(t.layer).enable());
    await drag([500, 100], [500, 40]);
    await expectInPage(() => [t.inkNear(300, 70), t.inkNear(300, 100), t.inkNear(300, 200)], [255, 0, 255]);
  });

  it('moves the time with a click and a key, and leaves the map where it is', async () => {
    const [x, y] = await page.evaluate(async () => {
      const rows = [2001, 2002, 2003].map((year, i) => t.row(100, 50 + i * 50, 500, 50 + i * 50, { year }));
      t.time = new L.Flowmap.TimeControl(await t.add(rows, { timeField: 'year' })).addTo(t.map);
      const { x, y, height } = document.querySelector('input').getBoundingClientRect();
      return [x + 10, y + height / 2].map(Math.round);
    });
    await click(x, y);
    await expectInPage(() => t.time.getTime(), 2001);
    await page.press('ArrowRight');
    await expectInPage(() => [t.time.getTime(), t.map.getCenter().lng], [2002, 0]);
  });
});
