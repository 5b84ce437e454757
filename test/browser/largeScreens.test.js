import { expect } from 'chai';
import { expectColor, useBrowser } from '../support/browser.js';

/** iOS leaves a canvas of more pixels blank. */
const MAX_AREA = 2 ** 24;

/** Runs in the page. */
async function fillWindow() {
  Object.assign(t.makeMap().getContainer().style, { width: '100vw', height: '100vh' });
  t.map.invalidateSize();
  const far = t.row(innerWidth - 300, innerHeight - 20, innerWidth - 20, innerHeight - 20);
  await t.add([t.row(100, 100, 500, 100, { origin_name: 'Here' }), far], {
    curve: 'straight',
    canvasBezierStyle: t.simple({ strokeStyle: '#00f', lineWidth: 4 }),
    locationLabels: true,
  });
}

describe('a very large map', () => {
  const { open } = useBrowser();

  async function start(width, height, ratio) {
    const page = await open({ full: true, viewport: { width, height }, deviceScaleFactor: ratio });
    await page.evaluate(fillWindow);
    return page;
  }

  for (const [width, height, ratio, expected] of [
    [1920, 1080, 2, { padding: [96, 96], ratio: [2, 2] }],
    [2560, 1440, 2, { padding: [70, 86], ratio: [2, 2] }],
    [3008, 1692, 2, { padding: [0, 0], ratio: [1.79, 1.82] }],
  ]) {
    it(`keeps its canvases within 2^24 pixels at ${width}×${height}, and its flows in place`, async () => {
      const page = await start(width, height, ratio);
      const seen = await page.evaluate(async () => {
        await t.layer.seekAnimation(0.5).whenRendered();
        const flows = document.querySelector('.leaflet-flowmap-flows');
        const box = flows.getBoundingClientRect();
        const ratio = flows.width / box.width;
        const at = (x, y) => [
          ...flows.getContext('2d').getImageData((x - box.x) * ratio, (y - box.y) * ratio, 1, 1).data,
        ];
        return {
          areas: [...document.querySelectorAll('canvas')].map((c) => c.width * c.height),
          padding: Math.abs(box.x),
          ratio,
          covers: box.right >= innerWidth && box.bottom >= innerHeight,
          alphas: [-24, -20, -16].map((y) => at(innerWidth - 100, innerHeight + y)[3]),
          isPicked: !!t.layer.getFlowAt([innerWidth - 100, innerHeight - 20]),
        };
      });
      expect(Math.max(...seen.areas)).to.be.at.most(MAX_AREA);
      expect(seen.padding).to.be.within(...expected.padding);
      expect(seen.ratio).to.be.within(...expected.ratio);
      expect([seen.covers, seen.alphas, seen.isPicked]).to.deep.equal([true, [0, 255, 0], true]);
    });
  }

  it('is exported as far as such a browser allows, and with an error beyond that', async () => {
    const page = await start(2560, 1440, 1);
    const seen = await page.evaluate(async (most) => {
      const { getContext } = HTMLCanvasElement.prototype;
      HTMLCanvasElement.prototype.getContext = function (...args) {
        return this.width * this.height > most ? null : getContext.apply(this, args);
      };
      const image = await createImageBitmap(await L.Flowmap.toPNG(t.layer, { scale: 2 }));
      const context = t.blank();
      context.drawImage(image, 0, 0, 2560, 1440);
      const error = await L.Flowmap.toPNG(t.layer, { scale: 3 }).catch(({ message }) => message);
      return { size: [image.width, image.height], color: t.pixel(300, 100, context), error };
    }, MAX_AREA);
    expect(seen.size).to.deep.equal([5120, 2880]);
    expectColor(seen.color, [0, 0, 255, 255]);
    expect(seen.error).to.match(/scale 3 needs a larger canvas .* Use a smaller scale, or toSVG/);
  });
});
