// The picture outside the browser's screen: printed, and drawn by another SVG renderer.
import { expect } from 'chai';
import sharp from 'sharp';
import { useBrowser } from '../support/browser.js';

/** Runs in the page: how many pixels of a PDF's first page are close to each colour. */
async function countColors([bytes, colors]) {
  const pdfjs = await import('/node_modules/pdfjs-dist/build/pdf.min.mjs');
  pdfjs.GlobalWorkerOptions.workerSrc = '/node_modules/pdfjs-dist/build/pdf.worker.min.mjs';
  const sheet = await (await pdfjs.getDocument(Uint8Array.from(bytes)).promise).getPage(1);
  const viewport = sheet.getViewport({ scale: 2 });
  const canvasContext = new OffscreenCanvas(viewport.width, viewport.height).getContext('2d');
  await sheet.render({ canvasContext, viewport }).promise;
  const { data } = canvasContext.getImageData(0, 0, viewport.width, viewport.height);
  const isClose = (i, color) => i % 4 === 0 && color.every((value, c) => Math.abs(data[i + c] - value) < 40);
  const { items } = await sheet.getTextContent();
  return {
    counts: colors.map((color) => data.filter((_, i) => isClose(i, color)).length),
    text: items.map(({ str }) => str).join(' '),
  };
}

describe('a full-width map', () => {
  const { open } = useBrowser();

  async function openWide(count) {
    const page = await open({ full: true, large: true, viewport: { width: 1400, height: 500 } });
    await page.evaluate(async (count) => {
      t.makeMap().getContainer().style.width = '100%';
      t.map.invalidateSize();
      new L.Rectangle([t.latLng(20, 330), t.latLng(200, 390)], {
        pane: 'tilePane',
        color: '#f0f',
        fillOpacity: 1,
      }).addTo(t.map);
      const rows = t.many(count, { places: count + 3, box: [100, 40, 1300, 200] });
      const layer = await t.add([...rows, t.row(300, 300, 1100, 300)], {
        curve: 'straight',
        canvasBezierStyle: t.simple({ strokeStyle: '#00f', lineWidth: 5, label: 'Journeys' }),
        animatedCanvasBezierStyle: t.simple({ strokeStyle: '#f00', lineWidth: 5, lineDashOffsetSize: 40 }),
        originCircleProperties: t.simple({ fillStyle: '#0f0', radius: count > 100 ? 3 : 12 }),
        locationLabels: { max: 3 },
        animationStarted: true,
        animationStagger: true,
      });
      new L.Flowmap.LegendControl(layer, { title: 'Commuters' }).addTo(t.map);
      await layer.whenRendered();
    }, count);
    return page;
  }

  for (const count of [12, 6000]) {
    it(`prints ${count} flows, their dashes, markers, legend and the map beneath on A4, and has them afterwards`, async () => {
      const page = await openWide(count);
      const pdf = await page.pdf({ format: 'A4' });
      await page.evaluate(() => t.layer.stopAnimation().whenRendered());
      expect(await page.evaluate(() => t.pixel(500, 300))).to.deep.equal([0, 0, 255, 255]);
      const colors = [
        [0, 0, 255],
        [0, 255, 0],
        [255, 0, 0],
        [255, 0, 255],
      ];
      const { counts, text } = await page.evaluate(countColors, [[...pdf], colors]);
      expect(
        counts.map((pixels) => pixels > 1500),
        `${counts}`,
      ).to.deep.equal([true, true, true, true]);
      expect(text).to.include('Commuters');
    });

    it(`never shows ${count} flows or their markers blank while it is resized`, async () => {
      const page = await openWide(count);
      const blanks = await page.evaluate(async () => {
        const isBlank = (selector) => !t.bytes(selector).some(Boolean);
        const blanks = [];
        for (const width of [900, 1200, 700, 1400]) {
          t.map.getContainer().style.width = `${width}px`;
          t.map.invalidateSize();
          for (let frame = 0; frame < 6; frame++, await t.frame())
            blanks.push(...[t.FLOWS, t.MARKERS].filter(isBlank).map((which) => [which, width, frame]));
        }
        return blanks;
      });
      expect(blanks).to.deep.equal([]);
    });
  }
});

describe('toSVG in librsvg', () => {
  const { open } = useBrowser();
  const symbol = (members) => ({ canvasBezierStyle: { type: 'simple', symbol: members } });
  const LOOKS = {
    'the defaults': {},
    'the valueField look': { valueField: 'count' },
    'gradients with arrows': symbol({ lineWidth: 6, gradient: ['#f00', 'rgba(0,0,255,0.4)'], arrow: true }),
    'a glow': symbol({
      lineWidth: 3,
      strokeStyle: 'hsl(200 90% 40% / 70%)',
      shadowBlur: 8,
      shadowColor: 'orange',
    }),
  };

  for (const [name, options] of Object.entries(LOOKS)) {
    it(`is the browser's picture for ${name}`, async () => {
      const page = await open({ full: true, large: true });
      const svg = await page.evaluate(async (options) => {
        const rows = t.many(20, { places: 12 });
        await t.add([...rows, t.row(50, 200, 550, 200, { count: 80 })], options);
        return L.Flowmap.toSVG(t.layer.seekAnimation(0.6));
      }, options);
      const png = await sharp(Buffer.from(svg)).png().toBuffer();
      const { count, mean, ink } = await page.evaluate(
        async ([svg, bytes]) =>
          t.compare(
            await t.fromImage(new Blob([Uint8Array.from(bytes)])),
            await t.fromImage(new Blob([svg], { type: 'image/svg+xml' })),
          ),
        [svg, [...png]],
      );
      expect(count).to.be.above(3000);
      // The two smooth a hairline differently.
      expect(mean).to.be.below(options.valueField || options.canvasBezierStyle ? 14 : 22);
      expect(ink).to.be.within(0.88, 1.12);
    });
  }
});
