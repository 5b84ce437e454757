import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

describe('editing', () => {
  const { open } = useBrowser();

  async function start(options, pageOptions) {
    const page = await open({ full: true, ...pageOptions });
    await page.evaluate(async (options) => {
      const rows = [
        t.row(100, 100, 500, 100, { name: 'top' }),
        t.row(100, 100, 500, 350, { name: 'fixed' }),
      ].map(Object.freeze);
      await t.add(Object.freeze(rows), {
        curve: 'straight',
        canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 4 }),
      });
      const container = t.map.getContainer();
      t.state = () =>
        [
          container.children.length,
          container.style.cursor,
          container.style.touchAction,
          t.map.dragging.enabled(),
        ].join();
      t.before = t.state();
      t.editor = new L.Flowmap.FlowEditor(t.layer, {
        enableForFlow: ({ properties }) => properties.name !== 'fixed',
        ...options,
      }).enable();
      const point = (latlng) => Object.values(t.map.latLngToContainerPoint(latlng).round()).join(' ');
      t.editor.on('dragstart drag dragend insert remove', (e) =>
        t.log.push(
          [
            e.type,
            e.location?.id ?? `${e.feature.properties.name} ${e.waypointIndex}`,
            point(e.from),
            point(e.to),
          ].join(', '),
        ),
      );
    }, options);
    const drag = async (from, to) => {
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(...to);
      await page.mouse.up();
      await page.evaluate(() => t.layer.whenRendered());
    };
    const inked = (...points) =>
      page.evaluate(
        async (points) => (await t.layer.whenRendered(), points.map(([x, y]) => t.inkNear(x, y) === 255)),
        points,
      );
    return { page, drag, inked, log: () => page.evaluate(() => t.log.splice(0)) };
  }

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`drags a place with its flows on Leaflet ${leaflet}, and undoes and redoes that`, async () => {
      const { page, drag, inked, log } = await start({}, { leaflet });
      await drag([101, 101], [101, 251]);
      expect(await inked([300, 175], [300, 300], [300, 100])).to.deep.equal([true, true, false]);
      expect(await log()).to.deep.equal([
        'dragstart, 100 100, 100 100, 100 100',
        'drag, 100 100, 100 100, 100 250',
        'dragend, 100 100, 100 100, 100 250',
      ]);
      expect(
        await page.evaluate(() => [t.map.getCenter().lat, t.editor.undo(), t.editor.undo()]),
      ).to.deep.equal([20, true, false]);
      expect(await inked([300, 100])).to.deep.equal([true]);
      await page.evaluate(() => t.editor.redo());
      expect(await inked([300, 175])).to.deep.equal([true]);
    });
  }

  it('bends a curve through waypoints, which can be dragged and clicked away', async () => {
    const { page, drag, inked, log } = await start();
    await page.mouse.move(400, 104);
    expect(await page.locator('.leaflet-flowmap-handle').boundingBox()).to.deep.equal({
      x: 394,
      y: 94,
      width: 12,
      height: 12,
    });
    await drag([400, 100], [400, 40]);
    expect(await log()).to.include.members([
      'insert, top 0, 400 100, 400 100',
      'dragend, top 0, 400 100, 400 40',
    ]);
    await drag([400, 40], [400, 160]);
    const onCurve = await page.evaluate(
      () => L.Flowmap.sampleFlow(t.layer, t.layer.getSelectedFeatures()[0])[15],
    );
    await drag([onCurve.x, onCurve.y], [250, 30]);
    expect(await inked([400, 160], [400, 40])).to.deep.equal([true, false]);
    expect((await log()).filter((entry) => entry.startsWith('insert'))[0]).to.match(/^insert, top 0/);
    expect(await page.locator('.leaflet-flowmap-waypoint').count()).to.equal(2);
    await page.mouse.click(400, 160);
    expect(await log()).to.deep.equal(['remove, top 1, 400 160, 400 160']);
    expect(await inked([400, 160])).to.deep.equal([false]);
  });

  it('honours enableForFlow, removeOnClick and the handle styles', async () => {
    const { page, drag, log } = await start({ removeOnClick: false, waypointStyle: { radius: 10 } });
    await drag([400, 100], [400, 40]);
    await log();
    await page.mouse.click(400, 40);
    expect((await page.locator('.leaflet-flowmap-waypoint').boundingBox()).width).to.equal(20);
    await drag([300, 225], [300, 260]);
    expect(await log()).to.deep.equal([]);
    expect(await page.evaluate(() => t.map.getCenter().lat)).to.be.above(21);
  });

  it('edits by touch', async () => {
    const { page, inked } = await start({}, { hasTouch: true });
    const devtools = await page.context().newCDPSession(page);
    for (const [type, y] of [['touchStart', 110], ['touchMove', 80], ['touchMove', 50], ['touchEnd']]) {
      await devtools.send('Input.dispatchTouchEvent', { type, touchPoints: y ? [{ x: 350, y }] : [] });
    }
    await page.waitForFunction(() => t.log.at(-1)?.startsWith('dragend'));
    expect([await inked([350, 40]), await page.evaluate(() => t.map.getCenter().lat)]).to.deep.equal([
      [true],
      20,
    ]);
  });

  for (const [name, from] of Object.entries({ place: [100, 100], curve: [400, 100] })) {
    it(`ends the drag of a ${name} when the data is replaced`, async () => {
      const { page, inked, log } = await start();
      await page.mouse.move(...from);
      await page.mouse.down();
      await page.mouse.move(200, 40);
      await log();
      await page.evaluate(() => void t.layer.setData([t.row(100, 300, 500, 300, { name: 'new' })]));
      await page.mouse.move(250, 200);
      await page.mouse.up();
      const ending = name === 'place' ? ['dragend, 100 100'] : ['dragend, top 0', 'remove, top 0'];
      expect((await log()).map((line) => line.split(', ', 2).join(', '))).to.deep.equal(ending);
      expect(await inked([150, 300], [300, 300], [250, 200])).to.deep.equal([true, true, false]);
      expect(await page.evaluate(() => [t.editor.undo(), t.map.dragging.enabled()])).to.deep.equal([
        false,
        true,
      ]);
    });
  }

  it('stores edits that load as the same picture, and leaves nothing behind when disabled', async () => {
    const { page, drag, log } = await start();
    await drag([400, 100], [400, 40]);
    await drag([500, 350], [450, 300]);
    const seen = await page.evaluate(async () => {
      t.editor.disable();
      const isClean = t.before === t.state();
      const edited = t.grab();
      await t.layer.setData(JSON.parse(JSON.stringify(L.Flowmap.toFlowGeoJSON(t.layer)))).whenRendered();
      return { isClean, mean: t.compare(edited, t.grab()).mean, canUndo: t.editor.undo() };
    });
    expect(seen).to.deep.equal({ isClean: true, mean: 0, canUndo: false });
    await log();
    await drag([100, 100], [150, 150]);
    expect(await log()).to.deep.equal([]);
  });
});
