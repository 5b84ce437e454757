import { expect } from 'chai';
import { expectColor, LEAFLETS, useBrowser } from '../support/browser.js';

for (const leaflet of Object.keys(LEAFLETS)) {
  describe(`the core script on Leaflet ${leaflet}`, () => {
    const { open } = useBrowser();
    let page;
    beforeEach(async () => (page = await open({ leaflet })));

    it('draws the classic curve between real markers', async () => {
      const seen = await page.evaluate(async () => {
        await t.add([t.row(100, 80, 500, 320)]);
        const markers = t.grab('.leaflet-overlay-pane > canvas');
        const onCurve = [0.1, 0.3, 0.5, 0.8].map((at) => t.inkNear(...t.classic(100, 80, 500, 320, at)));
        return {
          onCurve,
          onChord: t.inkNear(300, 200),
          origin: t.pixel(100, 80, markers),
          isGeoJson: t.layer instanceof L.GeoJSON,
        };
      });
      expect(Math.min(...seen.onCurve)).to.be.above(90);
      expect([seen.onChord, seen.isGeoJson]).to.deep.equal([0, true]);
      expectColor(seen.origin, [195, 255, 62, 92]);
    });

    it('can be subclassed without touching L.GeoJSON', async () => {
      const seen = await page.evaluate(() => {
        let hooks = 0;
        const Sub = L.CanvasFlowmapLayer.extend?.({}) ?? class extends L.CanvasFlowmapLayer {};
        L.CanvasFlowmapLayer.mergeOptions({ flavour: 1 });
        L.CanvasFlowmapLayer.addInitHook(function () {
          hooks += this.getLayers().length;
        });
        const layer = new Sub([t.row(1, 1, 9, 9)], { own: 2 });
        return [
          layer.options.flavour,
          layer.options.own,
          layer.options.tolerance,
          new L.GeoJSON().options.flavour,
          hooks,
        ];
      });
      expect(seen).to.deep.equal([1, 2, 10, undefined, 2]);
    });

    it('selects on a click, outlines, and clears on the empty map', async () => {
      await page.evaluate(async () => {
        await t.add([t.row(100, 100, 500, 100), t.row(100, 300, 500, 300)], {
          pathDisplayMode: 'selection',
          selectOn: 'click',
          highlightSelection: true,
        });
        t.layer.on('click', (e) => t.log.push([e.isOriginFeature, e.sharedOriginFeatures.length]));
        t.map.on('click', () => t.log.push('map'));
      });
      const look = () =>
        page.evaluate(
          async () => (
            await t.layer.whenRendered(),
            [t.pixel(300, 99), t.pixel(300, 98), t.inkNear(300, 300)]
          ),
        );
      await page.mouse.click(100, 100);
      const [line, outline, other] = await look();
      expectColor(line, [255, 0, 51, 204]);
      expectColor(outline, [255, 255, 255, 255]);
      expect(other).to.equal(0);
      await page.mouse.click(300, 200);
      expect((await look())[0][3]).to.equal(0);
      expect(await page.evaluate(() => t.log)).to.deep.equal([[true, 1], 'map', 'map']);
    });

    it('highlights while the pointer is on a marker', async () => {
      await page.evaluate(() =>
        t
          .add([t.row(100, 100, 500, 100), t.row(100, 300, 500, 300)], { selectOn: 'mouseover' })
          .then(() => {}),
      );
      const highlighted = () =>
        page.evaluate(() => t.layer.getHighlightedFeatures().map((f) => f.properties.origin_id));
      await page.mouse.move(100, 100);
      expect(await highlighted()).to.deep.equal(['100 100']);
      await page.mouse.move(500, 300);
      expect(await highlighted()).to.deep.equal(['100 300']);
      await page.mouse.move(300, 200);
      expect(await highlighted()).to.deep.equal([]);
    });

    it('leaves the markers of other layers, and layers beneath, clickable', async () => {
      await page.evaluate(async () => {
        const tell = (name) => () => t.log.push(name);
        const box = (x) => [t.latLng(x, 20), t.latLng(x + 100, 380)];
        new L.Rectangle(box(150)).on('click', tell('svg')).addTo(t.map);
        if (L.version > '2')
          new L.Rectangle(box(350), { renderer: new L.Canvas() }).on('click', tell('canvas')).addTo(t.map);
        (await t.add([t.row(200, 100, 500, 100)])).on('click', tell('lower'));
        (await t.add([t.row(100, 104, 400, 104)])).on('click', tell('upper')).on('flowclick', tell('flow'));
      });
      for (const [x, y] of [
        [200, 100],
        [100, 104],
        [200, 300],
        [230, 106],
        [420, 300],
      ])
        await page.mouse.click(x, y);
      expect(await page.evaluate(() => t.log)).to.deep.equal([
        'lower',
        'upper',
        'svg',
        'flow',
        ...(leaflet > '2' ? ['canvas'] : []),
      ]);
    });

    it('opens popups and tooltips of markers and flows', async () => {
      await page.evaluate(async () => {
        await t.add([t.row(100, 300, 500, 300)], {
          flowTooltip: () => '<b>tip</b>',
          flowPopup: () => '<i>flow</i>',
        });
        t.layer.bindPopup('marker');
      });
      await page.mouse.click(100, 300);
      expect(await page.locator('.leaflet-popup-content').textContent()).to.equal('marker');
      await page.mouse.click(350, 305);
      expect(await page.locator('.leaflet-tooltip').textContent()).to.equal('<b>tip</b>');
      expect(await page.locator('.leaflet-popup-content').last().textContent()).to.equal('<i>flow</i>');
    });

    it('keeps curves on their markers through an animated zoom, while the dashes move on', async () => {
      const seen = await page.evaluate(async () => {
        const icon = new L.DivIcon({ iconSize: [2, 2] });
        const options = {
          animationStarted: true,
          pointToLayer: (_, at) => new L.Marker(at, { icon }),
          canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 3 }),
        };
        await t.add([t.row(250, 170, 360, 240)], options);
        let paints = 0;
        const context = document.querySelector('.leaflet-flowmap-animation').getContext('2d');
        context.drawImage = () => paints++;
        let isOver = false;
        t.map.once('zoomend', () => (isOver = true)).setZoomAround(new L.Point(200, 100), 5);
        const [ink, places] = [[], new Set()];
        while (!isOver) {
          await t.frame();
          const { x, y } = t.layer.getLayers()[1].getElement().getBoundingClientRect();
          ink.push(t.inkNear(x + 1, y + 1));
          places.add(Math.round(x));
        }
        await t.layer.whenRendered();
        return { least: Math.min(...ink), places: places.size, paints, after: t.inkNear(520, 380) };
      });
      expect(seen).to.include({ least: 255, after: 255 });
      expect(Math.min(seen.places, seen.paints)).to.be.above(2);
    });

    it('draws hundreds of markers as Leaflet does', async () => {
      const seen = await page.evaluate(async () => {
        const rows = Array.from({ length: 150 }, (_, i) =>
          t.row(3 + ((i * 37) % 590), 3 + ((i * 53) % 390), 5 + ((i * 71) % 590), 5 + ((i * 29) % 390)),
        );
        // Leaflet rounds a radius from 1.3 on, so only a whole one is the same in all versions.
        (await t.add(rows, { pathDisplayMode: 'selection' })).setStyle({ radius: 5 });
        await t.frame();
        const ours = t.grab('.leaflet-overlay-pane > canvas');
        const renderer = new L.Canvas();
        await t.layer
          .setOptions({
            style: (f) => ({ ...new L.CanvasFlowmapLayer().options.style(f), radius: 5, renderer }),
          })
          .whenRendered();
        await t.frame();
        return t.compare(ours, t.grab('.leaflet-overlay-pane > canvas'));
      });
      expect(seen.count).to.be.above(10_000);
      expect(seen.mean).to.be.below(14);
      expect(seen.ink).to.be.closeTo(1, 0.05);
    });

    it('asks for no frame at rest, leaves nothing behind, and comes back', async () => {
      const seen = await page.evaluate(async () => {
        const map = t.makeMap();
        const listeners = new Set();
        for (const [method, act] of [
          ['addEventListener', 'add'],
          ['removeEventListener', 'delete'],
        ]) {
          const original = map.getContainer()[method];
          map.getContainer()[method] = function (type, listener, options) {
            listeners[act](listener);
            original.call(this, type, listener, options);
          };
        }
        const state = () =>
          JSON.stringify([
            map.getContainer().querySelectorAll('*').length,
            Object.entries(map._events)
              .filter(([, list]) => list?.length)
              .map(([type, list]) => [type, list.length])
              .filter(([type]) => type !== 'unload')
              .sort(),
            Object.keys(map._layers).length,
            listeners.size,
          ]);
        const before = state();
        const layer = await t.add([t.row(100, 100, 500, 300)], { keyboard: true, locationLabels: true });
        // Leaflet 2 asks for a frame of its own when it first sees the container's size.
        await t.frame();
        await t.frame();
        const atRest = await t.framesAskedFor();
        layer.playAnimation();
        const playing = await t.framesAskedFor();
        layer.remove();
        const [after, removed] = [state(), await t.framesAskedFor()];
        await layer.addTo(map).remove().addTo(map).whenRendered();
        return {
          before,
          after,
          atRest,
          playing,
          removed,
          ink: t.inkNear(...t.classic(100, 100, 500, 300, 0.5)),
          again: await t.framesAskedFor(),
        };
      });
      expect(seen).to.include({ after: seen.before, atRest: 0, removed: 0 });
      expect(Math.min(seen.playing, seen.again)).to.be.above(0);
      expect(seen.ink).to.be.above(90);
    });
  });
}
