/* global parts */
import { expect } from 'chai';
import sharp from 'sharp';
import { bundle } from '../../scripts/bundle.mjs';
import { extrasFromPage } from '../../scripts/extras.mjs';
import { expectColor, useBrowser } from '../support/browser.js';

const PARTS = `
  export * as L from 'leaflet';
  export * from './src/map/figure/images.ts';
  export * from './src/map/figure/figureOf.ts';
  export * from './src/map/geography/Geography.ts';
  export * from './src/map/geography/world.ts';
  export * from './src/map/geography/leaflet/BaseLayer.ts';
  export * from './src/map/geography/leaflet/crs.ts';
  export * from './test/support/maps.js';`;
const LAND = { light: [230, 227, 220], dark: [28, 38, 49] };
const SEA = { light: [245, 248, 250], dark: [10, 16, 22] };

async function framesOf(bytes) {
  const image = sharp(Buffer.from(bytes), { animated: true });
  const { pages = 1, width, height, pageHeight = height } = await image.metadata();
  const data = await image.flatten().removeAlpha().raw().toBuffer();
  const size = data.length / pages;
  const frames = Array.from({ length: pages }, (_, i) => data.subarray(i * size, (i + 1) * size));
  return { width, height: pageHeight, frames };
}

/** The share of two pictures' channels that differ plainly. */
const differenceOf = (a, b) => a.filter((channel, i) => Math.abs(channel - b[i]) > 40).length / a.length;

describe('a finished map in a browser', function () {
  this.timeout(90_000);
  const { visit } = useBrowser();
  const scripts = {};
  async function pageOf(leaflet = 'leaflet') {
    const options = {
      format: 'iife',
      globalName: 'parts',
      define: { WORKER_SOURCE: '""' },
      alias: { leaflet },
      plugins: [extrasFromPage],
    };
    scripts[leaflet] ??= (
      await bundle({ stdin: { contents: PARTS, resolveDir: '.' }, ...options })
    ).outputFiles[0].text;
    const page = await visit('parts.html', {
      body: '<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,"><body style="margin:0">',
    });
    await page.addScriptTag({ content: scripts[leaflet] });
    return page;
  }

  describe('as an image', () => {
    const SPEC = {
      title: 'Moves',
      source: 'Source: tickets',
      notes: [{ text: 'Most leave here', place: 'Spain' }],
    };
    const SIZE = { width: 600, height: 420 };
    const imageOf = async (page, maker, spec, options) =>
      framesOf(
        await page.evaluate(
          async ([maker, spec, options]) => [
            ...new Uint8Array(await (await parts[maker](await parts.planOf(spec), options)).arrayBuffer()),
          ],
          [maker, { ...SPEC, ...spec }, { ...SIZE, ...options }],
        ),
      );

    it('is the SVG’s picture as a PNG, at twice the size', async () => {
      const page = await pageOf();
      const spec = { ...SPEC, look: { density: true, theme: 'dark' } };
      const [doubled, plain] = [
        await imageOf(page, 'figurePng', spec),
        await imageOf(page, 'figurePng', spec, { scale: 1 }),
      ];
      expect(doubled).to.include({ width: 1200, height: 840 });
      await page.evaluate(
        async ([spec, size]) => {
          document.body.innerHTML = (await parts.figureOf(await parts.planOf(spec), size)).svg();
        },
        [spec, SIZE],
      );
      const shown = await framesOf(await page.locator('svg').screenshot());
      expect(differenceOf(plain.frames[0], shown.frames[0])).to.be.below(0.01);
    });

    it('has a frame of a GIF for each step of time, with its own caption', async () => {
      const { frames, width } = await imageOf(await pageOf(), 'figureGif', { time: { control: true } });
      expect(frames).to.have.length(2);
      const rows = (from, to) => frames.map((frame) => frame.subarray(from * width * 3, to * width * 3));
      const [title, caption, map] = [rows(0, 34), rows(36, 56), rows(70, 350)].map((pair) =>
        differenceOf(...pair),
      );
      expect(title).to.equal(0);
      expect(Math.min(caption, map)).to.be.above(0);
    });

    it('keeps the whole figure around the animation of a GIF', async () => {
      const page = await pageOf();
      // So small a figure is reduced as a whole.
      const [spec, size] = [{ look: { animation: 'dash' } }, { width: 300, height: 220, scale: 1.5 }];
      const [{ frames }, still] = [
        await imageOf(page, 'figureGif', spec, size),
        await imageOf(page, 'figurePng', spec, size),
      ];
      expect(frames.length).to.be.above(20);
      expect(differenceOf(frames[0], frames[7])).to.be.within(1e-5, 0.02);
      expect(differenceOf(frames[0], still.frames[0])).to.be.below(0.02);
    });
  });

  for (const leaflet of ['leaflet-1.2', 'leaflet', 'leaflet-2']) {
    it(`has its land where its projection says, in a shadow root on ${leaflet}`, async () => {
      const page = await pageOf(leaflet);
      await page.evaluate(async (leaflet) => {
        const root = document.body.appendChild(document.createElement('div')).attachShadow({ mode: 'open' });
        root.innerHTML = `<style>${await (await fetch(`/node_modules/${leaflet}/dist/leaflet.css`)).text()}</style><div style="height:800px"></div>`;
        const { projection, base } = new parts.Geography(
          { projection: 'equalEarth', pacific: true, fit: [] },
          await parts.loadWorld(),
        );
        window.map = new parts.L.Map(root.lastChild, { crs: parts.crsOf(projection), zoomSnap: 0 }).setView(
          [0, 150],
          2,
        );
        const layer = new parts.BaseLayer(window.map);
        (window.show = (theme) => layer.show(base, theme))('light');
      }, leaflet);
      async function expectLand(theme) {
        const { frames, width } = await framesOf(await page.screenshot());
        for (const [position, color] of [
          [[-25, 134], LAND[theme]],
          [[-10, -140], SEA[theme]],
        ]) {
          const { x, y } = await page.evaluate(
            (position) => window.map.latLngToContainerPoint(position).round(),
            position,
          );
          expectColor([...frames[0].subarray((y * width + x) * 3).subarray(0, 3)], color, 2);
        }
      }
      await expectLand('light');
      await page.evaluate(
        () => new Promise((done) => window.map.once('moveend', () => done(window.show('dark'))).setZoom(3)),
      );
      await expectLand('dark');
      // With its middle off the globe, the map zooms about that very point.
      const drift = await page.evaluate(() => {
        const { map } = window;
        map.panBy([0, 700], { animate: false });
        const before = map.getPixelBounds().getCenter();
        map.setZoom(4, { animate: false });
        return map.getPixelBounds().getCenter().distanceTo(before.multiplyBy(2));
      });
      expect(drift).to.be.below(3);
    });
  }
});
