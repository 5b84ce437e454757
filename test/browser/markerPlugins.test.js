import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

const GEOMAN = 'node_modules/@geoman-io/leaflet-geoman-free/dist/leaflet-geoman.js';
const PATH_DRAG = 'node_modules/leaflet-path-drag/dist/index.js';
const [RED, BLUE, NONE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];

describe('circle markers in the hands of a plugin', () => {
  const { open } = useBrowser();

  /** A red marker at 100, 300, and a smaller blue one on top of it. */
  async function start(pageOptions) {
    const page = await open({ large: true, ...pageOptions });
    await page.evaluate(async () => {
      const layer = await t.add([t.row(100, 300, 112, 300)]);
      const find = (id) => layer.getLayers().find(({ feature }) => feature.location.id === id);
      const solid = (fillColor, radius) => ({ fillColor, radius, fillOpacity: 1, stroke: false });
      t.red = find('100 300').setStyle(solid('#f00', 20));
      t.blue = find('112 300').setStyle(solid('#00f', 5)).bringToFront();
      t.painted = async (...points) => {
        await layer.whenRendered();
        await t.frame();
        await t.frame();
        return points.map(([x, y]) => t.pixel(x, y, t.grab(t.MARKERS)));
      };
      t.where = (marker) => Object.values(t.map.latLngToContainerPoint(marker.getLatLng()));
      await layer.whenRendered();
    });
    return page;
  }

  async function pressRed(page) {
    await page.mouse.move(100, 300, { steps: 2 });
    await page.mouse.down();
    await page.evaluate(() => t.painted());
  }

  const DRAGGERS = [
    ['Geoman’s drag mode', GEOMAN, () => t.map.pm.enableGlobalDragMode()],
    ['Geoman’s edit mode', GEOMAN, () => t.map.pm.enableGlobalEditMode()],
    ['leaflet-path-drag', PATH_DRAG, () => void t.red.makeDraggable().dragging.enable()],
  ];
  for (const [name, script, enable] of DRAGGERS) {
    it(`are dragged by ${name}`, async () => {
      const page = await start({ scripts: [script] });
      await page.evaluate(enable);
      await pressRed(page);
      await page.mouse.move(300, 340, { steps: 4 });
      await page.mouse.up();
      const seen = await page.evaluate(async () => ({
        places: [t.where(t.red), t.where(t.blue)],
        pixels: await t.painted([100, 300], [112, 300], [300, 340]),
      }));
      const places = [
        [300, 340],
        [112, 300],
      ];
      expect(seen).to.deep.equal({ places, pixels: [NONE, BLUE, RED] });
      await page.evaluate(() => void t.layer.setData([t.row(1, 1, 9, 9)]).remove());
    });
  }

  it('are dragged one by one where they are made on demand', async () => {
    const page = await open({ large: true, scripts: [PATH_DRAG] });
    await page.evaluate(async () => {
      const crowd = t.many(2000, { places: 1500, box: [20, 20, 580, 150] });
      const layer = await t.add([...crowd, t.row(100, 300, 200, 300)]);
      layer.on(
        'mouseover',
        ({ layer: marker }) => marker.dragging ?? marker.makeDraggable().dragging.enable(),
      );
      layer.on('mouseover', ({ layer: marker }) => t.log.includes(marker) || t.log.push(marker));
    });
    for (const x of [100, 200]) {
      await page.mouse.move(x, 300);
      await page.mouse.down();
      await page.mouse.move(x, 350, { steps: 3 });
      await page.mouse.up();
    }
    const places = () => t.log.map((marker) => t.map.latLngToContainerPoint(marker.getLatLng()).y);
    expect(await page.evaluate(places)).to.deep.equal([350, 350]);
  });

  it('keep the click during which leaflet-path-drag first takes them', async () => {
    const page = await start({ scripts: [PATH_DRAG] });
    await page.evaluate(() => {
      t.red.on('mouseup click add remove', ({ type }) => t.log.push(type));
      t.red.makeDraggable().dragging.enable();
    });
    await pressRed(page);
    await page.mouse.up();
    expect(await page.evaluate(() => t.log)).to.deep.equal(['mouseup', 'click']);
  });

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`have Leaflet’s own members, and keep their order, on Leaflet ${leaflet}`, async () => {
      for (const member of ['_renderer', '_point', '_pxBounds']) {
        const page = await start({ leaflet });
        const seen = await page.evaluate(async (member) => {
          const isThere = !!t.red[member];
          const { _renderer: renderer, _point: point } = t.red;
          return {
            isThere,
            isOnCanvas: renderer instanceof L.Canvas && renderer._container.isConnected,
            point: [point.x, point.y],
            pixels: await t.painted([100, 300], [112, 300]),
            afterwards: (t.red.setRadius(2), await t.painted([90, 300])),
          };
        }, member);
        const expected = { isThere: true, isOnCanvas: true, point: [100, 300] };
        expect(seen).to.deep.equal({ ...expected, pixels: [RED, BLUE], afterwards: [NONE] });
      }
    });

    for (const isTaken of [false, true]) {
      const whose = isTaken ? 'Leaflet' : 'the layer';
      it(`hear a finger that misses a little, while ${whose} draws them, on Leaflet ${leaflet}`, async () => {
        const page = await start({ leaflet, hasTouch: true });
        await page.evaluate(async (isTaken) => {
          const prefix = L.version < '2' ? 'mouse' : 'pointer';
          t.red.on(`${prefix}down ${prefix}up click`, ({ type }) => t.log.push(type.replace(prefix, '')));
          t.red.bindTooltip('tip').bindPopup('text', { autoPan: false });
          if (isTaken) t.red._project();
          await t.painted();
        }, isTaken);
        await page.touchscreen.tap(75, 300);
        await page.waitForFunction(() => t.log.includes('click'));
        const seen = await page.evaluate(() => [t.log, t.map.hasLayer(t.red.options.renderer)]);
        // Leaflet 1.2 prevents the mouse events that a browser makes of a tap.
        const events = leaflet === '1.2.0' ? ['click'] : ['down', 'up', 'click'];
        expect(seen).to.deep.equal([events, isTaken]);
      });
    }
  }
});
