import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

const [RED, BLUE, NONE] = [
  [255, 0, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];

for (const leaflet of Object.keys(LEAFLETS)) {
  describe(`canvas markers on Leaflet ${leaflet}`, () => {
    const { open } = useBrowser();
    const start = (options) => open({ leaflet, large: true, ...options });

    it('show each change to a circle marker, on one canvas and with no renderer', async () => {
      const page = await start();
      const seen = await page.evaluate(async () => {
        const layer = await t.add([t.row(100, 100, 104, 100)]);
        const [red, blue] = layer.getLayers();
        const solid = (fillColor) => ({ fillColor, fillOpacity: 1, radius: 12, stroke: false });
        const pixels = [];
        for (const change of [
          () => [red.setStyle(solid('#f00')), blue.setStyle(solid('#00f'))],
          () => red.bringToFront(),
          () => red.bringToBack(),
          () => red.remove().addTo(t.map),
          () => layer.bringToFront(),
          () => blue.setRadius(1),
          () => red.setLatLng(t.latLng(300, 300)),
          () => blue.setRadius(90).setStyle({ fillColor: 'var(--ink)' }),
          () => t.map.removeLayer(blue),
        ]) {
          document.body.style.setProperty('--ink', '#00f');
          change();
          await layer.whenRendered();
          pixels.push(t.pixel(100, 104, t.grab(t.MARKERS)));
        }
        let renderers = 0;
        t.map.eachLayer((each) => (renderers += each instanceof L.Renderer));
        const moved = t.pixel(300, 300, t.grab(t.MARKERS));
        return { pixels, moved, renderers, canvases: document.querySelectorAll(t.MARKERS).length };
      });
      const pixels = [BLUE, RED, BLUE, RED, BLUE, RED, NONE, BLUE, NONE];
      expect(seen).to.deep.equal({ pixels, moved: RED, renderers: 0, canvases: 1 });
    });

    for (const shape of ['CircleMarker', 'Circle']) {
      it(`tell of the pointer once, and pass a miss on, for an L.${shape}`, async () => {
        const page = await start();
        await page.evaluate(async (shape) => {
          const pointToLayer = (_, at) => new L[shape](at, { radius: 1 });
          const layer = await t.add([t.row(100, 100, 130, 100)], { pointToLayer });
          // About 20 pixels, so that the two overlap.
          await layer
            .eachLayer((marker) => marker.setRadius(shape === 'Circle' ? 180_000 : 20))
            .whenRendered();
          await t.frame();
          const prefix = L.version < '2' ? 'mouse' : 'pointer';
          layer.on(`${prefix}over ${prefix}out click contextmenu`, ({ type, propagatedFrom, layer }) =>
            t.log.push(`${type.replace(prefix, '')} ${(propagatedFrom ?? layer).feature.location.id}`),
          );
          t.map.on('click', () => t.log.push('map'));
          new L.Rectangle([t.latLng(0, 200), t.latLng(600, 400)])
            .on('click', () => t.log.push('beneath'))
            .addTo(t.map)
            .bringToBack();
        }, shape);
        for (const x of [85, 86, 144, 145]) await page.mouse.move(x, 100);
        await page.mouse.click(145, 100);
        await page.mouse.click(145, 100, { button: 'right' });
        await page.mouse.click(300, 300);
        const [a, b] = ['100 100', '130 100'];
        const hovers = [`over ${a}`, `out ${a}`, `over ${b}`];
        const clicks = [`click ${b}`, 'map', `contextmenu ${b}`, `out ${b}`, 'beneath', 'map'];
        expect(await page.evaluate(() => t.log)).to.deep.equal([...hovers, ...clicks]);
      });
    }

    it('are left to Leaflet if they draw themselves, or are on a map without their layer', async () => {
      const page = await start({ deviceScaleFactor: 1.5 });
      const seen = await page.evaluate(async () => {
        let drawings = 0;
        class Own extends L.CircleMarker {
          _updatePath() {
            drawings++;
            super._updatePath();
          }
        }
        const painted = async (x) => (await t.frame(), await t.frame(), t.pixel(x, 100, t.grab(t.MARKERS)));
        const style = { fillColor: 'var(--ink)', fillOpacity: 1 };
        document.body.style.setProperty('--ink', '#f00');
        const own = await t.add([t.row(100, 100, 200, 100)], { pointToLayer: (_, at) => new Own(at) });
        own.setStyle(style);
        const plain = L.canvasFlowmapLayer([t.row(300, 100, 400, 100)]).setStyle(style);
        const [alone] = plain.getLayers();
        alone.addTo(t.map);
        const pixels = [await painted(100), await painted(300), await painted(400)];
        const canvas = document.querySelector(t.MARKERS);
        const ratio = +(canvas.width / canvas.getBoundingClientRect().width).toFixed(2);
        own.remove();
        alone.remove();
        await t.frame();
        return { pixels, ratio, isOwn: drawings > 0, left: document.querySelectorAll('canvas').length };
      });
      expect(seen).to.deep.equal({ pixels: [RED, RED, NONE], ratio: 1.5, isOwn: true, left: 0 });
    });
  });
}

describe('the first canvas of the circles', () => {
  const { open } = useBrowser();

  for (const deviceScaleFactor of [1, 1.5]) {
    it(`is only as large as they need, and has the same pixels, at ratio ${deviceScaleFactor}`, async () => {
      const page = await open({ large: true, deviceScaleFactor });
      const seen = await page.evaluate(async () => {
        const rows = [t.row(101, 103, 207, 151), t.row(101, 103, 2, 3)];
        const layer = await t.add(rows);
        const width = () => document.querySelector(t.MARKERS).getBoundingClientRect().width;
        const [first, cropped] = [t.grab(t.MARKERS), width()];
        await layer.addData([t.row(101, 103, 550, 350)]).whenRendered();
        const farInk = t.inkNear(550, 350, 1.5, t.grab(t.MARKERS));
        await layer.setData(rows).whenRendered();
        return { cropped, whole: width(), farInk, ...t.compare(first, t.grab(t.MARKERS)) };
      });
      expect(seen.cropped).to.be.within(207, 300);
      expect(seen.whole).to.be.closeTo(660, 2);
      expect(seen.farInk).to.be.above(100);
      expect(seen.count).to.be.above(100);
      expect(seen.mean).to.be.below(1);
    });
  }

  it('appears together with the first flows', async () => {
    const page = await open({ large: true });
    const states = await page.evaluate(async () => {
      const layer = L.canvasFlowmapLayer(t.many(30_000, { places: 50 }), { worker: false });
      const isShown = (selector) => !!document.querySelector(selector)?.getBoundingClientRect().width;
      const states = new Set();
      layer.addTo(t.makeMap());
      while (!states.has('true,true')) {
        states.add(`${[t.MARKERS, '.leaflet-flowmap-flows'].map(isShown)}`);
        await t.frame();
      }
      return [...states];
    });
    expect(states).to.deep.equal(['false,false', 'true,true']);
  });
});

describe('canvas markers on a very large map', () => {
  const { open } = useBrowser();

  for (const [width, height, ratio] of [
    [2560, 1440, 2],
    [3008, 1692, 1.8],
  ]) {
    it(`stay within 2^24 pixels at ${width}×${height}, and as sharp as that allows`, async () => {
      const page = await open({ viewport: { width, height }, deviceScaleFactor: 2 });
      const canvases = await page.evaluate(async () => {
        Object.assign(t.makeMap().getContainer().style, { width: '100vw', height: '100vh' });
        t.map.invalidateSize();
        await t.add([t.row(100, 100, 500, 100)], {
          pathDisplayMode: 'selection',
          pointToLayer: ({ properties }, at) =>
            new (properties.isOrigin ? L.Circle : L.CircleMarker)(at, { radius: 9 }),
        });
        // The circles outgrow their first, small canvas.
        await t.layer.setData([t.row(100, 100, 2000, 1000)]).whenRendered();
        return Array.from(document.querySelectorAll('.leaflet-overlay-pane > canvas'), (canvas) => [
          canvas.width * canvas.height <= 2 ** 24,
          +(canvas.width / canvas.getBoundingClientRect().width).toFixed(1),
        ]);
      });
      expect(canvases).to.deep.equal([
        [true, ratio],
        [true, ratio],
      ]);
    });
  }
});
