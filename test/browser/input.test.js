import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

describe('pointer and keyboard', () => {
  const { open } = useBrowser();
  const log = (page) => page.evaluate(() => t.log.splice(0));

  async function withFlows(options, pageOptions) {
    const page = await open(pageOptions);
    await page.evaluate(async (options) => {
      const rows = [
        t.row(100, 100, 500, 100, {
          name: 'north',
          count: 1500,
          origin_name: '<b>Aa</b>',
          destination_name: 'Bb',
        }),
        t.row(100, 100, 500, 300, { name: 'south', count: 2, destination_name: 'Cc' }),
      ];
      await t.add(rows, options);
      t.layer.on('flowclick flowmouseover flowmouseout', (e) =>
        t.log.push(`${e.type} ${e.feature.properties.name} ${t.map.latLngToContainerPoint(e.latlng).x}`),
      );
      t.layer.on('click', () => t.log.push('marker'));
    }, options);
    return page;
  }

  it('finds the nearest visible flow within the tolerance', async () => {
    const page = await withFlows();
    const names = await page.evaluate(async () => {
      const at = (...point) => t.layer.getFlowAt(point)?.properties.name ?? null;
      const found = [
        at(300, 109),
        at(300, 112),
        at(450, 296),
        at(110, 106),
        t.layer.getFlowAt(L.point(300, 100)).properties.name,
      ];
      await t.layer
        .setOptions({ tolerance: 30 })
        .setFilter((flow) => flow.properties.count > 5)
        .whenRendered();
      return [...found, at(300, 125), at(450, 296)];
    });
    expect(names).to.deep.equal(['north', null, 'south', 'north', 'north', 'north', null]);
  });

  it('fires flow events, and outlines the flow under the pointer', async () => {
    const page = await withFlows({ highlightOnHover: true });
    const isOutlined = () =>
      page.evaluate(
        async () => (await t.layer.whenRendered(), t.pixel(300, 101).join() === '255,255,255,255'),
      );
    await page.mouse.click(300, 104);
    expect(await isOutlined()).to.equal(true);
    await page.mouse.move(450, 296);
    await page.mouse.move(450, 200);
    expect(await isOutlined()).to.equal(false);
    expect(await log(page)).to.deep.equal([
      'flowmouseover north 300',
      'flowclick north 300',
      'flowmouseout north 450',
      'flowmouseover south 450',
      'flowmouseout south 450',
    ]);
  });

  it('lets markers and layers on top win, and takes no drag for a click', async () => {
    const page = await withFlows();
    await page.evaluate(
      () =>
        void L.circleMarker(t.latLng(300, 100), { radius: 15 })
          .on('click', () => t.log.push('above'))
          .addTo(t.map),
    );
    await page.mouse.click(100, 100);
    await page.mouse.click(300, 100);
    expect(await log(page)).to.deep.equal(['marker', 'above']);
    await page.mouse.move(400, 100);
    await page.mouse.down();
    await page.mouse.move(400, 160, { steps: 4 });
    await page.mouse.up();
    expect(await log(page)).to.deep.equal(['flowmouseover north 400', 'flowmouseout north 400']);
    expect(await page.evaluate(() => t.map.getCenter().lat)).to.be.above(22);
  });

  it('takes taps on flows, and on markers with some slack', async () => {
    const page = await withFlows({}, { hasTouch: true });
    await page.touchscreen.tap(300, 104);
    await page.waitForFunction(() => t.log.includes('flowclick north 300'));
    await page.touchscreen.tap(507, 300);
    await page.waitForFunction(() => t.log.includes('marker'));
    expect((await log(page)).filter((entry) => !entry.includes('mouse'))).to.deep.equal([
      'flowclick north 300',
      'marker',
    ]);
  });

  it('picks a flow between clusters, with its members', async () => {
    const page = await open();
    const picked = await page.evaluate(async () => {
      await t.add([t.row(100, 100, 500, 100, { n: 3 }), t.row(110, 110, 500, 100, { n: 2 })], {
        valueField: 'n',
        cluster: true,
        curve: 'straight',
      });
      const { properties, members } = t.layer.getFlowAt([300, 100]);
      return [
        properties.n,
        members.map((member) => member.properties.n),
        JSON.stringify(Object.keys(members[0]).sort()),
      ];
    });
    expect(picked).to.deep.equal([5, [3, 2], '["geometry","properties","type"]']);
  });

  it('is walked by keyboard from one tab stop, and speaks names and values', async () => {
    const page = await withFlows({ keyboard: true, valueField: 'count' });
    const press = async (key) => (await page.keyboard.press(key), page.locator('[aria-live]').textContent());
    const highlighted = () =>
      page.evaluate(() => t.layer.getHighlightedFeatures().map((f) => f.properties.name));
    await press('Tab');
    expect(await press('Tab')).to.equal('<b>Aa</b>: 1,502 outgoing, 0 incoming. Place 1 of 3.');
    expect(await press('ArrowDown')).to.equal('<b>Aa</b> to Bb: 1,500. Flow 1 of 2.');
    await press('ArrowDown');
    await press('Enter');
    expect(await highlighted()).to.deep.equal(['south']);
    expect(await press('ArrowRight')).to.match(/^Bb: 0 outgoing/);
    const ring = page.locator('.leaflet-flowmap-focus');
    expect([await ring.boundingBox(), await ring.evaluate((element) => element.style.opacity)]).to.deep.equal(
      [{ x: 486, y: 86, width: 28, height: 28 }, '1'],
    );
    await press('Home');
    await press('Enter');
    expect(await highlighted()).to.deep.equal(['north', 'south']);
    await press('Escape');
    expect(await highlighted()).to.deep.equal([]);
    expect(
      await page.evaluate(() => [
        t.map.getCenter().lng,
        t.map.getContainer().querySelectorAll('[tabindex="0"]').length,
      ]),
    ).to.deep.equal([0, 1]);
  });

  it('works with the layers control and Leaflet.markercluster', async () => {
    const page = await open({
      scripts: ['node_modules/leaflet.markercluster/dist/leaflet.markercluster.js'],
    });
    await page.evaluate(async () => {
      t.makeMap({ maxZoom: 18, zoomSnap: 1 });
      await t.add([t.row(100, 100, 400, 300), t.row(100, 100, 410, 305)]);
      L.control.layers(null, { Flows: t.layer }, { collapsed: false }).addTo(t.map);
    });
    const canvases = () => page.locator('canvas').count();
    await page.getByLabel('Flows').uncheck();
    expect(await canvases()).to.equal(0);
    await page.getByLabel('Flows').check();
    await page.evaluate(() => t.layer.whenRendered());
    expect(await canvases()).to.equal(4);
    await page.evaluate(() => {
      t.layer.on('click', (event) => t.log.push(event.sharedOriginFeatures.length));
      const markers = t.layer.getLayers();
      markers.forEach((marker) => marker.remove());
      L.markerClusterGroup().addLayer(t.layer).addTo(t.map);
    });
    expect(await page.locator('.marker-cluster').textContent()).to.equal('2');
    await page.mouse.click(100, 100);
    expect(await log(page)).to.deep.equal([2]);
    expect(
      await page.evaluate(
        async () => (await t.layer.whenRendered(), t.inkNear(...t.classic(100, 100, 400, 300, 0.5))),
      ),
    ).to.be.above(90);
  });
});
