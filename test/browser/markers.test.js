import { expect } from 'chai';
import { LEAFLETS, useBrowser } from '../support/browser.js';

describe('markers on demand', () => {
  const { open } = useBrowser();

  /** 3,000 markers in the upper part of the map, and two on their own beneath. */
  async function start(options, pageOptions) {
    const page = await open({ large: true, ...pageOptions });
    await page.evaluate(async (options) => {
      t.rows = [
        ...t.many(4000, { places: 1500, box: [20, 20, 580, 250] }),
        t.row(100, 350, 500, 350, { count: 400 }),
      ];
      await t.add(t.rows, options);
      t.made = () => Object.values(t.map._layers).filter((layer) => layer instanceof L.CircleMarker).length;
    }, options);
    return page;
  }

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`makes only the marker that is used, with its events, tooltip and popup, on Leaflet ${leaflet}`, async () => {
      const page = await start({ selectOn: 'click' }, { leaflet });
      await page.evaluate(() => {
        t.layer.bindTooltip((marker) => `at ${marker.feature.location.id}`).bindPopup(() => 'popup');
        t.layer.on('click', (event) => t.log.push(event.sharedOriginFeatures.length));
        t.map.on('click', () => t.log.push('map'));
        t.text = (selector) => document.querySelector(selector)?.textContent;
      });
      await page.mouse.move(101, 351, { steps: 2 });
      await page.mouse.move(100, 350);
      expect(await page.evaluate(() => t.text('.leaflet-tooltip'))).to.equal('at 100 350');
      await page.mouse.click(100, 350);
      const clicked = () => [
        t.log[0],
        t.text('.leaflet-popup-content'),
        t.layer.getHighlightedFeatures().length,
        t.made() < 5,
      ];
      expect(await page.evaluate(clicked)).to.deep.equal([1, 'popup', 1, true]);
      await page.mouse.click(300, 390);
      expect(
        await page.evaluate(() => [t.log.at(-1), t.layer.getHighlightedFeatures().length]),
      ).to.deep.equal(['map', 0]);
      const left = await page.evaluate(
        () => (t.layer.remove(), t.map.getContainer().querySelectorAll('canvas').length),
      );
      expect(left).to.equal(0);
    });
  }

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`lets clicks through to its flows and to layers beneath, and opens its popup, on Leaflet ${leaflet}`, async () => {
      const page = await start({}, { leaflet });
      const popup = await page.evaluate(() => {
        new L.Rectangle([t.latLng(0, 370), t.latLng(600, 400)])
          .on('click', () => t.log.push('beneath'))
          .addTo(t.map)
          .bringToBack();
        t.layer
          .on('flowclick', () => t.log.push('flow'))
          .bindPopup('text', { autoPan: false })
          .openPopup(t.latLng(300, 200));
        return document.querySelector('.leaflet-popup-content')?.textContent;
      });
      for (const y of [350, 390]) await page.mouse.click(300, y);
      expect([popup, await page.evaluate(() => t.log)]).to.deep.equal(['text', ['flow', 'beneath']]);
    });
  }

  for (const leaflet of Object.keys(LEAFLETS)) {
    it(`makes them all for the map’s eachLayer, and none for Leaflet’s own work, on Leaflet ${leaflet}`, async () => {
      const page = await start({}, { leaflet });
      const seen = await page.evaluate(async () => {
        const { map, layer: first } = t;
        const visited = () => {
          let count = 0;
          map.eachLayer((layer) => (count += layer instanceof L.CircleMarker));
          return count;
        };
        const [second, third] = [await t.add(t.rows), await t.add(t.rows)];
        map.panBy([30, 10], { animate: false }).setZoom(5, { animate: false }).invalidateSize();
        new (L.AttributionControl ?? L.Control.Attribution)().addTo(map).setPosition('topleft').remove();
        new L.Polyline([t.latLng(0, 0), t.latLng(9, 9)]).addTo(map);
        await second.whenRendered();
        const idle = t.made();
        first.remove();
        const both = visited();
        const each = second.getLayers().length;
        third.setData(t.rows);
        second.remove();
        const afterNewData = visited();
        third.remove();
        const left = [visited(), Object.hasOwn(map, 'eachLayer')];
        first.addTo(map);
        map.remove();
        return { idle, both, each, afterNewData, left, unused: first._flowmap().markers.layers().length };
      });
      const { each } = seen;
      expect(each).to.be.above(2500);
      expect(seen).to.deep.equal({
        idle: 0,
        both: 2 * each,
        each,
        afterNewData: each,
        left: [0, false],
        unused: 0,
      });
    });
  }

  const looks = {
    'default markers': {},
    'sized markers': { valueField: 'count', wrapAroundCanvas: 'shortest' },
    'a renderer': {
      originCircleProperties: { type: 'continuous', field: 'outgoing', radius: [1, 9], colors: 'viridis' },
    },
  };
  for (const [name, options] of Object.entries(looks)) {
    it(`paints ${name} as their layers would, and gives them the same bounds, arrows and SVG`, async () => {
      const page = await start(options, { full: true, deviceScaleFactor: 2 });
      const result = await page.evaluate(async () => {
        const { layer } = t;
        t.map.panBy([33, 17], { animate: false });
        await layer
          .addData([t.row(200, 330, 400, 330, { count: 9 })])
          .selectFeaturesForHighlight(t.rows.slice(0, 40))
          .whenRendered();
        const look = () => [
          t.bytes('canvas'),
          layer.getBounds().toBBoxString(),
          // Each drawing has ids with an ending of its own.
          L.Flowmap.toSVG(layer).replace(/(flowmap-\d+)-\w+-\d+/g, '$1'),
          t.made(),
        ];
        const before = look();
        const { length } = layer.getLayers();
        await layer.whenRendered();
        const after = look();
        return {
          most: t.difference(before[0], after[0]).most,
          same: [1, 2].map((i) => before[i] === after[i]),
          made: [before[3], after[3] - length],
        };
      });
      expect(result).to.deep.equal({ most: 0, same: [true, true], made: [0, 0] });
    });
  }

  it('shows what the page does to a marker that it got from an event', async () => {
    const page = await start();
    await page.evaluate(() => void t.layer.on('mouseover', (event) => (t.marker = event.propagatedFrom)));
    await page.mouse.move(100, 350, { steps: 2 });
    await page.mouse.move(300, 390);
    const seen = await page.evaluate(async () => {
      const seen = [];
      for (const change of [
        () => t.marker.setStyle({ fillColor: '#00f', fillOpacity: 1, radius: 12 }),
        () => t.marker.setStyle({ dashArray: '2 2', fillColor: '#f00' }),
        () => t.layer.resetStyle(t.marker),
        () => t.marker.setRadius(12).setStyle({ fillColor: '#0f0', fillOpacity: 1 }).bringToFront(),
        () => t.layer.removeLayer(t.marker),
      ]) {
        change();
        await t.layer.whenRendered();
        seen.push(t.pixel(100, 358, t.grab(t.MARKERS)));
      }
      return [...seen, t.inkNear(100, 350, 2, t.grab(t.MARKERS))];
    });
    const none = [0, 0, 0, 0];
    expect(seen).to.deep.equal([[0, 0, 255, 255], [255, 0, 0, 255], none, [0, 255, 0, 255], none, 0]);
  });

  it('makes them all at once for a page that has a say in each', async () => {
    const page = await start();
    const counts = await page.evaluate(() => {
      t.layer.remove();
      let [each, added] = [0, 0];
      L.canvasFlowmapLayer(t.rows, { onEachFeature: () => each++ });
      L.canvasFlowmapLayer()
        .on('layeradd', () => added++)
        .setData(t.rows);
      let overridden = 0;
      new (L.CanvasFlowmapLayer.extend({ addLayer: () => overridden++ }))(t.rows);
      return [each, added, overridden, t.layer.getLayers().length, t.layer.toGeoJSON().features.length];
    });
    expect(counts[0]).to.be.above(2500);
    expect(counts).to.deep.equal(Array(5).fill(counts[0]));
  });

  it('lets the editor drag a place that has no layer', async () => {
    const page = await start({}, { full: true });
    await page.evaluate(() => void new L.Flowmap.FlowEditor(t.layer).enable());
    await page.mouse.move(500, 350);
    await page.mouse.down();
    await page.mouse.move(400, 300, { steps: 3 });
    await page.mouse.up();
    const inks = await page.evaluate(async () => {
      await t.layer.whenRendered();
      return [t.inkNear(500, 350, 1, t.grab(t.MARKERS)), t.inkNear(400, 300, 1, t.grab(t.MARKERS)) > 100];
    });
    expect(inks).to.deep.equal([0, true]);
  });
});
