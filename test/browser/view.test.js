import { expect } from 'chai';
import { expectColor, useBrowser } from '../support/browser.js';

/** Runs in the page: a thick black flow with a dot for each marker, and a probe of whether its ends are on them. */
async function addProbedFlow() {
  const icon = L.divIcon({ iconSize: [2, 2] });
  await t.add([t.row(250, 170, 360, 240)], {
    pointToLayer: (_, at) => L.marker(at, { icon }),
    canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 4 }),
  });
  t.probe = () => {
    const boxes = t.layer.getLayers().map((marker) => marker.getElement().getBoundingClientRect());
    t.log.push({
      x: Math.round(boxes[1].x),
      ink: Math.min(...boxes.map(({ x, y }) => t.inkNear(x + 1, y + 1, 2))),
    });
  };
}

describe('following the map', () => {
  const { open } = useBrowser();

  async function expectOnMarkers(page, leastPlaces) {
    const log = await page.evaluate(async () => (await t.layer.whenRendered(), t.probe(), t.log));
    expect(log.filter(({ ink }) => ink < 250)).to.deep.equal([]);
    expect(new Set(log.map(({ x }) => x)).size).to.be.at.least(leastPlaces);
  }

  it('stays on its markers in a drag, without repainting', async () => {
    const page = await open();
    await page.evaluate(addProbedFlow);
    await page.evaluate(() => void t.layer.on('renderstart', () => (t.repainted = true)));
    await page.mouse.move(100, 100);
    await page.mouse.down();
    for (const step of [20, 40, 60]) {
      await page.mouse.move(100 + step, 100 + step / 2);
      await page.evaluate(async () => (await t.frame(), t.probe()));
    }
    expect(await page.evaluate(() => t.repainted)).to.equal(undefined);
    await page.mouse.up();
    await expectOnMarkers(page, 3);
  });

  it('stays on its markers in flyTo, at a fractional zoom and after a resize', async () => {
    const page = await open();
    await page.evaluate(addProbedFlow);
    await page.evaluate(async () => {
      t.map.on('zoom', () => queueMicrotask(t.probe)).flyTo(t.latLng(310, 210), 5.37, { duration: 0.5 });
      await t.once(t.map, 'moveend');
      t.map.getContainer().style.width = '520px';
      t.map.invalidateSize();
    });
    await expectOnMarkers(page, 4);
  });

  it('stays on its markers in a pinch', async () => {
    const page = await open({ hasTouch: true });
    await page.evaluate(addProbedFlow);
    const devtools = await page.context().newCDPSession(page);
    const touch = (type, gap) =>
      devtools.send('Input.dispatchTouchEvent', {
        type,
        touchPoints: gap ? [-gap, gap].map((dx, id) => ({ x: 300 + dx, y: 100, id })) : [],
      });
    await touch('touchStart', 60);
    for (const gap of [70, 80, 90, 100]) {
      await touch('touchMove', gap);
      await page.evaluate(async () => (await t.frame(), await t.frame(), t.probe()));
    }
    await touch('touchEnd');
    await expectOnMarkers(page, 3);
  });

  for (const ratio of [1, 1.5, 2, 3]) {
    it(`is sharp at pixel ratio ${ratio}`, async () => {
      const page = await open({ deviceScaleFactor: ratio });
      await page.evaluate(() =>
        t
          .add([t.row(100, 100, 500, 100)], {
            canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 4 }),
          })
          .then(() => {}),
      );
      const column = await page.evaluate(
        async (png) => {
          const context = await t.fromImage(new Blob([new Uint8Array(png)]));
          const markers = document.querySelector('.leaflet-overlay-pane > canvas');
          const reds = context
            .getImageData(300 * devicePixelRatio, 90 * devicePixelRatio, 1, 20 * devicePixelRatio)
            .data.filter((_, i) => i % 4 === 0);
          return {
            dark: [...reds].filter((red) => red < 255),
            markerRatio: markers.width / markers.getBoundingClientRect().width,
          };
        },
        [...(await page.screenshot())],
      );
      expect(column.dark).to.deep.equal(Array(4 * ratio).fill(0));
      expect(column.markerRatio).to.be.closeTo(ratio, 0.002);
    });
  }

  for (const zoom of [18, 22]) {
    it(`draws a transatlantic flow as one thin line at zoom ${zoom}`, async () => {
      const page = await open();
      const seen = await page.evaluate(async (zoom) => {
        const map = t.makeMap({ maxZoom: 24 });
        const [from, to] = [map.project([40.7, -74], zoom).round(), map.project([51.5, 0], zoom).round()];
        map.setView(map.unproject(t.classic(from.x, from.y, to.x, to.y, 0.2), zoom), zoom, {
          animate: false,
        });
        const row = { origin_lat: 40.7, origin_lon: -74, destination_lat: 51.5, destination_lon: 0 };
        await t.add([row], { canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 2 }) });
        await t.layer.seekAnimation(0.5).whenRendered();
        const painted = (selector) => t.compare(t.grab(selector), t.blank()).count;
        return {
          centre: t.inkNear(300, 200),
          line: painted('.leaflet-flowmap-flows'),
          dashes: painted('.leaflet-flowmap-animation'),
        };
      }, zoom);
      expect(seen.centre).to.equal(255);
      expect(seen.line).to.be.within(1200, 2600);
      expect(seen.dashes).to.be.within(60, 220);
    });
  }

  it('works on CRS.Simple, far beyond ±90', async () => {
    const page = await open();
    const ink = await page.evaluate(async () => {
      t.makeMap({ crs: L.CRS.Simple }, [1000, 2000], 0);
      await t.add([t.row(50, 50, 550, 350)]);
      return t.inkNear(...t.classic(50, 50, 550, 350, 0.5));
    });
    expect(ink).to.be.above(90);
  });

  it('draws once a hidden container is shown', async () => {
    const page = await open();
    const ink = await page.evaluate(async () => {
      const rows = [t.row(100, 100, 500, 300)];
      const { style } = t.map.getContainer();
      style.display = 'none';
      t.map.invalidateSize();
      await t.add(rows, { animationStarted: true });
      style.display = '';
      t.map.invalidateSize();
      await t.layer.whenRendered();
      return t.inkNear(...t.classic(100, 100, 500, 300, 0.5));
    });
    expect(ink).to.be.above(90);
  });

  it('keeps two maps apart', async () => {
    const page = await open({ viewport: { width: 600, height: 800 } });
    await page.evaluate(async () => {
      for (const name of ['first', 'second']) {
        t.makeMap();
        (await t.add([t.row(100, 100, 500, 300)])).on('click', () => t.log.push(name));
      }
    });
    await page.mouse.click(100, 100);
    await page.mouse.click(100, 500);
    expect(await page.evaluate(() => t.log)).to.deep.equal(['first', 'second']);
  });

  it('moves curves and markers above and below SVG polygons together', async () => {
    const page = await open();
    const seen = [];
    await page.evaluate(async () => {
      await t.add([t.row(100, 100, 500, 100)], {
        canvasBezierStyle: t.simple({ strokeStyle: '#000', lineWidth: 6 }),
        style: { fillColor: '#0f0', fillOpacity: 1, radius: 9 },
      });
      L.rectangle([t.latLng(0, 0), t.latLng(600, 400)], { fillColor: '#00f', fillOpacity: 1 }).addTo(t.map);
    });
    for (const method of ['bringToFront', 'bringToBack']) {
      await page.evaluate((name) => void t.layer[name](), method);
      seen.push(
        ...(await page.evaluate(
          async (png) => {
            const context = await t.fromImage(new Blob([new Uint8Array(png)]));
            return [t.pixel(300, 100, context), t.pixel(102, 100, context)];
          },
          [...(await page.screenshot())],
        )),
      );
    }
    [
      [0, 0, 0],
      [0, 255, 0],
      [0, 0, 255],
      [0, 0, 255],
    ].forEach((color, i) => expectColor(seen[i], color));
  });

  it('keeps markers above the curves on a canvas renderer of the page’s own', async () => {
    const page = await open();
    await page.evaluate(async () => {
      const style = { renderer: L.canvas(), fillColor: '#0f0', fillOpacity: 1, radius: 9 };
      await t.add([t.row(100, 100, 500, 100)], { style, canvasBezierStyle: t.simple({ lineWidth: 6 }) });
    });
    const look = async (png) => t.pixel(102, 100, await t.fromImage(new Blob([new Uint8Array(png)])));
    expectColor(await page.evaluate(look, [...(await page.screenshot())]), [0, 255, 0]);
  });

  it('takes the short way over the antimeridian on every copy of the world, markers too', async () => {
    const page = await open();
    const seen = await page.evaluate(async () => {
      t.makeMap({}, [0, 0], 0);
      const rows = [{ origin_lon: 135, origin_lat: 0, destination_lon: -135, destination_lat: 0 }];
      await t.add(rows, { canvasBezierStyle: t.simple({ lineWidth: 2, lineCap: 'butt' }) });
      const long = t.runs(200);
      await t.layer.setOptions({ wrapAroundCanvas: 'shortest' }).whenRendered();
      const markers = t.grab('.leaflet-overlay-pane > canvas');
      return {
        long,
        short: t.runs(200),
        markers: [140, 204, 396, 460].map((x) => t.inkNear(x, 200, 1, markers) > 0),
      };
    });
    expect(seen).to.deep.equal({
      long: [[204, 396]],
      short: [
        [140, 204],
        [396, 460],
      ],
      markers: [true, true, true, true],
    });
  });

  it('keeps the old picture until a slow new one is whole, and drops stale work', async () => {
    const page = await open();
    const seen = await page.evaluate(async () => {
      await t.add([t.row(100, 100, 500, 100)], t.NO_MARKERS);
      t.layer.on('renderstart renderend', ({ type }) => t.log.push(type));
      const slow = t.simple({
        strokeStyle: '#00f',
        lineWidth: 9,
        globalCompositeOperation: 'lighter',
        shadowBlur: 9,
        shadowColor: '#00f',
      });
      t.layer
        .setOptions({ canvasBezierStyle: slow })
        .setData(Array.from({ length: 60_000 }, (_, i) => t.row(20, 200, 580, 220 + (i % 170))));
      for (let i = 0; i < 3; i++) await t.frame();
      const meanwhile = [t.inkNear(300, 100) > 90, t.inkNear(20, 200)];
      await t.layer.setData([t.row(100, 50, 500, 50)]).whenRendered();
      return { meanwhile, after: [t.inkNear(300, 100), t.inkNear(20, 200), t.inkNear(300, 50)], log: t.log };
    });
    expect(seen).to.deep.equal({
      meanwhile: [true, 0],
      after: [0, 0, 255],
      log: ['renderstart', 'renderend'],
    });
  });

  it('rejects whenRendered with the error of a callback, and recovers', async () => {
    const page = await open({ expectedErrors: /control points/ });
    const seen = await page.evaluate(async () => {
      const message = await t
        .add([t.row(100, 100, 500, 100)], { curve: () => [] })
        .catch((error) => error.message);
      await t.layer.setOptions({ curve: 'straight' }).whenRendered();
      return [message, t.inkNear(300, 100) > 90];
    });
    expect(seen).to.deep.equal([
      'leaflet-flowmap: a curve function must return one or two control points, each {x, y} or [x, y].',
      true,
    ]);
  });
});
