import { expect } from 'chai';
import { useBrowser } from '../support/browser.js';

const BASE_MAPS = { light: [247, 246, 242], dark: [27, 37, 48] };
const luma = ([r, g, b]) => 0.2126 * r + 0.7152 * g + 0.0722 * b;
/** By how many of 255 steps a pixel makes a base map lighter or darker. */
const changeOf = (pixel, base) => (Math.abs(luma(pixel) - luma(base)) * pixel[3]) / 255;

describe('the halo of a selected hairline', () => {
  const { open } = useBrowser();
  const hairline = (more) => ({ canvasBezierStyle: { type: 'simple', symbol: { lineWidth: 0.5, ...more } } });
  const CASES = {
    'the default symbol': [{}, 0.75],
    'a black line': [hairline({ strokeStyle: '#000' }), 0.5],
    'a faint white line': [hairline({ strokeStyle: '#fff', opacity: 0.2 }), 0.5],
    'a blend mode': [hairline({ strokeStyle: '#00f', globalCompositeOperation: 'lighter' }), 0.5],
    'the light look': [{ valueField: 'count' }, 0.5],
    'the dark look': [{ valueField: 'count', theme: 'dark' }, 0.5],
  };

  for (const crowd of [0, 600]) {
    it(`is 2 pixels wider than the line on any base map, among ${crowd} others`, async () => {
      const page = await open({ deviceScaleFactor: 4 });
      for (const [name, [options, width]] of Object.entries(CASES)) {
        const column = await page.evaluate(
          async ([options, crowd]) => {
            const rows = [t.row(100, 100, 500, 100, { count: 1 }), ...t.crowd(crowd + 1, { count: 1000 })];
            t.layer?.remove();
            await t.add(rows, { curve: 'straight', ...options });
            await t.layer.selectFeaturesForPathDisplay([rows[0]]).whenRendered();
            const context = t.grab();
            return Array.from({ length: 48 }, (_, i) => t.pixel(300, 94 + i / 4, context));
          },
          [options, crowd],
        );
        for (const [kind, base] of Object.entries(BASE_MAPS)) {
          const shows = column.map((pixel) => changeOf(pixel, base) >= 20);
          const span = (shows.lastIndexOf(true) - shows.indexOf(true) + 1) / 4;
          expect(span, `${name} on a ${kind} map`).to.be.within(width + 2, 5);
        }
      }
    });
  }

  it('leaves the line its own colour and width', async () => {
    const page = await open({ deviceScaleFactor: 4 });
    const solid = await page.evaluate(
      async (options) => {
        const rows = [t.row(100, 100, 500, 100)];
        await (await t.add(rows, options)).selectFeaturesForPathDisplay(rows).whenRendered();
        const column = Array.from({ length: 24 }, (_, i) => t.pixel(300, 97 + i / 4));
        return column.filter((pixel) => pixel[3] > 160);
      },
      hairline({ strokeStyle: '#00f' }),
    );
    expect(solid).to.deep.equal([
      [0, 0, 255, 255],
      [0, 0, 255, 255],
    ]);
  });

  it('makes no blot of 500 flows from one place', async () => {
    const page = await open();
    const [plain, selected] = await page.evaluate(async () => {
      const rows = Array.from({ length: 500 }, (_, i) => {
        const angle = (i / 500) * 2 * Math.PI;
        return t.row(300, 200, 300 + 195 * Math.cos(angle), 200 + 195 * Math.sin(angle));
      });
      const canvasBezierStyle = t.simple({ strokeStyle: '#00f', lineWidth: 0.5 });
      const layer = await t.add(rows, { canvasBezierStyle, curve: 'straight', ...t.NO_MARKERS });
      const cover = () => {
        const { data } = t.grab().getImageData(380, 150, 80, 100);
        return data.reduce((sum, value, i) => sum + (i % 4 === 3 ? value : 0), 0) / (255 * 80 * 100);
      };
      const before = cover();
      await layer.selectFeaturesForPathDisplay(rows).whenRendered();
      return [before, cover()];
    });
    expect(selected - plain).to.be.within(0.02, 0.12);
  });
});
